// A quad takes a 32-bit lane. Its five words are staged so that vectors can load them, and its records are
// interleaved on the way out:
//
//     staged     x y | z size_u | size_v block | levels      ao face submerged      its block's row
//     out        vertex 0: word 0, word 1 | vertex 1 | vertex 2 | vertex 3
#include "layout/pack/strategies.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "layout/pack/linear_kernel.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace mesher::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;
constexpr size_t most_lanes = 16;
using QuadTag = hn::CappedTag<uint32_t, most_lanes>;
using QuadLanes = hn::Vec<QuadTag>;

constexpr size_t staged_quads = 8 * most_lanes;
static_assert(sizeof(Quad) == 20 && offsetof(Quad, size_u) == 6 && offsetof(Quad, levels) == 12 &&
              offsetof(Quad, ao_bits) == 16 && offsetof(Quad, submerged) == 18);

struct StagedQuads {
  alignas(64) uint32_t heads[4 * staged_quads];
  alignas(64) uint32_t tails[staged_quads];
  alignas(64) uint32_t rows[most_linear_words * staged_quads];
};

/// A vector of quads, value by value. They lie in memory because SVE's vectors cannot be members.
struct QuadValues {
  alignas(64) uint32_t origin[3][most_lanes], size[2][most_lanes];  ///< In blocks.
  uint32_t ao[4][most_lanes], sky[4][most_lanes], light[4][most_lanes];
  uint32_t submerged[most_lanes], flip[most_lanes];
};

HWY_INLINE QuadLanes lanes_at(const uint32_t* from) { return hn::Load(QuadTag(), from); }
HWY_INLINE QuadLanes all_lanes(uint32_t value) { return hn::Set(QuadTag(), value); }

template <int Shift, int Bits>
HWY_INLINE QuadLanes bits_at(QuadLanes lanes) {
  return hn::And(hn::ShiftRight<Shift>(lanes), all_lanes((1U << Bits) - 1));
}

/// Returns how many quads it has staged: all up to the first whose block or shape has no row.
template <size_t Words, bool Placed>
HWY_NOINLINE size_t stage(const LinearRecord& record, const QuadRun& run, size_t first,
                          StagedQuads& HWY_RESTRICT staged) {
  const std::span<const uint32_t> blocks = record.blocks;
  const uint32_t* const rows = record.rows;
  const size_t count = std::min(staged_quads, run.size() - first);
  for (size_t i = 0; i < count; ++i) {
    const Quad& quad = run.quad<Placed>(first + i);
    if (Placed ? run.shapes[first + i].is_even == 0 : quad.block >= blocks.size() || blocks[quad.block] == 0)
      return i;
    const uint32_t row = Placed ? run.shapes[first + i].rows : blocks[quad.block];
    std::memcpy(&staged.rows[Words * i], rows + row, Words * sizeof(uint32_t));
    std::memcpy(&staged.heads[4 * i], &quad, 4 * sizeof(uint32_t));
    staged.tails[i] = load_le<uint32_t>(reinterpret_cast<const uint8_t*>(&quad) + offsetof(Quad, ao_bits));
  }
  return count;
}

/// Returns the corner's brightness.
template <int Corner>
HWY_INLINE QuadLanes unpack_corner(QuadLanes levels, QuadLanes tail, QuadValues& values) {
  const QuadLanes ao = bits_at<2 * Corner, 2>(tail);
  const QuadLanes sky = bits_at<8 * Corner + 4, 4>(levels);
  const QuadLanes light = bits_at<8 * Corner, 4>(levels);
  hn::Store(ao, QuadTag(), values.ao[Corner]);
  hn::Store(sky, QuadTag(), values.sky[Corner]);
  hn::Store(light, QuadTag(), values.light[Corner]);
  return hn::Add(ao, hn::Add(sky, light));
}

/// Returns whether all quads of the vector are whole.
HWY_INLINE bool unpack(const StagedQuads& staged, size_t first, QuadValues& values) {
  const QuadTag d;
  QuadLanes x_y, z_u, v_block, levels;
  hn::LoadInterleaved4(d, &staged.heads[4 * first], x_y, z_u, v_block, levels);
  hn::Store(bits_at<4, 12>(x_y), d, values.origin[0]);
  hn::Store(hn::ShiftRight<20>(x_y), d, values.origin[1]);
  hn::Store(bits_at<4, 12>(z_u), d, values.origin[2]);
  hn::Store(hn::ShiftRight<20>(z_u), d, values.size[0]);
  hn::Store(bits_at<4, 12>(v_block), d, values.size[1]);

  const QuadLanes tail = lanes_at(&staged.tails[first]);
  const QuadLanes from_0_to_2 =
      hn::Add(unpack_corner<0>(levels, tail, values), unpack_corner<2>(levels, tail, values));
  const QuadLanes from_1_to_3 =
      hn::Add(unpack_corner<1>(levels, tail, values), unpack_corner<3>(levels, tail, values));
  hn::Store(hn::ShiftRight<31>(hn::Sub(from_0_to_2, from_1_to_3)), d, values.flip);
  hn::Store(bits_at<16, 1>(tail), d, values.submerged);

  const QuadLanes fractions = hn::OrAnd(bits_at<0, 4>(v_block), hn::Or(x_y, z_u), all_lanes(0x000f000f));
  return hn::AllTrue(d, hn::Eq(fractions, hn::Zero(d)));
}

