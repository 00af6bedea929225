#pragma once

#include <functional>

#include "blob/manifest_folder.h"
#include "platform/lock.h"

namespace mesher {

/// The right to write to a baked folder: alone, or as one shard beside the others. The system releases it
/// when the process ends in any way.
class FolderLock {
 public:
  /// Makes the folder if it is missing. If another process is in the way, calls `on_wait` and waits for it.
  FolderLock(const Path& folder, std::optional<Shard> shard, const std::function<void()>& on_wait);
  FolderLock(const FolderLock&) = delete;
  FolderLock& operator=(const FolderLock&) = delete;
  /// Removes a folder that it made if that is still empty, unless other shards may be about to write there.
  ~FolderLock();

  bool made_folder() const { return made_folder_; }

 private:
  Path folder_;
  bool is_shard_;
  platform::Lock lock_;
  bool made_folder_ = false;
};

}  // namespace mesher
