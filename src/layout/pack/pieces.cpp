#include "layout/pack/pieces.h"

#include <cmath>

#include "layout/expression/analysis.h"
#include "layout/expression/arithmetic.h"
#include "layout/pack/strategies.h"

namespace mesher {
namespace {

/// By `PackTable`: the parts that each is indexed by. Any table can be kept for each face apart.
constexpr auto table_parts = [] {
  using namespace part;
  constexpr unsigned sized = shape | corner;
  // clang-format off
  return std::array{block | shape | corner,
                    x | chunk_x, (x | chunk_x) << 1, (x | chunk_x) << 2,
                    cell_x | chunk_x, (cell_x | chunk_x) << 1, (cell_x | chunk_x) << 2,
                    flip | submerged, levels, ao | all_ao | corner,
                    levels_0, levels_0 << 1, levels_0 << 2, levels_0 << 3,
                    size_u | sized, size_v | sized, span_u | sized, span_v | sized,
                    block};
  // clang-format on
}();
static_assert(table_parts.size() == static_cast<size_t>(PackTable::color) + 1);

/// Formulas whose sum is the field's number, or for `|` is that wherever they share no bit.
std::vector<Formula> summands_of(const Field& field) {
  const Formula number = field.formula * field.scale + field.bias;
  if (number.is(Operation::bit_or)) return or_operands(number);
  const LinearForm form = linear_form(number);
  std::vector<Formula> summands = {form.constant};
  for (const auto& [factor, atom] : form.summands) summands.push_back(atom * factor);
  return summands;
}

/// A summand may be negative. It then borrows from the bits above it, which the other summands pay back.
void add_summand(const Field& field, double value, int record_words, std::span<uint32_t> row) {
  const uint64_t placed = static_cast<uint64_t>(std::llrint(value)) << field.shift();
  std::array<uint32_t, max_record_words + 1> summand{};
  summand[field.word()] = static_cast<uint32_t>(placed);
  if (record_words == 2) summand[field.word() + 1] = static_cast<uint32_t>(placed >> 32);
  add_rows(summand, record_words, row);
}

}  // namespace

SourceSet guarded_sources(const Field& field) {
  SourceSet sources = sources_of(field);
  for (const Guard& guard : field.guards) sources |= guard.value.sources();
  return sources;
}

bool reads_color(const SourceSet& sources) {
  return (sources & SourceSet(0b1111) << index_of(Source::color_r)).any();
}

void add_rows(std::span<const uint32_t> row, int record_words, std::span<uint32_t> sum) {
  const bool carries = record_words == 2 && uint64_t{row[0]} + sum[0] > UINT32_MAX;
  for (int word = 0; word < record_words; ++word) sum[word] += row[word];
  if (carries) ++sum[1];
}

FieldPieces::FieldPieces(const Layout& layout) : layout_(&layout) {
  for (const Field& field : layout.fields) {
    if (Shelf* shelf = shelf_for(guarded_sources(field))) {
      shelf->fields.push_back(&field);
    } else if (!file_summands(field)) {
      mixed_.push_back(&field);
    }
  }
}

FieldPieces::Shelf* FieldPieces::shelf_for(const SourceSet& sources) {
  const unsigned parts = parts_of(*layout_, sources);
  const bool is_color = reads_color(sources) && std::ranges::all_of(sources_in(sources), [](Source source) {
                          return is_color_source(source) || source == Source::face;
                        });
  for (auto table = static_cast<size_t>(is_color ? PackTable::color : PackTable::block);
       table < shelves_.size(); ++table) {
    if ((parts & ~part::face & ~table_parts[table]) != 0) continue;
    shelves_[table].parts |= parts;
    shelves_[table].sources |= sources;
    return &shelves_[table];
  }
  return nullptr;
}

bool FieldPieces::file_summands(const Field& field) {
  if (!field.formula || field.type != FieldType::uint || field.round != Rounding::unset ||
      field.crosses_words())
    return false;
  const std::vector<Formula> summands = summands_of(field);
  const auto has_table = [&](const Formula& formula) { return shelf_for(formula.sources()) != nullptr; };
  // A summand must be whole by itself, unless a guard sees to that.
  const auto is_whole = [&](const Formula& formula) { return field.is_inverted || domain_of(formula).whole; };
  if (!std::ranges::all_of(summands, has_table) || !std::ranges::all_of(summands, is_whole) ||
      !std::ranges::all_of(field.guards, has_table, &Guard::value)) {
    return false;
  }
  for (size_t index = 0; index < summands.size(); ++index) {
    shelf_for(summands[index].sources())->summands.push_back({summands[index], sums_.size(), index});
  }
  for (const Guard& guard : field.guards) shelf_for(guard.value.sources())->guards.push_back(&guard);
  sums_.push_back({&field, (field.formula * field.scale + field.bias).is(Operation::bit_or),
                   std::vector<Seen>(summands.size())});
  return true;
}

/// Takes a value only if the field fits with it and with any values of its other summands so far.
bool FieldPieces::admit(const Summand& summand, double value) {
  Sum& sum = sums_[summand.sum];
  if (!arithmetic::is_whole(value) || (sum.is_or && value < 0)) return false;
  value = std::rint(value);
  Seen next = sum.summands[summand.index];
  next = {next.is_set ? std::min(next.lowest, value) : value,
          next.is_set ? std::max(next.highest, value) : value,
          next.bits | static_cast<uint64_t>(std::llrint(value)), true};
  Seen total = next;
  for (const Seen& other : sum.summands) {
    if (&other == &sum.summands[summand.index]) continue;
    if (sum.is_or && (other.bits & next.bits) != 0) return false;
    total = {total.lowest + other.lowest, total.highest + other.highest, 0, total.is_set && other.is_set};
  }
  // The summand that is seen last settles it: no record is made without a row of each.
  if (total.is_set && (total.lowest < 0 || total.highest > sum.field->mask())) return false;
  sum.summands[summand.index] = next;
  return true;
}

bool FieldPieces::write(PackTable table, const SourceValues& values, std::span<uint32_t> row) {
  const Shelf& pieces = shelf(table);
  if (!std::ranges::all_of(pieces.guards, [&](const Guard* guard) { return guard->holds(values); }))
    return false;
  for (const Field* field : pieces.fields) {
    const std::optional<uint32_t> bits = field_bits(*field, values);
    if (!bits) return false;
    write_bits(*field, *bits, row);
  }
  for (const Summand& summand : pieces.summands) {
    const double value = summand.formula.evaluate(values);
    if (!admit(summand, value)) return false;
    add_summand(*sums_[summand.sum].field, value, layout_->words(), row);
  }
  return true;
}

bool FieldPieces::reaches(PackTable table, size_t first_word, size_t words) const {
  const auto lies_there = [&](const Field* field) {
    const size_t first = field->word();
    return first < first_word + words && first + (field->crosses_words() ? 1 : 0) >= first_word;
  };
  return std::ranges::any_of(shelf(table).fields, lies_there) ||
         std::ranges::any_of(shelf(table).summands,
                             [&](const Summand& summand) { return lies_there(sums_[summand.sum].field); });
}

}  // namespace mesher
