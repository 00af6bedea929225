#pragma once

#include <map>

#include "core/hash.h"
#include "layout/pack/pieces.h"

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
  by_cell = 32,           ///< For `cell.x` and its like, and for a pulled quad whose origin is not corner 0.
  by_color = 64,          ///< Only placed quads read it: the rows of a block include those of its colour.
};

/// A layout, compiled. Most fields depend on one small part of a quad, so each goes into the table that this
/// part indexes, already encoded and shifted. A record is then the sum of one row from each table. The tables
/// hold only values that fit, and grow as quads need them. Where rows go by corner, a pulled layout has those
/// of its origin in the place of corner 0.
class PackTables {
 public:
  PackTables(const Layout& layout, const BlockTable& blocks);

  // The first row of each table in `shading()`.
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

  /// A table whose keys are too many to list. It has rows for those that were met.
  struct SparseRows {
    HashTable<1, uint32_t> starts;
    Rows rows;

    /// Null for a new key.
    [[gnu::always_inline]] const uint32_t* find(uint64_t key) const {
      const uint32_t* start = starts.find({key});
      return start != nullptr ? rows.data() + *start : nullptr;
    }
  };

  /// The tables for one axis of the current chunk.
  struct Axis {
    Rows points;             ///< By sixteenth. A row is right for any fraction that a known shape has.
    Rows cells;              ///< By cell.
    size_t point_count = 0;  ///< Of the rows that are right, as is the next.
    size_t cell_count = 0;
    SparseRows models;  ///< Four rows a key, for the corners of a model's quad, which may lie anywhere.
  };

  const Layout& layout() const { return *layout_; }
  const BlockTable& blocks() const { return *blocks_; }
  const FieldPieces& pieces() const { return pieces_; }
  /// The groups that have fields in these words of a record.
  unsigned groups_in(size_t first_word, size_t words) const;
  /// The same for the four words from this one on, worked out beforehand.
  unsigned groups_at(size_t first_word) const { return groups_at_[first_word]; }

  /// Turns to the quads of another chunk.
  void enter(const ChunkPlace& place);

  /// Null until a quad of this face has been learnt, as far as it differs from face to face.
  const uint32_t* shading(Face face = Face::neg_x) const;
  const Axis& axis(int axis, Face face) const { return (*axes_[axis])[variant_of(axis, face)]; }
  const uint32_t* coordinates(int number) const { return axis(number, Face::neg_x).points.data(); }
  size_t last_coordinate(int number) const {
    return std::max<size_t>(axis(number, Face::neg_x).point_count, 1) - 1;
  }
  const Direction& direction(Face face) const { return directions_[index_of(face)]; }
  const uint32_t* learnt() const { return learnt_.data(); }

  /// For a quad that is not whole: where the rows of its four corners start in `learnt()`, or 0. They hold
  /// all but its place and its shading.
  uint32_t shape(const Quad& quad) const {
    const uint32_t* rows = shapes_.find({shape_key(quad)});
    return rows != nullptr ? *rows : 0;
  }

  const SparseRows& colors(Face face) const { return colors_[index_of(face)]; }

  /// Packs a quad as `pack_quad` does, and extends the tables to cover it where they can.
  void pack_and_learn(const Quad& quad, uint32_t* out, const LightColors& colors = {});
  /// Extends only the tables of a quad's place and its shading.
  void learn_place(const Quad& quad);
  /// Where new rows for the corners of a placed quad start in `learnt()`, or 0 if a value does not fit. They
  /// hold all but its place, its shading and its colour.
  uint32_t learn_corners(const std::array<SourceValues, 4>& corners);
  /// Each of these adds rows to a sparse table, for a key that is not 0. They return those, or null if a
  /// value does not fit.
  [[gnu::noinline]] const uint32_t* learn_color(const PlacedQuad& placed, uint64_t key);
  [[gnu::noinline]] const uint32_t* learn_model(const PlacedQuad& placed, int axis, uint64_t key);
  /// The sources that the rows of `learn_corners` are made of.
  SourceSet corner_sources() const;
  /// How many keys have been added to sparse tables.
  size_t sparse_count() const { return sparse_count_; }

 private:
  using AxisByFace = std::array<Axis, face_count>;

  /// All that tells two quads apart, but for their cells and their shading.
  static uint64_t shape_key(const Quad& quad) {
    uint64_t key = index_of(quad.face) << 2 | quad.blade;
    for (const uint16_t coordinate : quad.origin) key = key << 4 | coordinate % sixteenths;
    return ((key << 16 | quad.block) << 13 | quad.size_u) << 13 | quad.size_v;
  }

  int variant_of(int axis, Face face) const { return axis_by_face_[axis] ? index_of(face) : 0; }

  bool append_row(PackTable table, const SourceValues& values, Rows& rows);
  bool append_corners(const std::array<SourceValues, 4>& corners, std::span<const PackTable> tables,
                      Rows& rows);
  bool append_corners(const Quad& quad, std::span<const PackTable> tables, Rows& rows);
  const uint32_t* add_sparse(SparseRows& known, uint64_t key, std::span<const uint32_t> rows);
  void learn_shading(Face face);
  void learn_points(int axis, Face face, size_t reach);
  void learn_cells(int axis, Face face, size_t reach);
  void learn_whole(const Quad& quad);
  void learn_shape(const Quad& quad);

  const Layout* layout_;
  const BlockTable* blocks_;
  FieldPieces pieces_;
  size_t words_;  ///< In a row.
  bool may_merge_;
  std::vector<unsigned> groups_at_;
  ChunkPlace place_;

  bool shading_by_face_ = false;
  std::array<std::optional<Rows>, face_count> shading_;  ///< Empty rows where some value does not fit.
  std::array<bool, 3> axis_by_face_{};
  /// For each axis, by the chunk's index and side along it if any field depends on those.
  std::array<std::map<std::pair<int64_t, int>, AxisByFace>, 3> known_axes_;
  std::array<AxisByFace*, 3> axes_{};
  /// For each axis and face, a bit for each sixteenth that fits in every block so far.
  std::array<std::array<std::optional<unsigned>, face_count>, 3> fractions_;
  bool learns_shapes_ = true;

  std::array<Direction, face_count> directions_;
  Rows learnt_;
  HashTable<1, uint32_t, 2> shapes_;
  std::array<SparseRows, face_count> colors_;
  size_t sparse_count_ = 0;
};

}  // namespace mesher
