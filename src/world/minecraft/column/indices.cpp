#include "world/minecraft/column/indices.h"

#include "world/minecraft/nbt.h"

namespace mesher::minecraft {
namespace {

uint64_t long_at(const uint8_t* longs, size_t index) {
  return big_endian_64(longs + index * sizeof(uint64_t));
}

/// `Bits` is `int`, or a constant with which the inner loop unrolls.
template <class Bits>
void unpack_padded(const uint8_t* longs, Bits bits, uint16_t* out) {
  const size_t per_long = 64 / bits;
  const auto unpack_long = [&](size_t index, size_t count) {
    uint64_t word = long_at(longs, index);
#pragma GCC unroll 16
    for (size_t i = 0; i < count; ++i, word >>= bits) *out++ = word & ((1U << bits) - 1);
  };
  const size_t full_longs = section_cells / per_long;
  for (size_t index = 0; index < full_longs; ++index) unpack_long(index, per_long);
  if (section_cells % per_long != 0) unpack_long(full_longs, section_cells % per_long);
}

void unpack_straddling(const uint8_t* longs, int bits, uint16_t* out) {
  for (size_t cell = 0, bit = 0; cell < section_cells; ++cell, bit += bits) {
    const size_t shift = bit % 64;
    uint64_t word = long_at(longs, bit / 64) >> shift;
    if (shift + bits > 64) word |= long_at(longs, bit / 64 + 1) << (64 - shift);
    out[cell] = word & ((1U << bits) - 1);
  }
}

}  // namespace

bool look_up_nibbles(ByteSpan longs, std::span<const uint16_t> palette, SectionValues out) {
  // By byte, the values of its two cells, and above them whether either lies beyond the palette.
  constexpr uint64_t beyond = uint64_t{1} << 32;
  std::array<uint64_t, 16> singles;
  singles.fill(beyond);
  std::ranges::copy(palette, singles.begin());
  std::array<uint64_t, 256> pairs;
  for (size_t second = 0; second < 16; ++second) {
    for (size_t first = 0; first < 16; ++first)
      pairs[16 * second + first] = singles[first] | singles[second] << 16;
  }
  uint64_t seen = 0;
  for (size_t at = 0; at < longs.size(); at += sizeof(uint64_t)) {
#pragma GCC unroll 8
    for (size_t byte = 0; byte < sizeof(uint64_t); ++byte) {
      const uint64_t pair = pairs[longs[at + sizeof(uint64_t) - 1 - byte]];
      store_le(reinterpret_cast<uint8_t*>(&out[2 * (at + byte)]), static_cast<uint32_t>(pair));
      seen |= pair;
    }
  }
  return seen < beyond;
}

void unpack_indices(ByteSpan longs, int bits, bool straddle, SectionValues out) {
  if (bits == 4) return unpack_padded(longs.data(), std::integral_constant<int, 4>{}, out.data());
  if (straddle) return unpack_straddling(longs.data(), bits, out.data());
  if (bits == 5) return unpack_padded(longs.data(), std::integral_constant<int, 5>{}, out.data());
  unpack_padded(longs.data(), bits, out.data());
}

}  // namespace mesher::minecraft
