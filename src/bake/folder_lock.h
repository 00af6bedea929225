#pragma once

#include <functional>

#include "blob/manifest_folder.h"

namespace mesher {

/// The right to write to a baked folder: alone, or as one shard beside the others. It leaves no file, and the
/// system releases it when the process ends in any way.
class FolderLock {
 public:
  /// Makes the folder if it is missing. If another process is in the way, calls `on_wait` and waits for it.
  FolderLock(const Path& folder, std::optional<Shard> shard, const std::function<void()>& on_wait);

  bool made_folder() const { return made_folder_; }

 private:
  Descriptor folder_;
  bool made_folder_ = false;
};

}  // namespace mesher
