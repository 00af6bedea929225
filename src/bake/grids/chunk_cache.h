#pragma once

#include <list>
#include <map>
#include <mutex>

#include "world/damage_log.h"

namespace mesher {

/// Keeps the input chunks that were used last, within a budget that follows the number of threads. Any thread
/// may call it, and threads that want the same chunk decode it once.
class ChunkCache {
 public:
  /// With `skip_damaged`, or if the world was opened with it, a damaged chunk reads as air and is listed.
  ChunkCache(const World& world, bool with_light, bool skip_damaged);

  std::shared_ptr<const Chunk> get(ChunkPos chunk);

  /// Sorted by place.
  std::vector<DamagedChunk> damaged() const;

 private:
  struct Entry {
    std::mutex loading;
    std::shared_ptr<const Chunk> chunk;
    size_t bytes = 0;  ///< What it adds to `bytes_`.
    std::list<ChunkPos>::iterator age;
  };

  std::shared_ptr<Entry> touch(ChunkPos chunk);
  void charge(ChunkPos chunk, Entry& entry);

  const World& world_;
  bool with_light_;
  std::shared_ptr<DamageLog> damage_;  ///< Null where damage is an error.
  size_t budget_;
  size_t fewest_entries_;

  mutable std::mutex mutex_;
  std::map<ChunkPos, std::shared_ptr<Entry>> entries_;
  std::list<ChunkPos> by_age_;  ///< The oldest first.
  size_t bytes_ = 0;
};

}  // namespace mesher
