#pragma once

#include "bake/grids/scene.h"
#include "light/light.h"

namespace mesher {

/// Finds the columns of cells in which something above a region keeps the sky out. Asked for regions from the
/// top down, it reads each chunk above them once, so a tall world costs no more than a wide one.
class SkyCover {
 public:
  SkyCover(const Scene& scene, Lighter& lighter) : scene_(scene), lighter_(lighter) {}

  /// A byte for each column of `columns`, which hold those of `region`. It is 0 for open sky, and outside
  /// `region`.
  Bytes above(const Box& region, const Box& columns);

 private:
  void start_again(const Box& overhead);
  void scan_down_to(int64_t y);

  const Scene& scene_;
  Lighter& lighter_;
  Box scanned_;    ///< It reaches the top of the world.
  Bytes covered_;  ///< For each column of `scanned_`.
  Grid part_;
};

}  // namespace mesher
