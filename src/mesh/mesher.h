#pragma once

// `Mesher` takes a chunk through these steps, which all read it as `Cells` and `BlockTraits`:
//
//     cubes.h        finds, shades and merges the faces of cubes, with the vector kernels in *-inl.h
//     best_merge.h   merges them into the fewest quads instead, or cuts long ones, where that is asked for
//     shapes/        adds the crosses and boxes of an untextured world
//     looks/         or gives a textured world's faces their textures, and places its models

#include <memory>

#include "mesh/block_traits.h"
#include "mesh/mesh_options.h"

namespace mesher {

/// Turns padded grids into shaded, merged quads. It keeps its memory between calls, so give each thread one.
///
///     const BlockTraits traits(blocks);
///     Mesher mesher(traits, {});
///     Grid grid;
///     grid.reset(chunk_box(chunk, size).grown(1));  // Then set its ids and levels.
///     Mesh mesh;
///     mesher.mesh(grid, mesh);
class Mesher {
 public:
  /// `traits` must outlive the mesher.
  Mesher(const BlockTraits& traits, const MeshOptions& options);
  Mesher(Mesher&&) noexcept;
  ~Mesher();

  /// Replaces `mesh` by the quads of the cells inside the outer layer of `grid`. That is at most
  /// `max_chunk_side` cells a side, and the grid has light.
  void mesh(const Grid& grid, Mesh& mesh);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace mesher
