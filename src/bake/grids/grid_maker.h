#pragma once

#include "bake/grids/scene.h"
#include "bake/grids/sky_cover.h"
#include "bake/stopwatch.h"

namespace mesher {

/// Makes the padded, lit grids of a scene's chunks. It keeps its memory, so give each thread one.
class GridMaker {
 public:
  GridMaker(const Scene& scene, Stopwatch& stopwatch);
  GridMaker(const GridMaker&) = delete;
  GridMaker& operator=(const GridMaker&) = delete;

  /// False if the chunk is plainly all air.
  bool may_have_blocks(ChunkPos chunk) const;

  /// Announces the chunks that come next. Neighbours share the margin that computed light needs, so they are
  /// lit together.
  void expect(std::span<const ChunkPos> chunks);

  /// Valid until the next call.
  const Grid& padded_grid(ChunkPos chunk);

 private:
  void light_around(const Box& wanted);

  const Scene& scene_;
  Stopwatch& stopwatch_;
  Grid padded_;

  // For computed light.
  std::optional<Lighter> lighter_;
  std::optional<SkyCover> cover_;
  Box expected_;
  Box lit_;  ///< The cells of `region_` whose light is exact.
  Grid region_;
};

/// The cells on which a chunk's quads can depend.
Box reach_of(const Scene& scene, ChunkPos chunk);

}  // namespace mesher
