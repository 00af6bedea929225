#pragma once

#include <map>

#include "shader/judge/expectation.h"

namespace mesher {

/// A vertex at which an output is wrong.
struct WrongVertex {
  std::string place;  ///< The file, or "" for a made-up vertex.
  uint32_t vertex;
  std::vector<uint32_t> words;
  std::vector<double> expected, actual;
};

/// Some vertices, and what one output is at each.
struct Witnesses {
  Batch batch;
  Values actual, expected;
};

/// How one output has done against one expression, over any number of batches.
class Score {
 public:
  void add(const Batch& batch, const Values& actual, const Values& expected, double tolerance);

  /// Wrong and right vertices from all batches, as unlike each other as they come.
  Witnesses witnesses() const;

  uint64_t compared = 0, wrong = 0;
  double distance = 0;  ///< The sum of all differences. One of a vector counts as 1 at most.
  std::optional<WrongVertex> first;

 private:
  struct Entry {
    uint64_t
        rank;  ///< Of the vertices with one key, the lowest stays, so that the first file has no advantage.
    Witnesses vertex;
  };
  /// By a hash of the values, of which the lowest are kept. A world has a few values thousands of times and
  /// others once, and this gives each the same chance.
  using Sample = std::map<uint64_t, Entry>;
  static void offer(Sample& sample, const Batch& batch, const Values& actual, const Values& expected,
                    uint32_t row);

  Sample wrong_sample_, right_sample_;
};

}  // namespace mesher
