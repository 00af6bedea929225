#pragma once

#include <span>

#include "world/world.h"

namespace mesher {

/// How many folders deep in an archive a world may lie.
constexpr int max_folders_above_world = 8;

/// What a search of an archive, and of those in it, has met. All paths lead through the archive.
struct ArchiveContents {
  std::vector<Path> worlds;
  std::vector<Path>
      worlds_in_packs;         ///< A mod's own structures and models. They count if there are no others.
  std::vector<Path> pictures;  ///< Beside any other world, these are screenshots.
  std::vector<Path> packs;     ///< Resource packs.
  std::vector<Path> folders;   ///< Those that are no world, and in no pack.
  std::vector<Path> others;    ///< The first few files that are no world.
};

ArchiveContents contents_of_archive(const Path& archive);

/// Opens the one world in an archive. None or several are an `Error`.
std::unique_ptr<World> open_archived_world(const Path& archive, const OpenOptions& options);

/// "the archive holds several worlds", with the first of `paths` as the way out.
Error several_in_archive(const Path& archive, std::string_view things, std::span<const Path> paths);

/// Whether an archive holds NumPy arrays and nothing else, as `numpy.savez` writes it.
bool is_npz(const Path& archive);

/// The path, through `archive`, of the array of this name, or of its only one.
Path array_in_npz(const Path& archive, const std::optional<std::string>& name);

}  // namespace mesher
