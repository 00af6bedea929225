#include "bake/grids/chunk_cache.h"

#include "bake/workers.h"
#include "core/lru.h"

namespace mesher {

// The budget holds the rows of a strip (see plan.h) that the next row needs again. Whatever their size, there
// is room for the eight chunks around a corner.
ChunkCache::ChunkCache(const World& world, bool with_light, bool skip_damaged)
    : world_(world),
      with_light_(with_light),
      damage_(skip_damaged && !world.skips_damaged() ? std::make_shared<DamageLog>() : world.damage_log()),
      budget_((8 + 4 * worker_count()) << 20),
      fewest_entries_(8 * worker_count() + 1),
      entries_(std::make_unique<decltype(entries_)::element_type>()) {}

ChunkCache::~ChunkCache() = default;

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
  std::shared_ptr<Entry>& entry = entries_->use(chunk);
  if (!entry) entry = std::make_shared<Entry>();
  return entry;
}

void ChunkCache::charge(ChunkPos chunk, Entry& entry) {
  const std::lock_guard lock(mutex_);
  const std::shared_ptr<Entry>* const kept = entries_->peek(chunk);
  if (kept == nullptr || kept->get() != &entry) return;  // It was dropped while it loaded.

  constexpr size_t bookkeeping = 512;
  const Chunk& cells = *entry.chunk;
  entries_->charge(
      chunk, bookkeeping + cells.low.bytes.size() + cells.high.bytes.size() + cells.levels.bytes.size());
  while (entries_->weight() > budget_ && entries_->size() > fewest_entries_) entries_->drop_oldest();
}

}  // namespace mesher
