#include "surface/drawn_quad.h"

#include <fmt/format.h>

#include <cmath>
#include <glm/geometric.hpp>

#include "voxel/model.h"

namespace mesher {
namespace {

ShadeValues shades_at(const Quad& quad, int corner) {
  return {static_cast<float>(quad.ao(corner)), static_cast<float>(quad.sky(corner)),
          static_cast<float>(quad.light(corner))};
}

void add_light_colors(const LightColors& colors, const std::array<int, 4>& corners, DrawnQuad& quad) {
  auto& levels = quad.light_colors.emplace();
  for (int vertex = 0; vertex < 4; ++vertex) {
    for (int channel = 0; channel < 3; ++channel)
      levels[vertex][channel] = colors.at(corners[vertex], channel);
  }
}

}  // namespace

std::string shade_text(float value) {
  const float whole = std::round(value);
  if (std::abs(value - whole) <= shade_tolerance) return fmt::format("{}", whole + 0.0F);  // Never "-0".
  return fmt::format("{:.3f}", value);
}

DrawnQuad drawn_quad_of(const Quad& quad, Pass pass, const LightColors* colors) {
  DrawnQuad drawn{.block = quad.block, .face = quad.face, .pass = pass};
  const std::array<Point, 4> points = corners_of(quad);
  const std::array<int, 4> corners = vertex_corners(quad.face, is_flipped(quad));
  for (int vertex = 0; vertex < 4; ++vertex) {
    const int corner = corners[vertex];
    drawn.positions[vertex] =
        glm::vec3(points[corner][0], points[corner][1], points[corner][2]) / float{sixteenths};
    drawn.shades[vertex] = shades_at(quad, corner);
  }
  if (colors != nullptr) add_light_colors(*colors, corners, drawn);
  return drawn;
}

DrawnQuad drawn_quad_of(const PlacedQuad& placed, bool flipped, bool has_light_colors) {
  const Quad& quad = placed.quad;
  const ModelQuad& shape = *placed.shape;
  DrawnQuad drawn{.block = quad.block,
                  .color = placed.color,
                  .face = quad.face,
                  .pass = shape.pass,
                  .is_triangle = shape.is_triangle(),
                  .texture = shape.texture};
  const std::array<ModelVertex, 4> vertices = corners_of(placed);
  const std::array<int, 4> corners = vertex_corners(quad.face, flipped);
  for (int vertex = 0; vertex < 4; ++vertex) {
    const auto& [position, uv, normal] = vertices[corners[vertex]];
    drawn.positions[vertex] = {position[0], position[1], position[2]};
    drawn.uvs[vertex] = {uv[0], uv[1]};
    drawn.normals[vertex] = {normal[0], normal[1], normal[2]};
    drawn.shades[vertex] = shades_at(quad, corners[vertex]);
  }
  if (has_light_colors) add_light_colors(placed.light_colors, corners, drawn);
  return drawn;
}

int corner_of(const DrawnQuad& quad, int vertex) {
  const glm::vec3 side = quad.positions[vertex] - (quad.positions[0] + quad.positions[2]) / 2.0F;
  // Seen from its front, a blade's corners run as those of a +z face do.
  const glm::vec2 along = quad.face == Face::none
                              ? glm::vec2(glm::cross(winding_normal(quad), side).y, side.y)
                              : glm::vec2(side[u_axis_of(quad.face)], side[v_axis_of(quad.face)]);
  const int far_u = along.x > 0 ? 1 : 0;
  return along.y > 0 ? 3 - far_u : far_u;
}

glm::vec3 winding_normal(glm::vec3 a, glm::vec3 b, glm::vec3 c) { return glm::cross(b - a, c - a); }

glm::vec3 winding_normal(const DrawnQuad& quad) {
  const auto& [a, b, c, d] = quad.positions;
  return glm::cross(c - a, d - b);
}

Face face_towards(glm::vec3 direction) {
  for (int axis = 0; axis < 3; ++axis) {
    // Loose enough for a normal stored in unsigned bytes, which have no exact zero.
    const float across = std::abs(direction[(axis + 1) % 3]) + std::abs(direction[(axis + 2) % 3]);
    if (across < 0.02F * std::abs(direction[axis])) return face_along(axis, direction[axis] > 0);
  }
  return Face::none;
}

glm::vec3 outward_of(Face face) {
  glm::vec3 direction(0);
  direction[axis_of(face)] = static_cast<float>(sign_of(face));
  return direction;
}

}  // namespace mesher
