#pragma once

#include "bake/bake.h"
#include "bake/reuse/stamp.h"

namespace mesher {

/// The stamp of a baked folder, which its manifest bears. Without it, a rebake decides chunk by chunk.
class BakeStamp {
 public:
  BakeStamp(const Path& input, const Path& output, const Recipe& recipe);

  /// The report of a rebake that would change nothing, but for how it ran. None if it might.
  std::optional<BakeReport> recall(const std::function<void()>& on_wait) const;

  /// Call it while the folder is still locked, once it holds `manifest`. `files` kept the answers from the
  /// start.
  void leave(const FileRecord& files, const Manifest& manifest, const BakeReport& report) const;

 private:
  const Path& input_;
  const Path& output_;
  Stamp stamp_;
};

}  // namespace mesher
