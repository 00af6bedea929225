#include "model/forge/root_transform.h"

#include <cmath>
#include <glm/gtc/matrix_transform.hpp>
#include <glm/gtc/quaternion.hpp>

namespace mesher {
namespace {

/// As far as an element may reach.
constexpr double furthest_transformed = 64;

glm::dvec3 parse_triple(const JsonValue& value) {
  const std::vector<JsonValue> numbers = value.items(3);
  return {numbers[0].number(), numbers[1].number(), numbers[2].number()};
}

glm::dmat4 rotation_about(size_t axis, double degrees) {
  return glm::rotate(glm::dmat4(1), glm::radians(degrees), glm::dmat3(1)[static_cast<int>(axis)]);
}

/// {"y": 90}, a list of such, three angles, or a quaternion.
glm::dmat4 parse_any_rotation(const JsonValue& value) {
  glm::dmat4 rotation(1);
  if (value.is_object()) {
    constexpr std::array<std::string_view, 3> axes = {"x", "y", "z"};
    for (size_t axis = 0; axis < axes.size(); ++axis) {
      if (const auto angle = value.find(axes[axis])) rotation *= rotation_about(axis, angle->number());
    }
    return rotation;
  }
  const std::vector<JsonValue> items = value.items();
  if (items.size() == 4 && !items[0].is_object()) {
    return glm::mat4_cast(glm::normalize(
        glm::dquat(items[3].number(), items[0].number(), items[1].number(), items[2].number())));
  }
  for (size_t i = 0; i < items.size(); ++i)
    rotation *=
        items[i].is_object() ? parse_any_rotation(items[i]) : rotation_about(i % 3, items[i].number());
  return rotation;
}

/// Three rows of four.
glm::dmat4 parse_matrix_rows(const JsonValue& value) {
  glm::dmat4 matrix(1);
  for (int row = 0; row < 3; ++row) {
    const std::vector<JsonValue> numbers = value.items(3)[row].items(4);
    for (int column = 0; column < 4; ++column) matrix[column][row] = numbers[column].number();
  }
  return matrix;
}

glm::dvec3 parse_pivot(const std::optional<JsonValue>& value) {
  constexpr std::array<std::string_view, 3> names = {"corner", "center", "opposing-corner"};
  if (!value) return glm::dvec3(1);
  return value->is_array() ? parse_triple(*value) : glm::dvec3(static_cast<double>(value->choice(names)) / 2);
}

}  // namespace

glm::dmat4 parse_root_transform(const JsonValue& value) {
  if (value.is_text() && value.text() == "identity") return glm::identity<glm::dmat4>();
  if (value.is_array()) return parse_matrix_rows(value);
  if (const auto rows = value.find("matrix")) return parse_matrix_rows(*rows);
  const auto rotation = [&](std::string_view key, std::string_view other_key) {
    const std::optional<JsonValue> found = value.find(value.find(key) ? key : other_key);
    return found ? parse_any_rotation(*found) : glm::dmat4(1);
  };
  const glm::dvec3 pivot = parse_pivot(value.find("origin"));
  glm::dmat4 matrix = glm::translate(glm::dmat4(1), pivot);
  if (const auto shift = value.find("translation")) matrix = glm::translate(matrix, parse_triple(*shift));
  matrix *= rotation("rotation", "left_rotation");
  if (const auto scale = value.find("scale"))
    matrix = glm::scale(matrix, scale->is_array() ? parse_triple(*scale) : glm::dvec3(scale->number()));
  return glm::translate(matrix * rotation("right_rotation", "post-rotation"), -pivot);
}

bool transform_quad(const glm::dmat4& transform, ModelQuad& quad) {
  const glm::dmat3 for_normals = glm::transpose(glm::inverse(glm::dmat3(transform)));
  // Onto a fine grid, so that what should be equal after a rotation is.
  const auto on_grid = [](double value) {
    return static_cast<float>(std::round(value * 65536) / 65536 + 0.0);
  };
  std::array<ModelVertex, 4> vertices = quad.vertices();
  for (auto& [position, uv, normal] : vertices) {
    const glm::dvec3 point = transform * glm::dvec4(position[0], position[1], position[2], 1);
    const glm::dvec3 direction = glm::normalize(for_normals * glm::dvec3(normal[0], normal[1], normal[2]));
    for (int axis = 0; axis < 3; ++axis) {
      if (!(std::abs(point[axis]) <= furthest_transformed)) return false;
      position[axis] = on_grid(point[axis]);
      normal[axis] = std::isfinite(direction[axis]) ? on_grid(direction[axis]) : 0;
    }
  }
  return quad.set_vertices(vertices);
}

}  // namespace mesher
