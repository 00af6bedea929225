#include "world/minecraft/entities/block_entity.h"

#include <fmt/format.h>

#include "core/text.h"

namespace mesher::minecraft {
namespace {

constexpr size_t max_banner_layers = 16;  ///< The game draws no more.
constexpr size_t any_length = SIZE_MAX;

/// The codes of patterns before 1.20.5.
constexpr std::array<std::pair<std::string_view, std::string_view>, 41> pattern_codes = {
    {{"b", "base"},
     {"bl", "square_bottom_left"},
     {"br", "square_bottom_right"},
     {"tl", "square_top_left"},
     {"tr", "square_top_right"},
     {"bs", "stripe_bottom"},
     {"ts", "stripe_top"},
     {"ls", "stripe_left"},
     {"rs", "stripe_right"},
     {"cs", "stripe_center"},
     {"ms", "stripe_middle"},
     {"drs", "stripe_downright"},
     {"dls", "stripe_downleft"},
     {"ss", "small_stripes"},
     {"cr", "cross"},
     {"sc", "straight_cross"},
     {"bt", "triangle_bottom"},
     {"tt", "triangle_top"},
     {"bts", "triangles_bottom"},
     {"tts", "triangles_top"},
     {"ld", "diagonal_left"},
     {"rd", "diagonal_up_right"},
     {"lud", "diagonal_up_left"},
     {"rud", "diagonal_right"},
     {"mc", "circle"},
     {"mr", "rhombus"},
     {"vh", "half_vertical"},
     {"hh", "half_horizontal"},
     {"vhr", "half_vertical_right"},
     {"hhb", "half_horizontal_bottom"},
     {"bo", "border"},
     {"cbo", "curly_border"},
     {"gra", "gradient"},
     {"gru", "gradient_up"},
     {"bri", "bricks"},
     {"glb", "globe"},
     {"cre", "creeper"},
     {"sku", "skull"},
     {"flo", "flower"},
     {"moj", "mojang"},
     {"pig", "piglin"}}};

/// What a flower pot could hold before 1.13: an item's name and number, and its plants by data value.
struct PottedItem {
  std::string_view name, number, plants;
};
constexpr std::array<PottedItem, 8> potted_items = {
    {{"sapling", "6",
      "oak_sapling spruce_sapling birch_sapling jungle_sapling acacia_sapling dark_oak_sapling"},
     {"tallgrass", "31", "dead_bush fern fern"},
     {"deadbush", "32", "dead_bush"},
     {"yellow_flower", "37", "dandelion"},
     {"red_flower", "38",
      "poppy blue_orchid allium azure_bluet red_tulip orange_tulip white_tulip pink_tulip oxeye_daisy"},
     {"brown_mushroom", "39", "brown_mushroom"},
     {"red_mushroom", "40", "red_mushroom"},
     {"cactus", "81", "cactus"}}};

std::optional<int64_t> integer_if_any(NbtReader& nbt) {
  return nbt.tag() >= Tag::int8 && nbt.tag() <= Tag::int64 ? std::optional(nbt.integer()) : std::nullopt;
}

/// A string, or the one under `key` of a compound. "" unless it can name a file of a pack.
std::string_view resource_in(NbtReader& nbt, std::string_view key) {
  constexpr size_t longest = 256;
  std::string_view name;
  if (nbt.tag() == Tag::string) {
    name = nbt.text();
  } else if (nbt.tag() == Tag::compound) {
    nbt.each_member([&](std::string_view member) {
      if ((member == key || member.empty()) && nbt.tag() == Tag::string) name = nbt.text();
    });
  }
  const bool is_sound =
      name.size() <= longest && name.find("..") == std::string_view::npos &&
      name.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_-./:") == std::string_view::npos;
  return is_sound ? name : "";
}

size_t dye_numbered(int64_t number, bool counts_down) {
  if (number < 0 || number >= std::ssize(dye_names)) return 0;
  return counts_down ? dye_names.size() - 1 - number : number;
}

/// "" for a code that the game does not know, and so leaves out. A mod's has its namespace.
std::string_view pattern_of_code(std::string_view code) {
  for (const auto& [known, pattern] : pattern_codes) {
    if (code == known) return pattern;
  }
  return code.find(':') != std::string_view::npos ? code : "";
}

void read_banner_layers(NbtReader& nbt, bool is_old, std::vector<BannerLayer>& layers) {
  nbt.each_item(any_length, [&] {
    if (nbt.tag() != Tag::compound || layers.size() == max_banner_layers) return;
    BannerLayer layer = {.dye = dye_numbered(0, is_old)};
    nbt.each_member([&](std::string_view key) {
      if (key == "pattern") layer.pattern = resource_in(nbt, "asset_id");
      if (key == "Pattern") layer.pattern = pattern_of_code(resource_in(nbt, ""));
      if (key == "color") layer.dye = find_word(resource_in(nbt, ""), dye_names).value_or(0);
      if (key == "Color") layer.dye = dye_numbered(integer_if_any(nbt).value_or(0), is_old);
    });
    if (!layer.pattern.empty()) layers.push_back(std::move(layer));
  });
}

/// An item's name without the words that make it a sherd, in any version. "" for a brick.
std::string motif_of_item(std::string_view item) {
  for (const std::string_view words : {"_pottery_sherd", "_pottery_shard", "pottery_shard_"}) {
    const size_t at = item.find(words);
    if (at != std::string_view::npos) return std::string(item).erase(at, words.size());
  }
  return "";
}

void read_sherds(NbtReader& nbt, std::array<std::string, 4>& sherds) {
  constexpr std::array<std::string_view, 4> sides = {"back", "left", "right", "front"};
  const auto read_side = [&](size_t side) {
    if (side < sides.size()) sherds[side] = motif_of_item(resource_in(nbt, "id"));
  };
  size_t next = 0;
  if (nbt.tag() == Tag::list) {
    nbt.each_item(any_length, [&] { read_side(next++); });
  } else if (nbt.tag() == Tag::compound) {
    nbt.each_member([&](std::string_view key) { read_side(find_word(key, sides).value_or(sides.size())); });
  }
}

void read_old_member(NbtReader& nbt, std::string_view key, BlockEntity& entity) {
  if (key == "Item" && nbt.tag() == Tag::string) {
    entity.potted_item = resource_in(nbt, "");
    return;
  }
  const std::optional<int64_t> number = integer_if_any(nbt);
  if (!number) return;
  if (key == "Base" || key == "color") entity.dye = dye_numbered(*number, key == "Base");
  if (key == "SkullType") entity.skull_type = number;
  if (key == "Rot") entity.skull_rotation = number;
  if (key == "Item") entity.potted_item = std::to_string(*number);
  if (key == "Data") entity.potted_data = *number;
}

void read_look_member(NbtReader& nbt, std::string_view key, bool is_old, BlockEntity& entity) {
  if ((key == "patterns" || key == "Patterns") && nbt.tag() == Tag::list) {
    read_banner_layers(nbt, is_old, entity.decoration.layers);
  } else if (key == "sherds" || key == "shards") {
    read_sherds(nbt, entity.decoration.sherds);
  } else if (key == "profile" || key == "SkullOwner" || key == "Owner") {
    entity.has_owner = true;
  } else if (is_old) {
    read_old_member(nbt, key, entity);
  }
}

/// Chunks, litematics and MCEdit have "x", "y" and "z". Sponge has an array, and a structure a list.
void read_cell_member(NbtReader& nbt, std::string_view key, std::array<std::optional<int64_t>, 3>& cell) {
  if (key.size() == 1) {
    cell[key[0] - 'x'] = integer_if_any(nbt);
  } else if (nbt.tag() == Tag::int_array) {
    const ByteSpan ints = nbt.array(Tag::int_array);
    for (size_t axis = 0; axis < std::min(cell.size(), ints.size() / sizeof(int32_t)); ++axis)
      cell[axis] = load_be<int32_t>(&ints[sizeof(int32_t) * axis]);
  } else if (nbt.tag() == Tag::list) {
    size_t axis = 0;
    nbt.each_item(any_length, [&] {
      if (axis < cell.size()) cell[axis++] = integer_if_any(nbt);
    });
  }
}

std::optional<BlockEntity> read_block_entity(NbtReader& nbt, bool is_old) {
  BlockEntity entity;
  std::array<std::optional<int64_t>, 3> cell;
  nbt.each_member([&](std::string_view key) {
    if (key == "x" || key == "y" || key == "z" || key == "Pos" || key == "pos") {
      read_cell_member(nbt, key, cell);
    } else if (nbt.tag() == Tag::compound && (key == "Data" || key == "nbt" || key == "TileNBT")) {
      // Some builds wrap the game's own NBT, whose position is then that in the world it was copied from.
      nbt.each_member([&](std::string_view inner) { read_look_member(nbt, inner, is_old, entity); });
    } else {
      read_look_member(nbt, key, is_old, entity);
    }
  });
  const bool says_something = entity.decoration != Decoration() || entity.has_owner || entity.dye ||
                              entity.skull_type || entity.skull_rotation || entity.potted_item;
  if (!says_something) return std::nullopt;
  for (int axis = 0; axis < 3; ++axis) {
    const int64_t at = cell[axis].value_or(INT64_MAX);
    if (at < INT32_MIN || at > INT32_MAX) return std::nullopt;
    entity.cell[axis] = at;
  }
  return entity;
}

std::string pot_holding(std::string_view item, int64_t data) {
  item.remove_prefix(item.find(':') + 1);
  for (const PottedItem& known : potted_items) {
    if (item != known.name && item != known.number) continue;
    const std::vector<std::string_view> plants = split(known.plants, ' ');
    return fmt::format("potted_{}", plants[data >= 0 && data < std::ssize(plants) ? data : 0]);
  }
  return "flower_pot";
}

std::string skull_of_type(int64_t type, bool is_on_wall) {
  constexpr std::array<std::string_view, 6> creatures = {"skeleton", "wither_skeleton", "zombie",
                                                         "player",   "creeper",         "dragon"};
  if (type < 0 || type >= std::ssize(creatures)) type = 0;
  return fmt::format("{}{}_{}", creatures[type], is_on_wall ? "_wall" : "", type < 2 ? "skull" : "head");
}

}  // namespace

std::vector<BlockEntity> read_block_entities(NbtReader list, bool is_old) {
  std::vector<BlockEntity> entities;
  if (list.tag() != Tag::list) return entities;
  list.each_item(any_length, [&] {
    if (list.tag() != Tag::compound) return;
    if (std::optional<BlockEntity> entity = read_block_entity(list, is_old))
      entities.push_back(std::move(*entity));
  });
  return entities;
}

BlockId upgraded_block(BlockId id, const BlockEntity& entity, const Catalog& catalog,
                       const BlockTable& blocks) {
  if (id == air || id >= catalog.unknown()) return id;
  const Block& block = *blocks.find(id);
  const std::string_view name = std::string_view(block.name).substr(block.name.find(':') + 1);
  std::vector<Property> state = parse_state(block.state);
  if (entity.dye && (name == "white_banner" || name == "white_wall_banner" || name == "red_bed"))
    return catalog.id_of(fmt::format("{}{}", dye_names[*entity.dye], name.substr(name.find('_'))), state);
  if (entity.potted_item && (name == "flower_pot" || name.starts_with("potted_")))
    return catalog.id_of(pot_holding(*entity.potted_item, entity.potted_data), {});
  if (name != "skeleton_skull" && name != "skeleton_wall_skull") return id;

  const std::string rotation = std::to_string(entity.skull_rotation.value_or(0) & 15);
  for (auto& [key, value] : state) {
    if (key == "rotation" && (entity.skull_rotation || entity.skull_type)) value = rotation;
  }
  return catalog.id_of(skull_of_type(entity.skull_type.value_or(0), name != "skeleton_skull"), state);
}

}  // namespace mesher::minecraft
