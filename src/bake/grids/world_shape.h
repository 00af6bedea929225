#pragma once

#include "world/world.h"

namespace mesher {

/// Where a world's chunks are, and where it ends. It reads no chunk.
class WorldShape {
 public:
  explicit WorldShape(const WorldInfo& info);

  /// The box around the world.
  const Box& bounds() const { return bounds_; }

  /// The places in `info.chunks` of the chunks that touch `box`, in rising order.
  std::vector<size_t> chunks_in(const Box& box) const;
  /// Of those, the lowest of each column.
  std::vector<size_t> lowest_chunks_in(const Box& box) const;

  /// The cells of `box` that are above the world.
  Box above(const Box& box) const;

  /// The cells of `box` that are beside or below the world.
  std::vector<Box> beside_or_below(const Box& box) const;

 private:
  ChunkPos chunk_at(BlockPos cell) const { return chunk_of(cell - info_.origin, info_.chunk_size); }
  std::vector<size_t> chunks_in(const Box& box, size_t most_a_column) const;
  bool has_column(int64_t x, int64_t z) const;

  const WorldInfo& info_;
  Box bounds_;
};

}  // namespace mesher
