#include "world/minecraft/column/mcregion.h"

#include <cstring>

#include "world/minecraft/nbt.h"

namespace mesher::minecraft {
namespace {

constexpr int mcregion_height = 128;
constexpr size_t mcregion_cells = size_t{section_side} * section_side * mcregion_height;
constexpr size_t mcregion_sections = mcregion_height / section_side;

// In the old arrays y changes fastest, then z, then x. In a section x does, then z, then y. So each plane of
// one z is transposed, in squares of 8 by 8 bytes.
using Square = std::array<uint64_t, 8>;

/// Swaps the two corners off the diagonal of each part that is 2 * `half` bytes a side.
template <int half, uint64_t low_halves>
void swap_corners(Square& rows) {
  for (int pair = 0; pair < 4; ++pair) {
    const int row = pair / half * 2 * half + pair % half;
    const uint64_t change = (rows[row] >> 8 * half ^ rows[row + half]) & low_halves;
    rows[row] ^= change << 8 * half;
    rows[row + half] ^= change;
  }
}

void store_transposed(Square rows, uint8_t* out, size_t stride) {
  swap_corners<4, 0x00000000ffffffff>(rows);
  swap_corners<2, 0x0000ffff0000ffff>(rows);
  swap_corners<1, 0x00ff00ff00ff00ff>(rows);
  for (size_t row = 0; row < rows.size(); ++row)
    std::memcpy(out + row * stride, &rows[row], sizeof(uint64_t));
}

constexpr size_t layer_stride = size_t{section_side} * section_side;
size_t old_index(size_t x, size_t y, size_t z) { return y + mcregion_height * (z + section_side * x); }
size_t new_index(size_t x, size_t y, size_t z) { return x + section_side * z + layer_stride * y; }

void reorder_bytes(ByteSpan old, size_t z, uint8_t* out) {
  for (size_t y = 0; y < mcregion_height; y += 8) {
    for (size_t x = 0; x < section_side; x += 8) {
      Square rows;
      for (size_t i = 0; i < rows.size(); ++i) rows[i] = load_le<uint64_t>(&old[old_index(x + i, y, z)]);
      store_transposed(rows, out + new_index(x, y, z), layer_stride);
    }
  }
}

/// A byte holds two y before, and two x after.
void reorder_nibbles(ByteSpan old, size_t z, uint8_t* out) {
  constexpr uint64_t low = 0x0f0f0f0f0f0f0f0f;
  for (size_t y = 0; y < mcregion_height; y += 16) {
    Square even_y, odd_y;
    for (size_t i = 0; i < even_y.size(); ++i) {
      const auto even_x = load_le<uint64_t>(&old[old_index(2 * i, y, z) / 2]);
      const auto odd_x = load_le<uint64_t>(&old[old_index(2 * i + 1, y, z) / 2]);
      even_y[i] = (even_x & low) | (odd_x & low) << 4;
      odd_y[i] = (even_x >> 4 & low) | (odd_x & ~low);
    }
    store_transposed(even_y, out + new_index(0, y, z) / 2, layer_stride);
    store_transposed(odd_y, out + new_index(0, y + 1, z) / 2, layer_stride);
  }
}

void reorder(ByteSpan old, uint8_t* out) {
  for (size_t z = 0; z < section_side; ++z) {
    (old.size() == mcregion_cells ? reorder_bytes : reorder_nibbles)(old, z, out);
  }
}

}  // namespace

void cut_into_sections(const Section& whole, Column& column) {
  const auto reordered = std::make_shared<Bytes>(mcregion_cells + 3 * mcregion_cells / 2);
  column.reordered = reordered;
  column.sections.assign(mcregion_sections, {});
  uint8_t* out = reordered->data();
  for (const auto array : {&Section::blocks, &Section::data, &Section::sky_light, &Section::block_light}) {
    const size_t size = (whole.*array).size();
    if (size == 0) continue;
    if (size != (array == &Section::blocks ? mcregion_cells : mcregion_cells / 2)) {
      throw damage(column.place, "its arrays are not those of a McRegion chunk, which is 128 blocks high");
    }
    reorder(whole.*array, out);
    for (size_t y = 0; y < mcregion_sections; ++y, out += size / mcregion_sections) {
      column.sections[y].y = static_cast<int>(y);
      column.sections[y].*array = {out, size / mcregion_sections};
    }
  }
}

}  // namespace mesher::minecraft
