#include "world/minecraft/packs/game_rules.h"

#include <glm/gtc/matrix_transform.hpp>

namespace mesher {
namespace {

/// A box whose faces are unfolded in its texture from `corner` on. The sides hang upside down.
///
///            | -y | +y |
///       | -x | -z | +x | +z |
struct UnfoldedBox {
  glm::dvec2 corner;
  glm::dvec3 from, size;
};

struct EntityShape {
  std::string texture;  ///< Below "entity/".
  glm::dvec2 texture_size;
  std::vector<UnfoldedBox> boxes;
  glm::dmat4 transform{1};  ///< Into a cell in which the block faces +z.
};

glm::dmat4 moved_by(double x, double y, double z) { return glm::translate(glm::dmat4(1), {x, y, z}); }

glm::dmat4 turned_about_middle(double degrees, glm::dvec3 axis) {
  return glm::rotate(moved_by(8, 8, 8), glm::radians(degrees), axis) * moved_by(-8, -8, -8);
}

Element element_of(const UnfoldedBox& box, glm::dvec2 texture_size) {
  Element element = {.from = box.from, .to = box.from + box.size};
  const auto set = [&](Face face, glm::dvec2 first, glm::dvec2 last) {
    first = (box.corner + first) * 16.0 / texture_size;
    last = (box.corner + last) * 16.0 / texture_size;
    element.faces[index_of(face)] = ElementFace{"entity", std::array{first.x, first.y, last.x, last.y}};
  };
  const double width = box.size.x;
  const double depth = box.size.z;
  set(Face::neg_y, {depth, 0}, {depth + width, depth});
  set(Face::pos_y, {depth + width, depth}, {depth + 2 * width, 0});
  double left = 0;
  for (const Face side : {Face::neg_x, Face::neg_z, Face::pos_x, Face::pos_z}) {
    const double right = left + (axis_of(side) == 0 ? depth : width);
    set(side, {right, depth + box.size.y}, {left, depth});
    left = right;
  }
  return element;
}

std::string chest_texture(std::string_view name) {
  if (name.starts_with("waxed_")) name.remove_prefix(6);
  const std::string first_word(name.substr(0, name.find('_')));
  if (first_word == "chest") return "normal";
  return name.ends_with("_copper_chest") ? "copper_" + first_word : first_word;
}

EntityShape chest_shape(std::string_view name, std::string_view type) {
  const bool is_double = type == "left" || type == "right";
  const double x = type == "left" ? 0 : 1;
  const double width = is_double ? 15 : 14;
  const double latch = type == "left" ? 0 : type == "right" ? 15 : 7;
  return {"chest/" + chest_texture(name) + (is_double ? '_' + std::string(type) : ""),
          {64, 64},
          {{{0, 19}, {x, 0, 1}, {width, 10, 14}},
           {{0, 0}, {x, 9, 1}, {width, 5, 14}},
           {{0, 0}, {latch, 7, 15}, {is_double ? 1 : 2, 4, 1}}}};
}

/// The texture has the bed standing on its head, with its blanket towards -z.
EntityShape bed_shape(std::string_view color, bool is_head) {
  const double legs = is_head ? 0 : 13;
  return {
      "bed/" + std::string(color),
      {64, 64},
      {{{0, is_head ? 0 : 22}, {0, 0, 0}, {16, 16, 6}},
       {{50, 0}, {0, legs, 6}, {3, 3, 3}},
       {{50, 12}, {13, legs, 6}, {3, 3, 3}}},
      glm::rotate(moved_by(0, 9, 0), glm::radians(90.0), {1, 0, 0}) * turned_about_middle(180, {0, 0, 1})};
}

EntityShape sign_shape(std::string_view wood, bool is_on_wall) {
  EntityShape shape = {
      "signs/" + std::string(wood),
      {64, 32},
      {{{0, 0}, {-12, -14, -1}, {24, 12, 2}}},
      glm::scale(is_on_wall ? moved_by(8, 3, 1) : moved_by(8, 8, 8), glm::dvec3(2, -2, -2) / 3.0)};
  if (!is_on_wall) shape.boxes.push_back({{0, 14}, {-1, -2, -1}, {2, 14, 2}});
  return shape;
}

EntityShape hanging_sign_shape(std::string_view wood, bool is_on_wall) {
  EntityShape shape = {"signs/hanging/" + std::string(wood),
                       {64, 32},
                       {{{0, 12}, {-7, 0, -1}, {14, 10, 2}}, {{14, 6}, {-6, -6, 0}, {12, 6, 0}}},
                       glm::scale(moved_by(8, 10, 8), {1, -1, -1})};
  if (is_on_wall) shape.boxes.push_back({{0, 0}, {-8, -6, -2}, {16, 2, 4}});
  return shape;
}

std::optional<EntityShape> entity_shape(std::string_view name, const StateValues& state) {
  if (is_named(name, "chest _chest")) return chest_shape(name, state_value(state, "type"));
  if (name.ends_with("_bed"))
    return bed_shape(name.substr(0, name.rfind('_')), state_value(state, "part") == "head");
  if (!name.ends_with("_sign")) return std::nullopt;
  const size_t wall = name.find("_wall_");
  const size_t hanging = name.find("_hanging_");
  const std::string_view wood = name.substr(0, std::min({wall, hanging, name.rfind('_')}));
  return (hanging != std::string_view::npos ? hanging_sign_shape : sign_shape)(
      wood, wall != std::string_view::npos);
}

/// Clockwise from +z, seen from above.
double facing_degrees(const StateValues& state) {
  constexpr std::array<std::string_view, 4> facings = {"south", "west", "north", "east"};
  if (const auto facing = find_word(state_value(state, "facing"), facings))
    return 90.0 * static_cast<double>(*facing);
  return 22.5 * static_cast<double>(parse_integer(state_value(state, "rotation")).value_or(0) % 16);
}

}  // namespace

bool is_drawn_by_code(const ResourceName& name) {
  return !name.is_of_game() || is_named(name.path,
                                        "chest _chest _bed sign _sign _banner _skull _head shulker_box "
                                        "_shulker_box _statue decorated_pot "
                                        "conduit end_portal end_gateway water lava");
}

std::optional<JsonModel> entity_boxes(const ResourceName& name, const StateValues& state,
                                      const TextureLibrary& textures) {
  const std::optional<EntityShape> shape = entity_shape(name.path, state);
  if (!shape) return std::nullopt;
  const ResourceName texture = {name.space, "entity/" + shape->texture};
  if (!textures.is_in_packs(texture)) return std::nullopt;
  auto elements = std::make_shared<std::vector<Element>>();
  for (const UnfoldedBox& box : shape->boxes) {
    elements->push_back(element_of(box, shape->texture_size));
    elements->back().transform = turned_about_middle(-facing_degrees(state), {0, 1, 0}) * shape->transform;
  }
  return JsonModel{
      .name = name.text(), .textures = {{"entity", {texture.text()}}}, .elements = elements, .smooth = false};
}

}  // namespace mesher
