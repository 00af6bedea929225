#include "mesh/looks/quad_placer.h"

#include <utility>

#include "mesh/looks/chance.h"
#include "mesh/shapes/blend.h"

namespace mesher {
namespace {

bool is_culled(const Neighbourhood& around, ptrdiff_t index, const Look& look, const ModelQuad& quad) {
  if (quad.cull == Face::none) return false;
  const Cells& cells = around.cells;
  const ptrdiff_t front = index + cells.step(quad.cull);
  if (cells.is_shut(front) || cells.traits[front] == 0) return cells.is_shut(front);
  const Look& neighbour = around.look_of(cells.id(front));
  if (neighbour.fluid) return false;
  const bool is_joined = look.hides_own_kind && around.blocks.are_one_kind(cells.id(index), cells.id(front));
  const Cover& cover =
      (is_joined ? neighbour.any_cover : neighbour.opaque_cover)[index_of(opposite_of(quad.cull))];
  if (cover.none() || cover.all()) return cover.all();
  return quad.face == quad.cull && quad.is_on_border() && (footprint_of(quad) & ~cover).none();
}

/// What lies beyond the cell is lit as the nearest point inside, so that no light depends on the chunks.
std::array<Point, 4> nearest_points(const ModelQuad& quad) {
  std::array<Point, 4> points;
  for (int corner = 0; corner < 4; ++corner) {
    for (int axis = 0; axis < 3; ++axis) {
      const float halves = std::clamp(quad.corners[corner].position[axis], 0.0F, 1.0F) * 2 * sixteenths;
      points[corner][axis] = (static_cast<int>(halves) + 1) / 2;
    }
  }
  return points;
}

/// Shades the quads of one cell. Those that look the same way should come in a row.
class ModelShader {
 public:
  ModelShader(const QuadPlacer& placer, ptrdiff_t index) : placer_(placer), index_(index) {}

  void shade(PlacedQuad& placed) {
    const ModelQuad& shape = *placed.shape;
    const Cells& cells = placer_.around.cells;
    const bool on_border = shape.is_on_border();
    const ptrdiff_t front = index_ + cells.step(shape.lit_as);
    const ptrdiff_t lit_by = (on_border || cells.is_shut(index_)) && !cells.is_shut(front) ? front : index_;
    placed.quad.submerged = placer_.options.channels.submerged && (cells.traits[lit_by] & trait::fluid) != 0;
    if (!shape.smooth) return placer_.light_flat(lit_by, placed);

    const std::array<Point, 4> points = nearest_points(shape);
    if (std::exchange(face_, shape.lit_as) != shape.lit_as)
      blend_.emplace(cells, index_, face_, placer_.options);
    blend_->shade(points, on_border, placer_.options.channels, placed.quad);
    for (size_t plane = 0; plane < cells.light_colors.size() && cells.has_colors(); ++plane) {
      Quad colored{};
      Blend(cells.lit_by(plane), index_, face_, placer_.options).shade(points, on_border, {}, colored);
      (plane == 0 ? placed.light_colors.red_green : placed.light_colors.blue) = colored.levels;
    }
  }

 private:
  const QuadPlacer& placer_;
  ptrdiff_t index_;
  Face face_ = Face::none;
  std::optional<Blend> blend_;
};

}  // namespace

Quad QuadPlacer::face_of_cell(LocalPos cell, Face face, BlockId block) {
  if (face != Face::none && is_positive(face)) ++cell[axis_of(face)];
  Quad quad = {.size_u = sixteenths, .size_v = sixteenths, .block = block, .face = face};
  for (int axis = 0; axis < 3; ++axis) quad.origin[axis] = cell[axis] * sixteenths;
  return quad;
}

void QuadPlacer::light_flat(ptrdiff_t index, PlacedQuad& placed) const {
  placed.quad.ao_bits = 0xff;
  placed.quad.levels.fill(around.cells.levels[index] & wanted_levels(options.channels));
  if (!around.cells.has_colors()) return;
  placed.light_colors.red_green.fill(around.cells.light_colors[0][index]);
  placed.light_colors.blue.fill(around.cells.light_colors[1][index]);
}

void QuadPlacer::make_glow(PlacedQuad& placed) const {
  const int least = placed.shape->emission;
  const auto raise = [&](std::array<Levels, 4>& corners, int least_high) {
    for (Levels& levels : corners)
      levels = std::max(sky_of(levels), least_high) << 4 | std::max(light_of(levels), least);
  };
  if (options.channels.light) raise(placed.quad.levels, 0);
  if (!around.cells.has_colors()) return;
  raise(placed.light_colors.red_green, least);
  raise(placed.light_colors.blue, 0);
}

void place_model(const QuadPlacer& placer, LocalPos cell) {
  const Neighbourhood& around = placer.around;
  const ptrdiff_t index = around.cells.index_of(cell);
  const BlockId id = around.cells.id(index);
  const Look& look = around.look_of(id);
  const std::array<int8_t, 3> offset = offset_at(look, around.place_of(cell));
  ModelShader shader(placer, index);
  for (const ModelPart& part : look.parts) {
    for (const ModelQuad& shape : part[variant_at(look, part, around.place_of(cell))].quads) {
      if (is_culled(around, index, look, shape)) continue;
      PlacedQuad& placed = placer.add(shape, QuadPlacer::face_of_cell(cell, shape.face, id),
                                      placer.tinter.at(shape.tint, cell));
      placed.offset = offset;
      shader.shade(placed);
      placer.add_glow(placed);
    }
  }
}

}  // namespace mesher
