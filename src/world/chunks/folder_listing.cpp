#include "world/chunks/folder_listing.h"

#include <fmt/format.h>

#include <set>

#include "core/file_record.h"
#include "world/opened_world.h"

namespace mesher {
namespace {

/// "a", or "a and 3 more files".
std::string first_and_rest(const Path& folder, const std::vector<std::string>& files) {
  const std::string first = (folder / files.front()).string();
  return files.size() == 1 ? first : fmt::format("{} and {}", first, counted(files.size() - 1, "more file"));
}

class FolderWalk {
 public:
  FolderWalk(const Path& folder, const FolderDescription& description)
      : folder_(folder), files_(description.files), light_files_(description.light_files) {
    std::vector<const FilePattern*> patterns = {&files_};
    if (light_files_) patterns.push_back(&*light_files_);
    walk("", 0, patterns);
  }

  std::map<ChunkPos, std::string> ids, light;
  std::vector<std::string> near_misses;
  std::vector<std::string> others;  ///< Files that match nothing, near misses included.

 private:
  void walk(const Path& relative, size_t level, const std::vector<const FilePattern*>& patterns) {
    for (const Path& entry : list_folder(folder_ / relative)) {
      const std::string name = entry.filename().string();
      if (is_stray_name(name) || name.ends_with(".baked")) continue;
      check_chunk_count(++entries_ / 2, folder_.string());  // A chunk has up to two files.
      std::vector<const FilePattern*> deeper = patterns;
      std::erase_if(deeper, [&](const FilePattern* pattern) { return !pattern->leads_through(level, name); });
      if (!deeper.empty() && is_folder(entry)) {
        enter(relative / name, level + 1, deeper);
      } else {
        take(relative / name);
      }
    }
  }

  /// Links could make one folder stand for any number of them.
  void enter(const Path& relative, size_t level, const std::vector<const FilePattern*>& patterns) {
    if (!entered_.insert(resolved(folder_ / relative)).second) {
      throw Error((folder_ / relative).string(), "a link leads to this folder a second time",
                  "remove the link, or copy the folder");
    }
    walk(relative, level, patterns);
  }

  void take(const Path& file) {
    if (const auto lit = light_files_ ? light_files_->match(file) : std::nullopt) {
      return add(light, *lit, file);
    }
    if (const auto position = files_.match(file)) return add(ids, *position, file);
    const std::string name = file.filename().string();
    if (files_.resembles(name) || (light_files_ && light_files_->resembles(name))) {
      near_misses.push_back(file.generic_string());
    }
    others.push_back(file.generic_string());
  }

  void add(std::map<ChunkPos, std::string>& files, ChunkPos position, const Path& file) const {
    check_chunk_place(position, {1, 1, 1}, (folder_ / file).string());
    note_input(folder_ / file);
    const auto [earlier, is_new] = files.emplace(position, file.generic_string());
    if (is_new) return;
    throw Error((folder_ / file).string(),
                fmt::format("chunk {} is also in {}", to_string(position), in_quotes(earlier->second)),
                R"(remove one of the two, or narrow "files" in world.json)");
  }

  const Path& folder_;
  const FilePattern& files_;
  const std::optional<FilePattern>& light_files_;
  std::set<Path> entered_;
  size_t entries_ = 0;
};

/// A folder without chunks is sound, unless it holds something that was meant to be baked.
Warning no_chunk_files(const Path& folder, const FolderDescription& description, const FolderWalk& walk) {
  const std::string cause = "no file matches " + in_quotes(description.files.text());
  for (const std::string& file : walk.others) {
    const auto fail = [&](const char* remedy) {
      throw Error(folder.string(), fmt::format("{}, but it holds {}", cause, in_quotes(file)), remedy);
    };
    if (file.find_first_of("0123456789") != std::string::npos || is_folder(folder / file)) {
      fail(R"(set "files" in world.json to the chunk files' names, with {x}, {y} and {z} for indices)");
    }
    if (to_lower(file).ends_with(".npy")) {
      fail("if that array is the whole world, name it, and give its table with --blocks");
    }
  }
  return {fmt::format("{}: {}", folder.string(), cause), "put the chunk files beside " + description.place};
}

}  // namespace

ChunkListing list_chunk_files(const Path& folder, const FolderDescription& description) {
  FolderWalk walk(folder, description);
  ChunkListing listing;
  if (walk.ids.empty()) listing.warnings.push_back(no_chunk_files(folder, description, walk));

  std::vector<std::string> unlit;
  for (auto& [position, file] : walk.ids) {
    auto light = walk.light.extract(position);
    if (!light && description.light_files) unlit.push_back(file);
    listing.chunks.push_back({position, std::move(file), light ? std::move(light.mapped()) : ""});
  }
  std::vector<std::string> lone_light;
  lone_light.reserve(walk.light.size());
  for (const auto& [position, file] : walk.light) lone_light.push_back(file);

  const auto warn = [&](const std::vector<std::string>& files, const std::string& cause, const char* remedy) {
    if (!files.empty()) listing.warnings.push_back({first_and_rest(folder, files) + ": " + cause, remedy});
  };
  warn(walk.near_misses, "left out, as the name does not match " + in_quotes(description.files.text()),
       R"(if it belongs to the world, rename it, or set "files" or "light_files" in world.json)");
  warn(unlit, "no light file, so the world has no stored light",
       R"(add the light files, or check "light_files")");
  warn(lone_light, "left out, as there is no chunk file for this light",
       "add the chunk file, even if it is all air");
  return listing;
}

}  // namespace mesher
