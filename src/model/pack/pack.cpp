#include "model/pack/pack.h"

#include <fmt/format.h>
#include <algorithm>
#include "core/refusal.h"
#include "core/text.h"

namespace mesher {
namespace {

constexpr const char* what_a_pack_is =
    "name a resource pack's folder or zip, the game's jar in .minecraft/versions, or a mod's jar";

/// Most of a jar is code and sound.
bool can_matter(std::string_view file) {
  return file.ends_with(".json") || file.ends_with(".png") || file.ends_with(".mcmeta") ||
         file.ends_with(".obj") || file.ends_with(".mtl");
}

/// A mod that draws nothing has only the last of these.
bool marks_a_pack(std::string_view file) {
  return file.starts_with("assets/") || file == "pack.mcmeta" || file.starts_with("META-INF/");
}

/// People often zip the pack's folder in place of what it holds.
std::optional<std::string> root_among(const std::vector<ZipEntry>& entries) {
  std::optional<std::string> root;
  for (const ZipEntry& entry : entries) {
    if (marks_a_pack(entry.name)) return "";
    const size_t below = entry.name.find('/') + 1;
    if (!root && !entry.name.starts_with("__MACOSX/") &&
        marks_a_pack(std::string_view(entry.name).substr(below))) {
      root = entry.name.substr(0, below);
    }
  }
  return root;
}

/// Adds the names of the files in and below `folder`, which is `prefix` in the pack.
void list_below(const Path& pack, const Path& folder, const std::string& prefix,
                std::vector<std::string>& files) {
  for (const Path& entry : list_folder(folder)) {
    const std::string name = entry.filename().string();
    if (is_stray_name(name)) continue;
    const bool is_linked = is_link(entry);
    if (is_linked && !lies_within(entry, pack)) {
      throw Refusal(entry.string(), "this link leaves the pack", "put a copy in its place");
    }
    if (!is_linked && is_folder(entry)) {
      list_below(pack, entry, prefix + name + '/', files);
    } else if (can_matter(name)) {
      files.push_back(prefix + name);
    }
  }
}

}  // namespace

ResourceName ResourceName::parse(std::string_view text) {
  const size_t colon = text.find(':');
  if (colon == std::string_view::npos) return {"minecraft", std::string(text)};
  return {colon == 0 ? "minecraft" : std::string(text.substr(0, colon)), std::string(text.substr(colon + 1))};
}

std::string ResourceName::file(std::string_view folder, std::string_view extension) const {
  return fmt::format("assets/{}/{}/{}{}", space, folder, path, extension);
}

bool leaves_pack(std::string_view path) {
  if (path.starts_with('/') || path.find('\\') != std::string_view::npos) return true;
  return path.find("..") != std::string_view::npos && std::ranges::count(split(path, '/'), "..") > 0;
}

Pack::Pack(const Path& path) : path_(path) {
  if (is_folder(path)) {
    list_own_folder();
  } else if (starts_like_zip(read_start(path, 4))) {
    list_archive();
  } else {
    throw Error(path.string(), "is neither a folder nor a zip archive", what_a_pack_is);
  }
}

void Pack::list_archive() {
  const std::vector<ZipEntry>& entries = archive_.emplace(path_).entries();
  const std::optional<std::string> root = root_among(entries);
  if (!root) throw Error(path_.string(), R"(holds no folder "assets")", what_a_pack_is);
  root_ = *root;
  for (const ZipEntry& entry : entries) {
    if (leaves_pack(entry.name)) {
      throw Refusal(archive_->place_of(entry), "this path leaves the pack",
                    "take the file out of the archive");
    }
    if (entry.name.starts_with(root_) && can_matter(entry.name))
      files_.push_back(entry.name.substr(root_.size()));
  }
}

void Pack::list_own_folder() {
  if (!is_present(path_ / "assets") && !is_present(path_ / "pack.mcmeta")) {
    throw Error(path_.string(), R"(holds no folder "assets")", what_a_pack_is);
  }
  list_below(path_, path_, "", files_);
  std::ranges::sort(files_);
}

Bytes Pack::read(const std::string& file, uint64_t limit) const {
  const ZipEntry* entry = archive_ ? archive_->find(root_ + file) : nullptr;
  try {
    return archive_ ? archive_->read(*entry, limit) : read_file(path_ / file, limit);
  } catch (const Error& error) {
    if ((archive_ ? entry->size : InputFile(path_ / file).size()) > limit) throw Refusal(error);
    throw;
  }
}

std::string Pack::place_of(const std::string& file) const {
  return archive_ ? path_.string() + ": " + printable(root_ + file) : (path_ / file).string();
}

}  // namespace mesher
