#pragma once

#include <ctime>
#include <functional>
#include <limits>
#include <vector>

namespace mesher::bench {

/// Each contender's least processor time in seconds. They take turns, so that a busy machine slows all of
/// them alike.
inline std::vector<double> race(int rounds, const std::vector<std::function<void()>>& contenders) {
  std::vector<double> best(contenders.size(), std::numeric_limits<double>::infinity());
  for (int round = 0; round < rounds; ++round) {
    for (size_t i = 0; i < contenders.size(); ++i) {
      const std::clock_t start = std::clock();
      contenders[i]();
      best[i] = std::min(best[i], static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC);
    }
  }
  return best;
}

}  // namespace mesher::bench
