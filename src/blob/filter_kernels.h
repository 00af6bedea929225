#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

// The vector loops of the filter `planes`. A column holds one word of one corner for a run of quads.

namespace mesher {

/// The kernels work on whole vectors: they may read and write this many elements past the end of a column or
/// a plane.
constexpr size_t filter_slack = 64;

/// One word of the records of one range.
struct WordRun {
  const uint32_t* records;  ///< That word of the first record.
  size_t record_words;
  size_t quads;
  int corners;            ///< 4 or 1.
  const uint8_t* starts;  ///< For each quad, the record that holds corner 0.
  uint32_t tops, carried;
};

/// Writes the residuals of corner c to `columns + c * pitch`, and the bits in which they are not all the same
/// to `varying[c]`. The first quad is predicted from itself.
void write_residuals(const WordRun& run, uint32_t* columns, size_t pitch, uint32_t* varying);

/// Bits of a column, and where they go in a plane.
struct BitMove {
  const uint32_t* column;
  int shift, bits, plane_shift;
};

/// Sets each of `quads` bytes to the bits of all `moves`.
void write_plane(std::span<const BitMove> moves, size_t quads, uint8_t* plane);

}  // namespace mesher