HWY_INLINE bool lie_within(const QuadValues& values, const std::array<uint32_t, 3>& last, Face face) {
  const auto room = [&](int axis)
                        HWY_ATTR { return hn::Sub(all_lanes(last[axis]), lanes_at(values.origin[axis])); };
  const QuadLanes rooms =
      hn::Or3(hn::Sub(room(u_axis_of(face)), lanes_at(values.size[0])),
              hn::Sub(room(v_axis_of(face)), lanes_at(values.size[1])), room(axis_of(face)));
  return hn::AllTrue(QuadTag(), hn::Eq(hn::ShiftRight<31>(rooms), hn::Zero(QuadTag())));
}

/// One word of the four vertices, in the order of `vertex_corners`.
HWY_INLINE void add_up(const LinearWord& word, const QuadValues& values, Face face, QuadLanes row,
                       QuadLanes& first, QuadLanes& second, QuadLanes& third, QuadLanes& fourth) {
  const auto times = [](const uint32_t* value, uint32_t factor)
                         HWY_ATTR { return hn::Mul(lanes_at(value), all_lanes(factor)); };
  const auto sum = [](QuadLanes a, QuadLanes b, QuadLanes c) HWY_ATTR { return hn::Add(hn::Add(a, b), c); };
  const QuadLanes origin =
      sum(sum(times(values.origin[0], word.position[0]), times(values.origin[1], word.position[1]),
              times(values.origin[2], word.position[2])),
          sum(times(values.submerged, word.submerged), times(values.flip, word.flip), row),
          all_lanes(word.constant));
  const QuadLanes along_u = hn::Add(origin, times(values.size[0], word.position[u_axis_of(face)]));
  const QuadLanes step_v = times(values.size[1], word.position[v_axis_of(face)]);
  const auto shaded = [&](int corner, QuadLanes place) HWY_ATTR {
    return hn::Add(place, sum(times(values.ao[corner], word.ao), times(values.sky[corner], word.sky),
                              times(values.light[corner], word.light)));
  };
  const QuadLanes corner0 = shaded(0, origin);
  const QuadLanes corner1 = shaded(1, along_u);
  const QuadLanes corner2 = shaded(2, hn::Add(along_u, step_v));
  const QuadLanes corner3 = shaded(3, hn::Add(origin, step_v));

  const auto unflipped = hn::Eq(lanes_at(values.flip), hn::Zero(QuadTag()));
  const QuadLanes after_0_or_1 = hn::IfThenElse(unflipped, corner1, corner2);
  const QuadLanes before_0_or_1 = hn::IfThenElse(unflipped, corner3, corner0);
  first = hn::IfThenElse(unflipped, corner0, corner1);
  second = winds_forward(face) ? after_0_or_1 : before_0_or_1;
  third = hn::IfThenElse(unflipped, corner2, corner3);
  fourth = winds_forward(face) ? before_0_or_1 : after_0_or_1;
}

template <size_t Words>
HWY_INLINE void write_records(const LinearRecord& record, const QuadValues& values, Face face,
                              const uint32_t* rows, uint32_t* out) {
  const QuadTag d;
  QuadLanes a0, b0, c0, d0;
  if constexpr (Words == 1) {
    add_up(record.words[0], values, face, lanes_at(rows), a0, b0, c0, d0);
    hn::StoreInterleaved4(a0, b0, c0, d0, d, out);
  } else {
    QuadLanes row0, row1, a1, b1, c1, d1;
    hn::LoadInterleaved2(d, rows, row0, row1);
    add_up(record.words[0], values, face, row0, a0, b0, c0, d0);
    add_up(record.words[1], values, face, row1, a1, b1, c1, d1);
    // Eight are interleaved as four pairs, each of a word and the one that follows it at a distance of four.
    alignas(64) uint32_t pairs[4][2 * most_lanes];
    hn::StoreInterleaved2(a0, c0, d, pairs[0]);
    hn::StoreInterleaved2(a1, c1, d, pairs[1]);
    hn::StoreInterleaved2(b0, d0, d, pairs[2]);
    hn::StoreInterleaved2(b1, d1, d, pairs[3]);
    for (const size_t half : {size_t{0}, hn::Lanes(d)}) {
      hn::StoreInterleaved4(lanes_at(pairs[0] + half), lanes_at(pairs[1] + half), lanes_at(pairs[2] + half),
                            lanes_at(pairs[3] + half), d, out + 4 * half);
    }
  }
}

template <size_t Words>
size_t pack_words(const LinearRecord& record, const QuadRun& run, size_t first, uint32_t* HWY_RESTRICT out) {
  const size_t lanes = hn::Lanes(QuadTag());
  const Face face = run.face();
  StagedQuads staged;
  QuadValues values;
  for (;; first += staged_quads) {
    const size_t count =
        (run.is_placed() ? stage<Words, true> : stage<Words, false>)(record, run, first, staged);
    size_t i = 0;
    for (; i + lanes <= count && unpack(staged, i, values) && lie_within(values, record.last_position, face);
         i += lanes) {
      write_records<Words>(record, values, face, &staged.rows[Words * i], out + 4 * Words * (first + i));
    }
    if (i < staged_quads) return first + i;
  }
}

}  // namespace

size_t linear_kernel(const LinearRecord& record, const QuadRun& run, size_t first, uint32_t* out) {
  if (hn::Lanes(QuadTag()) < 8) return first;  // With so few lanes the tables are as quick.
  return record.word_count == 1 ? pack_words<1>(record, run, first, out)
                                : pack_words<2>(record, run, first, out);
}

}  // namespace mesher::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace mesher {

HWY_EXPORT(linear_kernel);

size_t pack_linear(const LinearRecord& record, const QuadRun& run, size_t first, uint32_t* out) {
  return HWY_DYNAMIC_DISPATCH(linear_kernel)(record, run, first, out);
}

}  // namespace mesher
#endif
