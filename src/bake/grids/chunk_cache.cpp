#include "bake/grids/chunk_cache.h"

#include "bake/workers.h"

namespace mesher {

// The budget holds the rows of a strip (see plan.h) that the next row needs again. Whatever their size, there
// is room for the eight chunks around a corner.
ChunkCache::ChunkCache(const World& world, bool with_light, bool skip_damaged)
    : world_(world),
      with_light_(with_light),
      damage_(skip_damaged && !world.skips_damaged() ? std::make_shared<DamageLog>() : world.damage_log()),
      budget_((8 + 4 * worker_count()) << 20),
      fewest_entries_(8 * worker_count() + 1) {}

std::shared_ptr<const Chunk> ChunkCache::get(ChunkPos chunk) {
  const std::shared_ptr<Entry> entry = touch(chunk);
  const std::lock_guard loading(entry->loading);
  if (!entry->chunk) {
    entry->chunk = damage_ ? damage_->read(world_, chunk, with_light_) : world_.read(chunk, with_light_);
    charge(chunk, *entry);
  }
  return entry->chunk;
}

std::vector<DamagedChunk> ChunkCache::damaged() const {
  return damage_ ? damage_->list() : std::vector<DamagedChunk>();
}

std::shared_ptr<ChunkCache::Entry> ChunkCache::touch(ChunkPos chunk) {
  const std::lock_guard lock(mutex_);
  std::shared_ptr<Entry>& entry = entries_[chunk];
  if (entry) {
    by_age_.splice(by_age_.end(), by_age_, entry->age);
  } else {
    entry = std::make_shared<Entry>();
    entry->age = by_age_.insert(by_age_.end(), chunk);
  }
  return entry;
}

void ChunkCache::charge(ChunkPos chunk, Entry& entry) {
  const std::lock_guard lock(mutex_);
  const auto kept = entries_.find(chunk);
  if (kept == entries_.end() || kept->second.get() != &entry) return;  // It was dropped while it loaded.

  constexpr size_t bookkeeping = 512;
  const Chunk& cells = *entry.chunk;
  entry.bytes = bookkeeping + cells.low.bytes.size() + cells.high.bytes.size() + cells.levels.bytes.size();
  bytes_ += entry.bytes;
  while (bytes_ > budget_ && entries_.size() > fewest_entries_) {
    bytes_ -= entries_.extract(by_age_.front()).mapped()->bytes;
    by_age_.pop_front();
  }
}

}  // namespace mesher
