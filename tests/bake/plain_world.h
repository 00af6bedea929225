#pragma once

#include <deque>
#include <set>

#include "bake/recipe/mesh_settings.h"
#include "support/reference_mesher.h"
#include "world/world.h"

namespace mesher::test {

/// A world in memory.
class MemoryWorld : public World {
 public:
  const WorldInfo& info() const override { return about; }
  uint64_t fingerprint(ChunkPos /*chunk*/) const override { return 0; }
  std::shared_ptr<const Chunk> read(ChunkPos chunk, bool with_light) const override {
    auto copy = std::make_shared<Chunk>(chunks.at(chunk));
    if (!with_light) copy->levels = {.fill = open_sky};
    return copy;
  }

  WorldInfo about;
  std::map<ChunkPos, Chunk> chunks;
};

/// The whole of a small world as one array, lit by a plain flood fill.
class PlainWorld {
 public:
  PlainWorld(const MemoryWorld& world, const MeshSettings& settings)
      : blocks_(world.about.blocks), sky_(settings.sky != false) {
    std::set<std::pair<int64_t, int64_t>> columns;
    for (const auto& [place, chunk] : world.chunks) {
      bounds_ = hull(bounds_, chunk.box);
      columns.insert({place.x, place.z});
    }
    around_ = bounds_.grown(1);
    cells_.resize(volume(around_.size()));
    inside_.resize(cells_.size());
    for_each_cell([&](BlockPos cell) {
      const ChunkPos place = chunk_of(cell, world.about.chunk_size);
      inside_[index(cell)] = bounds_.contains(cell) && columns.contains({place.x, place.z});
      PlainCell& plain = cells_[index(cell)];
      plain.wall = !inside_[index(cell)] && cell.y <= bounds_.max.y && settings.border == Border::closed;
      if (const auto found = world.chunks.find(place); found != world.chunks.end()) {
        const Chunk& chunk = found->second;
        const size_t i = index_in(chunk.box, cell);
        plain.id = chunk.id(i);
        if (settings.light == LightMode::stored) {
          plain = {plain.id, chunk.levels[i] / 16, chunk.levels[i] % 16};
        }
      }
      if (!sky_ || plain.wall) plain.sky = 0;
    });
    if (settings.light == LightMode::compute) compute_light();
  }

  const Box& bounds() const { return bounds_; }
  PlainCell at(BlockPos cell) const { return cells_[index(cell)]; }

 private:
  static size_t index_in(const Box& box, BlockPos cell) {
    return (cell.x - box.min.x) + box.size().x * ((cell.z - box.min.z) + box.size().z * (cell.y - box.min.y));
  }
  size_t index(BlockPos cell) const { return index_in(around_, cell); }

  /// From the top down.
  template <class Visit>
  void for_each_cell(Visit visit) const {
    for (int64_t y = around_.max.y; y >= around_.min.y; --y) {
      for (int64_t z = around_.min.z; z <= around_.max.z; ++z) {
        for (int64_t x = around_.min.x; x <= around_.max.x; ++x) visit(BlockPos{x, y, z});
      }
    }
  }

  int damping(BlockId id) const {
    const Block* block = blocks_.find(id);
    return id == air ? 1 : block == nullptr || block->is_opaque() ? 99 : block->damping;
  }

  void compute_light() {
    std::deque<BlockPos> queue;
    for_each_cell([&](BlockPos cell) {
      queue.push_back(cell);
      if (!inside_[index(cell)]) return;
      PlainCell& plain = cells_[index(cell)];
      plain.sky = damping(plain.id) == 1 && at(moved(cell, 1, 1)).sky == 15 ? 15 : 0;
      plain.light = blocks_.find(plain.id) != nullptr ? blocks_.find(plain.id)->emission : 0;
    });
    for (; !queue.empty(); queue.pop_front()) {
      const PlainCell from = at(queue.front());
      for (const Face face : cube_faces) {
        const BlockPos next = moved(queue.front(), axis_of(face), sign_of(face));
        if (!bounds_.contains(next) || !inside_[index(next)]) continue;
        PlainCell& to = cells_[index(next)];
        const int loss = damping(to.id);
        if (from.sky - loss > to.sky || from.light - loss > to.light) queue.push_back(next);
        to.sky = std::max(to.sky, from.sky - loss);
        to.light = std::max(to.light, from.light - loss);
      }
    }
  }

  const BlockTable& blocks_;
  bool sky_;
  Box bounds_, around_;
  std::vector<PlainCell> cells_;
  std::vector<bool> inside_;
};

}  // namespace mesher::test
