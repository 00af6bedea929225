#pragma once

#include "world/opened_world.h"

namespace mesher {

/// The cells of `box` after a transform of cells.
inline Box moved(const Box& box, const GridTransform& transform) {
  const BlockPos a = transform(box.min);
  const BlockPos b = transform(box.max);
  return hull({a, a}, {b, b});
}

/// Cuts the items that a file places anywhere into chunks, and tells which of them reach each chunk.
template <class Item>
class ChunkPieces {
 public:
  struct Piece {
    ChunkPos chunk;
    Item item;
  };

  /// Sets the chunks and the box of `info`. `each_item(visit)` must call `visit(item, box)` for each item. It
  /// is called twice, so that more than `limit` pieces are refused with `too_many` before they take any
  /// memory.
  template <class EachItem>
  void cut(const EachItem& each_item, size_t limit, const Error& too_many, WorldInfo& info) {
    size_t count = 0;
    Box bounds;
    each_item([&](const Item& /*item*/, const Box& box) {
      bounds = hull(bounds, box);
      each_chunk(box, [&](ChunkPos /*chunk*/) {
        if (++count > limit) throw Error(too_many);
      });
    });
    pieces_.reserve(count);
    each_item([&](const Item& item, const Box& box) {
      each_chunk(box, [&](ChunkPos chunk) { pieces_.push_back({chunk, item}); });
    });
    std::stable_sort(pieces_.begin(), pieces_.end(), by_chunk);

    info.chunk_size = cut_chunk_size;
    info.has_own_chunks = false;
    info.box = bounds.empty() ? bounds : bounds.grown(scene_margin);
    for (const Piece& piece : pieces_) {
      if (info.chunks.empty() || info.chunks.back() != piece.chunk) info.chunks.push_back(piece.chunk);
    }
  }

  /// In the order of the items.
  std::span<const Piece> of(ChunkPos chunk) const {
    const auto [first, end] = std::equal_range(pieces_.begin(), pieces_.end(), Piece{chunk}, by_chunk);
    return {first, end};
  }

 private:
  static bool by_chunk(const Piece& a, const Piece& b) { return a.chunk < b.chunk; }

  template <class Visit>
  static void each_chunk(const Box& box, const Visit& visit) {
    const ChunkPos low = chunk_of(box.min, cut_chunk_size);
    const ChunkPos high = chunk_of(box.max, cut_chunk_size);
    for (int64_t x = low.x; x <= high.x; ++x) {
      for (int64_t z = low.z; z <= high.z; ++z) {
        for (int64_t y = low.y; y <= high.y; ++y) visit(ChunkPos{x, y, z});
      }
    }
  }

  std::vector<Piece> pieces_;
};

}  // namespace mesher
