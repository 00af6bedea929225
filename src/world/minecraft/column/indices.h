#pragma once

#include "world/minecraft/column/column.h"

namespace mesher::minecraft {

/// A number for each cell of a section, in the order of `cell_index`.
using SectionValues = std::span<uint16_t, section_cells>;

/// The width of an index into a palette of this size.
constexpr int index_bits(size_t palette_size) {
  return std::max(4, static_cast<int>(std::bit_width(palette_size - 1)));
}

/// The longs that a section's indices fill.
constexpr size_t long_count(int bits, bool straddle) {
  const size_t per_long = 64 / bits;
  return straddle ? section_cells * bits / 64 : (section_cells + per_long - 1) / per_long;
}

/// Unpacks `long_count(bits, straddle)` big-endian longs, each from its lowest bit. `bits` is 4 to 16.
void unpack_indices(ByteSpan longs, int bits, bool straddle, SectionValues out);

/// Unpacks indices of four bits, as most sections have, straight to their entries of a palette of up to 16.
/// Returns false if one lies beyond it.
bool look_up_nibbles(ByteSpan longs, std::span<const uint16_t> palette, SectionValues out);

/// One of the two values in each byte. The low one comes first.
inline int nibble_at(ByteSpan bytes, size_t index) { return bytes[index / 2] >> (index % 2 * 4) & 15; }

}  // namespace mesher::minecraft
