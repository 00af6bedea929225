#pragma once

#include <functional>
#include <memory>

#include "blob/manifest_folder.h"
#include "platform/lock.h"

namespace mesher {

/// The right to write to a baked folder: alone, or as one shard beside the others. The system releases it
/// when the process ends in any way.
class FolderLock {
 public:
  /// Makes the folder if it is missing. If another process is in the way, calls `on_wait` and waits for it.
  FolderLock(const Path& folder, std::optional<Shard> shard, const std::function<void()>& on_wait);

  bool made_folder() const { return held_->made_folder; }

 private:
  struct Held {
    /// Removes a folder that was made for it and is still empty, unless other shards may be about to write
    /// there.
    ~Held();

    Path folder;
    bool is_shard;
    platform::Lock lock;
    bool made_folder = false;
  };

  std::unique_ptr<Held> held_;
};

}  // namespace mesher
