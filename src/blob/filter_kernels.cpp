#include "blob/filter_kernels.h"

#include <algorithm>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "blob/filter_kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace mesher::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;
using WordTag = hn::CappedTag<uint32_t, 16>;
using WordLanes = hn::Vec<WordTag>;

constexpr size_t batch_quads = 256;

/// A batch of quads, a lane each. `corner[0][-1]` is the quad before the batch.
struct CornerBatch {
  static constexpr size_t lead = 16;
  alignas(64) uint32_t cells[4][lead + batch_quads] = {};

  uint32_t* corner(int index) { return cells[index] + lead; }
};

/// `a - b` in each field of a word. Setting the fields' top bits in `a` stops each borrow there:
///
///     a | tops     1xxx 1xxxxx 1x
///     b & ~tops    0xxx 0xxxxx 0x
HWY_INLINE WordLanes field_difference(WordLanes a, WordLanes b, WordLanes tops) {
  return hn::Xor(hn::Sub(hn::Or(a, tops), hn::AndNot(tops, b)), hn::AndNot(hn::Xor(a, b), tops));
}

void load_corners(const WordRun& run, size_t first, size_t count, CornerBatch& batch) {
  const size_t step = run.record_words;
  const uint32_t* quad = run.records + first * run.corners * step;
  if (run.corners == 1) {
    for (size_t i = 0; i < count; ++i) batch.corner(0)[i] = quad[i * step];
    return;
  }
  const size_t next[7] = {0, step, 2 * step, 3 * step, 0, step, 2 * step};
  const uint8_t* starts = run.starts + first;
  for (size_t i = 0; i < count; ++i, quad += 4 * step) {
    const size_t* order = next + starts[i];
    batch.corner(0)[i] = quad[order[0]];
    batch.corner(1)[i] = quad[order[1]];
    batch.corner(2)[i] = quad[order[2]];
    batch.corner(3)[i] = quad[order[3]];
  }
}

void subtract_predictions(const WordRun& run, CornerBatch& batch, size_t count, uint32_t* columns,
                          size_t pitch) {
  const WordTag d;
  const WordLanes tops = hn::Set(d, run.tops);
  const WordLanes carried = hn::Set(d, run.carried);
  const bool has_edges = run.corners == 4;
  for (size_t i = 0; i < count; i += hn::Lanes(d)) {
    const WordLanes origin = hn::Load(d, batch.corner(0) + i);
    const WordLanes before = hn::And(hn::LoadU(d, batch.corner(0) + i - 1), carried);
    hn::StoreU(field_difference(origin, before, tops), d, columns + i);
    if (!has_edges) continue;
    const WordLanes second = hn::Load(d, batch.corner(1) + i);
    const WordLanes last_edge = field_difference(hn::Load(d, batch.corner(3) + i), origin, tops);
    const WordLanes far_edge = field_difference(hn::Load(d, batch.corner(2) + i), second, tops);
    hn::StoreU(field_difference(second, origin, tops), d, columns + pitch + i);
    hn::StoreU(field_difference(far_edge, last_edge, tops), d, columns + 2 * pitch + i);
    hn::StoreU(last_edge, d, columns + 3 * pitch + i);
  }
}

uint32_t varying_bits(const uint32_t* column, size_t count) {
  const WordTag d;
  const WordLanes first = hn::Set(d, column[0]);
  WordLanes seen = hn::Zero(d);
  size_t i = 0;
  for (; i + hn::Lanes(d) <= count; i += hn::Lanes(d))
    seen = hn::Or(seen, hn::Xor(hn::LoadU(d, column + i), first));
  seen = hn::Or(seen, hn::IfThenElseZero(hn::FirstN(d, count - i), hn::Xor(hn::LoadU(d, column + i), first)));
  alignas(64) uint32_t lanes[16];
  hn::Store(seen, d, lanes);
  uint32_t bits = 0;
  for (size_t lane = 0; lane < hn::Lanes(d); ++lane) bits |= lanes[lane];
  return bits;
}

}  // namespace

void residuals_kernel(const WordRun& run, uint32_t* columns, size_t pitch, uint32_t* varying) {
  CornerBatch batch;
  for (size_t first = 0; first < run.quads; first += batch_quads) {
    const size_t count = std::min(batch_quads, run.quads - first);
    const uint32_t before = batch.corner(0)[batch_quads - 1];
    load_corners(run, first, count, batch);
    batch.corner(0)[-1] = first == 0 ? batch.corner(0)[0] : before;
    subtract_predictions(run, batch, count, columns + first, pitch);
  }
  for (int corner = 0; corner < run.corners; ++corner)
    varying[corner] = varying_bits(columns + corner * pitch, run.quads);
}

void plane_kernel(std::span<const BitMove> moves, size_t quads, uint8_t* plane) {
  const WordTag d;
  const hn::Rebind<uint8_t, WordTag> bytes;
  alignas(64) uint32_t sum[batch_quads];
  for (size_t first = 0; first < quads; first += batch_quads) {
    const size_t count = std::min(batch_quads, quads - first);
    for (size_t i = 0; i < count; i += hn::Lanes(d)) hn::Store(hn::Zero(d), d, sum + i);
    for (const BitMove move : moves) {
      const WordLanes mask = hn::Set(d, (1U << move.bits) - 1);
      for (size_t i = 0; i < count; i += hn::Lanes(d)) {
        const WordLanes bits =
            hn::And(hn::ShiftRightSame(hn::LoadU(d, move.column + first + i), move.shift), mask);
        hn::Store(hn::Or(hn::Load(d, sum + i), hn::ShiftLeftSame(bits, move.plane_shift)), d, sum + i);
      }
    }
    for (size_t i = 0; i < count; i += hn::Lanes(d))
      hn::StoreU(hn::U8FromU32(hn::Load(d, sum + i)), bytes, plane + first + i);
  }
}

}  // namespace mesher::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace mesher {

HWY_EXPORT(residuals_kernel);
HWY_EXPORT(plane_kernel);

void write_residuals(const WordRun& run, uint32_t* columns, size_t pitch, uint32_t* varying) {
  HWY_DYNAMIC_DISPATCH(residuals_kernel)(run, columns, pitch, varying);
}

void write_plane(std::span<const BitMove> moves, size_t quads, uint8_t* plane) {
  HWY_DYNAMIC_DISPATCH(plane_kernel)(moves, quads, plane);
}

}  // namespace mesher
#endif
