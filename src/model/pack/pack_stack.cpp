#include "model/pack/pack_stack.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <unordered_set>

#include "core/refusal.h"
#include "image/unchecked_png.h"

namespace mesher {
namespace {

constexpr size_t max_filter_patterns = 1024;

/// Of "assets/SPACE/REST", the last two.
std::pair<std::string_view, std::string_view> space_and_rest(std::string_view path) {
  path.remove_prefix(path.find('/') + 1);
  const size_t slash = path.find('/');
  return {path.substr(0, slash), path.substr(slash + 1)};
}

}  // namespace

std::string listed_names(const std::vector<std::string>& names, std::string_view separator) {
  constexpr size_t most_listed = 100;
  std::vector<std::string> listed;
  for (size_t i = 0; i < std::min(names.size(), most_listed); ++i) listed.push_back(printable(names[i]));
  if (names.size() > most_listed) listed.push_back(with_commas(names.size() - most_listed) + " more");
  return fmt::to_string(fmt::join(listed, separator));
}

std::vector<std::string_view> PackStack::Layer::files_below(std::string_view folder) const {
  std::vector<std::string_view> found;
  const std::vector<std::string>& files = pack.files();
  for (const std::string& prefix : prefixes) {
    const std::string start = prefix + std::string(folder);
    for (auto file = std::ranges::lower_bound(files, start); file != files.end() && file->starts_with(start);
         ++file) {
      found.push_back(std::string_view(*file).substr(prefix.size()));
    }
  }
  return found;
}

/// As in the game, the namespace and the path need not match in the same pattern.
bool PackStack::Layer::hides(std::string_view path) const {
  const auto parts = space_and_rest(path);
  return std::ranges::any_of(filter,
                             [&](const NamePattern& each) { return each.matches_space(parts.first); }) &&
         std::ranges::any_of(filter,
                             [&](const NamePattern& each) { return each.matches_path(parts.second); });
}

PackStack::PackStack(std::span<const Path> paths) {
  for (const Path& path : paths) layers_.emplace_back(path);
  for (size_t layer = 0; layer < layers_.size(); ++layer) look_for_game(layer);
  for (size_t layer = 0; layer < layers_.size(); ++layer) read_description(layer);
}

/// Old jars and unpacked assets have no version.json. They have the parent of all cubes, and hundreds of
/// blocks.
void PackStack::look_for_game(size_t layer) {
  constexpr size_t fewest_game_blocks = 300;
  const Layer& own = layers_[layer];
  if (own.pack.has("assets/minecraft/models/block/cube.json") &&
      own.files_below("assets/minecraft/blockstates/").size() >= fewest_game_blocks) {
    has_game_ = true;
  }
  const File version = {layer, "version.json"};
  if (!own.pack.has(version.path)) return;
  try_using(version, [&] {
    const std::optional<PackFormat> format = format_of_game(read_json(version));
    if (!format) return;
    game_format_ = format;
    has_game_ = true;
  });
}

void PackStack::read_description(size_t layer) {
  Layer& own = layers_[layer];
  const File file = {layer, "pack.mcmeta"};
  std::optional<JsonValue> about;
  if (!own.pack.has(file.path) || !try_using(file, [&] { about = read_json(file); })) return;
  // The game reads each section by itself.
  try_using(file, [&] {
    const std::optional<PackFormat> format = format_of_pack(*about);
    if (format) newest_format_ = std::max(*format, newest_format_.value_or(*format));
  });
  try_using(file, [&] {
    for (const std::string& folder : overlays_of(*about, game_format_)) own.prefixes.push_back(folder + '/');
  });
  try_using(file, [&] {
    const std::optional<JsonValue> filter = about->find("filter");
    if (!filter) return;
    const std::vector<JsonValue> patterns =
        limited_items(filter->at("block"), max_filter_patterns, "patterns");
    own.filter = std::vector<NamePattern>(patterns.begin(), patterns.end());
  });
}

std::vector<PackStack::File> PackStack::find_all(const std::string& path) const {
  std::vector<File> files;
  for (size_t layer = layers_.size(); layer-- > 0;) {
    const Layer& own = layers_[layer];
    const auto prefix = std::find_if(own.prefixes.rbegin(), own.prefixes.rend(),
                                     [&](const std::string& each) { return own.pack.has(each + path); });
    if (prefix != own.prefixes.rend()) files.push_back({layer, *prefix + path});
    if (own.hides(path)) break;
  }
  return files;
}

std::optional<PackStack::File> PackStack::find(const std::string& path) const {
  std::vector<File> files = find_all(path);
  return files.empty() ? std::nullopt : std::optional(std::move(files.front()));
}

Bytes PackStack::read(const File& file, uint64_t limit) const {
  Bytes bytes = layers_[file.layer].pack.read(file.path, limit);
  if ((bytes_read_ += bytes.size()) > max_pack_bytes) {
    throw Refusal(place_of(file),
                  "the files in use unpack to more than the limit of " + size_text(max_pack_bytes),
                  "use a smaller pack; this one may be a zip bomb");
  }
  return bytes;
}

JsonValue PackStack::read_json(const File& file) const {
  return parse_game_json(without_stray_bytes(read(file, max_pack_json_bytes)), place_of(file));
}

Image PackStack::read_image(const File& file) const {
  return decode_unchecked_png(read(file, max_pack_image_bytes), place_of(file));
}

std::string PackStack::place_of(const File& file) const {
  return layers_[file.layer].pack.place_of(file.path);
}

bool PackStack::try_using(const File& file, const std::function<void()>& use) const {
  try {
    use();
    return true;
  } catch (const Refusal&) {
    throw;
  } catch (const ChangedInput&) {
    throw;
  } catch (const Error& error) {
    const std::lock_guard lock(broken_mutex_);
    broken_.try_emplace(place_of(file), error.or_within(place_of(file)).what());
    return false;
  }
}

bool PackStack::use_topmost(const std::string& path, const std::function<void(const File&)>& use) const {
  return std::ranges::any_of(find_all(path),
                             [&](const File& file) { return try_using(file, [&] { use(file); }); });
}

std::vector<ResourceName> PackStack::names_in(std::string_view top, std::string_view folder,
                                              std::string_view extension) const {
  const std::string start = fmt::format("{}/", folder);
  std::vector<ResourceName> names;
  std::unordered_set<std::string_view> seen;
  for (const Layer& layer : layers_) {
    for (const std::string_view file : layer.files_below(fmt::format("{}/", top))) {
      auto [space, rest] = space_and_rest(file);
      if (!rest.starts_with(start) || !rest.ends_with(extension) || !seen.insert(file).second) continue;
      rest.remove_prefix(start.size());
      rest.remove_suffix(extension.size());
      if (!is_stray_name(rest.substr(rest.rfind('/') + 1)))
        names.push_back({std::string(space), std::string(rest)});
    }
  }
  return names;
}

std::vector<Warning> PackStack::warnings() const {
  std::vector<Warning> all;
  const auto is_biome = [](std::string_view file) {
    return space_and_rest(file).second.starts_with("worldgen/biome/");
  };
  for (const Layer& layer : layers_) {
    if (layer.files_below("assets/").empty() && layer.filter.empty() &&
        std::ranges::none_of(layer.files_below("data/"), is_biome)) {
      all.push_back(
          {layer.pack.path().string() +
               R"(: has no models or textures in a folder "assets", so it changes nothing)",
           R"(name the folder or zip that holds "assets"; a data pack or a server's jar has none)"});
    }
  }
  const std::lock_guard lock(broken_mutex_);
  if (broken_.empty()) return all;
  std::vector<std::string> faults;
  faults.reserve(broken_.size());
  for (const auto& [place, fault] : broken_) faults.push_back(fault);
  all.push_back({fmt::format("{} cannot be used, so the pack below or a chequered stand-in may show: {}",
                             counted(faults.size(), "broken file"), listed_names(faults, "; ")),
                 "mend or remove each, or tell the pack's author"});
  return all;
}

}  // namespace mesher
