#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "core/files.h"

namespace mesher {

/// The files in and up to `depth` folders below a folder, sorted. Hidden folders are passed over.
std::vector<Path> files_below(const Path& folder, int depth);

/// Finds included files by the ways in which engines name them.
class IncludeFinder {
 public:
  IncludeFinder(const Path& shader, std::vector<Path> folders);

  /// The files that `name` may mean in the file `from`: none, the one, or several that suit it alike.
  std::vector<Path> find(std::string_view name, const Path& from);

 private:
  std::vector<Path> usual_folders(std::string_view name, const Path& from) const;
  std::vector<Path> search_below(const Path& relative);

  Path shader_folder_;
  std::vector<Path> folders_;  ///< Those of `-I`.
  std::optional<std::vector<Path>> files_below_;
};

}  // namespace mesher
