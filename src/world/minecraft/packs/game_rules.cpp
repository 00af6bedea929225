#include "world/minecraft/packs/game_rules.h"

#include "world/minecraft/blocks/renames.h"

namespace mesher {
namespace {

constexpr std::string_view grass_tinted =
    "grass_block grass short_grass tall_grass fern large_fern potted_fern sugar_cane bush";
constexpr std::string_view foliage_tinted =
    "oak_leaves jungle_leaves acacia_leaves dark_oak_leaves mangrove_leaves vine";
constexpr std::string_view scattered_and_sunk =
    "grass short_grass fern short_dry_grass tall_dry_grass small_dripleaf";
constexpr std::string_view scattered =
    "dandelion golden_dandelion poppy blue_orchid allium azure_bluet _tulip oxeye_daisy cornflower "
    "lily_of_the_valley wither_rose "
    "torchflower open_eyeblossom closed_eyeblossom sunflower lilac rose_bush peony pitcher_plant tall_grass "
    "large_fern tall_seagrass "
    "crimson_roots warped_roots hanging_roots nether_sprouts bamboo bamboo_sapling mangrove_propagule";
constexpr std::string_view shaped_for_light =
    "_slab _stairs snow farmland dirt_path grass_path daylight_detector enchanting_table end_portal_frame "
    "lectern "
    "stonecutter piston sticky_piston piston_head sculk_sensor calibrated_sculk_sensor sculk_shrieker";

int state_number(const StateValues& state, std::string_view key, int highest) {
  return static_cast<int>(
      std::clamp<int64_t>(parse_integer(state_value(state, key)).value_or(0), 0, highest));
}

Rgba redstone_color(int power) {
  const double share = power / 15.0;
  const auto byte = [](double value) { return static_cast<uint8_t>(255 * std::clamp(value, 0.0, 1.0)); };
  return {byte(0.6 * share + (power > 0 ? 0.4 : 0.3)), byte(0.7 * share * share - 0.5), 0, 255};
}

Rgba stem_color(int age) { return rgba_of_rgb(32 * age << 16 | (255 - 8 * age) << 8 | 4 * age); }

}  // namespace

bool is_named(std::string_view name, std::string_view words) {
  return std::ranges::any_of(split(words, ' '), [&](std::string_view word) {
    return word.starts_with('_') ? name.ends_with(word) : name == word;
  });
}

std::string_view state_value(const StateValues& state, std::string_view key) {
  const auto found = state.find(key);
  return found != state.end() ? std::string_view(found->second) : "";
}

std::vector<ResourceName> names_through_time(const ResourceName& name, bool is_pack_old) {
  std::vector<ResourceName> names = {name};
  for (const std::string_view other : minecraft::other_spellings(name.path, is_pack_old))
    names.push_back({name.space, std::string(other)});
  return names;
}

bool is_drawn_by_code(const ResourceName& name) {
  return name.is_of_game() && is_named(name.path,
                                       "chest _chest _bed sign _sign _banner _skull _head shulker_box "
                                       "_shulker_box _statue decorated_pot "
                                       "conduit end_portal end_gateway water lava");
}

TintRule tint_rule_of(const ResourceName& name, const StateValues& state) {
  const std::string& path = name.path;
  // A mod tints by code of its own. Leaves and plants are nearly all that mods tint.
  if (!name.is_of_game()) return {is_named(path, "_leaves _vine _vines") ? Tint::foliage : Tint::grass};
  if (is_named(path, grass_tinted)) return {Tint::grass};
  if (is_named(path, foliage_tinted)) return {Tint::foliage};
  if (is_named(path, "water bubble_column cauldron water_cauldron")) return {Tint::water};
  if (is_named(path, "pink_petals wildflowers")) return {.tint = Tint::grass, .first_index = 1};
  if (path == "leaf_litter") return {Tint::dry_foliage};
  if (path == "spruce_leaves") return {.color = rgba_of_rgb(0x619961)};
  if (path == "birch_leaves") return {.color = rgba_of_rgb(0x80a755)};
  if (path == "lily_pad") return {.color = rgba_of_rgb(0x208030)};
  if (path == "redstone_wire") return {.color = redstone_color(state_number(state, "power", 15))};
  if (is_named(path, "melon_stem pumpkin_stem")) return {.color = stem_color(state_number(state, "age", 7))};
  if (is_named(path, "attached_melon_stem attached_pumpkin_stem")) return {.color = stem_color(7)};
  return {};
}

void apply_game_rules(const ResourceName& name, Look& look) {
  look.hides_own_kind = !is_named(name.path, "_leaves mangrove_roots spawner");
  look.stops_light = is_named(name.path, shaped_for_light);
  if (!name.is_of_game()) return;
  if (is_named(name.path, scattered_and_sunk)) look.sink = name.path == "small_dripleaf" ? 0.1F : 0.2F;
  if (look.sink > 0 || is_named(name.path, scattered)) look.scatter = 0.25F;
  if (name.path == "pointed_dripstone") look.scatter = 0.125F;
}

}  // namespace mesher
