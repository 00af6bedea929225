#include "layout/quad_values.h"

#include <cmath>

#include "layout/placed_values.h"

namespace mesher {
namespace {

/// `a * a_weight - b * b_weight`.
Vector3 weighted_difference(const Vector3& a, double a_weight, const Vector3& b, double b_weight) {
  return {a[0] * a_weight - b[0] * b_weight, a[1] * a_weight - b[1] * b_weight,
          a[2] * a_weight - b[2] * b_weight};
}

Vector3 difference(const Vector3& a, const Vector3& b) { return weighted_difference(a, 1, b, 1); }

double dot_product(const Vector3& a, const Vector3& b) { return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]; }

Vector3 cross_product(const Vector3& a, const Vector3& b) {
  return {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
}

Vector3 unit_vector(const Vector3& a) {
  const double length = std::sqrt(dot_product(a, a));
  return length == 0 ? a : Vector3{a[0] / length, a[1] / length, a[2] / length};
}

Vector3 in_blocks(const Point& point) {
  return {point[0] / double{sixteenths}, point[1] / double{sixteenths}, point[2] / double{sixteenths}};
}

/// By rotation and direction: which face of the unrotated block looks that way. A block turns about y, or
/// tips about x to point up or down.
constexpr auto faces_before_rotation = [] {
  using enum Face;
  return std::array<std::array<Face, 6>, 6>{{{neg_z, pos_z, neg_y, pos_y, pos_x, neg_x},
                                             {pos_z, neg_z, neg_y, pos_y, neg_x, pos_x},
                                             {neg_x, pos_x, neg_z, pos_z, pos_y, neg_y},
                                             {neg_x, pos_x, pos_z, neg_z, neg_y, pos_y},
                                             {neg_x, pos_x, neg_y, pos_y, neg_z, pos_z},
                                             {pos_x, neg_x, neg_y, pos_y, pos_z, neg_z}}};
}();

/// A cross shows its front.
int side_shown(const Block& block, Face face) {
  return index_of(face == Face::none ? Face::neg_z
                                     : faces_before_rotation[index_of(block.rotation)][index_of(face)]);
}

SourceValues block_values(const Layout& layout, const Block& block, const Quad& quad) {
  SourceValues values;
  values[Source::block] = quad.block;
  values[Source::rotation] = index_of(block.rotation);
  values[Source::texture] = texture_of(block, quad.face);
  values[Source::entity] = block.entity;
  values[Source::emission] = block.emission;
  values[Source::fluid] = block.fluid ? 1 : 0;
  set_color(block.color, values);
  values[Source::pass] = index_of(block.pass);
  values[Source::shade] = 1;
  for (int index = 0; index < std::ssize(layout.properties); ++index) {
    const auto property = block.properties.find(layout.properties[index]);
    if (property != block.properties.end())
      values[Source::property_0 + index] = property->second[side_shown(block, quad.face)];
  }
  return values;
}

void add_shading(const Quad& quad, const LightColors& colors, SourceValues& values) {
  values[Source::flip] = is_flipped(quad, colors) ? 1 : 0;
  values[Source::submerged] = quad.submerged ? 1 : 0;
  for (int corner = 0; corner < 4; ++corner) {
    values[Source::ao_0 + corner] = quad.ao(corner);
    values[Source::sky_0 + corner] = quad.sky(corner);
    values[Source::light_0 + corner] = quad.light(corner);
  }
}

void add_frame(Face face, const std::array<Vector3, 4>& positions, const std::array<Vector2, 4>& uvs,
               SourceValues& values) {
  const auto [a, b, c, d] = vertex_corners(face, false);
  const TangentFrame frame = tangent_frame({positions[a], positions[b], positions[c], positions[d]},
                                           {uvs[a], uvs[b], uvs[c], uvs[d]});
  for (int axis = 0; axis < 3; ++axis) {
    values[Source::normal_x + axis] = frame.normal[axis];
    values[Source::tangent_x + axis] = frame.tangent[axis];
  }
  values[Source::tangent_w] = frame.handedness;
}

void add_vertex_shading(const Layout& layout, const Quad& quad, const LightColors& colors, int corner,
                        SourceValues& values) {
  const int lit = layout.is_pulled() ? 0 : corner;  // One record has one light.
  values[Source::ao] = quad.ao(corner);
  values[Source::sky] = quad.sky(lit);
  values[Source::light] = quad.light(lit);
  for (int channel = 0; channel < 3; ++channel) values[Source::light_r + channel] = colors.at(lit, channel);
}

}  // namespace

uint32_t texture_of(const Block& block, Face face) { return block.textures[side_shown(block, face)]; }

double own_flip(const Layout& layout, const SourceValues& values) {
  const double result = layout.flip.evaluate(values);
  return std::isnan(result) ? result : result != 0 ? 1 : 0;
}

void set_world(const ChunkPlace& place, SourceValues& values) {
  const BlockPos origin = place.origin();
  for (int axis = 0; axis < 3; ++axis) {
    values[Source::chunk_x + axis] = static_cast<double>(place.chunk[axis]);
    values[Source::world_x + axis] = static_cast<double>(origin[axis]) + values[Source::position_x + axis];
  }
}

Vector2 atlas_uv(const Atlas& atlas, uint32_t texture, Vector2 uv) {
  const uint32_t column = texture % atlas.columns;
  const uint32_t row = texture / atlas.columns;
  return {(column + uv[0]) / atlas.columns + atlas.inset * (1 - 2 * uv[0]),
          (row + uv[1]) / atlas.rows + atlas.inset * (1 - 2 * uv[1])};
}

std::array<Vector2, 4> corner_uvs(const Layout& layout, Face face, Vector3 origin, Vector2 size) {
  const auto along = [&](Face direction, int corner) {
    const bool is_u = axis_of(direction) == u_axis_of(face);
    const double start = origin[axis_of(direction)];
    const double length = size[is_u ? 0 : 1];
    const double here = start + length * (is_u ? corner_u(corner) : corner_v(corner));
    return is_positive(direction) ? here - std::floor(start) : std::ceil(start + length) - here;
  };
  const UvAxes& axes = layout.uv_axes[index_of(face)];
  std::array<Vector2, 4> uvs;
  for (int corner = 0; corner < 4; ++corner) uvs[corner] = {along(axes.u, corner), along(axes.v, corner)};
  return uvs;
}

TangentFrame tangent_frame(const std::array<Vector3, 4>& positions, const std::array<Vector2, 4>& uvs) {
  const Vector3 edge1 = difference(positions[1], positions[0]);
  const Vector3 edge2 = difference(positions[2], positions[0]);
  const Vector2 step1 = {uvs[1][0] - uvs[0][0], uvs[1][1] - uvs[0][1]};
  const Vector2 step2 = {uvs[2][0] - uvs[0][0], uvs[2][1] - uvs[0][1]};
  // Both vectors are normalised, so only the sign of the UV area counts. No area counts as positive.
  const double sign = step1[0] * step2[1] - step2[0] * step1[1] < 0 ? -1 : 1;

  const Vector3 normal = unit_vector(cross_product(edge2, difference(positions[3], positions[1])));
  const Vector3 tangent = unit_vector(weighted_difference(edge1, sign * step2[1], edge2, sign * step1[1]));
  const Vector3 bitangent = weighted_difference(edge2, sign * step1[0], edge1, sign * step2[0]);
  return {normal, tangent, dot_product(bitangent, cross_product(tangent, normal)) < 0 ? -1.0 : 1.0};
}

std::array<SourceValues, 4> corner_values(const Layout& layout, const Block& block, const Quad& quad,
                                          const QuadDetail& detail) {
  const std::array<Point, 4> points = corners_of(quad);
  const std::array positions = {in_blocks(points[0]), in_blocks(points[1]), in_blocks(points[2]),
                                in_blocks(points[3])};
  const Vector2 size = {quad.size_u / double{sixteenths}, quad.size_v / double{sixteenths}};
  // Seen from its front, a blade's corners run as those of a +z face do.
  std::array<Vector2, 4> uvs = quad.face == Face::none ? corner_uvs(layout, Face::pos_z, {}, size)
                                                       : corner_uvs(layout, quad.face, positions[0], size);

  SourceValues shared = block_values(layout, block, quad);
  shared[Source::face] = index_of(quad.face);
  add_shading(quad, detail.light_colors, shared);
  add_frame(quad.face, positions, uvs, shared);
  for (Vector2& uv : uvs) uv = layout.atlas ? atlas_uv(*layout.atlas, texture_of(block, quad.face), uv) : uv;
  for (int part = 0; part < 2; ++part) {
    shared[Source::size_u + part] = size[part];
    shared[Source::mid_uv_u + part] = (uvs[0][part] + uvs[2][part]) / 2;
  }

  const LocalPos cell = cell_of(quad);
  for (int axis = 0; axis < 3; ++axis) shared[Source::cell_x + axis] = cell[axis];
  set_world(detail.place, shared);
  if (layout.flip) shared[Source::flip] = own_flip(layout, shared);

  std::array<SourceValues, 4> corners = {shared, shared, shared, shared};
  for (int corner = 0; corner < 4; ++corner) {
    SourceValues& values = corners[corner];
    values[Source::corner] = corner;
    add_vertex_shading(layout, quad, detail.light_colors, corner, values);
    values[Source::uv_u] = uvs[corner][0];
    values[Source::uv_v] = uvs[corner][1];
    for (int axis = 0; axis < 3; ++axis) {
      values[Source::position_x + axis] = positions[corner][axis];
      values[Source::mid_block_x + axis] = cell[axis] + 0.5 - positions[corner][axis];
    }
    set_world(detail.place, values);
  }
  return corners;
}

}  // namespace mesher
