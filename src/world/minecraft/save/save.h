#pragma once

#include <optional>

#include "core/files.h"

namespace mesher::minecraft {

/// The terrain that an input names.
struct Dimension {
  Path source;                      ///< A folder of regions, or one region file.
  std::vector<Path> regions;        ///< Sorted.
  std::optional<bool> has_sky;      ///< Known for the game's own three dimensions.
  std::vector<std::string> others;  ///< The save's other dimensions, as `--dimension` takes them.
  std::vector<Path> unread;         ///< Files beside the regions that may hold terrain in another form.
};

/// Finds the region files of a save, of a folder of regions or of one file. `wanted` is `--dimension`;
/// without it a save gives its overworld, or its only dimension.
Dimension find_dimension(const Path& input, const std::optional<std::string>& wanted);

/// Whether a folder is a save, a dimension of one, or a folder of regions.
bool is_save_folder(const Path& folder);

/// Whether a file is the level.dat of a save.
bool is_level_file(const Path& file);

}  // namespace mesher::minecraft
