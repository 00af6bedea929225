// Step 2: corner values. A face takes a 32-bit lane, and each of its corners a byte of that.
//
// The nine cells around a front cell are read as three words. Shuffles give each corner its four cells:
//
//               u-1  u  u+1          corner     0  1  2  3
//     after      g   h   i           front      e  e  e  e
//     middle     d   e   f           side u     d  f  f  d
//     before     a   b   c           side v     b  b  h  h
//                                    diagonal   a  c  i  g
#if defined(MESHER_MESH_SHADE_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef MESHER_MESH_SHADE_INL_H
#undef MESHER_MESH_SHADE_INL_H
#else
#define MESHER_MESH_SHADE_INL_H
#endif

#include "mesh/tile.h"
#include "mesh/words-inl.h"

HWY_BEFORE_NAMESPACE();
namespace mesher::HWY_NAMESPACE {

constexpr uint32_t batch_size = 256;

/// For a batch of faces, the three words around each front cell in one plane of the grid.
struct Around {
  std::array<uint32_t, batch_size> before, middle, after;
};

struct Batch {
  Around levels, traits;
};

/// Three cells along u, in the low bytes of a word.
template <bool AlongRow>
HWY_INLINE void read_three(const uint8_t* middle, ptrdiff_t u, uint32_t& word) {
  if constexpr (AlongRow) {
    word = load_le<uint32_t>(middle - 1);
  } else {
    word = middle[-u] | middle[0] << 8 | middle[u] << 16;
  }
}

template <bool AlongRow>
HWY_INLINE void read_around(const uint8_t* front, ptrdiff_t u, ptrdiff_t v, uint32_t i, Around& around) {
  read_three<AlongRow>(front - v, u, around.before[i]);
  read_three<AlongRow>(front, u, around.middle[i]);
  read_three<AlongRow>(front + v, u, around.after[i]);
}

/// Reads what `count` faces look at. `looks` holds their cells' indices, and gets their blocks and traits.
template <bool AlongRow, bool Wide>
HWY_NOINLINE void read_batch(const Tile& tile, Face face, uint32_t count, uint32_t* HWY_RESTRICT looks,
                             Batch& batch) {
  const Cells cells = tile.cells;
  const BlockId* const cubes = tile.blocks.cubes();
  const ptrdiff_t step = cells.step(face);
  const ptrdiff_t u = cells.strides[u_axis_of(face)];
  const ptrdiff_t v = cells.strides[v_axis_of(face)];
  for (uint32_t i = 0; i < count; ++i) {
    const uint32_t cell = looks[i];
    read_around<AlongRow>(cells.levels + step + cell, u, v, i, batch.levels);
    read_around<AlongRow>(cells.traits + step + cell, u, v, i, batch.traits);
    looks[i] = cubes[(Wide ? cells.high[cell] << 8 : 0) | cells.low[cell]] | uint32_t{cells.traits[cell]}
                                                                                 << look::traits_shift;
  }
}

constexpr uint32_t each_byte = 0x01010101;
constexpr uint32_t no_byte = 0x80;

/// Byte n of each lane becomes that lane's byte `Bn`, or 0 for `no_byte`.
template <uint32_t B0, uint32_t B1, uint32_t B2, uint32_t B3>
HWY_INLINE WordVec pick_bytes(WordVec lanes) {
  constexpr uint32_t picks = B0 | B1 << 8 | B2 << 16 | B3 << 24;
  alignas(16) static constexpr std::array<uint32_t, 4> in_block = {
      picks, picks + 4 * each_byte, picks + 8 * each_byte, picks + 12 * each_byte};
  return hn::TableLookupBytesOr0(lanes, hn::LoadDup128(WordTag(), in_block.data()));
}

// These are four functions because SVE's vectors cannot be the members of a struct.
HWY_INLINE WordVec fronts(const Around& around, uint32_t i) {
  return pick_bytes<1, 1, 1, 1>(load(&around.middle[i]));
}

HWY_INLINE WordVec sides_u(const Around& around, uint32_t i) {
  return pick_bytes<0, 2, 2, 0>(load(&around.middle[i]));
}

HWY_INLINE WordVec sides_v(const Around& around, uint32_t i) {
  return hn::Or(pick_bytes<1, 1, no_byte, no_byte>(load(&around.before[i])),
                pick_bytes<no_byte, no_byte, 1, 1>(load(&around.after[i])));
}

HWY_INLINE WordVec diagonals(const Around& around, uint32_t i) {
  return hn::Or(pick_bytes<0, 2, no_byte, no_byte>(load(&around.before[i])),
                pick_bytes<no_byte, no_byte, 2, 0>(load(&around.after[i])));
}

/// `front` in the bytes where `shut` is 1, else `levels`.
HWY_INLINE WordVec unless_shut(WordVec shut, WordVec levels, WordVec front) {
  const WordVec mask = hn::Sub(hn::ShiftLeft<8>(shut), shut);
  return hn::Or(hn::And(mask, front), hn::AndNot(mask, levels));
}

/// The mean of each nibble, rounded down.
HWY_INLINE WordVec mean_levels(WordVec a, WordVec b, WordVec c, WordVec d) {
  const WordVec low = words(0x0f * each_byte);
  const WordVec light =
      hn::Add(hn::Add(hn::And(a, low), hn::And(b, low)), hn::Add(hn::And(c, low), hn::And(d, low)));
  // A quarter of each sky nibble leaves room for the sum, in all but the lowest two bits of its byte.
  const auto sky_quarter = [&](WordVec levels)
                               HWY_ATTR { return hn::ShiftRight<2>(hn::AndNot(low, levels)); };
  const WordVec sky =
      hn::Add(hn::Add(sky_quarter(a), sky_quarter(b)), hn::Add(sky_quarter(c), sky_quarter(d)));
  return hn::Or(hn::AndNot(low, sky), hn::And(hn::ShiftRight<2>(light), low));
}

/// `flag` in the lanes where a corner's values differ from those of the corner that `Bn` names.
template <uint32_t B0, uint32_t B1, uint32_t B2, uint32_t B3>
HWY_INLINE WordVec flag_slope(WordVec levels, WordVec ao, uint32_t flag) {
  const auto flat =
      hn::And(hn::Eq(levels, pick_bytes<B0, B1, B2, B3>(levels)), hn::Eq(ao, pick_bytes<B0, B1, B2, B3>(ao)));
  return hn::IfThenZeroElse(flat, words(flag));
}

HWY_NOINLINE inline void shade_batch(const Batch& batch, uint32_t count, const MeshOptions& options,
                                     uint32_t* levels_out, uint32_t* looks) {
  const WordVec one = words(trait::shut_count * each_byte);
  const WordVec sealed = words(options.corners == Corners::sealed ? ~0U : 0);
  const WordVec flat = words(options.smooth ? 0 : each_byte);
  const WordVec ao_wanted = words(options.channels.ao ? ~0U : 0);
  const WordVec levels_wanted = words(wanted_levels(options.channels) * each_byte);
  const WordVec submerged = words(options.channels.submerged ? look::submerged : 0);

  for (uint32_t i = 0; i < count; i += word_count()) {
    const WordVec shut_u = hn::And(sides_u(batch.traits, i), one);
    const WordVec shut_v = hn::And(sides_v(batch.traits, i), one);
    const WordVec shut_diagonal =
        hn::OrAnd(hn::And(diagonals(batch.traits, i), one), hn::And(shut_u, shut_v), sealed);
    const WordVec ao =
        hn::Sub(words(3 * each_byte), hn::And(hn::Add(hn::Add(shut_u, shut_v), shut_diagonal), ao_wanted));

    const WordVec front = fronts(batch.levels, i);
    const WordVec levels =
        hn::And(levels_wanted,
                mean_levels(front, unless_shut(hn::Or(shut_u, flat), sides_u(batch.levels, i), front),
                            unless_shut(hn::Or(shut_v, flat), sides_v(batch.levels, i), front),
                            unless_shut(hn::Or(shut_diagonal, flat), diagonals(batch.levels, i), front)));
    store(levels, levels_out + i);

    const WordVec ao_pairs = hn::Or(ao, hn::ShiftRight<6>(ao));
    const WordVec ao_bits = hn::And(hn::Or(hn::ShiftLeft<16>(ao_pairs), hn::ShiftLeft<4>(ao_pairs)),
                                    words(0xffU << look::ao_shift));
    const WordVec slopes = hn::Or(flag_slope<1, 0, 3, 2>(levels, ao, look::sloped_u),
                                  flag_slope<3, 2, 1, 0>(levels, ao, look::sloped_v));
    const WordVec block = hn::And(load(looks + i), words(0xffff | look::pass));
    store(hn::Or3(hn::OrAnd(block, fronts(batch.traits, i), submerged), ao_bits, slopes), looks + i);
  }
}

/// Gives each listed face its `levels` and `looks`, and the size of one face.
inline void shade_faces(const Tile& tile, Face face, FaceList& list) {
  const bool wide = tile.cells.high != nullptr;
  const auto read = u_axis_of(face) == 0 ? (wide ? read_batch<true, true> : read_batch<true, false>)
                                         : (wide ? read_batch<false, true> : read_batch<false, false>);
  const WordVec layer = words(tile.cells.strides[1]);
  const WordVec row = words(tile.cells.strides[2]);
  const WordVec six_bits = words(63);
  Batch batch;
  for (uint32_t first = 1; first < list.end; first += batch_size) {
    const uint32_t count = std::min(batch_size, list.end - first);
    for (uint32_t i = first; i < first + count; i += word_count()) {
      const WordVec place = load(&list.places[i]);
      const WordVec z = hn::And(hn::ShiftRight<6>(place), six_bits);
      store(hn::Add(hn::And(place, six_bits),
                    hn::Add(hn::Mul(z, row), hn::Mul(hn::ShiftRight<12>(place), layer))),
            &list.looks[i]);
      store(words(one_face), &list.sizes[i]);
    }
    read(tile, face, count, &list.looks[first], batch);
    shade_batch(batch, count, tile.options, &list.levels[first], &list.looks[first]);
  }
}

}  // namespace mesher::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
