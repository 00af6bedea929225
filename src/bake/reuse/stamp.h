#pragma once

#include "bake/bake.h"
#include "core/file_record.h"

namespace mesher {

/// Spares a rebake that would change nothing even the opening of its input, whatever the format.
///
/// A bake leaves its report as a note on the manifest, with the questions that it asked of files, and a hash
/// of the recipe, their answers and the baked folder. While all those stay the same, so does the report. The
/// note is no part of the baked folder: without it, a rebake decides chunk by chunk.
class Stamp {
 public:
  Stamp(const Path& input, const Path& output, const Recipe& recipe);

  /// The report of a rebake that would change nothing, but for how it ran. None if it might.
  std::optional<BakeReport> recall(const std::function<void()>& on_wait) const;

  /// Call it while the folder is still locked, once it holds `manifest`. `files` kept the answers from the
  /// start.
  void leave(const FileRecord& files, const Manifest& manifest, const BakeReport& report) const;

 private:
  const Path& input_;
  const Path& output_;
  uint64_t recipe_key_;
};

}  // namespace mesher
