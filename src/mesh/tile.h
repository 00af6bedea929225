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
constexpr int row_number(int y, int z) { return y * padded_tile_side + z; }
constexpr std::array<int, 3> row_strides = {0, padded_tile_side, 1};
constexpr int rows_in_tile = padded_tile_side * padded_tile_side;

/// A cell of a tile in one number, which sorts as the cells lie: `y << 12 | z << 6 | x`.
using Place = uint32_t;
constexpr std::array<Place, 3> place_strides = {1, 1 << 12, 1 << 6};
constexpr uint32_t coordinate_of(Place place, int axis) { return place / place_strides[axis] % 64; }
constexpr ptrdiff_t row_of(Place place) { return place / place_strides[2]; }
constexpr uint64_t bit_of(Place place) { return uint64_t{1} << coordinate_of(place, 0); }

/// A quad grows first along the axis on which its faces follow each other soonest, and then across it.
constexpr int along_axis_of(Face face) { return axis_of(face) == 0 ? 2 : 0; }
constexpr int across_axis_of(Face face) { return axis_of(face) == 1 ? 2 : 1; }

/// All that a face stores but for its light, in one word: the block in bits 0 to 15, ao in 16 to 23, and
/// these.
namespace look {
constexpr int ao_shift = 16;
constexpr int traits_shift = 24;  ///< The traits' bits for the pass, and the front cell's for fluid.
constexpr uint32_t pass = 3U << (traits_shift + trait::pass_shift);
constexpr uint32_t submerged = uint32_t{trait::fluid} << traits_shift;
constexpr uint32_t sloped_u = 1U << 30;  ///< Its values change along u.
constexpr uint32_t sloped_v = 1U << 31;
}  // namespace look

constexpr uint32_t one_face = 1 | 1 << 16;  ///< In `FaceList::sizes`.

/// Unset values that start on a line of the processor's cache, so that no vector of them straddles two.
template <class T>
class AlignedValues {
 public:
  AlignedValues() = default;
  explicit AlignedValues(size_t count)
      : lines_(std::make_unique_for_overwrite<Line[]>(count / per_line + 1)) {}

  T* data() const { return reinterpret_cast<T*>(lines_.get()); }
  T& operator[](size_t index) const { return data()[index]; }

 private:
  static constexpr size_t per_line = 64 / sizeof(T);
  struct alignas(64) Line {
    T values[per_line];
  };
  std::unique_ptr<Line[]> lines_;
};

/// The faces of one direction of a tile, in the order of their cells. Terrain has about two
/// faces in a row that has any, so the later steps fill their vectors from this list and not from the rows.
struct FaceList {
  static constexpr size_t room_to_run_over = 512;  ///< As vectors do.
  static constexpr size_t room = max_tile_side * max_tile_side * max_tile_side + room_to_run_over;

  /// Ends the list after the places that were written, and makes room for all else about them.
  void end_at(uint32_t number) {
    end = number;
    const size_t count = end + room_to_run_over;
    if (count <= capacity) return;
    capacity = count + count / 2;
    keys = AlignedValues<uint64_t>(capacity);
    for (AlignedValues<uint32_t>* const values : {&levels, &looks, &sizes, &chosen, &measured}) {
      *values = AlignedValues<uint32_t>(capacity);
    }
  }

  uint32_t end = 0;     ///< One past the last face.
  size_t capacity = 0;  ///< Of all but the places, once `end_at` has fitted them to a list.
  AlignedValues<Place> places = AlignedValues<Place>(room);
  AlignedValues<uint32_t> levels{room};  ///< A byte a corner.
  AlignedValues<uint32_t> looks{room};
  AlignedValues<uint64_t> keys;  ///< See `make_keys`.

  /// `size_u | size_v << 16` in cells for the face at a quad's corner 0, and 0 for its others.
  AlignedValues<uint32_t> sizes{room};

  AlignedValues<uint32_t> chosen{room};  ///< The faces that a step works on.
  AlignedValues<uint32_t> measured;      ///< The sizes of the quads that grew.

  std::vector<LightColors> colors;  ///< Empty without coloured light.

  // Only programs for release 1.0 use these. No page of them is touched.
  Buffer<uint32_t> next_u = Buffer<uint32_t>(room);
  Buffer<uint32_t> next_v = Buffer<uint32_t>(room);
};

/// A row that has faces, as release 1.0 listed them. Bit x is the cell x.
struct FaceRow {
  uint64_t faces;
  Place first;
};

/// A `T` for each row by its number, with room for vectors to run over.
template <class T>
class alignas(64) ByRow {
 public:
  T& operator[](ptrdiff_t row) { return items_[lead + row]; }
  const T& operator[](ptrdiff_t row) const { return items_[lead + row]; }

  /// Sets all rows of a tile of this height to 0, with its padding.
  void clear(int height) { std::fill_n(items_.begin(), lead + row_number(height + 1, 0), T{}); }

 private:
  static constexpr int lead = 2 * padded_tile_side + 8;  ///< To the row before the front of the first.
  std::array<T, lead + rows_in_tile + 8> items_;
};

/// A bit for each cell of a tile, so that one operation serves a row, and one vector up to eight.
struct TileRows {
  // The traits of the padded tile. Bit x + 1 is the cell x here, and bit x in all that follow.
  ByRow<uint64_t> shut, cubes, fluid;
  /// By axis: the cell holds the same cube as the one before it. Only unshaded tiles need it.
  std::array<ByRow<uint64_t>, 3> same;
  /// By z, the cells of a layer that are not padding.
  alignas(64) std::array<uint64_t, padded_tile_side> inside;

  // The rest is for one direction at a time.
  ByRow<uint64_t> faces;
  ByRow<uint64_t> along, across;  ///< The face is linked to the one before it on that axis.
  ByRow<uint64_t> linked;         ///< It had either link before any was pruned.
  ByRow<uint64_t> across_by_y;    ///< `across` with y and z swapped.
  ByRow<uint64_t> marked;         ///< The cells that a step works on.
  ByRow<uint32_t> first_face;     ///< The number of the row's first face in the `FaceList`.

  std::array<uint32_t, rows_in_tile + 64> chosen;  ///< The numbers of the rows that a step works on.
  std::array<uint64_t, rows_in_tile> latest;       ///< See `link_across_rows`.
};

/// `traits << 8 | levels` for the cells of a padded tile, by `Place`. One load then brings all that shading
/// needs of three cells, at a distance that is known when it is compiled.
class LitCells {
 public:
  uint16_t* origin() {
    if (!cells_) cells_ = std::make_unique_for_overwrite<Storage>();
    return cells_->cells.data() + place_strides[0] + place_strides[1] + place_strides[2];
  }

 private:
  struct alignas(64) Storage {
    std::array<uint16_t, (rows_in_tile + 1) * padded_tile_side> cells;
  };
  std::unique_ptr<Storage> cells_;
};

/// The working memory for a tile. Only the pages that its faces need are ever touched.
struct TileMemory {
  std::unique_ptr<TileRows> rows = std::make_unique_for_overwrite<TileRows>();
  std::vector<int> busy_layers;  ///< Each y at which there may be faces.
  LitCells lit;
  std::array<LitCells, 2> lit_by_colors;
  FaceList faces;

  // Only programs for release 1.0 use these.
  Buffer<uint64_t> shut = Buffer<uint64_t>(rows_in_tile);
  Buffer<uint64_t> cubes = Buffer<uint64_t>(rows_in_tile);
};

}  // namespace mesher
