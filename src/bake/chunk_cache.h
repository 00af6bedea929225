#pragma once

#include <list>
#include <map>
#include <mutex>

#include "world/world.h"

namespace mesher {

/// An input chunk that could not be read.
struct DamagedChunk {
  ChunkPos chunk;
  std::string message;
};

/// Keeps the input chunks that were used last, within a budget that follows the number of threads. Any thread
/// may call it, and threads that want the same chunk decode it once.
class ChunkCache {
 public:
  /// With `skip_damaged`, a damaged chunk reads as air and is listed. Otherwise it is an error.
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
  std::shared_ptr<const Chunk> read(ChunkPos chunk);
  void charge(ChunkPos chunk, Entry& entry);

  const World& world_;
  bool with_light_;
  bool skip_damaged_;
  size_t budget_;
  size_t fewest_entries_;

  mutable std::mutex mutex_;
  std::map<ChunkPos, std::shared_ptr<Entry>> entries_;
  std::list<ChunkPos> by_age_;  ///< The oldest first.
  size_t bytes_ = 0;
  std::map<ChunkPos, std::string> damaged_;
};

}  // namespace mesher
