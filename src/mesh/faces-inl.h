// Step 1: which faces exist, a row at a time in the bits of a word.
#if defined(MESHER_MESH_FACES_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef MESHER_MESH_FACES_INL_H
#undef MESHER_MESH_FACES_INL_H
#else
#define MESHER_MESH_FACES_INL_H
#endif

#include "mesh/tile.h"
#include "voxel/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace mesher::HWY_NAMESPACE {

/// The bits of a padded row's cells that have `flag` among their traits.
HWY_INLINE uint64_t cells_with(uint8_t flag, const uint8_t* traits, int width) {
  uint64_t bits = 0;
  for (int x = 0; x < width; x += lane_count())
    bits |= bits_of(hn::TestBit(load(traits + x), splat(flag))) << x;
  return bits & low_bits(width);
}

/// The traits that some cells of a layer have, and that all have.
struct LayerTraits {
  bool any_cube, any_shaped, all_shut;
};

/// Fills the words of the padded layer `y`.
HWY_INLINE LayerTraits scan_layer(const Cells& cells, int y, TileMemory& memory) {
  const int width = cells.size.x + 2;
  const uint64_t inside = low_bits(width);
  uint64_t any_cube = 0;
  uint64_t all_shut = inside;
  ByteVec any = splat(0);
  const uint8_t* traits = cells.traits + cells.index_of({-1, y, -1});
  uint64_t* const shut_rows = &memory.shut[row_number(y, -1)];
  uint64_t* const cube_rows = &memory.cubes[row_number(y, -1)];
  const ptrdiff_t row_stride = cells.strides[2];
  for (int row = 0, rows = cells.size.z + 2; row < rows; ++row, traits += row_stride) {
    uint64_t shut = 0;
    uint64_t cubes = 0;
    for (int x = 0; x < width; x += lane_count()) {
      const ByteVec lanes = load(traits + x);
      shut |= top_bits(lanes) << x;
      cubes |= top_bits(hn::Add(lanes, lanes)) << x;
      any = hn::Or(any, lanes);
    }
    all_shut &= shut_rows[row] = shut;
    any_cube |= cube_rows[row] = cubes;
  }
  return {(any_cube & inside) != 0, any_set(hn::And(any, splat(trait::shaped))), all_shut == inside};
}

HWY_INLINE void list_shaped_cells(const Tile& tile, int y, std::vector<LocalPos>& shaped_cells) {
  const Cells& cells = tile.cells;
  for (int z = 0; z < cells.size.z; ++z) {
    uint64_t shaped = cells_with(trait::shaped, cells.traits + cells.index_of({0, y, z}), cells.size.x);
    for (; shaped != 0; shaped &= shaped - 1)
      shaped_cells.push_back(tile.origin + LocalPos{std::countr_zero(shaped), y, z});
  }
}

/// Turns the traits into words, and notes the layers that are neither empty nor buried.
inline void find_occupancy(const Tile& tile, TileMemory& memory, std::vector<LocalPos>& shaped_cells) {
  const Cells& cells = tile.cells;
  memory.busy_layers.clear();
  LayerTraits below = scan_layer(cells, -1, memory);
  LayerTraits here = scan_layer(cells, 0, memory);
  for (int y = 0; y < cells.size.y; ++y) {
    const LayerTraits above = scan_layer(cells, y + 1, memory);
    if (here.any_cube && !(below.all_shut && here.all_shut && above.all_shut))
      memory.busy_layers.push_back(y);
    if (here.any_shaped) list_shaped_cells(tile, y, shaped_cells);
    below = here;
    here = above;
  }
}

/// Of the `suspects` in a row, whose front cells hold see-through cubes, those that look at their own kind.
HWY_INLINE uint64_t hidden_by_kind(const Tile& tile, ptrdiff_t cell, ptrdiff_t front, uint64_t suspects) {
  const Cells& cells = tile.cells;
  uint64_t hidden = 0;
  for (int x = 0; x < cells.size.x; x += lane_count()) {
    ByteVec difference = hn::Xor(load(cells.low + cell + x), load(cells.low + front + x));
    if (cells.high != nullptr) {
      difference = hn::Or(difference, hn::Xor(load(cells.high + cell + x), load(cells.high + front + x)));
    }
    hidden |= zero_bits(difference) << x;
  }
  if (!tile.blocks.has_variants()) return hidden;
  for (suspects &= ~hidden; suspects != 0; suspects &= suspects - 1) {
    const int x = std::countr_zero(suspects);
    hidden |= uint64_t{tile.blocks.hides(cells.id(front + x), tile.blocks.cubes()[cells.id(cell + x)])} << x;
  }
  return hidden;
}

/// Gives a slot to each row that has faces in this direction, and returns the number of faces.
///
///     cubes        0 1 1 1 0 0 1 0
///     front shut   0 0 1 0 0 1 0 0     the next row, or this one shifted for x
///     faces        0 1 0 1 0 0 1 0
inline size_t find_faces(const Tile& tile, Face face, TileMemory& memory) {
  const Cells cells = tile.cells;
  const int front_row = sign_of(face) * row_strides[axis_of(face)];
  const int front_shift = axis_of(face) == 0 ? 1 + sign_of(face) : 1;
  const ptrdiff_t step = cells.step(face);
  const uint64_t inside = low_bits(cells.size.x);
  const uint64_t* const cubes = memory.cubes.data();
  const uint64_t* const shut = memory.shut.data();
  FaceRow* const rows = memory.rows.data();

  // Every row is written, and kept only if it has faces: a branch here would be unpredictable.
  FaceRow* next = rows + 1;
  for (const int y : memory.busy_layers) {
    auto cell = static_cast<int32_t>(cells.index_of({0, y, 0}));
    for (int number = row_number(y, 0), end = number + cells.size.z; number < end; ++number) {
      uint64_t faces = cubes[number] >> 1 & ~(shut[number + front_row] >> front_shift) & inside;
      const uint64_t suspects = faces & cubes[number + front_row] >> front_shift;
      if (suspects != 0) faces &= ~hidden_by_kind(tile, cell, cell + step, suspects);
      next->faces = faces;
      next->cell = cell;
      next->number = number;
      next += faces != 0 ? 1 : 0;
      cell += cells.strides[2];
    }
  }

  rows[0] = {};
  memory.slot_count = static_cast<int>(next - rows);
  size_t total = 0;
  for (int slot = 1; slot < memory.slot_count; ++slot) {
    rows[slot].join_u = rows[slot].join_v = 0;
    memory.slots[rows[slot].number] = slot;
    total += std::popcount(rows[slot].faces);
  }
  return total;
}

inline void free_slots(TileMemory& memory) {
  for (int slot = 1; slot < memory.slot_count; ++slot) memory.slots[memory.rows[slot].number] = 0;
}

/// Lists the parts of rows in which `bits(row)` has a bit, so that the vector steps run without branches.
template <class Bits>
HWY_INLINE std::span<const RowPart> list_parts(int width, TileMemory& memory, Bits bits) {
  memory.parts.resize(static_cast<size_t>(rows_in_tile) * (padded_tile_side / lane_count()));
  RowPart* next = memory.parts.data();
  for (int slot = 1, end = memory.slot_count; slot < end; ++slot) {
    const uint64_t wanted = bits(memory.rows[slot]);
    for (int x = 0; x < width; x += lane_count()) {
      *next = {static_cast<uint16_t>(slot), static_cast<uint16_t>(x)};
      next += (wanted >> x & low_bits(lane_count())) != 0 ? 1 : 0;
    }
  }
  return {memory.parts.data(), next};
}

}  // namespace mesher::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
