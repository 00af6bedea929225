#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>

namespace mesher {

/// No cell lies further from the origin on any axis. Readers refuse what does, so sums cannot overflow.
constexpr int64_t max_coordinate = int64_t{1} << 40;

/// The longest side of a baked chunk.
constexpr int max_chunk_side = 256;

/// Three numbers whose `Tag` keeps them apart from other kinds of triple. They sort by x, then z, then y, so
/// the members of a column are neighbours.
template <class T, class Tag>
struct Triple {
  T x = 0, y = 0, z = 0;

  constexpr T& operator[](int axis) { return axis == 0 ? x : axis == 1 ? y : z; }
  constexpr const T& operator[](int axis) const { return axis == 0 ? x : axis == 1 ? y : z; }

  friend constexpr Triple operator+(Triple a, Triple b) { return {a.x + b.x, a.y + b.y, a.z + b.z}; }
  friend constexpr Triple operator-(Triple a, Triple b) { return {a.x - b.x, a.y - b.y, a.z - b.z}; }
  friend constexpr bool operator==(const Triple&, const Triple&) = default;
  friend constexpr bool operator<(const Triple& a, const Triple& b) {
    return a.x != b.x ? a.x < b.x : a.z != b.z ? a.z < b.z : a.y < b.y;
  }
};

using BlockPos = Triple<int64_t, struct BlockTag>;  ///< A cell of the world.
using ChunkPos = Triple<int64_t, struct ChunkTag>;  ///< A chunk's index.
using LocalPos = Triple<int, struct LocalTag>;      ///< A cell, from the lowest corner of its chunk or grid.
using Extent = Triple<int, struct ExtentTag>;       ///< A size in cells.

/// "3,-1,20".
template <class T, class Tag>
std::string to_string(const Triple<T, Tag>& triple) {
  return std::to_string(triple.x) + ',' + std::to_string(triple.y) + ',' + std::to_string(triple.z);
}

constexpr size_t volume(Extent size) { return static_cast<size_t>(size.x) * size.y * size.z; }

constexpr int64_t floor_div(int64_t a, int64_t b) { return a / b - (a % b < 0 ? 1 : 0); }

/// The cells from `min` to `max`, both included. The default box is empty.
struct Box {
  BlockPos min{0, 0, 0};
  BlockPos max{-1, -1, -1};

  constexpr bool empty() const { return min.x > max.x || min.y > max.y || min.z > max.z; }
  constexpr bool contains(BlockPos p) const {
    return p.x >= min.x && p.x <= max.x && p.y >= min.y && p.y <= max.y && p.z >= min.z && p.z <= max.z;
  }
  /// For a box that is small enough to hold in memory.
  constexpr Extent size() const {
    const BlockPos span = max - min;
    return {static_cast<int>(span.x + 1), static_cast<int>(span.y + 1), static_cast<int>(span.z + 1)};
  }
  constexpr Box grown(int64_t cells) const {
    return {min - BlockPos{cells, cells, cells}, max + BlockPos{cells, cells, cells}};
  }
  friend constexpr bool operator==(const Box&, const Box&) = default;
};

constexpr Box box_at(BlockPos min, Extent size) {
  return {min, min + BlockPos{size.x - 1, size.y - 1, size.z - 1}};
}

constexpr Box intersection(const Box& a, const Box& b) {
  return {{std::max(a.min.x, b.min.x), std::max(a.min.y, b.min.y), std::max(a.min.z, b.min.z)},
          {std::min(a.max.x, b.max.x), std::min(a.max.y, b.max.y), std::min(a.max.z, b.max.z)}};
}

/// The smallest box around both.
constexpr Box hull(const Box& a, const Box& b) {
  if (a.empty() || b.empty()) return a.empty() ? b : a;
  return {{std::min(a.min.x, b.min.x), std::min(a.min.y, b.min.y), std::min(a.min.z, b.min.z)},
          {std::max(a.max.x, b.max.x), std::max(a.max.y, b.max.y), std::max(a.max.z, b.max.z)}};
}

constexpr ChunkPos chunk_of(BlockPos cell, Extent chunk_size) {
  return {floor_div(cell.x, chunk_size.x), floor_div(cell.y, chunk_size.y), floor_div(cell.z, chunk_size.z)};
}

constexpr Box chunk_box(ChunkPos chunk, Extent chunk_size) {
  return box_at({chunk.x * chunk_size.x, chunk.y * chunk_size.y, chunk.z * chunk_size.z}, chunk_size);
}

/// Whether all cells of the chunk lie within `max_coordinate`. Safe for any index.
constexpr bool is_within_limits(ChunkPos chunk, Extent chunk_size) {
  for (int axis = 0; axis < 3; ++axis) {
    const int64_t limit = max_coordinate / chunk_size[axis];
    if (chunk[axis] < -limit || chunk[axis] >= limit) return false;
  }
  return true;
}

}  // namespace mesher
