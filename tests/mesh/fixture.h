#pragma once

#include "mesh/mesher.h"
#include "support/reference_mesher.h"

namespace mesher::test {

/// One chunk at the origin, of air under the open sky until a test puts blocks in it.
struct TestChunk {
  explicit TestChunk(Extent size) { grid.reset(chunk_box({}, size).grown(1)); }

  void put(LocalPos cell, BlockId id) { grid.set_id(cell + LocalPos{1, 1, 1}, id); }
  void fill(const Box& box, BlockId id) {
    for (int y = box.min.y; y <= box.max.y; ++y) {
      for (int z = box.min.z; z <= box.max.z; ++z) {
        for (int x = box.min.x; x <= box.max.x; ++x) put({x, y, z}, id);
      }
    }
  }
  Levels& levels(BlockPos cell) { return grid.levels[grid.index_of(cell)]; }

  Mesh mesh() const {
    const BlockTraits traits(blocks);
    Mesh quads;
    Mesher(traits, options).mesh(grid, quads);
    return quads;
  }
  PlainSurface surface() const {
    PlainSurface faces;
    add_surface(mesh(), {}, faces);
    return faces;
  }
  /// The face, which must exist.
  PlainFace face_at(std::array<int64_t, 3> cell, Face face) const {
    const PlainSurface faces = surface();
    const auto found =
        std::ranges::find_if(faces, [&](const PlainFace& f) { return f.cell == cell && f.face == face; });
    REQUIRE(found != faces.end());
    return *found;
  }

  Grid grid;
  BlockTable blocks = example_blocks();
  MeshOptions options;
};

}  // namespace mesher::test
