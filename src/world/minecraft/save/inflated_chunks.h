#pragma once

#include <map>
#include <mutex>

#include "world/minecraft/save/region.h"

namespace mesher::minecraft {

/// Keeps the NBT that the survey has inflated until its chunk is read, as far as a small budget goes. Any
/// thread may call it.
class InflatedChunks {
 public:
  void keep(ChunkPos chunk, const Record& record, const Bytes& nbt);

  /// As `decompress_record`. What was kept serves once, and only if the record is still the same.
  Bytes take(ChunkPos chunk, const Record& record);

 private:
  struct Kept {
    uint64_t record_hash;
    Bytes nbt;
  };

  std::mutex mutex_;
  std::map<ChunkPos, Kept> kept_;
  size_t bytes_ = 0;
};

/// Changes with the chunk's stored bytes.
uint64_t fingerprint_of(const Record& record);

}  // namespace mesher::minecraft
