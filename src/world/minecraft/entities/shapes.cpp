#include "world/minecraft/entities/shapes.h"

#include <numbers>

#include "world/minecraft/packs/game_rules.h"

namespace mesher::minecraft {
namespace {

constexpr double half_turn = std::numbers::pi;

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
  const EntityPart chest = {{"chest/" + chest_texture(name) + (is_double ? '_' + std::string(type) : "")},
                            {64, 64},
                            {{{0, 19}, {x, 0, 1}, {width, 10, 14}},
                             {{0, 0}, {x, 9, 1}, {width, 5, 14}},
                             {{0, 0}, {latch, 7, 15}, {is_double ? 1 : 2, 4, 1}}}};
  return {.parts = {chest}};
}

/// The texture has the bed standing on its head, with its blanket towards -z.
EntityShape bed_shape(std::string_view color, bool is_head) {
  const double legs = is_head ? 0 : 13;
  const EntityPart bed = {{"bed/" + std::string(color)},
                          {64, 64},
                          {{{0, is_head ? 0 : 22}, {0, 0, 0}, {16, 16, 6}},
                           {{50, 0}, {0, legs, 6}, {3, 3, 3}},
                           {{50, 12}, {13, legs, 6}, {3, 3, 3}}}};
  return {{bed}, posed({0, 9, 0}, {half_turn / 2, 0, 0}) * turned_about_middle(180, {0, 0, 1})};
}

EntityShape sign_shape(std::string_view wood, bool is_on_wall) {
  EntityPart sign = {{"signs/" + std::string(wood)}, {64, 32}, {{{0, 0}, {-12, -14, -1}, {24, 12, 2}}}};
  if (wood == "oak") sign.textures.emplace_back("sign");
  if (!is_on_wall) sign.boxes.push_back({{0, 14}, {-1, -2, -1}, {2, 14, 2}});
  return {{sign},
          glm::scale(is_on_wall ? moved_by(8, 3, 1) : moved_by(8, 8, 8), glm::dvec3(2, -2, -2) / 3.0)};
}

EntityShape hanging_sign_shape(std::string_view wood, bool is_on_wall) {
  EntityPart sign = {{"signs/hanging/" + std::string(wood)},
                     {64, 32},
                     {{{0, 12}, {-7, 0, -1}, {14, 10, 2}}, {{14, 6}, {-6, -6, 0}, {12, 6, 0}}}};
  if (is_on_wall) sign.boxes.push_back({{0, 0}, {-8, -6, -2}, {16, 2, 4}});
  return {{sign}, glm::scale(moved_by(8, 10, 8), {1, -1, -1})};
}

/// The lid reaches down over the base, and holes in the texture make the two interlock.
EntityShape shulker_box_shape(std::string_view name, std::string_view facing) {
  const std::string color(name.substr(0, name.rfind("shulker_box")));
  const EntityPart shell = {
      {"shulker/shulker" + (color.empty() ? "" : '_' + color.substr(0, color.size() - 1))},
      {64, 64},
      {{{0, 0}, {-8, -8, -8}, {16, 12, 16}, glm::dmat4(1), all_faces_but(Face::pos_y)},
       {{0, 28}, {-8, 0, -8}, {16, 8, 16}, glm::dmat4(1), all_faces_but(Face::neg_y)}}};
  const double tilt = facing == "down" ? half_turn : facing == "up" || facing.empty() ? 0 : half_turn / 2;
  return {.parts = {shell}, .transform = posed({8, 8, 8}, {tilt + half_turn, 0, 0}), .is_culled = true};
}

EntityPart pot_side(const std::string& sherd, const glm::dmat4& pose) {
  EntityPart side = {{}, {16, 16}, {{{1, 0}, {0, 0, 0}, {14, 16, 0}, pose, only_face(Face::neg_z)}}};
  if (!sherd.empty()) {
    const ResourceName motif = ResourceName::parse(sherd);
    side.textures = {motif.space + ":decorated_pot/" + motif.path + "_pottery_pattern",
                     motif.space + ":decorated_pot/pottery_pattern_" + motif.path};
  }
  side.textures.emplace_back("decorated_pot/decorated_pot_side");
  return side;
}

EntityShape pot_shape(const std::array<std::string, 4>& sherds) {
  const glm::dmat4 neck = posed({0, 37, 16}, {half_turn, 0, 0});
  const EntityPart base = {
      {"decorated_pot/decorated_pot_base"},
      {32, 32},
      {{.corner = {0, 0}, .from = {4, 17, 4}, .size = {8, 3, 8}, .pose = neck, .growth = -0.1},
       {.corner = {0, 5}, .from = {5, 20, 5}, .size = {6, 1, 6}, .pose = neck, .growth = 0.2},
       {{-14, 13}, {1, 0, 1}, {14, 16, 14}, glm::dmat4(1), only_face(Face::neg_y) | only_face(Face::pos_y)}}};
  return {.parts = {base, pot_side(sherds[0], posed({15, 16, 1}, {0, 0, half_turn})),
                    pot_side(sherds[1], posed({1, 16, 1}, {0, -half_turn / 2, half_turn})),
                    pot_side(sherds[2], posed({15, 16, 15}, {0, half_turn / 2, half_turn})),
                    pot_side(sherds[3], posed({1, 16, 15}, {half_turn, 0, 0}))},
          .transform = turned_about_middle(180, {0, 1, 0}),
          .is_culled = true};
}

/// The game's shader lays the stars over each other in shades of blue and green. This is one such layer.
EntityShape portal_shape(bool is_gateway) {
  UnfoldedBox box = {{0, 0}, {0, 0, 0}, {16, 16, 16}};
  if (!is_gateway)
    box = {{0, 0}, {0, 6, 0}, {16, 6, 16}, glm::dmat4(1), only_face(Face::neg_y) | only_face(Face::pos_y)};
  const EntityPart stars = {{"end_portal/end_portal", "end_portal"}, {64, 64}, {box}, rgba_of_rgb(0x60d0d0)};
  return {.parts = {stars}, .is_culled = true, .glows = true};
}

EntityShape conduit_shape() {
  const EntityPart shell = {{"conduit/base"}, {32, 16}, {{{0, 0}, {5, 5, 5}, {6, 6, 6}}}};
  return {.parts = {shell}};
}

EntityShape bell_shape() {
  const EntityPart body = {
      {"bell/bell_body"}, {32, 32}, {{{0, 0}, {5, 6, 5}, {6, 7, 6}}, {{0, 13}, {4, 4, 4}, {8, 2, 8}}}};
  return {.parts = {body}, .turns = false};
}

/// Each cover is turned by `opening` radians from where it lies when the book is shut.
EntityShape book_shape(double opening, const glm::dmat4& transform) {
  const auto leaf = [&](double share) { return posed({std::sin(opening), 0, 0}, {0, share * opening, 0}); };
  // The pages have no face against the covers, where it would flicker.
  const EntityPart book = {{"enchantment/enchanting_table_book", "enchanting_table_book"},
                           {64, 32},
                           {{{0, 0}, {-6, -5, 0}, {6, 10, 0}, posed({0, 0, -1}, {0, half_turn + opening, 0})},
                            {{16, 0}, {0, -5, 0}, {6, 10, 0}, posed({0, 0, 1}, {0, -opening, 0})},
                            {{12, 0}, {-1, -5, 0}, {2, 10, 0}, posed({0, 0, 0}, {0, half_turn / 2, 0})},
                            {{0, 10}, {0, -4, -0.99}, {5, 8, 1}, leaf(1), all_faces_but(Face::neg_z)},
                            {{12, 10}, {0, -4, -0.01}, {5, 8, 1}, leaf(-1), all_faces_but(Face::pos_z)},
                            {{24, 10}, {0, -4, 0}, {5, 8, 0}, leaf(0.8)},
                            {{24, 10}, {0, -4, 0}, {5, 8, 0}, leaf(-0.8)}}};
  return {{book}, transform};
}

std::optional<EntityShape> entity_shape(std::string_view name, const StateValues& state,
                                        const Decoration& decoration) {
  if (is_named(name, "chest _chest")) return chest_shape(name, state_value(state, "type"));
  if (is_named(name, "shulker_box _shulker_box"))
    return shulker_box_shape(name, state_value(state, "facing"));
  if (is_named(name, "_skull _head")) return head_shape(name);
  if (is_named(name, "end_portal end_gateway")) return portal_shape(name == "end_gateway");
  if (name.ends_with("copper_golem_statue"))
    return statue_shape(name, state_value(state, "copper_golem_pose"));
  if (name == "decorated_pot") return pot_shape(decoration.sherds);
  if (name == "conduit") return conduit_shape();
  if (name.ends_with("_bed"))
    return bed_shape(name.substr(0, name.rfind('_')), state_value(state, "part") == "head");
  if (!name.ends_with("_sign")) return std::nullopt;
  const size_t wall = name.find("_wall_");
  const size_t hanging = name.find("_hanging_");
  const std::string_view wood = name.substr(0, std::min({wall, hanging, name.rfind('_')}));
  return (hanging != std::string_view::npos ? hanging_sign_shape : sign_shape)(
      wood, wall != std::string_view::npos);
}

std::optional<EntityShape> fitting_shape(std::string_view name, const StateValues& state) {
  if (name == "bell") return bell_shape();
  // As a player who stands near sees it: open.
  if (name == "enchanting_table") return book_shape(1.25, posed({8, 13.6, 8}, {0, 0, glm::radians(80.0)}));
  if (name != "lectern" || state_value(state, "has_book") != "true") return std::nullopt;
  return book_shape(1.5, posed({8, 17, 8}, {0, -half_turn / 2, 0}) *
                             posed({0, 0, 0}, {0, 0, glm::radians(67.5)}) * moved_by(0, -2, 0));
}

/// Clockwise from +z, seen from above.
double facing_degrees(const StateValues& state) {
  constexpr std::array<std::string_view, 4> facings = {"south", "west", "north", "east"};
  if (const auto facing = find_word(state_value(state, "facing"), facings))
    return 90.0 * static_cast<double>(*facing);
  return 22.5 * static_cast<double>(parse_integer(state_value(state, "rotation")).value_or(0) % 16);
}

}  // namespace

std::optional<std::vector<ModelQuad>> entity_quads(const ResourceName& name, const StateValues& state,
                                                   TextureLibrary& textures, const Decoration& decoration) {
  if (name.is_of_game() && name.path.ends_with("_banner"))
    return banner_quads(name.path, facing_degrees(state), decoration.layers, textures);
  std::optional<EntityShape> shape = entity_shape(name.path, state, decoration);
  if (!shape) return std::nullopt;
  if (!name.is_of_game()) {
    // A mod that follows the game's habits keeps such a texture in its own namespace.
    for (EntityPart& part : shape->parts) part.textures = {name.space + ':' + part.textures.front()};
  }
  return unfold(*shape, facing_degrees(state), textures);
}

std::optional<std::vector<ModelQuad>> fitting_quads(const ResourceName& name, const StateValues& state,
                                                    TextureLibrary& textures) {
  const std::optional<EntityShape> shape = name.is_of_game() ? fitting_shape(name.path, state) : std::nullopt;
  return shape ? unfold(*shape, facing_degrees(state), textures) : std::nullopt;
}

}  // namespace mesher::minecraft
