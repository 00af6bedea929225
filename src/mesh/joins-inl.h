// Step 3: which faces may merge with the next along u and along v.
//
// Two faces join along an axis when they are alike in all they store, and their values do not change along
// it:
//
//     3 --- 2 3 --- 2
//     |  a  | |  b  |     along u: a0 = a1 = b0 = b1, and a3 = a2 = b3 = b2
//     0 --- 1 0 --- 1
#if defined(MESHER_MESH_JOINS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef MESHER_MESH_JOINS_INL_H
#undef MESHER_MESH_JOINS_INL_H
#else
#define MESHER_MESH_JOINS_INL_H
#endif

#include "mesh/faces-inl.h"
#include "mesh/tile.h"

HWY_BEFORE_NAMESPACE();
namespace mesher::HWY_NAMESPACE {

/// Nonzero in the lanes where the faces at `x` of `a` and at `next_x` of `b` cannot join for their shading.
template <bool AlongU>
HWY_INLINE ByteVec shade_conflicts(const RowShades& a, int x, const RowShades& b, int next_x) {
  const ByteVec ao = load(&a.ao_bits[x]);
  const ByteVec ao_slope = AlongU ? hn::And(hn::Xor(ao, hn::ShiftRight<2>(ao)), splat(0x33))
                                  : hn::Or(hn::And(hn::Xor(ao, hn::ShiftRight<2>(ao)), splat(0x0c)),
                                           hn::And(hn::Xor(ao, hn::ShiftRight<6>(ao)), splat(0x03)));
  ByteVec conflicts = hn::Or(ao_slope, hn::Xor(ao, load(&b.ao_bits[next_x])));
#pragma GCC unroll 2
  for (const int corner : {0, 2}) {
    const int partner = AlongU ? corner + 1 : 3 - corner;
    const ByteVec levels = load(&a.levels[corner][x]);
    conflicts = hn::Or3(conflicts, hn::Xor(levels, load(&a.levels[partner][x])),
                        hn::Or(hn::Xor(levels, load(&b.levels[corner][next_x])),
                               hn::Xor(levels, load(&b.levels[partner][next_x]))));
  }
  return conflicts;
}

HWY_INLINE ByteVec differences(const uint8_t* plane, ptrdiff_t step) {
  return hn::Xor(load(plane), load(plane + step));
}

template <bool AlongU>
HWY_NOINLINE void find_joins_along(const Tile& tile, Face face, TileMemory& memory) {
  const Cells cells = tile.cells;
  const int axis = AlongU ? u_axis_of(face) : v_axis_of(face);
  const ptrdiff_t step = cells.strides[axis];
  const int row_step = row_strides[axis];
  const int x_step = axis == 0 ? 1 : 0;
  const uint8_t* const front_traits = cells.traits + cells.step(face);
  const ByteVec fluid = splat(tile.options.channels.submerged ? trait::fluid : 0);
  FaceRow* const rows = memory.rows.data();
  const RowShades* const shades = memory.shades.data();
  const uint16_t* const next_slots = memory.slots.data() + row_step;
  constexpr auto joins = AlongU ? &FaceRow::join_u : &FaceRow::join_v;

  // Start from the faces that have a next face, and strike out the conflicts.
  const auto parts = list_parts(cells.size.x, memory, [&](FaceRow& row) {
    return row.*joins = row.faces & rows[next_slots[row.number]].faces >> x_step;
  });
  for (const RowPart part : parts) {
    FaceRow& row = rows[part.slot];
    const ptrdiff_t cell = row.cell + part.x;
    ByteVec conflicts =
        shade_conflicts<AlongU>(shades[part.slot], part.x, shades[next_slots[row.number]], part.x + x_step);
    conflicts = hn::Or(conflicts, hn::OrAnd(differences(cells.low + cell, step),
                                            differences(front_traits + cell, step), fluid));
    if (cells.high != nullptr) conflicts = hn::Or(conflicts, differences(cells.high + cell, step));
    row.*joins &= ~((zero_bits(conflicts) ^ low_bits(lane_count())) << part.x);
  }
}

inline void find_joins(const Tile& tile, Face face, TileMemory& memory) {
  find_joins_along<true>(tile, face, memory);
  find_joins_along<false>(tile, face, memory);
}

}  // namespace mesher::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
