#include "mesh/shapes/shapes.h"

#include "mesh/shapes/blend.h"
#include "mesh/shapes/outline.h"

namespace mesher {
namespace {

bool lies_on_border(const Quad& quad) {
  return quad.face != Face::none && quad.origin[axis_of(quad.face)] % sixteenths == 0;
}

}  // namespace

const ShapeMesher::Model& ShapeMesher::model_of(BlockId id) {
  const auto [entry, is_new] = models_.try_emplace(id);
  Model& model = entry->second;
  if (!is_new) return model;

  const Block& block = *blocks_.blocks().find(id);
  model.is_cube = block.shape == Shape::cube;
  const BlockId drawn = model.is_cube ? block.waterlogged : id;
  model.pass = blocks_.blocks().get(drawn).pass;
  if (block.shape == Shape::cross) {
    for (uint8_t blade = 0; blade < 4; ++blade) {
      model.quads.push_back({.size_u = sixteenths, .size_v = sixteenths, .face = Face::none, .blade = blade});
    }
  } else {
    const std::vector<ShapeBox> whole_cell = {{{0, 0, 0}, {sixteenths, sixteenths, sixteenths}}};
    model.quads = outline_of(model.is_cube ? whole_cell : block.boxes);
  }
  for (Quad& quad : model.quads) quad.block = drawn;
  return model;
}

void ShapeMesher::add(const Cells& cells, LocalPos cell, Mesh& mesh) {
  const ptrdiff_t index = cells.index_of(cell);
  const Model& model = model_of(cells.id(index));
  for (auto first = model.quads.begin(); first != model.quads.end();) {
    const Face face = first->face;
    // A plant is lit like the ground that it stands on.
    const Blend blend(cells, index, face == Face::none ? Face::pos_y : face, options_);
    for (; first != model.quads.end() && first->face == face; ++first) {
      Quad quad = *first;
      const ptrdiff_t front = lies_on_border(quad) ? index + cells.step(face) : index;
      if (cells.is_shut(front) || (model.is_cube && blocks_.hides(cells.id(front), quad.block))) continue;
      blend.shade(corners_of(quad), lies_on_border(quad), options_.channels, quad);
      quad.submerged = options_.channels.submerged && (cells.traits[front] & trait::fluid) != 0;
      for (int axis = 0; axis < 3; ++axis) quad.origin[axis] += cell[axis] * sixteenths;
      mesh.ranges[range_of(model.pass, face)].push_back(quad);
    }
  }
}

}  // namespace mesher
