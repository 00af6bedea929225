#pragma once

// The words that all other folders share. A world is `Chunk`s of ids, at the places of coordinates.h. A
// `BlockTable` says what each id is, and in a textured world gives it a `Look` (model.h). Chunks are pasted
// into a `Grid`, which is lit and then meshed into the `Quad`s of a `Mesh`.

#include "voxel/chunk.h"

namespace mesher {

/// A byte for each id, such as the traits that a kernel needs of its block.
using IdTable = std::array<uint8_t, block_id_count>;

/// Kernels read and write whole vectors, so each plane of a grid ends in this many spare bytes.
constexpr size_t grid_slack = 256;

/// A box of cells in full, in the order of `cell_index`. A chunk's padded grid has one more cell on each
/// side.
class Grid {
 public:
  /// Makes this a grid of air under the open sky, reusing its memory. Without light, `levels` is empty.
  void reset(const Box& box, bool with_light = true);

  /// Copies the cells that lie in both. `chunk`'s light is left out if this grid has none.
  void paste(const Chunk& chunk);
  void paste(const Grid& grid);
  void paste_light_colors(const Grid& grid);

  void set_id(LocalPos cell, BlockId id);
  BlockId id(size_t index) const { return (is_wide() ? high[index] << 8 : 0) | low[index]; }

  const Box& box() const { return box_; }
  Extent size() const { return box_.size(); }
  size_t cell_count() const { return volume(size()); }
  bool is_wide() const { return !high.empty(); }
  size_t index_of(BlockPos cell) const;

  /// How far the index moves for a step along each axis.
  std::array<ptrdiff_t, 3> strides() const { return {1, ptrdiff_t{size().x} * size().z, size().x}; }

  /// Sets the cells of `part` that lie in the grid, in any plane of this grid's shape.
  void fill(Bytes& plane, const Box& part, uint8_t value) const;

  Bytes low;
  Bytes high;  ///< Empty while all ids are below 256.
  Bytes levels;
  std::vector<Box> walls;  ///< Air that counts as opaque: the cells beyond a closed border.
  /// Coloured block light, as two more planes like `levels`: `red << 4 | green`, and blue. Often empty.
  std::array<Bytes, 2> light_colors;
  /// Of the columns within `biome_blend_reach` of the cells inside its outer layer, where tints follow them.
  std::vector<std::shared_ptr<const BiomeMap>> biomes;

 private:
  void widen();
  void copy(const Bytes& from, const Box& from_box, Bytes& to) const;

  Box box_;
};

/// Sets `out` to a plane that holds `table[id]` for each cell.
void translate_ids(const Grid& grid, const IdTable& table, Bytes& out);

/// The ids that occur, in rising order.
std::vector<BlockId> ids_in(const Grid& grid);

/// The name of the instruction set that the kernels run on, such as "AVX2".
std::string simd_name();

}  // namespace mesher
