#pragma once

#include "layout/layout.h"

namespace mesher {

/// Rows of `row_words` each: records in which only some fields are set.
using Rows = Buffer<uint32_t>;

/// Three words are padded, so that one vector load reads them.
constexpr size_t row_words(size_t record_words) { return record_words == 3 ? 4 : record_words; }

/// The groups of tables, as bits.
enum TableGroup : unsigned {
  by_position = 1,
  by_shading = 2,
  by_size = 4,
  by_corner = 8,          ///< The block's rows differ from corner to corner.
  by_corner_levels = 16,  ///< For `sky.0` and its like.
};

/// A layout, compiled. Each field depends on one small part of a quad, so it goes into the table that this
/// part indexes, already encoded and shifted. A record is then the OR of one row from each table. The tables
/// hold only values that fit, and grow as quads need them.
class PackTables {
 public:
  PackTables(const Layout& layout, const BlockTable& blocks);

  // The first row of each table in `shading()`. A checked layout holds all their values.
  static constexpr size_t flag_rows = 0;                          ///< By `2 * submerged + flip`.
  static constexpr size_t level_rows = flag_rows + 4;             ///< By the levels of the vertex.
  static constexpr size_t ao_rows = level_rows + 256;             ///< By `4 * ao_bits + corner`.
  static constexpr size_t corner_level_rows = ao_rows + 4 * 256;  ///< By `256 * corner + levels`, if used.

  /// The tables for whole quads in one direction.
  struct Direction {
    std::array<Rows, 2> sizes;          ///< For u and v, by `4 * blocks + corner`. Size 0 has empty rows.
    std::array<unsigned, 2> longest{};  ///< The last size in each, in sixteenths.
    std::vector<uint32_t> blocks;       ///< By id: where its four corners' rows start in `learnt()`, or 0.
  };

  const Layout& layout() const { return *layout_; }
  /// The groups that have fields in these words of a record.
  unsigned groups_in(size_t first_word, size_t words) const;

  const uint32_t* shading() const { return shading_.data(); }
  /// By sixteenth, up to `last_coordinate`. A row is right for any fraction that a known shape has.
  const uint32_t* coordinates(int axis) const { return coordinates_[axis].data(); }
  size_t last_coordinate(int axis) const { return last_coordinates_[axis]; }
  const Direction& direction(Face face) const { return directions_[index_of(face)]; }
  const uint32_t* learnt() const { return learnt_.data(); }

  /// For a quad that is not whole: where the rows of its four corners start in `learnt()`, or 0. They hold
  /// all but its position and its shading.
  uint32_t shape(const Quad& quad) const { return shapes_[shape_slot(shape_key(quad))].rows; }

  /// Packs a quad as `pack_quad` does, and extends the tables to cover it where they can.
  void pack_and_learn(const Quad& quad, uint32_t* out);

 private:
  struct Shape {
    uint64_t key = 0;
    uint32_t rows = 0;
  };

  /// All that tells two quads apart, but for their cells and their shading.
  static uint64_t shape_key(const Quad& quad) {
    uint64_t key = index_of(quad.face) << 2 | quad.blade;
    for (const uint16_t coordinate : quad.origin) key = key << 4 | coordinate % sixteenths;
    return ((key << 16 | quad.block) << 13 | quad.size_u) << 13 | quad.size_v;
  }

  /// The key's slot, or else the empty one where it belongs.
  size_t shape_slot(uint64_t key) const {
    const size_t mask = shapes_.size() - 1;
    size_t slot = key * 0x9e3779b97f4a7c15 >> 40 & mask;
    while (shapes_[slot].key != key && shapes_[slot].rows != 0) slot = (slot + 1) & mask;
    return slot;
  }

  uint32_t learn_corners(const Quad& quad, const uint32_t* records, unsigned skipped_groups);
  void learn_coordinates(int axis, size_t reach);
  void learn_whole(const Quad& quad, const uint32_t* records);
  void learn_shape(const Quad& quad, const uint32_t* records);

  const Layout* layout_;
  const BlockTable* blocks_;
  size_t words_;  ///< In a row.
  Rows shading_;
  std::array<Rows, 3> coordinates_;
  std::array<size_t, 3> last_coordinates_{};
  std::array<Direction, face_count> directions_;
  Rows learnt_;
  std::vector<Shape> shapes_;  ///< A hash table with linear probing, at most half full.
  size_t shape_count_ = 0;
};

}  // namespace mesher
