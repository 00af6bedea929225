#pragma once

#include <mutex>

#include "world/damage_log.h"

namespace mesher {

template <class Key, class Value>
class Lru;

/// Keeps the input chunks that were used last, within a budget that follows the number of threads. Any thread
/// may call it, and threads that want the same chunk decode it once.
class ChunkCache {
 public:
  /// With `skip_damaged`, or if the world was opened with it, a damaged chunk reads as air and is listed.
  ChunkCache(const World& world, bool with_light, bool skip_damaged);
  ~ChunkCache();

  std::shared_ptr<const Chunk> get(ChunkPos chunk);

  /// Sorted by place.
  std::vector<DamagedChunk> damaged() const;

 private:
  struct Entry {
    std::mutex loading;
    std::shared_ptr<const Chunk> chunk;
  };

  std::shared_ptr<Entry> touch(ChunkPos chunk);
  void charge(ChunkPos chunk, Entry& entry);

  const World& world_;
  bool with_light_;
  std::shared_ptr<DamageLog> damage_;  ///< Null where damage is an error.
  size_t budget_;
  size_t fewest_entries_;

  mutable std::mutex mutex_;
  std::unique_ptr<Lru<ChunkPos, std::shared_ptr<Entry>>> entries_;  ///< They weigh their bytes.
};

}  // namespace mesher
