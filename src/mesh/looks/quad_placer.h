#pragma once

#include "mesh/cells.h"
#include "mesh/looks/tinter.h"

namespace mesher {

/// The cells of a textured world, as the steps in this folder ask about them.
struct Neighbourhood {
  const Cells& cells;
  const BlockTraits& blocks;
  BlockPos origin;  ///< The chunk's lowest cell.

  const Look& look_of(BlockId id) const {
    const Block* block = blocks.blocks().find(id);
    return block != nullptr && block->look ? *block->look : blocks.blocks().art()->plain;
  }

  BlockPos place_of(LocalPos cell) const { return origin + BlockPos{cell.x, cell.y, cell.z}; }

  /// Whether the cell holds a model that fills its wall on this side with opaque quads.
  bool has_wall(ptrdiff_t index, Face side) const {
    return (cells.traits[index] & trait::shaped) != 0 &&
           look_of(cells.id(index)).opaque_cover[index_of(side)].all();
  }
};

/// What the steps in this folder share while they mesh one chunk.
struct QuadPlacer {
  const Neighbourhood& around;
  const MeshOptions& options;
  Tinter& tinter;
  Mesh& mesh;

  /// The face that a cell has as a cube, unshaded. For `Face::none`, the cell.
  static Quad face_of_cell(LocalPos cell, Face face, BlockId block);

  /// Gives a quad no ambient occlusion, and the light of one cell.
  void light_flat(ptrdiff_t index, PlacedQuad& placed) const;

  /// Adds a quad to the mesh, in its shape's colour times `tint`. The caller finishes its light in place.
  PlacedQuad& add(const ModelQuad& shape, const Quad& quad, Rgba tint) const {
    PlacedQuad& placed = mesh.placed[range_of(shape.pass, shape.face)].emplace_back();
    placed.shape = &shape;
    placed.quad = quad;
    placed.color = shape.tint == Tint::none ? shape.color : multiplied(shape.color, tint);
    placed.light_colors = {};
    placed.offset = {};
    return placed;
  }

  /// Raises a lit quad's block light to its shape's emission.
  void add_glow(PlacedQuad& placed) const {
    if (placed.shape->emission != 0) [[unlikely]]
      make_glow(placed);
  }

 private:
  void make_glow(PlacedQuad& placed) const;
};

/// Adds the quads of the model in a cell, but for those that its neighbours hide.
void place_model(const QuadPlacer& placer, LocalPos cell);

}  // namespace mesher
