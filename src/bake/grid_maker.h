#pragma once

#include "bake/scene.h"
#include "bake/stopwatch.h"
#include "light/light.h"

namespace mesher {

/// Makes the padded, lit grids of a scene's chunks. It keeps its memory, so give each thread one.
class GridMaker {
 public:
  GridMaker(const Scene& scene, Stopwatch& stopwatch);

  /// False if the chunk is plainly all air.
  bool may_have_blocks(ChunkPos chunk) const;

  /// Announces the chunks that come next. Neighbours share the margin that computed light needs, so they are
  /// lit together.
  void expect(std::span<const ChunkPos> chunks);

  /// Valid until the next call.
  const Grid& padded_grid(ChunkPos chunk);

 private:
  void gather(const Box& box, bool with_light, Grid& grid) const;
  void light_around(const Box& wanted);
  Bytes cover_above(const Box& region);

  const Scene& scene_;
  Stopwatch& stopwatch_;
  Grid padded_;

  // For computed light.
  std::optional<Lighter> lighter_;
  Box expected_;
  Box lit_;  ///< The cells of `region_` whose light is exact.
  Grid region_;
  Grid overhead_;
};

/// The cells on which a chunk's quads can depend.
Box reach_of(const Scene& scene, ChunkPos chunk);

}  // namespace mesher
