#include "world/minecraft/packs/game_packs.h"

#include <fmt/format.h>

#include "model/shape_quads.h"
#include "world/minecraft/entities/shapes.h"
#include "world/minecraft/packs/game_rules.h"

namespace mesher {
namespace {

/// Finds what the packs show for a block, by its name and state.
class PackLooks {
 public:
  PackLooks(const PackStack& packs, JsonModels& models, TextureLibrary& textures)
      : packs_(packs), models_(models), textures_(textures) {}

  /// Tries the block's blockstate file, then a model of its name, then the boxes of its block entity, then
  /// textures of its name on its own shape. `keeps_shape` goes straight to the last.
  std::optional<Look> look_of(const Block& block, bool keeps_shape);

 private:
  struct Request {
    const Block& block;
    ResourceName name;
    StateValues state;
    TintRule tint;
  };

  std::optional<Look> fluid_look(const Request& request);
  std::optional<Look> modelled_look(const Request& request);
  std::optional<Look> entity_look(const Request& request);
  std::optional<Look> look_of_mod_code(const Request& request, const StateParts& parts);
  std::optional<Look> guessed_look(const Request& request);
  const std::optional<BlockStates>& states_of(const ResourceName& name);
  std::optional<StateParts> parts_of(const Request& request);
  std::vector<ModelQuad> quads_of(const Request& request, const ModelUse& use);

