// Small helpers for kernels with a cell in each byte lane. Highway includes this once for each target.
#if defined(MESHER_VOXEL_LANES_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef MESHER_VOXEL_LANES_INL_H
#undef MESHER_VOXEL_LANES_INL_H
#else
#define MESHER_VOXEL_LANES_INL_H
#endif

#include <hwy/highway.h>

#include <bit>
#include <cstdint>

HWY_BEFORE_NAMESPACE();
namespace mesher::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

/// At most 64 lanes, so that a mask fits one word.
using ByteTag = hn::CappedTag<uint8_t, 64>;
using ByteVec = hn::Vec<ByteTag>;
using ByteMask = hn::Mask<ByteTag>;

HWY_INLINE int lane_count() { return static_cast<int>(hn::Lanes(ByteTag())); }
HWY_INLINE ByteVec splat(uint8_t value) { return hn::Set(ByteTag(), value); }
HWY_INLINE ByteVec load(const uint8_t* from) { return hn::LoadU(ByteTag(), from); }
HWY_INLINE void store(ByteVec lanes, uint8_t* to) { hn::StoreU(lanes, ByteTag(), to); }

/// A word whose lowest `count` bits are set, for 1 to 64.
HWY_INLINE uint64_t low_bits(int count) { return ~uint64_t{0} >> (64 - count); }

/// Bit i is lane i.
HWY_INLINE uint64_t bits_of(ByteMask mask) {
  uint64_t bits = 0;
  hn::StoreMaskBits(ByteTag(), mask, reinterpret_cast<uint8_t*>(&bits));
  return bits;
}

HWY_INLINE uint64_t zero_bits(ByteVec lanes) { return bits_of(hn::Eq(lanes, splat(0))); }
HWY_INLINE bool any_set(ByteVec lanes) { return !hn::AllTrue(ByteTag(), hn::Eq(lanes, splat(0))); }

/// Bit i is the top bit of lane i.
HWY_INLINE uint64_t top_bits(ByteVec lanes) {
#if HWY_TARGET == HWY_AVX2 || HWY_TARGET == HWY_SSE4 || HWY_TARGET == HWY_SSSE3
  return bits_of(hn::MaskFromVec(lanes));  // These targets' instruction looks at that bit alone.
#else
  return bits_of(hn::TestBit(lanes, splat(0x80)));
#endif
}

}  // namespace mesher::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
