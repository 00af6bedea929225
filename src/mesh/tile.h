#pragma once

#include "mesh/cells.h"

namespace mesher {

/// With its padding, a row of a tile is one 64-bit word. Larger chunks are several tiles.
constexpr int max_tile_side = 62;
constexpr int padded_tile_side = max_tile_side + 2;

/// A part of a chunk, and how to mesh it.
struct Tile {
  Cells cells;      ///< From the tile's lowest cell, with the tile's size.
  LocalPos origin;  ///< That cell in the chunk.
  const BlockTraits& blocks;
  const MeshOptions& options;
};

/// Rows run along x. Their numbers cover the padding, where y or z is -1.
constexpr int row_number(int y, int z) { return (y + 1) * padded_tile_side + z + 1; }
constexpr std::array<int, 3> row_strides = {0, padded_tile_side, 1};
constexpr int rows_in_tile = padded_tile_side * padded_tile_side;

/// A row that has faces in the current direction. Bit x of each word is the cell x.
struct FaceRow {
  uint64_t faces;   ///< Those that no quad covers yet.
  uint64_t join_u;  ///< Faces that may merge with the next along u.
  uint64_t join_v;
  int32_t cell;    ///< The index of the cell at x = 0.
  int32_t number;  ///< Its `row_number`.
};

/// The corner values of a `FaceRow`, a byte for each cell.
struct alignas(64) RowShades {
  std::array<std::array<Levels, padded_tile_side>, 4> levels;
  std::array<uint8_t, padded_tile_side> ao_bits;
};

/// One vector's worth of a `FaceRow`.
struct RowPart {
  uint16_t slot;
  uint16_t x;
};

/// The working memory for a tile. Rows with faces take slots in the order found, so that what is touched
/// stays small and in the cache. Slot 0 stands for every row without faces.
struct TileMemory {
  // By row number. Bit x + 1 is the cell x.
  Buffer<uint64_t> shut = Buffer<uint64_t>(rows_in_tile);
  Buffer<uint64_t> cubes = Buffer<uint64_t>(rows_in_tile);
  std::vector<uint16_t> slots = std::vector<uint16_t>(rows_in_tile);  ///< All 0 between directions.

  std::vector<int> busy_layers;  ///< Each y at which there may be faces.

  // By slot.
  Buffer<FaceRow> rows = Buffer<FaceRow>(rows_in_tile);
  Buffer<RowShades> shades = Buffer<RowShades>(rows_in_tile);
  int slot_count = 0;

  Buffer<RowPart> parts;  ///< The work list of the current step.
};

}  // namespace mesher
