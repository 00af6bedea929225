#include "world/archive.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "core/text.h"
#include "world/chunks/chunk_folder.h"
#include "world/formats.h"
#include "world/unknown_input.h"

namespace mesher {
namespace {

constexpr size_t most_worlds_named = 5;

std::vector<Path> entries_of(const Path& folder) {
  std::vector<Path> entries = list_folder(folder);
  std::erase_if(entries, [](const Path& entry) { return is_stray_name(entry.filename().string()); });
  return entries;
}

bool holds_assets(const Path& folder) {
  const auto is_namespace = [](const Path& entry) {
    return std::ranges::any_of(std::array{"textures", "models", "blockstates"},
                               [&](const char* kind) { return is_folder(entry / kind); });
  };
  const Path assets = folder / "assets";
  return is_folder(assets) &&
         (is_regular(folder / "pack.mcmeta") || std::ranges::any_of(entries_of(assets), is_namespace));
}

/// As `--pack` takes it: a zip by its own name.
Path pack_name(const Path& folder) { return folder.has_filename() ? folder : folder.parent_path(); }

class ArchiveSearch {
 public:
  ArchiveContents found;

  void visit(const Path& path, int depth, bool is_in_pack) {
    if (found.worlds.size() > most_worlds_named) return;
    const Format* const format = format_of(path);
    if (format == nullptr) {
      if (is_folder(path)) return enter_folder(path, depth, is_in_pack);
      if (found.others.size() < 100) found.others.push_back(path);
    } else if (format->role == Format::Role::archive) {
      visit(path / "", 0, is_in_pack);
    } else if (format->role == Format::Role::world) {
      (is_in_pack ? found.worlds_in_packs : found.worlds).push_back(path);
      if (is_folder(path)) look_for_packs_in(path);
    } else if (!is_in_pack &&
               !is_regular(path.parent_path() / "manifest.json")) {  // There it is a bake's atlas.
      found.pictures.push_back(path);
    }
  }

 private:
  void enter_folder(const Path& folder, int depth, bool is_in_pack) {
    const bool is_pack = !is_in_pack && holds_assets(folder);
    if (is_pack) found.packs.push_back(pack_name(folder));
    if (!is_in_pack) found.folders.push_back(folder);
    if (depth >= max_folders_above_world) return;
    for (const Path& entry : entries_of(folder)) {
      const bool is_packs_own = is_pack && (entry.filename() == "assets" || entry.filename() == "data" ||
                                            entry.filename() == "pack.png");
      visit(entry, depth + 1, is_in_pack || is_packs_own);
    }
  }

  /// A map may bring its own, as "resources.zip".
  void look_for_packs_in(const Path& world) {
    for (const Path& folder : {world, world / "resourcepacks"}) {
      for (const Path& entry : list_if_possible(folder)) {
        try {
          if (to_lower(entry.extension().string()) == ".zip" && holds_assets(entry / ""))
            found.packs.push_back(entry);
        } catch (const Error&) {
          continue;  // The world does not need it.
        }
      }
    }
  }
};

Path only_world(const Path& archive, const ArchiveContents& found) {
  if (found.worlds.empty()) std::ranges::for_each(found.others, refuse_unread_format);
  for (const std::vector<Path>* worlds : {&found.worlds, &found.worlds_in_packs, &found.pictures}) {
    if (worlds->size() == 1) return worlds->front();
    if (!worlds->empty()) throw several_in_archive(archive, "worlds", *worlds);
  }
  if (!found.packs.empty())
    throw Error(archive, "the archive holds a resource pack, and no world",
                "name a world, and give this with --pack");
  throw Error(archive, "the archive holds no world in any known format", known_inputs());
}

}  // namespace

ArchiveContents contents_of_archive(const Path& archive) {
  ArchiveSearch search;
  search.visit(archive / "", 0, false);
  return std::move(search.found);
}

Error several_in_archive(const Path& archive, std::string_view things, std::span<const Path> paths) {
  std::vector<std::string> names;
  for (const Path& path : paths.first(std::min(paths.size(), most_worlds_named)))
    names.push_back(printable(path.string()));
  return {archive, fmt::format("the archive holds several {}", things),
          fmt::format("name one of them, as in: {}", fmt::join(names, ", "))};
}

std::unique_ptr<World> open_archived_world(const Path& archive, const OpenOptions& options) {
  const ArchiveContents found = contents_of_archive(archive);
  const Path inside = only_world(archive, found);
  std::unique_ptr<World> world = format_of(inside)->open(inside, options);
  for (const Path& pack : found.packs) {
    // A zip may be named for the one pack in it.
    const auto is_this = [&](const Path& given) { return lies_within(pack, given); };
    if (std::ranges::any_of(options.packs, is_this)) continue;
    world->warn(
        {fmt::format("{}: the archive also holds a resource pack, which is not used", archive.string()),
         fmt::format("to use it, add --pack {} after the game's jar", pack.string())});
  }
  return world;
}

bool is_npz(const Path& archive) {
  const std::vector<Path> entries = entries_of(archive);
  const auto is_array = [](const Path& entry) { return entry.extension() == ".npy"; };
  // A zip of chunk files, as in chunk_0_0_0.npy, is a folder.
  const bool is_named_so = to_lower(archive.extension().string()) == ".npz";
  return !entries.empty() && std::ranges::all_of(entries, is_array) &&
         (is_named_so || !is_chunk_folder(archive / ""));
}

Path array_in_npz(const Path& archive, const std::optional<std::string>& name) {
  const std::vector<Path> entries = entries_of(archive);
  std::vector<std::string> names;
  for (const Path& entry : entries) {
    names.push_back(printable(entry.stem().string()));
    if (name ? *name == entry.stem() || *name == entry.filename() : entries.size() == 1) return entry;
  }
  throw Error(archive.string(),
              name ? "holds no array " + in_quotes(*name) : "holds " + counted(entries.size(), "array"),
              fmt::format("give --array one of: {}", fmt::join(names, ", ")));
}

}  // namespace mesher
