#pragma once

#include <unordered_map>

#include "layout/layout.h"

namespace mesher {

/// Rows of one record's words each, in which only some fields are set.
using Rows = Buffer<uint32_t>;

/// A layout, compiled. Each field depends on one small part of a quad, so it goes into the table that this
/// part indexes, already encoded and shifted. A record is then the OR of one row from each table.
class PackTables {
 public:
  PackTables(const Layout& layout, const BlockTable& blocks);

  /// The tables that shading indexes. A checked layout holds all their values.
  struct Shading {
    Rows flags;                         ///< By `2 * submerged + flip`.
    Rows ao;                            ///< By `4 * ao_bits + corner`.
    Rows levels;                        ///< By the levels of the vertex's own corner.
    std::array<Rows, 4> corner_levels;  ///< By the levels of corner 0 to 3, for `sky.0` and its like.
  };

  /// The tables for whole quads in one direction. They end where a value no longer fits.
  struct Direction {
    std::array<Rows, 2> sizes;         ///< For u and v, by `4 * blocks + corner`.
    std::array<unsigned, 2> longest;   ///< The last size in each, in blocks.
    std::vector<uint32_t> block_rows;  ///< By id: where its four corners' rows start in `learnt()`, or 0.
  };

  const Layout& layout() const { return *layout_; }
  const Shading& shading() const { return shading_; }
  /// By whole coordinate, as far as they fit.
  const Rows& coordinates(int axis) const { return coordinates_[axis]; }
  const Direction& direction(Face face);
  const uint32_t* learnt() const { return learnt_.data(); }

  /// Packs any quad, or throws as `pack_quad` does. Afterwards `direction` knows the block of a whole quad.
  void pack_any(const Quad& quad, uint32_t* out);

 private:
  template <class Wanted>
  Rows mask_of(Wanted wanted) const;
  Rows plain_corners(const Quad& quad) const;
  uint32_t learn(const Rows& corners, const Rows& mask);
  void learn_block(const Quad& quad);
  const uint32_t* shape_rows(const Quad& quad);
  const uint32_t* fine_coordinate(int axis, unsigned sixteenth);
  void add_shading(const Quad& quad, int corner, uint32_t* record) const;

  const Layout* layout_;
  const BlockTable* blocks_;
  size_t words_;
  Shading shading_;
  std::array<Rows, 3> coordinates_;
  std::array<std::optional<Direction>, 6> directions_;
  Rows learnt_;
  std::unordered_map<uint64_t, uint32_t> shapes_;  ///< By `shape_key`: where its rows start in `learnt_`.
  std::array<Rows, 3> fine_coordinates_;           ///< By sixteenth, as far as quads have reached.
  std::array<std::vector<bool>, 3> fine_fits_;
};

}  // namespace mesher
