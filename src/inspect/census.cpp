#include "inspect/inspect.h"
#include "surface/in_order.h"
#include "world/damage_log.h"

namespace mesher {
namespace {

struct ChunkCensus {
  std::map<BlockId, uint64_t> ids;
  Box bounds;
};

ChunkCensus count_cells(const Chunk& chunk) {
  if (chunk.is_air()) return {};
  const Extent size = chunk.box.size();
  if (chunk.low.is_uniform() && chunk.high.is_uniform()) return {{{chunk.id(0), volume(size)}}, chunk.box};

  ChunkCensus census;
  std::vector<uint32_t> counts(chunk.high.is_uniform() ? (chunk.high.fill + 1) << 8 : block_id_count);
  for (int y = 0; y < size.y; ++y) {
    for (int z = 0; z < size.z; ++z) {
      const size_t row = cell_index(size, {0, y, z});
      int first = size.x;
      int last = -1;
      for (int x = 0; x < size.x; ++x) {
        const BlockId id = chunk.id(row + x);
        if (id == air) continue;
        ++counts[id];
        first = std::min(first, x);
        last = x;
      }
      census.bounds =
          hull(census.bounds, {chunk.box.min + BlockPos{first, y, z}, chunk.box.min + BlockPos{last, y, z}});
    }
  }
  for (size_t id = 0; id < counts.size(); ++id) {
    if (counts[id] != 0) census.ids[id] = counts[id];
  }
  return census;
}

Census census_of_chunk(const World& world, ChunkPos chunk) {
  const ChunkCensus cells = count_cells(*read_chunk(world, chunk, /*with_light=*/false));
  Census census{.bounds = cells.bounds};
  const bool is_named = cells.ids.empty() || world.count_names(chunk, census.blocks);
  for (const auto& [id, count] : cells.ids) {
    census.solid += count;
    if (!is_named) census.blocks[world.info().blocks.get(id).name] += count;
  }
  return census;
}

}  // namespace

Census take_census(const World& world) {
  const std::vector<ChunkPos>& chunks = world.info().chunks;
  Census total;
  map_in_order(
      chunks.size(), [&](size_t index) { return census_of_chunk(world, chunks[index]); },
      [&](const Census& part) {
        total.solid += part.solid;
        total.bounds = hull(total.bounds, part.bounds);
        for (const auto& [name, count] : part.blocks) total.blocks[name] += count;
      });
  return total;
}

StoredCell read_cell(const World& world, BlockPos cell) {
  const WorldInfo& info = world.info();
  const ChunkPos place = chunk_of(cell - info.origin, info.chunk_size);
  if (!std::binary_search(info.chunks.begin(), info.chunks.end(), place)) return {};
  const std::shared_ptr<const Chunk> chunk = read_chunk(world, place, info.has_light);
  if (!chunk->box.contains(cell)) return {};
  const BlockPos offset = cell - chunk->box.min;
  const size_t index = cell_index(chunk->box.size(), {static_cast<int>(offset.x), static_cast<int>(offset.y),
                                                      static_cast<int>(offset.z)});
  return {chunk->id(index), info.has_light ? std::optional(chunk->levels[index]) : std::nullopt};
}

}  // namespace mesher
