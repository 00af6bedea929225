#include "shader/infer/influence.h"

#include <cmath>
#include <random>

namespace mesher {
namespace {

/// Engines nudge vertices a little, to close cracks or to bend the horizon.
constexpr double ratio_slack = 0.004;
constexpr double float_error = 4e-7;

bool is_near(double a, double b) { return std::abs(a - b) <= ratio_slack * std::abs(b); }

double number_in(const RecordWords& record, const RecordSlot& slot) {
  return number_of(slot.field, read_bits(slot.field, record));
}

RecordWords nudged(const RecordWords& record, const RecordSlot& slot) {
  const double number = number_in(record, slot);
  const bool is_fraction = slot.field.type == FieldType::unorm || slot.field.type == FieldType::snorm;
  return with_number(record, slot.field, slot.is_bit() ? 1 - number : number + (is_fraction ? 0.2 : 1));
}

struct Change {
  double step, before, after;

  double slope() const { return (after - before) / step; }
  double size() const { return std::max(std::abs(before), std::abs(after)); }
};

Effect effect_of(const std::vector<Change>& changes, bool is_bit) {
  Effect effect;
  for (const Change& change : changes) {
    effect.largest = std::max(effect.largest, std::abs(change.after - change.before));
    effect.trend += change.slope() > 0 ? 1 : change.slope() < 0 ? -1 : 0;
  }
  if (effect.largest == 0) return effect;
  // Small numbers have the least error.
  const Change finest = std::ranges::min(changes, {}, &Change::size);
  const double slope = finest.slope();
  // Any curve is straight over a step that is hardly more than that error. A low bit's step may be so small.
  if (!is_bit && std::abs(slope * finest.step) < 1000 * float_error * finest.size()) return effect;
  const auto agrees = [&](const Change& change) {
    return std::abs(change.slope() - slope) <=
           ratio_slack * std::abs(slope) + float_error * change.size() / std::abs(change.step);
  };
  if (slope != 0 && std::ranges::all_of(changes, agrees)) effect.slope = slope;
  return effect;
}

}  // namespace

double LinearSpan::range() const {
  const NumberRange numbers = number_range(field);
  return std::abs(slope) * (numbers.highest - numbers.lowest);
}

std::vector<RecordWords> base_records(const Layout& layout, const std::vector<RecordSlot>& slots) {
  constexpr size_t count = 24;
  std::mt19937 random(1);
  std::vector<RecordWords> records(count, RecordWords(layout.words()));
  for (size_t base = 1; base < count; ++base) {
    for (const RecordSlot& slot : slots) {
      // In every other record few bits are set, so that indices lie within their tables.
      const double number = slot.is_bit()
                                ? (random() % (base % 2 == 0 ? 2 : 5) == 0 ? 1 : 0)
                                : static_cast<double>(random() % 7) / (slot.field.is_integer() ? 1 : 8);
      records[base] = with_number(std::move(records[base]), slot.field, number);
    }
  }
  return records;
}

Influence::Influence(Rig& rig, const std::vector<RecordSlot>& slots)
    : slots_(slots), columns_(rig.columns().size()) {
  const std::vector<RecordWords> bases = base_records(rig.layout(), slots);
  const Response before = rig.run(bases);
  for (size_t column = 0; column < columns_; ++column) at_zero_.push_back(before.at(0, column));
  std::vector<RecordWords> records;
  std::vector<double> steps;
  for (const RecordSlot& slot : slots) {
    for (const RecordWords& base : bases) {
      records.push_back(nudged(base, slot));
      steps.push_back(number_in(records.back(), slot) - number_in(base, slot));
    }
  }
  const Response after = rig.run(records);
  std::vector<Change> changes;
  for (size_t first = 0; first < records.size(); first += bases.size()) {
    for (size_t column = 0; column < columns_; ++column) {
      changes.clear();
      for (size_t base = 0; base < bases.size(); ++base) {
        for (size_t id = 0; id < after.ids; ++id) {
          const Change change{steps[first + base], before.at(base, column, id),
                              after.at(first + base, column, id)};
          if (std::isfinite(change.after - change.before)) changes.push_back(change);
        }
      }
      effects_.push_back(effect_of(changes, slots[first / bases.size()].is_bit()));
    }
  }
}

std::vector<LinearSpan> Influence::linear_spans(size_t column) const {
  std::vector<LinearSpan> spans;
  for (size_t slot = 0; slot < slots_.size(); ++slot) {
    const std::optional<double> slope = effect(slot, column).slope;
    if (!slope) continue;
    if (!spans.empty() && slots_[slot].is_bit() && slots_[spans.back().first_slot].is_bit()) {
      Field& field = spans.back().field;
      const double next = std::ldexp(spans.back().slope, field.bits);
      const bool follows =
          slots_[slot].field.offset == field.offset + field.bits && field.bits < 32 && !field.is_signed();
      if (follows && (is_near(*slope, next) || is_near(*slope, -next))) {
        ++field.bits;
        if (!is_near(*slope, next)) field.type = FieldType::sint;  // Its top bit counts down.
        continue;
      }
    }
    spans.push_back({slots_[slot].field, slot, column, *slope});
  }
  for (LinearSpan& span : spans) span.slope = rounded_ratio(span.slope);
  return spans;
}

double rounded_ratio(double ratio) {
  const bool is_small = std::abs(ratio) < 1;
  const double large = is_small ? 1 / ratio : ratio;
  const double power = std::copysign(std::exp2(std::round(std::log2(std::abs(large)))), large);
  const double whole = std::abs(large - power) <= 1e-3 * std::abs(power) ? power : std::round(large);
  return !is_near(large, whole) ? ratio : is_small ? 1 / whole : whole;
}

double rounded_offset(double offset) {
  constexpr double steps = 32;
  const double round = std::round(offset * steps) / steps;
  return std::abs(offset - round) <= ratio_slack ? round + 0.0 : offset;
}

}  // namespace mesher
