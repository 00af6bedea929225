#pragma once

#include <optional>

#include <string>
#include <string_view>
#include "core/zip.h"

namespace mesher {

/// How a pack names a block, a model or a texture: "minecraft:block/stone", or just "block/stone".
struct ResourceName {
  std::string space;
  std::string path;

  static ResourceName parse(std::string_view text);

  std::string text() const { return space + ':' + path; }
  bool is_of_game() const { return space == "minecraft"; }

  /// Its file in a pack, such as "assets/minecraft/models/block/stone.json" for ("models", ".json").
  std::string file(std::string_view folder, std::string_view extension) const;
};

/// Whether a path that is meant to start at a pack's root could lead out of the pack.
bool leaves_pack(std::string_view path);

/// The files of one resource pack: a folder, a zip archive or a jar.
class Pack {
 public:
  /// Lists the files. What is no pack, and a pack with a path or a link that leads out of it, are errors.
  explicit Pack(const Path& path);

  const Path& path() const { return path_; }

  /// Sorted, and from the folder that holds "assets". Of a folder, only the kinds that can matter are listed.
  const std::vector<std::string>& files() const { return files_; }
  bool has(std::string_view file) const { return std::ranges::binary_search(files_, file, std::less<>()); }

  /// For one of `files()`. One of more than `limit` bytes is a `Refusal`.
  Bytes read(const std::string& file, uint64_t limit) const;
  std::string place_of(const std::string& file) const;

 private:
  void list_archive();
  void list_own_folder();

  Path path_;
  std::optional<ZipArchive> archive_;
  std::string root_;  ///< In the archive: "", or the one folder that holds the pack, with its "/".
  std::vector<std::string> files_;
};

}  // namespace mesher
