#pragma once

#include <unordered_map>

#include "mesh/cells.h"

namespace mesher {

/// Meshes what is not a plain cube, a cell at a time: crosses, boxes, and the water in a waterlogged cube.
class ShapeMesher {
 public:
  ShapeMesher(const BlockTraits& blocks, const MeshOptions& options) : blocks_(blocks), options_(options) {}

  void add(const Cells& cells, LocalPos cell, Mesh& mesh);

 private:
  /// The unshaded quads of an id, in the cell at the origin.
  struct Model {
    std::vector<Quad> quads;
    Pass pass;
    bool is_cube;  ///< Its own kind hides a cube's faces.
  };

  const Model& model_of(BlockId id);

  const BlockTraits& blocks_;
  MeshOptions options_;
  std::unordered_map<BlockId, Model> models_;
};

}  // namespace mesher
