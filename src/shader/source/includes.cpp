#include "shader/source/includes.h"

#include <algorithm>
#include "platform/folder.h"

namespace mesher {
namespace {

/// "sodium:include/fog.glsl" and "res://fog.glsl" count from a root that the engine knows.
std::string_view without_namespace(std::string_view name) { return name.substr(name.find(':') + 1); }

/// The name as it is, and then with each extension that its engine may add.
std::vector<Path> spellings_of(std::string_view name, const Path& from) {
  std::string slashed(without_namespace(name));
  std::ranges::replace(slashed, '\\', '/');
  std::vector<Path> spellings = {Path(slashed).relative_path()};
  for (const Path& extension :
       std::vector<Path>{from.extension(), ".glsl", ".hlsl", ".hlsli", ".wgsl", ".inc", ".h"}) {
    spellings.push_back(Path(spellings.front()).concat(extension.native()));
  }
  return spellings;
}

}  // namespace

std::vector<Path> files_below(const Path& folder, int depth) {
  // A shader may lie in a home folder.
  constexpr size_t max_entries = 100'000;
  std::vector<Path> files;
  std::vector<Path> folders = {folder.empty() ? "." : folder};
  size_t seen = 0;
  for (int level = 0; level <= depth; ++level) {
    for (const Path& above : std::exchange(folders, {})) {
      if (seen >= max_entries) break;
      for (const Path& entry : list_if_possible(above)) {
        if (++seen > max_entries) break;
        if (is_regular(entry)) {
          files.push_back(entry.lexically_normal());
        } else if (!entry.filename().string().starts_with('.') && !is_link(entry)) {
          folders.push_back(entry);
        }
      }
    }
  }
  std::ranges::sort(files);
  return files;
}

IncludeFinder::IncludeFinder(const Path& shader, std::vector<Path> folders)
    : shader_folder_(shader.parent_path()), folders_(std::move(folders)) {}

std::vector<Path> IncludeFinder::usual_folders(std::string_view name, const Path& from) const {
  std::vector<Path> folders = folders_;
  if (!name.starts_with('/')) {
    folders.insert(folders.begin(), from.parent_path());
    folders.push_back(shader_folder_);
  }
  // A name with a folder may count from the root of a shader pack or a project, which is some folder above.
  if (name.find_first_of("/\\:") != std::string_view::npos && !name.starts_with('.')) {
    for (Path folder = platform::real_path(shader_folder_ / "."); folder.has_relative_path();
         folder = folder.parent_path()) {
      folders.push_back(folder);
    }
    folders.push_back(folders.back().root_path());
  }
  for (const char* sibling : {"../include", "../includes", "../lib", "../common"}) {
    folders.push_back(shader_folder_ / sibling);
  }
  return folders;
}

std::vector<Path> IncludeFinder::search_below(const Path& relative) {
  constexpr int depth = 2;
  if (!files_below_) {
    files_below_ = files_below(shader_folder_, depth);
    for (const Path& folder : folders_) {
      std::ranges::copy(files_below(folder, depth), std::back_inserter(*files_below_));
    }
  }
  std::vector<Path> found;
  for (const Path& file : *files_below_) {
    if (!file.generic_string().ends_with('/' + relative.generic_string())) continue;
    if (std::ranges::count(found, platform::real_path(file), platform::real_path) == 0) found.push_back(file);
  }
  return found;
}

std::vector<Path> IncludeFinder::find(std::string_view name, const Path& from) {
  const std::vector<Path> spellings = spellings_of(name, from);
  const std::vector<Path> folders = usual_folders(name, from);
  for (const Path& spelling : spellings) {
    for (const Path& folder : folders) {
      const Path file = (folder / spelling).lexically_normal();
      // `#include chunk` in chunk.vert means chunk.glsl.
      const bool is_guess_at_itself = spelling != spellings.front() && file == from.lexically_normal();
      if (!is_guess_at_itself && is_regular(file)) return {file};
    }
  }
  for (const Path& spelling : spellings) {
    if (std::vector<Path> found = search_below(spelling); !found.empty()) return found;
  }
  return {};
}

}  // namespace mesher
