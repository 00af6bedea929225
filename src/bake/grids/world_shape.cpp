#include "bake/grids/world_shape.h"

#include <limits>

namespace mesher {

WorldShape::WorldShape(const WorldInfo& info) : info_(info), bounds_(info.box.value_or(Box{})) {
  if (info.box) return;
  for (const ChunkPos chunk : info.chunks) bounds_ = hull(bounds_, info.box_of(chunk));
}

std::vector<size_t> WorldShape::chunks_in(const Box& box) const {
  return chunks_in(box, info_.chunks.size());
}

std::vector<size_t> WorldShape::lowest_chunks_in(const Box& box) const { return chunks_in(box, 1); }

std::vector<size_t> WorldShape::chunks_in(const Box& box, size_t most_a_column) const {
  std::vector<size_t> found;
  const Box inside = intersection(box, bounds_);
  if (inside.empty()) return found;
  const ChunkPos low = chunk_at(inside.min);
  const ChunkPos high = chunk_at(inside.max);
  const auto& chunks = info_.chunks;
  for (int64_t x = low.x; x <= high.x; ++x) {
    for (int64_t z = low.z; z <= high.z; ++z) {
      const auto first = std::lower_bound(chunks.begin(), chunks.end(), ChunkPos{x, low.y, z});
      const auto end = first + std::min<ptrdiff_t>(chunks.end() - first, most_a_column);
      for (auto it = first; it != end && !(ChunkPos{x, high.y, z} < *it); ++it) {
        found.push_back(it - chunks.begin());
      }
    }
  }
  return found;
}

Box WorldShape::above(const Box& box) const {
  Box part = box;
  part.min.y = std::max(box.min.y, bounds_.max.y + 1);
  return part;
}

std::vector<Box> WorldShape::beside_or_below(const Box& box) const {
  std::vector<Box> parts;
  const auto add = [&](const Box& part) {
    if (!part.empty()) parts.push_back(part);
  };
  Box rest = box;
  rest.max.y = std::min(box.max.y, bounds_.max.y);
  for (int axis = 0; axis < 3; ++axis) {
    Box before = rest;
    Box after = rest;
    before.max[axis] = std::min(rest.max[axis], bounds_.min[axis] - 1);
    after.min[axis] = std::max(rest.min[axis], bounds_.max[axis] + 1);
    add(before);
    add(after);
    rest.min[axis] = std::max(rest.min[axis], bounds_.min[axis]);
    rest.max[axis] = std::min(rest.max[axis], bounds_.max[axis]);
  }
  if (info_.box || rest.empty()) return parts;

  const ChunkPos low = chunk_at(rest.min);
  const ChunkPos high = chunk_at(rest.max);
  for (int64_t x = low.x; x <= high.x; ++x) {
    for (int64_t z = low.z; z <= high.z; ++z) {
      if (!has_column(x, z)) {
        add(intersection(rest, hull(info_.box_of({x, low.y, z}), info_.box_of({x, high.y, z}))));
      }
    }
  }
  return parts;
}

bool WorldShape::has_column(int64_t x, int64_t z) const {
  const auto first = std::lower_bound(info_.chunks.begin(), info_.chunks.end(),
                                      ChunkPos{x, std::numeric_limits<int64_t>::min(), z});
  return first != info_.chunks.end() && first->x == x && first->z == z;
}

}  // namespace mesher
