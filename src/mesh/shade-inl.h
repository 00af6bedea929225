// Step 2: the corner values of a row's faces, each face in a byte lane.
//
// The nine cells around the front cell are nine unaligned loads, whichever way the face looks:
//
//     v+1   diagonal 3   side    diagonal 2
//     v     side         front   side
//     v-1   diagonal 0   side    diagonal 1
//           u-1          u       u+1
#if defined(MESHER_MESH_SHADE_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef MESHER_MESH_SHADE_INL_H
#undef MESHER_MESH_SHADE_INL_H
#else
#define MESHER_MESH_SHADE_INL_H
#endif

#include "mesh/faces-inl.h"
#include "mesh/tile.h"

HWY_BEFORE_NAMESPACE();
namespace mesher::HWY_NAMESPACE {

/// Both channels of the mean of four cells. Sky stays in the high nibble, where two halvings lose nothing.
HWY_INLINE ByteVec mean_levels(ByteVec a, ByteVec b, ByteVec c, ByteVec d) {
  const ByteVec high = splat(0xf0);
  const ByteVec sky = hn::AverageRound(hn::AverageRound(hn::And(a, high), hn::And(b, high)),
                                       hn::AverageRound(hn::And(c, high), hn::And(d, high)));
  const ByteVec light = hn::Add(hn::Add(hn::AndNot(high, a), hn::AndNot(high, b)),
                                hn::Add(hn::AndNot(high, c), hn::AndNot(high, d)));
  return hn::Or(hn::And(sky, high), hn::ShiftRight<2>(light));
}

/// Where a direction's neighbours are, and the flags as masks, so that one kernel serves all of them.
struct Shading {
  const uint8_t* traits;  ///< At the front cell of cell 0.
  const uint8_t* levels;
  ptrdiff_t u, v;
  uint8_t sealed;  ///< All bits, or none.
  uint8_t ao;      ///< All bits, or none.
  Levels wanted;
};

/// Shades corner `Corner` of the faces from `cell` on, and returns its number of shut cells.
template <int Corner, bool Smooth>
HWY_INLINE ByteVec shade_corner(const Shading& shading, ptrdiff_t cell, Levels* HWY_RESTRICT out) {
  const ptrdiff_t side_u = cell + (corner_u(Corner) == 1 ? shading.u : -shading.u);
  const ptrdiff_t side_v = cell + (corner_v(Corner) == 1 ? shading.v : -shading.v);
  const ptrdiff_t diagonal = side_u + side_v - cell;

  const ByteVec shut_u = load(shading.traits + side_u);
  const ByteVec shut_v = load(shading.traits + side_v);
  const ByteVec shut_diagonal =
      hn::OrAnd(load(shading.traits + diagonal), hn::And(shut_u, shut_v), splat(shading.sealed));

  const ByteVec front = load(shading.levels + cell);
  ByteVec levels = front;
  if constexpr (Smooth) {
    levels = mean_levels(front, hn::IfThenElse(top_bit_mask(shut_u), front, load(shading.levels + side_u)),
                         hn::IfThenElse(top_bit_mask(shut_v), front, load(shading.levels + side_v)),
                         hn::IfThenElse(top_bit_mask(shut_diagonal), front, load(shading.levels + diagonal)));
  }
  store(hn::And(levels, splat(shading.wanted)), out);
  return hn::And(hn::Add(hn::Add(shut_u, shut_v), shut_diagonal), splat(3));
}

template <bool Smooth>
HWY_INLINE void shade_part(const Shading& shading, ptrdiff_t cell, int x, RowShades* HWY_RESTRICT out) {
  const ByteVec shut0 = shade_corner<0, Smooth>(shading, cell, &out->levels[0][x]);
  const ByteVec shut1 = shade_corner<1, Smooth>(shading, cell, &out->levels[1][x]);
  const ByteVec shut2 = shade_corner<2, Smooth>(shading, cell, &out->levels[2][x]);
  const ByteVec shut3 = shade_corner<3, Smooth>(shading, cell, &out->levels[3][x]);
  const ByteVec shut = hn::Or(hn::Or(shut0, hn::ShiftLeft<2>(shut1)),
                              hn::Or(hn::ShiftLeft<4>(shut2), hn::ShiftLeft<6>(shut3)));
  // In two bits, 3 minus a count is its complement.
  store(hn::Not(hn::And(shut, splat(shading.ao))), &out->ao_bits[x]);
}

template <bool Smooth>
HWY_NOINLINE void shade_parts(const Shading shading, std::span<const RowPart> parts, const FaceRow* rows,
                              RowShades* HWY_RESTRICT shades) {
  for (const RowPart part : parts)
    shade_part<Smooth>(shading, rows[part.slot].cell + part.x, part.x, shades + part.slot);
}

inline void shade_faces(const Tile& tile, Face face, TileMemory& memory) {
  const Cells& cells = tile.cells;
  const MeshOptions& options = tile.options;
  const Shading shading = {.traits = cells.traits + cells.step(face),
                           .levels = cells.levels + cells.step(face),
                           .u = cells.strides[u_axis_of(face)],
                           .v = cells.strides[v_axis_of(face)],
                           .sealed = static_cast<uint8_t>(options.corners == Corners::sealed ? 0xff : 0),
                           .ao = static_cast<uint8_t>(options.channels.ao ? 0xff : 0),
                           .wanted = wanted_levels(options.channels)};
  const auto parts = list_parts(cells.size.x, memory, [](const FaceRow& row) { return row.faces; });
  const bool smooth = options.smooth && shading.wanted != 0;
  (smooth ? shade_parts<true> : shade_parts<false>)(shading, parts, memory.rows.data(), memory.shades.data());
}

}  // namespace mesher::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
