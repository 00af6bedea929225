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
  is_complete_ = is_complete_ && bytes_ + nbt.size() <= budget;
  if (!is_complete_) return;
  bytes_ += nbt.size();
  Kept& kept = kept_[chunk] = {fingerprint_of(record)};
  append(kept.nbt, nbt);
}

Bytes InflatedChunks::take(ChunkPos chunk, const Record& record) {
  Bytes nbt;
  if (has_seen(chunk, record)) {
    const std::lock_guard lock(mutex_);
    nbt = std::exchange(kept_.at(chunk).nbt, {});
  }
  return nbt.empty() ? decompress_record(record) : std::move(nbt);
}

bool InflatedChunks::has_seen(ChunkPos chunk, const Record& record) {
  const std::lock_guard lock(mutex_);
  const auto kept = kept_.find(chunk);
  return kept != kept_.end() && kept->second.record_hash == fingerprint_of(record);
}

}  // namespace mesher::minecraft
