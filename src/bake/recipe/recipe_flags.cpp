#include <fmt/format.h>
#include <fmt/ranges.h>

#include <nlohmann/json.hpp>

#include "bake/recipe/recipe.h"
#include "core/hash.h"
#include "core/numbers.h"
#include "core/text.h"

namespace mesher {
namespace {

using Group = RecipeFlag::Group;
using Takes = RecipeFlag::Takes;

template <class Value>
void add_to(Hasher& hasher, const Value& value) {
  if constexpr (std::is_same_v<Value, Layout>) {
    hasher.add_text(json_line(layout_json(value)));
  } else if constexpr (std::is_same_v<Value, Atlas>) {
    hasher.add_value(value.columns).add_value(value.rows);
  } else if constexpr (std::is_same_v<Value, Path>) {
    hasher.add_text(value.string());
  } else if constexpr (std::is_same_v<Value, std::string>) {
    hasher.add_text(value);
  } else if constexpr (requires { value.has_value(); }) {
    hasher.add_value(value.has_value());
    if (value) add_to(hasher, *value);
  } else if constexpr (requires { value.begin(); }) {
    for (const auto& item : value) add_to(hasher, item);
  } else {
    hasher.add_value(value);
  }
}

/// Makes `flag` set and hash the member at the end of the path `members`. A list gets each value added.
template <class Parse, class... Members>
RecipeFlag for_member(RecipeFlag flag, Parse parse, Members... members) {
  constexpr bool is_list = requires(Recipe recipe) { (recipe.*....*members).emplace_back(); };
  if (is_list) flag.takes = Takes::many;
  flag.set = [=](Recipe& recipe, const std::string& text) {
    if constexpr (is_list) {
      (recipe.*....*members).emplace_back(parse(text));
    } else {
      (recipe.*....*members) = parse(text);
    }
  };
  flag.hash = [=](const Recipe& recipe) {
    Hasher hasher;
    add_to(hasher, (recipe.*....*members));
    return hasher.value();
  };
  return flag;
}

std::string as_text(const std::string& text) { return text; }

template <class Enum>
auto one_of(Words words) {
  return [words](const std::string& word) { return static_cast<Enum>(place_among(words, word)); };
}

auto whole_number(int lowest, int highest) {
  return [=](const std::string& text) {
    return static_cast<int>(
        number_within(text, {static_cast<double>(lowest), static_cast<double>(highest), true}));
  };
}

RecipeFlag input_switch(std::string_view name, std::string_view help, bool OpenOptions::*member) {
  const auto parse = [](const std::string& word) {
    constexpr std::array<std::string_view, 4> words = {"true", "false", "on", "off"};
    return place_among(words, word) % 2 == 0;
  };
  return for_member({.name = name, .help = help, .group = Group::input, .takes = Takes::nothing}, parse,
                    &Recipe::input, member);
}

Extent parse_chunk_size(const std::string& text) {
  const auto parts = split(text, ',');
  Extent size;
  for (int axis = 0; axis < 3; ++axis) {
    const int64_t side = parts.size() == 1 || parts.size() == 3
                             ? parse_integer(trim(parts[axis % parts.size()])).value_or(0)
                             : 0;
    if (side < 1 || side > max_chunk_side) {
      throw Error("", in_quotes(text) + " is not a chunk size",
                  fmt::format("give N or X,Y,Z, each from 1 to {}", max_chunk_side));
    }
    size[axis] = static_cast<int>(side);
  }
  return size;
}

Box parse_box(const std::string& text) {
  const auto corners = split(text, ':');
  if (corners.size() != 2)
    throw Error("", in_quotes(text) + " is not a box", "give two corners: X0,Y0,Z0:X1,Y1,Z1");
  const BlockPos a = parse_position(corners[0]);
  const BlockPos b = parse_position(corners[1]);
  return hull({a, a}, {b, b});
}

Shard parse_shard(const std::string& text) {
  const auto parts = split(text, '/');
  const int64_t index = parse_integer(parts.front()).value_or(-1);
  const int64_t count = parse_integer(parts.back()).value_or(0);
  if (parts.size() != 2 || index < 0 || index >= count || count > max_shards) {
    throw Error("", in_quotes(text) + " is not a shard",
                "give I/N with I from 0 to N - 1: 0/3, 1/3 and 2/3 are a world");
  }
  return {static_cast<int>(index), static_cast<int>(count)};
}

std::string choices(Words words) { return fmt::to_string(fmt::join(words, "|")); }

std::vector<RecipeFlag> vertex_flags() {
  constexpr Group group = Group::vertices;
  return {
      for_member(
          {"layout", "LAYOUT",
           "A built-in layout or a layout file (default: compact, or textured for textures and models)",
           group},
          load_layout, &Recipe::layout),
      for_member({"chunk-size", "N|X,Y,Z",
                  "Cells in a chunk (default: the layout's, else the input's, else 48)", group},
                 parse_chunk_size, &Recipe::chunk_size),
      for_member({"draw", choices(draw_names), "The draw mode (default: the layout's)", group},
                 one_of<Draw>(draw_names), &Recipe::overrides, &LayoutOverrides::draw),
      for_member({"atlas", "COLUMNS,ROWS", "Cells of the texture atlas that UVs address", group}, parse_atlas,
                 &Recipe::overrides, &LayoutOverrides::atlas),
      for_member(
          {"bucket-size", "N", "The most vertices in a bucket (default: the layout's, else 1024)", group},
          whole_number(4, max_bucket_size), &Recipe::overrides, &LayoutOverrides::bucket_size),
      for_member({"entities", "FILE", "A shader pack's block.properties", group}, as_text, &Recipe::entities),
      for_member({.name = "define",
                  .values = "NAME[=VALUE]",
                  .help = "A macro for block.properties; may be repeated",
                  .group = group,
                  .letter = 'D'},
                 as_text, &Recipe::defines)};
}

std::vector<RecipeFlag> input_flags() {
  constexpr Group group = Group::input;
  return {for_member({"blocks", "FILE", "A block table whose entries override the input's", group}, as_text,
                     &Recipe::input, &OpenOptions::blocks),
          for_member({"pack", "PATH",
                      "A resource pack for textures and models: a folder, a zip or a jar; may be repeated, "
                      "and later ones win",
                      group},
                     as_text, &Recipe::input, &OpenOptions::packs),
          for_member({"dimension", "NAME", "The dimension of a Minecraft save (default: overworld)", group},
                     as_text, &Recipe::input, &OpenOptions::dimension),
          input_switch("unfinished", "Also take the chunks that Minecraft has not finished generating",
                       &OpenOptions::unfinished),
          for_member({"frame", "N", "The frame of a MagicaVoxel animation (default: 0)", group},
                     whole_number(0, INT32_MAX), &Recipe::input, &OpenOptions::frame),
          for_member({"array", "NAME", "The array of a .npz file that holds several", group}, as_text,
                     &Recipe::input, &OpenOptions::array),
          input_switch("flat", "Lay an image flat instead of standing it upright", &OpenOptions::flat),
          input_switch("skip-damaged", "Treat damaged input chunks as air, and list them",
                       &OpenOptions::skip_damaged)};
}

std::vector<RecipeFlag> surface_flags() {
  std::vector<RecipeFlag> flags;
  for (const MeshFlag& flag : mesh_flags()) {
    const auto set = [&flag](Recipe& recipe, const std::string& word) {
      set_mesh_flag(recipe.mesh, flag, word);
    };
    // A setting that was chosen wins over a layout's rule, also where it has its default value.
    const auto hash = [&flag](const Recipe& recipe) {
      return Hasher().add_text(flag.get(recipe.mesh)).add_value(is_chosen(recipe.mesh, flag.name)).value();
    };
    flags.push_back({flag.name, flag.values, flag.help, Group::surface, set, hash});
  }
  return flags;
}

std::vector<RecipeFlag> output_flags() {
  return {
      for_member({"filter", choices(filter_names),
                  "With none, `zstd -dc` prints the GPU's bytes (default: planes)", Group::blobs},
                 one_of<Filter>(filter_names), &Recipe::filter),
      for_member({"level", "N", "The zstd level (default: 1)", Group::blobs},
                 whole_number(min_zstd_level, max_zstd_level), &Recipe::level),
      for_member({"box", "X0,Y0,Z0:X1,Y1,Z1", "Take only the chunks that touch this box", Group::parts},
                 parse_box, &Recipe::box),
      for_member({"shard", "I/N", "Bake part I of N, from 0; `mesher merge` joins the parts", Group::parts},
                 parse_shard, &Recipe::shard),
      for_member({"crop", "X0,Y0,Z0:X1,Y1,Z1", "Take only a world's cells in this box, with closed sides",
                  Group::pictures},
                 parse_box, &Recipe::crop)};
}

}  // namespace

std::span<const RecipeFlag> recipe_flags() {
  static const std::vector<RecipeFlag> all = [] {
    std::vector<RecipeFlag> flags;
    for (const auto group : {vertex_flags, input_flags, surface_flags, output_flags})
      std::ranges::move(group(), std::back_inserter(flags));
    return flags;
  }();
  return all;
}

void set_recipe_flag(Recipe& recipe, std::string_view name, const std::string& value) {
  std::vector<std::string_view> names;
  for (const RecipeFlag& flag : recipe_flags()) names.push_back(flag.name);
  const std::optional<size_t> index = find_word(name, names);
  if (!index) throw Error("flags", "unknown flag " + in_quotes(name), suggest(name, names));
  try {
    recipe_flags()[*index].set(recipe, value);
  } catch (const Error& error) {
    throw error.or_within(std::string(name));
  }
}

uint64_t hash_of(const Recipe& recipe) {
  Hasher hasher;
  for (const RecipeFlag& flag : recipe_flags()) hasher.add_value(flag.hash(recipe));
  return hasher.value();
}

BlockPos parse_position(std::string_view text) {
  const auto parts = split(text, ',');
  BlockPos position;
  for (int axis = 0; axis < 3; ++axis) {
    const std::optional<int64_t> value = parts.size() == 3 ? parse_integer(trim(parts[axis])) : std::nullopt;
    if (!value || *value < -max_coordinate || *value > max_coordinate) {
      throw Error("", in_quotes(text) + " is not a position",
                  fmt::format("give X,Y,Z: whole numbers within {} of 0", with_commas(max_coordinate)));
    }
    position[axis] = *value;
  }
  return position;
}

}  // namespace mesher