  const PackStack& packs_;
  JsonModels& models_;
  TextureLibrary& textures_;
  /// Whether a pack is from before 1.13, when the folder had this name.
  bool is_old_ =
      std::ranges::any_of(packs_.names_in("assets", "textures/blocks", ".png"), &ResourceName::is_of_game);
  std::map<std::string, std::optional<BlockStates>> states_;  ///< By the name of the block.
};

std::optional<Look> PackLooks::look_of(const Block& block, bool keeps_shape) {
  const ResourceName name = ResourceName::parse(to_lower(block.name));
  const StateValues state = state_values(block.state);
  const auto with_any_name = [&](std::optional<Look> (PackLooks::*find)(const Request&)) {
    std::optional<Look> look;
    for (const ResourceName& alias : names_through_time(name, is_old_)) {
      if (!look) look = (this->*find)({block, alias, state, tint_rule_of(alias, state)});
    }
    return look;
  };
  std::optional<Look> look = with_any_name(&PackLooks::fluid_look);
  if (!look && !keeps_shape) look = with_any_name(&PackLooks::modelled_look);
  if (!look && !keeps_shape) look = with_any_name(&PackLooks::entity_look);
  if (!look) look = with_any_name(&PackLooks::guessed_look);
  if (look) apply_game_rules(name, *look);
  return look;
}

std::optional<Look> PackLooks::fluid_look(const Request& request) {
  const auto texture = [&](const char* ending) {
    return ResourceName{"minecraft", "block/" + request.name.path + ending};
  };
  if (!request.name.is_of_game() || !is_named(request.name.path, "water lava") ||
      !textures_.is_in_packs(texture("_still"))) {
    return std::nullopt;
  }
  const uint32_t still = textures_.from_packs(texture("_still"));
  const uint32_t flow =
      textures_.is_in_packs(texture("_flow")) ? textures_.from_packs(texture("_flow")) : still;
  // Level 0 is a source, 1 to 7 lie ever lower, and from 8 on the fluid is falling.
  const int64_t level = parse_integer(state_value(request.state, "level")).value_or(0);
  FluidLook fluid = {FluidLook::source_ninths - (level > 0 && level < 8 ? static_cast<int>(level) : 0), flow};
  std::vector<ModelQuad> quads = shape_quads({}, {flow, flow, still, still, flow, flow});
  for (ModelQuad& quad : quads) {
    request.tint.apply(quad);
    quad.pass = textures_.pass_of(quad);
    quad.smooth = false;
    std::array<ModelVertex, 4> vertices = quad.vertices();
    for (ModelVertex& vertex : vertices) {
      // A flowing texture is two blocks wide.
      if (axis_of(quad.face) != 1) vertex.uv = {vertex.uv[0] / 2, (1 + vertex.uv[1]) / 2};
      if (quad.face == Face::pos_y) vertex.position[1] = FluidLook::source_ninths / 9.0F;
    }
    if (quad.face == Face::pos_y) fluid.calm_top = quad;
    (quad.face == Face::pos_y ? fluid.calm_top : quad).set_vertices(vertices);
  }
  Look look = look_of_quads(std::move(quads));
  look.fluid = fluid;
  return look;
}

/// Nothing if the block has no file, and empty if all its files are broken.
const std::optional<BlockStates>& PackLooks::states_of(const ResourceName& name) {
  const auto [entry, is_new] = states_.try_emplace(name.text());
  std::optional<BlockStates>& states = entry->second;
  if (!is_new) return states;
  for (const PackStack::File& file : packs_.find_all(name.file("blockstates", ".json"))) {
    BlockStates& stack = states ? *states : states.emplace(packs_, name);
    packs_.try_using(file, [&] { stack.add_below(packs_.read_json(file)); });
  }
  return states;
}

std::optional<StateParts> PackLooks::parts_of(const Request& request) {
  if (const auto& states = states_of(request.name)) return states->parts_of(request.state);
  if (!packs_.find(request.name.file("models/block", ".json"))) return std::nullopt;
  const Turn turn = request.state.contains("facing") ? turn_towards(request.block.rotation) : Turn{};
  return std::vector(1, std::vector(1, ModelUse{request.name.space + ":block/" + request.name.path, turn}));
}

std::optional<Look> PackLooks::modelled_look(const Request& request) {
  if (const auto& states = states_of(request.name); states && states->empty())
    return look_of_quads(models_.quads_of(models_.stand_in(), {}, {}));
  const std::optional<StateParts> parts = parts_of(request);
  if (!parts) return std::nullopt;
  if (std::optional<Look> look = look_of_mod_code(request, *parts)) return look;
  Look look;
  size_t quads = 0;
  for (const std::vector<ModelUse>& uses : *parts) {
    ModelPart& part = look.parts.emplace_back();
    for (const ModelUse& use : uses) {
      part.push_back({quads_of(request, use), use.weight});
      if ((quads += part.back().quads.size() + 1) <= max_state_quads) continue;
      throw Error(
          "block " + in_quotes(request.name.text()),
          fmt::format("its models have more than the limit of {} faces", with_commas(max_state_quads)),
          "give it fewer variants, or simpler models");
    }
  }
  if (auto fitting = minecraft::fitting_quads(request.name, request.state, textures_))
    look.parts.emplace_back().push_back({std::move(*fitting)});
  return look;
}

std::optional<Look> PackLooks::entity_look(const Request& request) {
  auto quads = minecraft::entity_quads(request.name, request.state, textures_);
  return quads ? std::optional(look_of_quads(std::move(*quads))) : std::nullopt;
}

/// Notes a block that a mod's code draws. Where its models have no faces at all, gives it a stand-in: the
/// boxes of the game's block of its kind, or its shape in its particle texture. With no such texture it shows
/// nothing.
std::optional<Look> PackLooks::look_of_mod_code(const Request& request, const StateParts& parts) {
  const JsonModel* empty = nullptr;
  bool has_faces = false;
  for (const std::vector<ModelUse>& uses : parts) {
    for (const ModelUse& use : uses) {
      const JsonModel& model = models_.from_packs(use.model);
      if (!model.unknown_loaders.empty()) models_.note_drawn_by_code(request.name.text());
      has_faces = has_faces || model.has_faces();
      if (!model.is_blank && (!request.name.is_of_game() || !model.unknown_loaders.empty())) empty = &model;
    }
  }
  if (has_faces || empty == nullptr) return std::nullopt;
  models_.note_loaders(*empty);
  if (std::optional<Look> look = entity_look(request)) return look;
  models_.note_drawn_by_code(request.name.text());
  const bool has_particle = empty->textures.contains("particle");
  if (empty->unknown_loaders.empty() && (empty->elements || !has_particle)) return Look{};
  const uint32_t texture = has_particle ? models_.texture_of(*empty, "particle") : textures_.chequered();
  std::vector<ModelQuad> quads = shape_quads(request.block, on_all_faces(texture));
  for (ModelQuad& quad : quads) quad.pass = textures_.pass_of(quad);
  return look_of_quads(std::move(quads));
}

std::vector<ModelQuad> PackLooks::quads_of(const Request& request, const ModelUse& use) {
  const JsonModel& model = models_.from_packs(use.model);
  if (model.has_faces() || !is_drawn_by_code(request.name))
    return models_.quads_of(model, use.turn, request.tint);
  for (const ResourceName& alias : names_through_time(request.name)) {
    if (auto quads = minecraft::entity_quads(alias, request.state, textures_)) return std::move(*quads);
  }
  const uint32_t particle = models_.texture_of(model, "particle");
  std::vector<ModelQuad> quads = shape_quads(request.block, on_all_faces(particle));
  for (ModelQuad& quad : quads) quad.pass = textures_.pass_of(quad);
  return quads;
}

std::optional<Look> PackLooks::guessed_look(const Request& request) {
  const std::optional<std::array<uint32_t, 6>> numbers =
      guess_textures(request.name, request.state, textures_);
  if (!numbers) return std::nullopt;
  // Only a cube's textures turn with it. A log stands upright, with its ends at the top and the bottom.
  const std::string_view axis = request.block.shape == Shape::cube ? state_value(request.state, "axis") : "";
  Block block = request.block;
  if (!axis.empty() || block.shape != Shape::cube) block.rotation = Face::neg_z;
  std::vector<ModelQuad> quads = shape_quads(block, *numbers);
  for (ModelQuad& quad : quads) {
    if (request.name.is_of_game() && (request.name.path != "grass_block" || quad.face == Face::pos_y))
      request.tint.apply(quad);
    if (axis == "x" || axis == "z") turn_quad({{1, axis == "x" ? 1 : 0, 0}}, quad);
    quad.pass = textures_.pass_of(quad);
  }
  return look_of_quads(std::move(quads));
}

}  // namespace

LookFinder game_look_finder(const PackStack& packs, JsonModels& models, TextureLibrary& textures) {
  return std::bind_front(&PackLooks::look_of, PackLooks(packs, models, textures));
}

}  // namespace mesher
