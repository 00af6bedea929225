// The light levels and the boxes of stairs are those of Minetest Game 5.6.

#include "core/hash.h"
#include "core/text.h"
#include "world/luanti/nodes.h"

namespace mesher::luanti {
namespace {

enum class NodeForm {
  cube,
  water,
  lava,
  leaves,
  glass,
  plant,
  unseen,
  layer,
  post,
  slab,
  stair,
  inner_stair,
  outer_stair
};

struct FormRule {
  std::string_view pattern;  ///< One "*" stands for any text.
  NodeForm form;
  uint8_t emission = 0;
};

/// The first that matches counts.
constexpr auto form_rules = std::to_array<FormRule>({
    {"default:*water_source", NodeForm::water},
    {"default:*water_flowing", NodeForm::water},
    {"default:lava_*", NodeForm::lava, 13},
    {"default:*leaves", NodeForm::leaves},
    {"default:*leaves_with_berries", NodeForm::leaves},
    {"default:*needles", NodeForm::leaves},
    {"default:*glass", NodeForm::glass},
    {"xpanes:*", NodeForm::glass},
    {"default:meselamp", NodeForm::cube, 14},
    {"default:mese_post_light*", NodeForm::post, 14},
    {"default:mese", NodeForm::cube, 3},
    {"default:furnace_active", NodeForm::cube, 8},
    {"default:torch*", NodeForm::plant, 12},
    {"fire:*flame", NodeForm::plant, 13},
    {"fireflies:firefly", NodeForm::plant, 6},
    {"fireflies:firefly_bottle", NodeForm::plant, 9},
    {"fireflies:hidden_*", NodeForm::unseen},
    {"butterflies:hidden_*", NodeForm::unseen},
    {"doors:hidden", NodeForm::unseen},
    {"default:apple_mark", NodeForm::unseen},
    {"default:snow", NodeForm::layer},
    {"flowers:waterlily*", NodeForm::layer},
    {"carts:*rail", NodeForm::layer},
    {"default:fence_*", NodeForm::post},
    {"walls:*", NodeForm::post},
    {"default:*sapling", NodeForm::plant},
    {"default:*bush_stem", NodeForm::plant},
    {"default:grass_*", NodeForm::plant},
    {"default:dry_grass_*", NodeForm::plant},
    {"default:marram_grass_*", NodeForm::plant},
    {"default:fern_*", NodeForm::plant},
    {"default:junglegrass", NodeForm::plant},
    {"default:dry_shrub", NodeForm::plant},
    {"default:papyrus", NodeForm::plant},
    {"default:apple", NodeForm::plant},
    {"default:large_cactus_seedling", NodeForm::plant},
    {"default:ladder_*", NodeForm::plant},
    {"default:sign_wall_*", NodeForm::plant},
    {"flowers:*", NodeForm::plant},
    {"butterflies:*", NodeForm::plant},
    {"farming:wheat_*", NodeForm::plant},
    {"farming:cotton_*", NodeForm::plant},
    {"vessels:*bottle", NodeForm::plant},
    {"vessels:drinking_glass", NodeForm::plant},
    {"stairs:slab_*", NodeForm::slab},
    {"stairs:stair_inner_*", NodeForm::inner_stair},
    {"stairs:stair_outer_*", NodeForm::outer_stair},
    {"stairs:stair_*", NodeForm::stair},
});

/// The first word that a name holds gives its colour.
constexpr auto word_colors = std::to_array<std::pair<std::string_view, uint32_t>>({
    {"lily", 0x4c8c38},       {"water", 0x3474c8},   {"lava", 0xe86a14},       {"torch", 0xffc850},
    {"flame", 0xf8902c},      {"lamp", 0xfff0a0},    {"light", 0xfff0a0},      {"firefly", 0xf0f080},
    {"glass", 0xcce8f0},      {"pane", 0xcce8f0},    {"snow", 0xf0f6fa},       {"cloud", 0xf4f4f4},
    {"dry_grass", 0xb4a048},  {"shrub", 0x8c6c38},   {"needles", 0x28562c},    {"jungleleaves", 0x2c6420},
    {"leaves", 0x3a7c36},     {"sapling", 0x4c8c38}, {"grass", 0x5c9c3c},      {"fern", 0x48823c},
    {"moss", 0x5c7c48},       {"litter", 0x5c4c28},  {"cactus", 0x4c8c3e},     {"papyrus", 0x78a840},
    {"wheat", 0xc8b050},      {"straw", 0xd0b858},   {"apple", 0xc83028},      {"rose", 0xc83028},
    {"tulip", 0xe88428},      {"viola", 0x8c58c0},   {"geranium", 0x5070d0},   {"white", 0xececec},
    {"black", 0x282828},      {"grey", 0x848484},    {"yellow", 0xe8d030},     {"orange", 0xe08020},
    {"green", 0x48a030},      {"cyan", 0x28989c},    {"blue", 0x3050b8},       {"violet", 0x7030b0},
    {"magenta", 0xc83098},    {"pink", 0xf090a8},    {"brown", 0x6c4824},      {"red", 0xb82c24},
    {"obsidian", 0x1c1828},   {"coal", 0x484848},    {"iron", 0x988474},       {"steel", 0xc4c4c8},
    {"copper", 0xa87858},     {"bronze", 0xb87838},  {"gold", 0xd8b838},       {"diamond", 0x80d0d8},
    {"mese", 0xe0d830},       {"desert", 0xb8845c},  {"silver", 0xc4c0b8},     {"sand", 0xdece96},
    {"gravel", 0x948c84},     {"clay", 0xa8a8b0},    {"permafrost", 0x4c4440}, {"dirt", 0x866242},
    {"soil", 0x604428},       {"cobble", 0x6e6e72},  {"stone", 0x84868a},      {"brick", 0x98503c},
    {"aspen_tree", 0xd0ccbc}, {"tree", 0x6a4e30},    {"stem", 0x6a4e30},       {"wood", 0xba945e},
    {"chest", 0xa07838},      {"shelf", 0xa07848},   {"door", 0xa07848},       {"furnace", 0x646468},
    {"ice", 0xa8ccf0},
});

bool matches(std::string_view name, std::string_view pattern) {
  const size_t star = pattern.find('*');
  if (star == std::string_view::npos) return name == pattern;
  return name.size() + 1 >= pattern.size() && name.starts_with(pattern.substr(0, star)) &&
         name.ends_with(pattern.substr(star + 1));
}

std::array<uint8_t, 4> color_of_node(std::string_view name) {
  const std::string_view own = name.substr(name.find(':') + 1);
  const auto* const known =
      std::ranges::find_if(word_colors, [&](const auto& word) { return own.find(word.first) != own.npos; });
  // Any other name gets a muted colour of its own.
  const uint64_t rgb =
      known != word_colors.end() ? known->second : (hash_bytes(bytes_of(name)) & 0x7f7f7f) + 0x505050;
  return {static_cast<uint8_t>(rgb >> 16), static_cast<uint8_t>(rgb >> 8), static_cast<uint8_t>(rgb), 255};
}

/// Before any turn. North, where the back of a stair is, lies towards -z.
std::vector<ShapeBox> boxes_of(NodeForm form) {
  constexpr ShapeBox bottom = {{0, 0, 0}, {16, 8, 16}};
  constexpr ShapeBox back = {{0, 8, 0}, {16, 16, 8}};
  switch (form) {
    case NodeForm::layer: return {{{0, 0, 0}, {16, 2, 16}}};
    case NodeForm::post: return {{{6, 0, 6}, {10, 16, 10}}};
    case NodeForm::slab: return {bottom};
    case NodeForm::stair: return {bottom, back};
    case NodeForm::inner_stair: return {bottom, back, {{0, 8, 8}, {8, 16, 16}}};
    case NodeForm::outer_stair: return {bottom, {{0, 8, 0}, {8, 16, 8}}};
    default: return {};
  }
}

}  // namespace

Block block_of_node(const std::string& name) {
  const auto* const rule =
      std::ranges::find_if(form_rules, [&](const FormRule& one) { return matches(name, one.pattern); });
  Block block{.name = name, .color = color_of_node(name)};
  if (rule == form_rules.end()) return block;
  const NodeForm form = rule->form;
  block.emission = rule->emission;
  block.boxes = boxes_of(form);
  block.shape = !block.boxes.empty()       ? Shape::boxes
                : form == NodeForm::plant  ? Shape::cross
                : form == NodeForm::unseen ? Shape::none
                                           : Shape::cube;
  block.fluid = form == NodeForm::water || form == NodeForm::lava;
  if (form == NodeForm::leaves || form == NodeForm::glass || form == NodeForm::plant)
    block.pass = Pass::cutout;
  if (form == NodeForm::water) block.pass = Pass::translucent;
  if (form == NodeForm::water || form == NodeForm::leaves) block.damping = 2;
  if (form == NodeForm::water || form == NodeForm::glass)
    block.color[3] = form == NodeForm::water ? 170 : 110;
  return block;
}

}  // namespace mesher::luanti
