#include "world/minecraft/save/inflated_chunks.h"

#include <utility>

#include "core/hash.h"

namespace mesher::minecraft {

uint64_t fingerprint_of(const Record& record) {
  return Hasher().add_value(record.compression).add(record.payload).value();
}

void InflatedChunks::keep(ChunkPos chunk, const Record& record, const Bytes& nbt) {
  // No more than the decoded chunks will need, which then reuse this memory.
  constexpr size_t budget = size_t{8} << 20;
  const std::lock_guard lock(mutex_);
  if (bytes_ + nbt.size() > budget) return;
  bytes_ += nbt.size();
  Kept& kept = kept_[chunk] = {fingerprint_of(record)};
  append(kept.nbt, nbt);
}

Bytes InflatedChunks::take(ChunkPos chunk, const Record& record) {
  std::unique_lock lock(mutex_);
  auto kept = kept_.extract(chunk);
  lock.unlock();
  const bool is_same = kept && kept.mapped().record_hash == fingerprint_of(record);
  return is_same ? std::move(kept.mapped().nbt) : decompress_record(record);
}

}  // namespace mesher::minecraft
