#include "world/minecraft/save/save.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <map>

#include "core/text.h"
#include "world/minecraft/save/region.h"

namespace mesher::minecraft {
namespace {

/// A dimension's name is a path of its own, as in dimensions/mod/caves/deep/region.
constexpr int max_dimension_depth = 8;

using RegionFolders = std::map<std::string, Path>;  ///< By the name of the dimension.

std::string lower_name(const Path& path) { return to_lower(path.filename().string()); }

/// Also those of servers with a format of their own.
bool may_hold_terrain(const Path& file) {
  const std::string name = lower_name(file);
  return !is_stray_name(name) &&
         (name.ends_with(".mca") || name.ends_with(".mcr") || name.ends_with(".linear"));
}

bool holds_terrain(const Path& folder) { return std::ranges::any_of(list_folder(folder), may_hold_terrain); }

/// One name for each dimension, whether a user or a folder spells it.
std::string dimension_name(std::string_view spelling) {
  std::string name = to_lower(spelling);
  if (name.starts_with("minecraft:")) name.erase(0, name.find(':') + 1);
  if (parse_integer(name)) name.insert(0, "dim");
  if (name == "dim0") return "overworld";
  if (name == "dim-1" || name == "the_nether") return "nether";
  if (name == "dim1" || name == "the_end") return "end";
  return name;
}

std::optional<bool> sky_of_dimension(std::string_view name) {
  if (name == "overworld") return true;
  if (name == "nether" || name == "end") return false;
  return std::nullopt;
}

/// A save that was upgraded may keep an empty folder in the old place, or have one in the new.
void add_region_folder(RegionFolders& folders, const std::string& name, const Path& owner) {
  const Path folder = owner / "region";
  if (is_folder(folder) && (!folders.contains(name) || holds_terrain(folder))) folders[name] = folder;
}

void add_named_dimensions(RegionFolders& folders, const Path& folder, const std::string& prefix, int depth) {
  for (const Path& entry : list_folder(folder)) {
    if (!is_folder(entry) || is_stray_name(lower_name(entry))) continue;
    const std::string name = prefix + entry.filename().string();
    if (depth > 0 && is_folder(entry / "region")) {
      add_region_folder(folders, dimension_name(name), entry);
    } else if (depth == 0 || (depth < max_dimension_depth && !is_link(entry))) {
      add_named_dimensions(folders, entry, name + (depth == 0 ? ":" : "/"), depth + 1);
    }
  }
}

/// The game's dimension whose terrain is in `regions`, where the path tells; else "".
std::string dimension_around(const Path& regions) {
  const Path folder = resolved(regions.empty() ? "." : regions);
  if (lower_name(folder) != "region") return "";
  const Path owner = folder.parent_path();
  if (is_regular(owner / "level.dat")) return "overworld";
  const std::string name = dimension_name(lower_name(owner));
  return sky_of_dimension(name) && !parse_integer(lower_name(owner)) ? name : "";
}

RegionFolders dimensions_of(const Path& save) {
  RegionFolders folders;
  add_region_folder(folders, "overworld", save);
  for (const Path& entry : list_folder(save)) {
    const std::string name = lower_name(entry);
    if (name.starts_with("dim") && parse_integer(name.substr(3))) {
      add_region_folder(folders, dimension_name(name), entry);
    }
  }
  if (is_folder(save / "dimensions")) add_named_dimensions(folders, save / "dimensions", "", 0);
  return folders;
}

/// A world that was converted to Anvil keeps its McRegion files, which the game then passes over.
Dimension regions_in(const Path& folder) {
  Dimension dimension{.source = folder};
  std::vector<Path> entries = list_folder(folder);
  std::erase_if(entries, [](const Path& entry) { return !may_hold_terrain(entry); });
  const auto is_anvil = [](const Path& entry) { return region_named(entry) && !is_mcregion_name(entry); };
  const bool has_anvil = std::ranges::any_of(entries, is_anvil);
  for (const Path& entry : entries) {
    const bool is_read = has_anvil ? is_anvil(entry) : region_named(entry).has_value();
    (is_read ? dimension.regions : dimension.unread).push_back(entry);
  }
  if (dimension.regions.empty() && !dimension.unread.empty()) {
    throw Error(dimension.unread.front().string(), "is not a region file named r.X.Z.mca or r.X.Z.mcr",
                "name one region file itself; a world in another format must be converted to Anvil first");
  }
  return dimension;
}

/// Regions without a save around them. `wanted` can only say what they are.
Dimension loose_regions(Dimension dimension, const Path& folder, const std::optional<std::string>& wanted) {
  const std::string name = dimension_around(folder);
  if (wanted && name != dimension_name(*wanted) &&
      !(name.empty() && sky_of_dimension(dimension_name(*wanted)))) {
    throw Error(dimension.source.string(), fmt::format("has no dimension {}", in_quotes(*wanted)),
                "name the save's own folder, which holds all of its dimensions");
  }
  dimension.has_sky = sky_of_dimension(wanted ? dimension_name(*wanted) : name);
  return dimension;
}

[[noreturn]] void fail_no_regions(const Path& save) {
  if (is_folder(save / "db")) {
    throw Error(save.string(), "is a save of Minecraft's Bedrock Edition",
                "convert it to Java Edition first");
  }
  throw Error(save.string(), "this save has no folder named region where Minecraft Java keeps terrain",
              "name the folder that holds its r.X.Z.mca files");
}

Dimension dimension_of_save(const Path& save, const std::optional<std::string>& wanted) {
  const RegionFolders folders = dimensions_of(save);
  if (folders.empty()) fail_no_regions(save);
  if (folders.size() == 1 && folders.begin()->second == save / "region" && !is_regular(save / "level.dat")) {
    return loose_regions(regions_in(save / "region"), save / "region", wanted);
  }

  const std::string usual = folders.size() == 1 ? folders.begin()->first : "overworld";
  const std::string name = wanted ? dimension_name(*wanted) : usual;
  std::vector<std::string> others;
  for (const auto& [other, folder] : folders) {
    if (other != name) others.push_back(other);
  }
  if (!folders.contains(name)) {
    throw Error(save.string(), fmt::format("has no dimension {}", in_quotes(wanted.value_or(name))),
                fmt::format("give --dimension one of: {}", fmt::join(others, ", ")));
  }
  Dimension dimension = regions_in(folders.at(name));
  dimension.has_sky = sky_of_dimension(name);
  dimension.others = std::move(others);
  return dimension;
}

}  // namespace

Dimension find_dimension(const Path& input, const std::optional<std::string>& wanted) {
  if (is_level_file(input)) {
    return dimension_of_save(input.has_parent_path() ? input.parent_path() : ".", wanted);
  }
  if (!is_folder(input)) {
    return loose_regions({.source = input, .regions = {input}}, input.parent_path(), wanted);
  }
  const bool is_save = is_regular(input / "level.dat") || !dimensions_of(input).empty();
  return is_save ? dimension_of_save(input, wanted) : loose_regions(regions_in(input), input, wanted);
}

bool is_save_folder(const Path& folder) {
  if (!is_folder(folder)) return false;
  if (is_regular(folder / "level.dat") || holds_terrain(folder)) return true;
  if (is_regular(folder / "world.json"))
    return false;  // A folder of chunk files may name a subfolder "region".
  return !dimensions_of(folder).empty() || !dimension_around(folder).empty();
}

bool is_level_file(const Path& file) { return lower_name(file) == "level.dat" && is_regular(file); }

}  // namespace mesher::minecraft
