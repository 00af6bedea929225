// Step 4: rectangles from the join masks, by bit scans. Values are read once for each quad.
#if defined(MESHER_MESH_GREEDY_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef MESHER_MESH_GREEDY_INL_H
#undef MESHER_MESH_GREEDY_INL_H
#else
#define MESHER_MESH_GREEDY_INL_H
#endif

#include "mesh/tile.h"
#include "voxel/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace mesher::HWY_NAMESPACE {

/// Appends the quads of one direction to the ranges of their passes.
class QuadWriter {
 public:
  HWY_INLINE QuadWriter(const Tile& tile, Face face, std::array<Quad*, pass_count>& ends)
      : cells_(tile.cells),
        front_traits_(cells_.traits + cells_.step(face)),
        cubes_(tile.blocks.cubes()),
        ends_(ends),
        origin_(tile.origin),
        face_(face),
        fluid_(tile.options.channels.submerged ? trait::fluid : 0) {
    origin_[axis_of(face)] += is_positive(face) ? 1 : 0;
  }

  /// Writes the quad whose corner 0 is at the cell `x` of `row`. Sizes are in cells.
  HWY_INLINE void write(const FaceRow& row, const RowShades& shades, int x, int size_u, int size_v) const {
    const ptrdiff_t cell = row.cell + x;
    const auto at = [](int cells) { return static_cast<uint16_t>(cells * sixteenths); };
    const auto number = static_cast<unsigned>(row.number - row_number(0, 0));
    const Quad quad = {
        .origin = {at(origin_.x + x), at(origin_.y + number / padded_tile_side),
                   at(origin_.z + number % padded_tile_side)},
        .size_u = at(size_u),
        .size_v = at(size_v),
        .block = cubes_[cells_.id(cell)],
        .levels = {shades.levels[0][x], shades.levels[1][x], shades.levels[2][x], shades.levels[3][x]},
        .ao_bits = shades.ao_bits[x],
        .face = face_,
        .submerged = (front_traits_[cell] & fluid_) != 0,
        .blade = 0};
    *ends_[cells_.traits[cell] >> trait::pass_shift & 3]++ = quad;
  }

 private:
  Cells cells_;
  const uint8_t* front_traits_;
  const BlockId* cubes_;
  std::array<Quad*, pass_count>& ends_;
  LocalPos origin_;
  Face face_;
  uint8_t fluid_;
};

/// The rows of a tile by their numbers.
struct RowFinder {
  FaceRow* rows;
  const uint16_t* slots;
  HWY_INLINE FaceRow& operator[](int number) const { return rows[slots[number]]; }
};

/// For faces along y and z, where u runs along the row: a run of joined faces takes all later rows that join
/// the whole of it.
HWY_NOINLINE inline void merge_runs(const QuadWriter writer, int v_step, TileMemory& memory) {
  const RowFinder finder = {memory.rows.data(), memory.slots.data()};
  const RowShades* const shades = memory.shades.data();
  for (int slot = 1, end = memory.slot_count; slot < end; ++slot) {
    const FaceRow row = finder.rows[slot];
    const uint64_t joined = row.join_u & row.faces & row.faces >> 1;
    uint64_t firsts = row.faces & ~(joined << 1);
    for (uint64_t lasts = row.faces & ~joined; lasts != 0; lasts &= lasts - 1, firsts &= firsts - 1) {
      const int x = std::countr_zero(firsts);
      const uint64_t run = (lasts ^ (lasts - 1)) & (firsts | -firsts);
      int size_v = 1;
      for (uint64_t join_v = row.join_v; (run & ~join_v) == 0; ++size_v) {
        FaceRow& next = finder[row.number + size_v * v_step];
        next.faces &= ~run;
        join_v = next.join_v;
      }
      writer.write(row, shades[slot], x, std::countr_zero(lasts) - x + 1, size_v);
    }
  }
}

/// Grows the face `bit` of a row along v, then along u, takes the faces that it covers, and returns its size.
HWY_INLINE std::pair<int, int> grow_across_rows(RowFinder finder, int number, uint64_t bit) {
  int size_v = 1;
  uint64_t join_u = finder[number].join_u;
  for (; (finder[number + size_v - 1].join_v & finder[number + size_v].faces & bit) != 0; ++size_v) {
    finder[number + size_v].faces &= ~bit;
    join_u &= finder[number + size_v].join_u;
  }
  int size_u = 1;
  for (; (join_u & bit) != 0; ++size_u) {
    number += row_strides[1];
    for (int v = 0; v < size_v; ++v) {
      finder[number + v].faces &= ~bit;
      join_u &= finder[number + v].join_u;
    }
  }
  return {size_u, size_v};
}

/// For faces along x, where each bit of a row lies in another plane: a quad keeps its bit and spans rows.
HWY_NOINLINE inline void merge_across_rows(const QuadWriter writer, TileMemory& memory) {
  const RowFinder finder = {memory.rows.data(), memory.slots.data()};
  const RowShades* const shades = memory.shades.data();
  for (int slot = 1, end = memory.slot_count; slot < end; ++slot) {
    const FaceRow row = finder.rows[slot];
    for (uint64_t faces = row.faces; faces != 0; faces &= faces - 1) {
      const uint64_t bit = faces & -faces;
      const auto [size_u, size_v] = ((row.join_u | row.join_v) & bit) != 0
                                        ? grow_across_rows(finder, row.number, bit)
                                        : std::pair(1, 1);
      writer.write(row, shades[slot], std::countr_zero(faces), size_u, size_v);
    }
  }
}

inline void emit_quads(const Tile& tile, Face face, size_t face_total, TileMemory& memory, Mesh& mesh) {
  // Room for the worst case in each pass spares the loops all checks. What is not written is not touched.
  std::array<Quad*, pass_count> ends;
  for (int pass = 0; pass < pass_count; ++pass) {
    Buffer<Quad>& range = mesh.ranges[range_of(static_cast<Pass>(pass), face)];
    range.resize(range.size() + face_total);
    ends[pass] = range.data() + range.size() - face_total;
  }
  const QuadWriter writer(tile, face, ends);
  if (axis_of(face) == 0) {
    merge_across_rows(writer, memory);
  } else {
    merge_runs(writer, row_strides[v_axis_of(face)], memory);
  }
  for (int pass = 0; pass < pass_count; ++pass) {
    Buffer<Quad>& range = mesh.ranges[range_of(static_cast<Pass>(pass), face)];
    range.resize(ends[pass] - range.data());
  }
}

}  // namespace mesher::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
