#pragma once

#include <array>
#include <chrono>
#include <string_view>

namespace mesher {

enum class Stage { read, light, mesh, pack, compress, write };
constexpr std::array<std::string_view, 6> stage_names = {"read", "light",    "mesh",
                                                         "pack", "compress", "write"};

using StageSeconds = std::array<double, stage_names.size()>;

/// Shares one thread's time out among the stages.
class Stopwatch {
 public:
  /// Gives the time since the last lap to `stage`.
  void lap(Stage stage) {
    const auto now = std::chrono::steady_clock::now();
    seconds_[static_cast<size_t>(stage)] += std::chrono::duration<double>(now - last_).count();
    last_ = now;
  }

  const StageSeconds& seconds() const { return seconds_; }

 private:
  std::chrono::steady_clock::time_point last_ = std::chrono::steady_clock::now();
  StageSeconds seconds_{};
};

}  // namespace mesher
