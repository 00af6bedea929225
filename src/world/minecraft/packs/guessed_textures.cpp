#include "world/minecraft/packs/game_rules.h"

namespace mesher {
namespace {

/// A part of a name, and what stands for it in the name of the texture that such a block borrows.
constexpr std::array<std::pair<std::string_view, std::string_view>, 20> borrowings = {
    {{"waxed_", ""},          {"infested_", ""},     {"wall_", ""},
     {"_wood", "_log"},       {"_hyphae", "_stem"},  {"moss_carpet", "moss_block"},
     {"_carpet", "_wool"},    {"_bed", "_wool"},     {"_pane", ""},
     {"_stairs", ""},         {"_slab", ""},         {"_wall", ""},
     {"_fence_gate", ""},     {"_fence", ""},        {"_button", ""},
     {"_pressure_plate", ""}, {"_hanging_sign", ""}, {"_sign", ""},
     {"_block", ""},          {"smooth_", ""}}};

/// The names that a block's textures may start with, likeliest first.
std::vector<std::string> texture_stems(std::string name) {
  std::vector<std::string> stems = {name};
  for (const auto& [part, replacement] : borrowings) {
    const size_t at = name.find(part);
    if (at == std::string::npos) continue;
    name.replace(at, part.size(), replacement);
    for (const char* ending : {"", "s", "_planks", "_block"}) stems.push_back(name + ending);
  }
  if (name.ends_with("chest")) stems.emplace_back("oak_planks");
  return stems;
}

/// What may follow a stem in the name of the texture for the sides.
std::vector<std::string> side_endings(const StateValues& state) {
  std::vector<std::string> endings;
  const std::string_view half = state_value(state, "half");
  if (half == "upper" || half == "lower") endings.emplace_back(half == "upper" ? "_top" : "_bottom");
  if (state_value(state, "snowy") == "true") endings.emplace_back("_snow");
  for (int64_t age = std::min<int64_t>(parse_integer(state_value(state, "age")).value_or(-1), 7); age >= 0;
       --age) {
    endings.push_back("_stage" + std::to_string(age));
  }
  endings.insert(endings.end(), {"_side", "", "_0", "_stalk", "_top"});
  return endings;
}

}  // namespace

std::optional<std::array<uint32_t, 6>> guess_textures(const ResourceName& block, const StateValues& state,
                                                      TextureLibrary& textures) {
  const auto find = [&](const std::string& name) -> std::optional<uint32_t> {
    for (const char* folder : {"block/", "blocks/"}) {
      const ResourceName texture = {block.space, folder + name};
      if (textures.is_in_packs(texture)) return textures.from_packs(texture);
    }
    return std::nullopt;
  };
  for (const std::string& stem : texture_stems(block.path)) {
    for (const std::string& ending : side_endings(state)) {
      const std::optional<uint32_t> side = find(stem + ending);
      if (!side) continue;
      const bool is_half = ending == "_bottom" || ending == "_top";
      const uint32_t top = is_half ? *side : find(stem + "_top").value_or(*side);
      const bool lies_on_dirt = is_named(stem, "grass_block podzol mycelium dirt_path");
      const uint32_t bottom = is_half ? *side : find(lies_on_dirt ? "dirt" : stem + "_bottom").value_or(top);
      return std::array{*side, *side, bottom, top, find(stem + "_front").value_or(*side), *side};
    }
  }
  return std::nullopt;
}

}  // namespace mesher
