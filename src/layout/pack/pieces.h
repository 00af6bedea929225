#pragma once

#include "layout/layout.h"

namespace mesher {

/// The packer's tables. Each is indexed by one small part of a quad.
// clang-format off
enum class PackTable : uint8_t {
  block,  ///< By block, face and corner; for a quad that is not whole, by its shape too.
  x, y, z,
  cell_x, cell_y, cell_z,
  flags, levels, ao,
  levels_0, levels_1, levels_2, levels_3,
  size_u, size_v, span_u, span_v,
  count,
  color = count,  ///< By the colour, which tints make differ within a block. Releases have fixed `count`.
};
// clang-format on
constexpr PackTable operator+(PackTable first, int later) {
  return static_cast<PackTable>(static_cast<int>(first) + later);
}

/// Adds rows as the packer does: a record of two words as one number, and any other word by word.
void add_rows(std::span<const uint32_t> row, int record_words, std::span<uint32_t> sum);

/// A layout's fields, filed under the tables that hold them. A field goes whole into the table that has all
/// the parts which it depends on. A sum that spans tables is cut into its summands, as the packer adds rows:
///
///     position.x + 33 * position.y + 35937 * face
///     └─── x ───┘ └────── y ──────┘ └── block ──┘
///
/// Any other field is left to `MixedFields`.
class FieldPieces {
 public:
  explicit FieldPieces(const Layout& layout);

  /// Sets a row of a table, which is all 0, for these values. False if one does not fit.
  bool write(PackTable table, const SourceValues& values, std::span<uint32_t> row);

  /// The bits of `part` that a table's pieces depend on.
  unsigned parts_in(PackTable table) const { return shelf(table).parts; }
  const SourceSet& sources_of_table(PackTable table) const { return shelf(table).sources; }
  /// Whether a table has bits in these words of a record.
  bool reaches(PackTable table, size_t first_word, size_t words) const;

  /// The fields that no table holds.
  const std::vector<const Field*>& mixed() const { return mixed_; }

 private:
  /// The least and the greatest that a summand has been in any row, and all its bits.
  struct Seen {
    double lowest = 0, highest = 0;
    uint64_t bits = 0;
    bool is_set = false;
  };
  /// A field that is cut up. Whichever rows meet in a record, it must fit.
  struct Sum {
    const Field* field;
    bool is_or;
    std::vector<Seen> summands;
  };
  struct Summand {
    Formula formula;
    size_t sum, index;
  };
  struct Shelf {
    std::vector<const Field*> fields;
    std::vector<Summand> summands;
    std::vector<const Guard*> guards;
    unsigned parts = 0;
    SourceSet sources;
  };

  const Shelf& shelf(PackTable table) const { return shelves_[static_cast<size_t>(table)]; }
  Shelf* shelf_for(const SourceSet& sources);
  bool file_summands(const Field& field);
  bool admit(const Summand& summand, double value);

  const Layout* layout_;
  std::array<Shelf, static_cast<size_t>(PackTable::color) + 1> shelves_;
  std::vector<Sum> sums_;
  std::vector<const Field*> mixed_;
};

}  // namespace mesher
