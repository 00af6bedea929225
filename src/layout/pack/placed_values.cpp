#include "layout/placed_values.h"

#include <fmt/format.h>

#include <cmath>

#include "layout/fit.h"
#include "layout/packer.h"

namespace mesher {
namespace {

using CornerUvs = std::array<Vector2, 4>;

/// On each side of a texture in its cell of an atlas, where the texture is 1 wide.
constexpr double cell_padding = 1.0 / texture_per_padding;

std::pair<double, double> uv_range(const CornerUvs& uvs, int part) {
  return std::minmax({uvs[0][part], uvs[1][part], uvs[2][part], uvs[3][part]});
}

bool is_within_padding(std::pair<double, double> range) {
  return range.first >= -cell_padding && range.second <= 1 + cell_padding;
}

/// As the layout has them, but for the place of the texture's cell in an atlas.
CornerUvs oriented_uvs(const Layout& layout, const std::array<ModelVertex, 4>& vertices) {
  CornerUvs uvs;
  for (int corner = 0; corner < 4; ++corner) uvs[corner] = {vertices[corner].uv[0], vertices[corner].uv[1]};
  for (int part = 0; part < 2 && layout.atlas; ++part) {
    const auto range = uv_range(uvs, part);
    for (Vector2& uv : uvs) uv[part] -= is_within_padding(range) ? 0 : std::floor(range.first);
  }
  if (!v_runs_down(layout)) return uvs;
  const double top = layout.atlas ? 1 : std::max(std::ceil(uv_range(uvs, 1).second), 1.0);
  for (Vector2& uv : uvs) uv[1] = top - uv[1];
  return uvs;
}

/// The padding does what an inset is for, so the layout's is not applied.
Vector2 padded_atlas_uv(const Atlas& atlas, uint32_t texture, Vector2 uv) {
  for (double& part : uv) part = (part + cell_padding) / (1 + 2 * cell_padding);
  return atlas_uv({atlas.columns, atlas.rows}, texture, uv);
}

Vector3 widened(const std::array<float, 3>& vector) { return {vector[0], vector[1], vector[2]}; }

void set_shared(const PlacedQuad& placed, const TangentFrame& frame, const CornerUvs& uvs,
                SourceValues& values) {
  const ModelQuad& shape = *placed.shape;
  values[Source::texture] = shape.texture;
  values[Source::pass] = index_of(shape.pass);
  values[Source::shade] = shape.shade ? 1 : 0;
  set_color(placed.color, values);
  for (int axis = 0; axis < 3; ++axis) values[Source::tangent_x + axis] = frame.tangent[axis];
  values[Source::tangent_w] = frame.handedness;
  for (int part = 0; part < 2; ++part) {
    values[Source::mid_uv_u + part] = (uvs[0][part] + uvs[2][part] + uvs[1][part] + uvs[3][part]) / 4;
  }
  // The other diagonal of a triangle, or of a quad that is not flat, is another surface.
  if (shape.face == Face::none) values[Source::flip] = 0;
}

constexpr const char* models_remedy =
    "use --layout textured, or textured-float for a large model; or bake such blocks with --shapes cubes";

/// Why the layout cannot tell the quad from others, if it cannot.
std::optional<Misfit> misfit_of(const Layout& layout, const PlacedQuad& placed) {
  // A layout that works its vertices out holds no blade of a cross either.
  const Quad like_it =
      is_whole(placed) ? placed.quad : Quad{.size_u = sixteenths, .size_v = sixteenths, .face = Face::none};
  if (!can_describe(layout, like_it))
    return Misfit{"its records hold only the faces of cubes", models_remedy};
  if (!layout.atlas || !uses_sort(layout, sort::uv)) return std::nullopt;
  const auto [columns, rows] = std::pair(layout.atlas->columns, layout.atlas->rows);
  if (placed.shape->texture >= static_cast<uint32_t>(columns * rows)) {
    return Misfit{fmt::format("its texture has the number {}, but an atlas of {} by {} cells ends at {}",
                              placed.shape->texture, columns, rows, columns * rows - 1),
                  "give a larger --atlas"};
  }
  const CornerUvs uvs = oriented_uvs(layout, corners_of(placed));
  if (is_within_padding(uv_range(uvs, 0)) && is_within_padding(uv_range(uvs, 1))) return std::nullopt;
  return Misfit{"its texture repeats across a face, which an atlas cannot show",
                "use --layout textured, or keep the model's UVs from 0 to 1"};
}

/// The quad in the first cell of its chunk. Further out, floats would round its edges differently in each
/// cell.
PlacedQuad at_origin(PlacedQuad placed) {
  placed.offset = {};
  placed.quad.origin = {};
  return placed;
}

}  // namespace

std::array<SourceValues, 4> corner_values(const Layout& layout, const Block& block, const PlacedQuad& placed,
                                          const ChunkPlace& place) {
  const std::array<ModelVertex, 4> vertices = corners_of(placed);
  CornerUvs uvs = oriented_uvs(layout, vertices);
  const auto [a, b, c, d] = vertex_corners(placed.quad.face, false);
  const std::array<ModelVertex, 4> unmoved = corners_of(at_origin(placed));
  const TangentFrame frame = tangent_frame({widened(unmoved[a].position), widened(unmoved[b].position),
                                            widened(unmoved[c].position), widened(unmoved[d].position)},
                                           {uvs[a], uvs[b], uvs[c], uvs[d]});
  for (Vector2& uv : uvs) uv = layout.atlas ? padded_atlas_uv(*layout.atlas, placed.shape->texture, uv) : uv;

  std::array<SourceValues, 4> corners =
      corner_values(layout, block, placed.quad, {place, placed.light_colors});
  for (int corner = 0; corner < 4; ++corner) {
    SourceValues& values = corners[corner];
    set_shared(placed, frame, uvs, values);
    values[Source::uv_u] = uvs[corner][0];
    values[Source::uv_v] = uvs[corner][1];
    for (int axis = 0; axis < 3; ++axis) {
      values[Source::position_x + axis] = vertices[corner].position[axis];
      values[Source::normal_x + axis] = vertices[corner].normal[axis];
      // From the shape, so that it is the same in every cell. Iris's byte ends just short of 2.
      const double from_corner =
          placed.shape->corners[corner].position[axis] + placed.offset[axis] / double{offset_steps};
      values[Source::mid_block_x + axis] =
          std::clamp(std::round((0.5 - from_corner) * 64), -127.0, 127.0) / 64;
    }
    set_world(place, values);
  }
  return corners;
}

bool can_describe(const Layout& layout, const PlacedQuad& placed) { return !misfit_of(layout, placed); }

bool pack_placed(const Layout& layout, const Block& block, const PlacedQuad& placed, const ChunkPlace& place,
                 std::span<uint32_t> out) {
  if (const std::optional<Misfit> misfit = misfit_of(layout, placed)) {
    throw Error("layout " + in_quotes(layout.name),
                fmt::format("block {}: {}", in_quotes(block.name), misfit->cause), misfit->remedy);
  }
  try {
    return pack_corners(layout, block, corner_values(layout, block, placed, place), out, is_whole(placed));
  } catch (const Error& error) {
    throw Error("", error.what(), is_whole(placed) ? error.remedy() : models_remedy);
  }
}

bool v_runs_down(const Layout& layout) { return layout.uv_axes[index_of(Face::pos_z)].v == Face::neg_y; }

uint32_t texture_at(const Atlas& atlas, Vector2 uv) {
  const auto cell = [](double at, int cells) {
    return at > 0 ? static_cast<uint32_t>(std::min(at * cells, cells - 1.0)) : 0;
  };
  return cell(uv[0], atlas.columns) + atlas.columns * cell(uv[1], atlas.rows);
}

Vector2 own_uv(const Layout& layout, uint32_t texture, Vector2 stored) {
  if (const std::optional<Atlas>& atlas = layout.atlas) {
    const Vector2 low = padded_atlas_uv(*atlas, texture, {0, 0});
    const Vector2 high = padded_atlas_uv(*atlas, texture, {1, 1});
    for (int part = 0; part < 2; ++part) stored[part] = (stored[part] - low[part]) / (high[part] - low[part]);
  }
  return {stored[0], v_runs_down(layout) ? 1 - stored[1] : stored[1]};
}

}  // namespace mesher
