#include "model/element.h"

#include <fmt/format.h>

#include <cmath>
#include <glm/gtc/matrix_transform.hpp>

#include "model/pack/game_json.h"

namespace mesher {
namespace {

/// By face, as the game calls them.
constexpr std::array<std::string_view, 6> game_face_names = {"west", "east", "down", "up", "north", "south"};

/// By face, how bright the game draws what looks that way.
constexpr std::array<uint8_t, 6> direction_shades = {153, 153, 128, 255, 204, 204};

/// The game allows -16 to 32. Mods go further.
constexpr double furthest_element = 1024;

/// The directions in which a texture's columns and rows run on a face that is not turned.
struct TextureFrameAxes {
  Face right, down;
};
constexpr std::array<TextureFrameAxes, 6> texture_axes = {{{Face::pos_z, Face::neg_y},
                                                           {Face::neg_z, Face::neg_y},
                                                           {Face::pos_x, Face::neg_z},
                                                           {Face::pos_x, Face::pos_z},
                                                           {Face::neg_x, Face::neg_y},
                                                           {Face::pos_x, Face::neg_y}}};

/// Counter-clockwise from the upper left: whether each vertex is at the right, and whether at the bottom.
constexpr std::array<std::array<bool, 2>, 4> vertex_sides = {
    {{false, false}, {false, true}, {true, true}, {true, false}}};

glm::dvec3 unit_along(Face face) {
  glm::dvec3 unit(0);
  unit[axis_of(face)] = sign_of(face);
  return unit;
}

glm::dvec3 turned(const Turn& turn, glm::dvec3 vector) {
  for (int axis = 0; axis < 3; ++axis) {
    for (int quarter = 0; quarter < turn.quarters[axis]; ++quarter) {
      std::swap(vector[(axis + 1) % 3], vector[(axis + 2) % 3]);
      vector[(axis + 2) % 3] = 0 - vector[(axis + 2) % 3];
    }
  }
  return vector;
}

/// The UV that a point of a cell has by default on a face.
glm::dvec2 projected(glm::dvec3 point, Face face) {
  const auto [right, down] = texture_axes[index_of(face)];
  return glm::dvec2(glm::dot(point - 8.0, unit_along(right)), glm::dot(point - 8.0, unit_along(down))) + 8.0;
}

/// Takes a UV to the point of the cell that has it by default, turns that, and projects it again.
glm::dvec2 locked(glm::dvec2 uv, Face face, const Turn& turn) {
  const auto [right, down] = texture_axes[index_of(face)];
  const glm::dvec3 point = unit_along(right) * (uv.x - 8) + unit_along(down) * (uv.y - 8);
  return projected(turned(turn, point) + 8.0, turned(turn, face));
}

/// From sixteenths to blocks, and onto a fine grid, so that what should be equal after a rotation is.
float snapped(double length) { return static_cast<float>(std::round(length * 4096) / 65536 + 0.0); }

glm::dvec3 vertex_of(const Element& element, Face face, int vertex) {
  const auto [right, down] = texture_axes[index_of(face)];
  glm::dvec3 point;
  const auto move_to_end = [&](Face direction, bool forward) {
    point[axis_of(direction)] =
        (is_positive(direction) == forward ? element.to : element.from)[axis_of(direction)];
  };
  move_to_end(face, true);
  move_to_end(right, vertex_sides[vertex][0]);
  move_to_end(down, vertex_sides[vertex][1]);
  return point;
}

double parse_length(const JsonValue& value) {
  if (!(std::abs(value.number()) <= furthest_element)) {
    value.fail(fmt::format("beyond the limit of {}", furthest_element), "a block is 16 long");
  }
  return value.number();
}

glm::dvec3 parse_point(const JsonValue& value) {
  const std::vector<JsonValue> numbers = value.items(3);
  return {parse_length(numbers[0]), parse_length(numbers[1]), parse_length(numbers[2])};
}

/// "axis" and "angle", or else, since 1.21.11, an angle for each of "x", "y" and "z".
glm::dmat4 parse_rotation(const JsonValue& value) {
  constexpr std::array<std::string_view, 3> axes = {"x", "y", "z"};
  const std::optional<JsonValue> named_axis = value.find("axis");
  glm::dmat4 rotation(1);
  for (size_t axis = 3; axis-- > 0;) {
    if (named_axis && named_axis->choice(axes) != axis) continue;
    const auto angle = named_axis ? value.at("angle") : value.find(axes[axis]);
    if (!angle) continue;
    rotation = glm::rotate(rotation, glm::radians(std::fmod(angle->number(), 360)),
                           unit_along(face_along(static_cast<int>(axis), true)));
  }
  if (const auto rescale = value.find("rescale"); rescale && game_boolean(*rescale)) {
    for (int axis = 0; axis < 3; ++axis) {
      const glm::dvec4 reach = glm::abs(rotation[axis]);
      rotation[axis] /= std::max({reach.x, reach.y, reach.z});
    }
  }
  const std::optional<JsonValue> origin = value.find("origin");
  const glm::dvec3 pivot = origin ? parse_point(*origin) : glm::dvec3(8);
  return glm::translate(glm::translate(glm::dmat4(1), pivot) * rotation, -pivot);
}

ElementFace parse_element_face(const JsonValue& value) {
  ElementFace face = {.texture = value.at("texture").text()};
  if (const auto uv = value.find("uv"))
    std::ranges::transform(uv->items(4), face.uv.emplace().begin(), parse_length);
  if (const auto rotation = value.find("rotation")) face.quarter_turns = parse_quarter_turns(*rotation);
  if (const auto tint = value.find("tintindex")) face.tint_index = game_integer(*tint, INT32_MIN, INT32_MAX);
  // The game passes over a side that it does not know, and some of its own models have one.
  const std::optional<JsonValue> cull = value.find("cullface");
  if (const auto side = cull && cull->is_text() ? find_word(cull->text(), game_face_names) : std::nullopt)
    face.cull = cube_faces[*side];
  return face;
}

}  // namespace

Turn turn_towards(Face front) {
  constexpr std::array<std::array<int, 3>, 6> quarters = {
      {{0, 3, 0}, {0, 1, 0}, {1, 0, 0}, {3, 0, 0}, {0, 0, 0}, {0, 2, 0}}};
  return {quarters[index_of(front)]};
}

Face turned(const Turn& turn, Face face) {
  if (face == Face::none) return face;
  const glm::dvec3 direction = turned(turn, unit_along(face));
  return *std::ranges::find(cube_faces, direction, unit_along);
}

std::optional<ModelQuad> quad_of(const Element& element, Face face, const Turn& turn) {
  const ElementFace& side = *element.faces[index_of(face)];
  const glm::dvec2 upper_left = projected(vertex_of(element, face, 0), face);
  const glm::dvec2 lower_right = projected(vertex_of(element, face, 2), face);
  const auto [left, top, right, bottom] =
      side.uv.value_or(std::array{upper_left.x, upper_left.y, lower_right.x, lower_right.y});

  std::array<ModelVertex, 4> vertices;
  for (int vertex = 0; vertex < 4; ++vertex) {
    const glm::dvec3 point = element.transform * glm::dvec4(vertex_of(element, face, vertex), 1);
    const glm::dvec3 position = turned(turn, point - 8.0) + 8.0;
    const auto [is_right, is_bottom] = vertex_sides[(vertex + side.quarter_turns) % 4];
    glm::dvec2 uv = {is_right ? right : left, is_bottom ? bottom : top};
    if (turn.locks_uv) uv = locked(uv, face, turn);
    vertices[vertex] = {{snapped(position.x), snapped(position.y), snapped(position.z)},
                        {snapped(uv.x), snapped(16 - uv.y)}};
  }
  ModelQuad quad = {.cull = turned(turn, side.cull), .shade = element.shade, .emission = element.emission};
  return quad.set_vertices(vertices) ? std::optional(quad) : std::nullopt;
}

void turn_quad(const Turn& turn, ModelQuad& quad) {
  const auto turn_about = [&](double middle, std::array<float, 3>& point) {
    const glm::vec3 moved = turned(turn, glm::dvec3(point[0], point[1], point[2]) - middle) + middle;
    point = {moved.x, moved.y, moved.z};
  };
  std::array<ModelVertex, 4> vertices = quad.vertices();
  for (ModelVertex& vertex : vertices) {
    turn_about(0.5, vertex.position);
    turn_about(0, vertex.normal);
  }
  quad.cull = turned(turn, quad.cull);
  quad.set_vertices(vertices);
}

int parse_quarter_turns(const JsonValue& value) {
  const int degrees = game_integer(value, -3600, 3600);
  if (degrees % 90 != 0)
    value.fail(fmt::format("{} is no multiple of 90", degrees), "write 0, 90, 180 or 270");
  return (degrees / 90 % 4 + 4) % 4;
}

Element parse_element(const JsonValue& value) {
  Element element = {.from = parse_point(value.at("from")), .to = parse_point(value.at("to"))};
  if (const auto rotation = value.find("rotation")) element.transform = parse_rotation(*rotation);
  if (const auto shade = value.find("shade")) element.shade = game_boolean(*shade);
  if (const auto direction = value.find("shade_direction_override")) {
    const uint8_t level = direction_shades[direction->choice(game_face_names)];
    element.shade = false;
    element.fixed_shade = {level, level, level, 255};
  }
  if (const auto emission = value.find("light_emission"))
    element.emission = game_integer(*emission, 0, max_level);
  for (const auto& [name, face] : value.at("faces").members()) {
    const std::optional<size_t> side = find_word(name, game_face_names);
    if (!side) face.fail("is no face of a box", suggest(name, game_face_names));
    element.faces[*side] = parse_element_face(face);
  }
  return element;
}

}  // namespace mesher
