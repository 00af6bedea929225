#include "shader/infer/steps.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>

namespace mesher {
namespace {

constexpr int64_t max_radix = 1100;
constexpr double digit_slack = 0.01;

struct Digit {
  int axis;
  double step;            ///< In blocks.
  int64_t weight, radix;  ///< The last digit's radix is as far as it was seen to count.
};

/// Each float, and each run of bits, that moves the position, but not in proportion.
std::vector<Field> uneven_fields(const std::vector<RecordSlot>& slots, const Influence& influence,
                                 size_t column) {
  std::vector<Field> fields;
  bool is_open = false;
  for (size_t slot = 0; slot < slots.size(); ++slot) {
    const auto moves = [&](int axis) { return influence.effect(slot, column + axis).largest > 0; };
    const Field& field = slots[slot].field;
    const bool is_mover = moves(0) || moves(1) || moves(2);
    if (is_mover && is_open && field.offset % 32 != 0) {
      ++fields.back().bits;
    } else if (is_mover) {
      fields.push_back(field);
    }
    is_open = is_mover && slots[slot].is_bit();
  }
  return fields;
}

class DigitCounter {
 public:
  DigitCounter(Rig& rig, const Field& field, size_t column)
      : rig_(rig),
        field_(field),
        column_(column),
        zero_(rig.run({record_of(0)})),
        limit_(static_cast<int64_t>(
            std::min(number_range(field).highest, field.is_integer() ? 0x1p32 : 0x1p24))) {}

  double at_zero(int axis) const { return zero_.at(0, column_ + axis); }
  int64_t limit() const { return limit_; }
  RecordWords record_of(int64_t number) const {
    return with_number(RecordWords(rig_.layout().words()), field_, static_cast<double>(number));
  }

  /// The digit that counts in steps of `weight`, if one axis alone follows it.
  std::optional<Digit> digit_of(int64_t weight) {
    std::vector<RecordWords> records;
    for (int64_t count = 0; count <= max_radix && count * weight <= limit_; ++count) {
      records.push_back(record_of(count * weight));
    }
    if (records.size() < 3) return std::nullopt;
    const Response response = rig_.run(records);
    const auto moved = [&](int64_t count, int axis) {
      return response.at(count, column_ + axis) - at_zero(axis);
    };
    const int axis =
        std::ranges::max(std::array{0, 1, 2}, {}, [&](int one) { return std::abs(moved(1, one)); });
    Digit digit{axis, rounded_ratio(moved(1, axis)), weight, 1};
    const auto follows = [&](int one) {
      return std::abs(moved(digit.radix, one) -
                      (one == axis ? digit.step * static_cast<double>(digit.radix) : 0)) < digit_slack;
    };
    while (digit.radix < std::ssize(records) && follows(0) && follows(1) && follows(2)) ++digit.radix;
    return digit.step > digit_slack && digit.radix > 2 ? std::optional(digit) : std::nullopt;
  }

  /// Whether the digits also hold together, at numbers that have all three.
  bool explains(const std::vector<Digit>& digits) {
    constexpr int64_t trials = 64;
    const int64_t end = std::min(limit_, digits.back().weight * digits.back().radix - 1);
    std::vector<RecordWords> records;
    for (int64_t trial = 0; trial <= trials; ++trial) records.push_back(record_of(end * trial / trials));
    const Response response = rig_.run(records);
    for (int64_t trial = 0; trial <= trials; ++trial) {
      for (const auto& [axis, step, weight, radix] : digits) {
        const int64_t digit = end * trial / trials / weight % radix;
        if (!(std::abs(response.at(trial, column_ + axis) - at_zero(axis) -
                       step * static_cast<double>(digit)) < digit_slack)) {
          return false;
        }
      }
    }
    return true;
  }

 private:
  Rig& rig_;
  Field field_;
  size_t column_;
  Response zero_;
  int64_t limit_;
};

std::string term_text(const Digit& digit, double at_zero) {
  const double factor = static_cast<double>(digit.weight) / digit.step;
  const std::string source(name_of(Source::position_x + digit.axis));
  const std::string moved = at_zero == 0 ? source
                                         : fmt::format("({} {} {})", source, at_zero < 0 ? '+' : '-',
                                                       short_number(std::abs(at_zero)));
  return factor == 1 ? moved : fmt::format("{} * {}", short_number(factor), moved);
}

/// What stands above the last axis, if the number goes on.
void add_further_digits(Rig& rig, DigitCounter& counter, const Digit& last, DraftField& draft) {
  const int64_t weight = last.weight * last.radix;
  if (last.radix > max_radix || weight > counter.limit()) return;
  std::vector<RecordWords> records;
  for (int64_t number = 0; number < 8 && number * weight <= counter.limit(); ++number) {
    records.push_back(counter.record_of(number * weight));
  }
  const std::optional<FaceNumbers> faces = faces_in(rig, records);
  if (!faces) {
    draft.grounds.guess = fmt::format(
        "nothing else is in it. The position starts again at {}, so more may be added in such steps", weight);
    return;
  }
  draft.field.text += fmt::format(" + {} * side[face]", weight);
  draft.grounds.found += fmt::format(", and the digit above them chooses {}", faces->output);
  draft.field.map = faces->map;
}

}  // namespace

std::optional<PositionFields> find_mixed_radix(Rig& rig, const std::vector<RecordSlot>& slots,
                                               const Influence& influence, size_t column) {
  for (const Field& field : uneven_fields(slots, influence, column)) {
    DigitCounter counter(rig, field, column);
    std::vector<Digit> digits;
    while (digits.size() < 3) {
      const std::optional<Digit> digit =
          counter.digit_of(digits.empty() ? 1 : digits.back().weight * digits.back().radix);
      if (!digit || std::ranges::count(digits, digit->axis, &Digit::axis) != 0) break;
      digits.push_back(*digit);
    }
    if (digits.size() < 3 || !counter.explains(digits)) continue;
    std::vector<std::string> terms;
    terms.reserve(digits.size());
    for (const Digit& digit : digits) {
      terms.push_back(term_text(digit, rounded_offset(counter.at_zero(digit.axis))));
    }
    const std::string output = rig.shader().outputs()[rig.columns()[column].output].name;
    DraftField draft{field, {fmt::format("the axes of {} are this number's digits", output)}};
    std::tie(draft.field.name, draft.field.source) = std::tuple("xyz", Source::computed);
    draft.field.text = fmt::format("{}", fmt::join(terms, " + "));
    add_further_digits(rig, counter, digits.back(), draft);
    PositionFields position{column};
    position.face_digit = std::exchange(draft.field.map, {});
    position.fields = {draft};
    return position;
  }
  return std::nullopt;
}

}  // namespace mesher
