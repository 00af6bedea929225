#include "layout/pack/strategies.h"

namespace mesher {
namespace {

/// One word of each row of a table.
struct TableWord {
  const uint32_t* first;
  size_t pitch;

  uint32_t operator[](size_t row) const { return first[row * pitch]; }
  TableWord from(size_t row) const { return {first + row * pitch, pitch}; }
  uint32_t rise_to(size_t row) const { return (*this)[row] - *first; }

  template <class Rise>
  bool rises_as(size_t rows, const Rise& rise) const {
    for (uint32_t row = 0; row < rows; ++row) {
      if (rise_to(row) != rise(row)) return false;
    }
    return true;
  }
};

/// Sets all of `word` but the position. False if the rows do not rise evenly.
bool fit_shading(TableWord shading, LinearWord& word) {
  const TableWord flags = shading.from(PackTables::flag_rows);
  const TableWord levels = shading.from(PackTables::level_rows);
  const TableWord ao = shading.from(PackTables::ao_rows);
  word = {.constant = flags[0] + levels[0] + ao[0],
          .ao = ao.rise_to(4),
          .sky = levels.rise_to(16),
          .light = levels.rise_to(1),
          .submerged = flags.rise_to(2),
          .flip = flags.rise_to(1)};
  return flags.rise_to(3) == word.submerged + word.flip &&
         levels.rises_as(256, [&](uint32_t row) { return row / 16 * word.sky + row % 16 * word.light; }) &&
         ao.rises_as(size_t{4} * 256, [&](uint32_t row) { return (row / 4 >> 2 * (row % 4) & 3) * word.ao; });
}

/// Adds one axis to `record`. False if its whole blocks do not rise evenly.
bool fit_position(const PackTables::Axis& table, int axis, LinearRecord& record) {
  const size_t last = record.last_position[axis] = (table.point_count - 1) / sixteenths;
  for (size_t index = 0; index < record.word_count; ++index) {
    const TableWord blocks = {&table.points[index], sixteenths * record.word_count};
    const uint32_t step = record.words[index].position[axis] = last > 0 ? blocks.rise_to(1) : 0;
    record.words[index].constant += blocks[0];
    if (!blocks.rises_as(last + 1, [&](uint32_t block) { return block * step; })) return false;
  }
  return true;
}

}  // namespace

// The rows of a formula may borrow from each other, which sums that go word by word would miss.
LinearPacker::LinearPacker(const PackTables& tables)
    : is_possible_(
          !tables.layout().is_pulled() && static_cast<size_t>(tables.layout().words()) <= most_linear_words &&
          (tables.groups_in(0, tables.layout().words()) & ~(by_position | by_shading | by_color)) == 0 &&
          std::ranges::none_of(tables.layout().fields, [](const Field& field) { return !!field.formula; })),
      has_color_((tables.groups_in(0, tables.layout().words()) & by_color) != 0) {}

size_t LinearPacker::pack(const PackTables& tables, const QuadRun& run, size_t first, uint32_t* out) {
  constexpr size_t fewest_quads = 128;  // That pay for fitting the positions.
  if (!is_possible_ || run.size() - first < fewest_quads) return first;
  if (run.is_placed() ? has_color_ || run.shapes[first].is_even == 0 : !is_whole(run.quads[first]))
    return first;
  const Face face = run.face();
  const uint32_t* const rows = tables.shading(face);
  if (rows == nullptr) return first;

  const size_t word_count = tables.layout().words();
  std::optional<LinearWords>& shading = shading_[index_of(face)];
  if (!shading) {
    shading.emplace();
    for (size_t index = 0; index < word_count && is_possible_; ++index) {
      is_possible_ = fit_shading({rows + index, word_count}, (*shading)[index]);
    }
  }
  LinearRecord record = {word_count, *shading, {}, tables.direction(face).blocks, tables.learnt()};
  for (int axis = 0; axis < 3 && is_possible_; ++axis) {
    if (tables.axis(axis, face).point_count == 0) return first;
    is_possible_ = fit_position(tables.axis(axis, face), axis, record);
  }
  return is_possible_ ? pack_linear(record, run, first, out) : first;
}

}  // namespace mesher
