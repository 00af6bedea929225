#include "layout/field.h"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <cfloat>
#include <cmath>

#include "layout/expression/arithmetic.h"
#include "layout/half.h"
#include "voxel/block.h"
#include "voxel/coordinates.h"

namespace mesher {
namespace {

/// Scales such as 1/15 are not exact in binary. A number this near an integer is that integer.
constexpr double integer_slack = 1e-6;

/// A scale such as 0.0667 takes 15 a little past 1. That fits a `unorm` or `snorm` if it rounds to 1.
constexpr double norm_slack = 1e-3;

double snapped(double number) {
  const double nearest = std::round(number);
  return std::abs(number - nearest) <= integer_slack ? nearest : number;
}

/// The largest integer that the bits of a field other than a float can be.
double highest_integer(const Field& field) { return field.is_signed() ? field.mask() >> 1 : field.mask(); }

std::optional<double> number_for(const Field& field, double value) {
  if (field.map.empty()) return value * field.scale + field.bias;
  const auto entry = std::partition_point(field.map.begin(), field.map.end(), [&](const MapEntry& other) {
    return static_cast<double>(other.value) < value;
  });
  if (entry == field.map.end() || static_cast<double>(entry->value) != value) return std::nullopt;
  return entry->number;
}

std::optional<uint32_t> float_bits(const Field& field, double number) {
  if (field.bits == 16) return to_half(number, field.round == Rounding::trunc);
  if (!(std::abs(number) <= FLT_MAX)) return std::nullopt;
  auto single = static_cast<float>(number);
  if (field.round == Rounding::trunc && std::abs(single) > std::abs(number)) {
    single = std::nextafter(single, 0.0F);
  }
  return single == 0 ? 0 : std::bit_cast<uint32_t>(single);
}

std::optional<uint32_t> bits_for(const Field& field, double number) {
  if (field.type == FieldType::floating) return float_bits(field, number);
  if (field.type == FieldType::uint && number >= 0 && number <= field.mask()) {
    // The commonest case needs no rounding, and a packer meets it thousands of times as it starts.
    if (const auto bits = static_cast<uint32_t>(number); bits == number) return bits;
  }
  const double exact = snapped(field.is_integer() ? number : number * highest_integer(field));
  const double whole = field.round == Rounding::trunc ? std::trunc(exact) : std::round(exact);
  if (field.is_integer() && field.round == Rounding::unset && whole != exact) return std::nullopt;
  const NumberRange range = number_range(field);
  const double judged = field.is_integer() ? whole : whole / highest_integer(field);
  if (!(judged >= range.lowest && judged <= range.highest)) return std::nullopt;
  if (!field.is_integer() &&
      std::abs(number - std::clamp(number, range.lowest, range.highest)) > norm_slack) {
    return std::nullopt;
  }
  return static_cast<uint32_t>(static_cast<int64_t>(whole)) & field.mask();
}

/// The inverse of scale and bias.
double value_for(const Field& field, uint32_t bits) {
  if (field.type == FieldType::uint && field.scale == 1 && field.bias == 0) return bits;
  const double value = (number_of(field, bits) - field.bias) / field.scale;
  return (info_of(field.source).domain.whole ? std::round(value) : value) + 0.0;
}

bool is_id(Source source) { return is_sort(source, sort::id); }

bool is_value_of(Source source, double value) {
  const Domain& domain = info_of(source).domain;
  return value >= domain.lowest && value <= domain.highest && (source != Source::tangent_w || value != 0);
}

/// Whether a value of the source is stored as `bits`, given what they decode to.
bool is_stored_as(const Field& field, uint32_t bits, double decoded) {
  if (!std::isfinite(decoded)) return false;
  const Domain& domain = info_of(field.source).domain;
  if (!domain.whole && is_value_of(field.source, decoded)) {
    return field.type != FieldType::snorm || stored_number(field, bits) >= -highest_integer(field);
  }
  // Rounding can move a value to its neighbour, or past an end of the domain.
  const double inside = std::clamp(decoded, domain.lowest, domain.highest);
  for (const double value : {inside, inside + 1, inside - 1}) {
    if (is_value_of(field.source, value) && encode_value(field, value) == bits) return true;
  }
  return false;
}

/// Values that span the domain of a source: for lengths each sixteenth, and for ids each bit as well.
std::vector<double> spread_of(Source source) {
  const Domain& domain = info_of(source).domain;
  const double first = domain.lowest < -max_chunk_side ? -1 : domain.lowest;
  const double fraction = domain.highest > 1 ? 1.0 / sixteenths : 1.0 / 1020;
  const double step = domain.whole ? 1 : fraction;
  std::vector<double> values;
  for (int index = 0; index < 65536 && first + index * step < domain.highest; ++index) {
    values.push_back(first + index * step);
  }
  values.push_back(domain.highest);
  for (int bit = 0; is_id(source) && bit < 32; ++bit) {
    const double power = std::ldexp(1, bit);
    values.insert(values.end(), {power, 2 * power - 1, -power});
  }
  return values;
}

}  // namespace

bool Guard::holds(const SourceValues& values) const {
  const double result = arithmetic::snapped(value.evaluate(values));
  return result >= lowest && result <= highest && (step == 0 || arithmetic::is_whole(result / step));
}

SourceSet sources_of(const Field& field) {
  return field.formula ? field.formula.sources() : SourceSet().set(index_of(field.source));
}

std::optional<uint32_t> field_bits(const Field& field, const SourceValues& values) {
  for (const Guard& guard : field.guards) {
    if (!guard.holds(values)) return std::nullopt;
  }
  return encode_value(field, field_value(field, values));
}

bool is_raw(const Field& field) {
  return field.source != Source::constant && !field.is_inverted && !is_reversible(field);
}

void write_bits(const Field& field, uint32_t bits, std::span<uint32_t> record) {
  const uint64_t kept = ~(uint64_t{field.mask()} << field.shift());
  const uint64_t placed = uint64_t{bits & field.mask()} << field.shift();
  record[field.word()] = (record[field.word()] & kept) | placed;
  if (field.crosses_words()) {
    record[field.word() + 1] = (record[field.word() + 1] & kept >> 32) | placed >> 32;
  }
}

double stored_number(const Field& field, uint32_t bits) {
  if (field.type == FieldType::floating) {
    return field.bits == 16 ? from_half(bits) : std::bit_cast<float>(bits);
  }
  if (!field.is_signed()) return bits;
  return static_cast<int32_t>(bits << (32 - field.bits)) >> (32 - field.bits);
}

double number_of(const Field& field, uint32_t bits) {
  const double stored = stored_number(field, bits);
  if (field.is_integer() || field.type == FieldType::floating) return stored;
  return std::max(stored / highest_integer(field), -1.0);
}

NumberRange number_range(const Field& field) {
  switch (field.type) {
    case FieldType::uint: return {0, highest_integer(field)};
    case FieldType::sint: return {-highest_integer(field) - 1, highest_integer(field)};
    case FieldType::unorm: return {0, 1};
    case FieldType::snorm: return {-1, 1};
    case FieldType::floating: break;
  }
  return field.bits == 16 ? NumberRange{-65504, 65504} : NumberRange{-FLT_MAX, FLT_MAX};
}

Domain number_domain(const Field& field) {
  const auto [lowest, highest] = number_range(field);
  return {lowest, highest, field.is_integer()};
}

std::optional<uint32_t> encode_value(const Field& field, double value) {
  const std::optional<double> number = number_for(field, value);
  if (!number || std::isnan(*number)) return std::nullopt;
  const std::optional<uint32_t> bits = bits_for(field, *number);
  // An id that a float rounds is another id.
  const bool must_be_exact = is_id(field.source) && field.round == Rounding::unset && field.map.empty();
  if (bits && must_be_exact && value_for(field, *bits) != value) return std::nullopt;
  return bits;
}

std::string value_text(Source source, double value) {
  const bool named = is_direction(source) && value >= 0 && value < face_count && value == std::floor(value);
  return named ? std::string(face_names[static_cast<size_t>(value)]) : fmt::format("{:.10g}", value);
}

std::string misfit_cause(const Field& field, double value) {
  std::string subject =
      fmt::format("{} = {}", printable(spelling_of(field)), value_text(field.source, value));
  const std::optional<double> number = number_for(field, value);
  if (!number) return subject + " has no entry in the map";
  if (*number != value) subject += fmt::format(", stored as {:.10g},", *number);
  const NumberRange range = number_range(field);
  const std::string type = fmt::format("{} of {}", counted(field.bits, "bit"), name_of(field.type));
  if (*number >= range.lowest && *number <= range.highest) return subject + " is not exact in " + type;
  return fmt::format("{} does not fit in {} ({:.10g} to {:.10g})", subject, type, range.lowest,
                     range.highest);
}

std::string misfit_remedy(const Field& field, double value) {
  const std::optional<double> number = number_for(field, value);
  if (!number) return fmt::format(R"(add "{}" to the field's "map")", value_text(field.source, value));
  for (Field wider = field; wider.bits < 32;) {
    wider.bits = field.type == FieldType::floating ? 32 : wider.bits + 1;
    if (encode_value(wider, value)) return fmt::format("give the field {} bits", wider.bits);
  }
  if (*number < 0 && number_range(field).lowest == 0) return R"(give the field a signed "type", or a "bias")";
  if (field.is_integer() && snapped(*number) != std::round(*number)) {
    if (field.formula) return R"(round it with floor, ceil or round, or give the field a "round")";
    return R"(give the field a "scale" that makes its numbers whole, or a "round")";
  }
  return field.map.empty() ? R"(change the field's "scale", "bias" or "type")"
                           : R"(change the field's "map" or "type")";
}

Decoded decode_value(const Field& field, uint32_t bits) {
  if (field.source == Source::constant) return {0, encode_value(field, 0) == bits};
  if (field.map.empty()) {
    const double value = value_for(field, bits);
    return {value, is_stored_as(field, bits, value)};
  }
  const double number = number_of(field, bits);
  const bool is_exact = field.is_integer() && field.round == Rounding::unset;
  for (const MapEntry& entry : field.map) {
    const bool matches =
        is_exact ? std::abs(entry.number - number) < 0.5 : bits_for(field, entry.number) == bits;
    if (matches) return {static_cast<double>(entry.value), true};
  }
  return {number, false};
}

double value_of(const Field& field, uint32_t bits) {
  const bool is_linear = field.map.empty() && field.source != Source::constant;
  return is_linear ? value_for(field, bits) : decode_value(field, bits).value;
}

double intended_length(const Field& field, double decoded) {
  const double steps = decoded * sixteenths;
  if (!(std::abs(steps) < INT32_MAX) || steps == static_cast<int32_t>(steps)) return decoded;
  const std::optional<uint32_t> bits = encode_value(field, decoded);
  for (const double length : {std::round(decoded), std::round(steps) / sixteenths}) {
    if (bits && encode_value(field, length) == bits) return length + 0.0;
  }
  return decoded;
}

bool is_reversible(const Field& field) {
  if (field.source == Source::constant || field.source == Source::computed) return false;
  if (!field.map.empty()) return valid_bits(field).size() == field.map.size();
  const Domain& domain = info_of(field.source).domain;
  if (!domain.whole || (is_id(field.source) && field.round == Rounding::unset)) return true;
  // The first values of an id show whether rounding merges neighbours.
  for (int value = static_cast<int>(std::max(domain.lowest, -1.0)); value <= std::min(domain.highest, 255.0);
       ++value) {
    const std::optional<uint32_t> bits = encode_value(field, value);
    if (bits && is_value_of(field.source, value) && value_for(field, *bits) != value) return false;
  }
  return true;
}

std::vector<uint32_t> valid_bits(const Field& field) {
  std::vector<uint32_t> all;
  const auto add = [&](double value) {
    const std::optional<uint32_t> bits = encode_value(field, value);
    if (bits && is_value_of(field.source, value)) all.push_back(*bits);
  };
  if (!field.map.empty()) {
    for (const MapEntry& entry : field.map) add(static_cast<double>(entry.value));
  } else if (field.bits > 16 || info_of(field.source).domain.whole) {
    for (const double value : spread_of(field.source)) add(value);
  } else {
    for (uint32_t bits = 0; bits <= field.mask(); ++bits) {
      if (decode_value(field, bits).valid) all.push_back(bits);
    }
  }
  std::sort(all.begin(), all.end());
  all.erase(std::unique(all.begin(), all.end()), all.end());
  return all;
}

std::optional<uint16_t> to_half(double number, bool towards_zero) {
  const double size = std::abs(number);
  if (!(size < 65536)) return std::nullopt;
  if (size == 0) return 0;
  const int exponent = std::max(std::ilogb(size), -14);
  const double steps = std::ldexp(size, 10 - exponent);
  // The leading 1 of `steps` adds itself to the exponent, and so does a carry out of the fraction.
  const int bits = ((exponent + 14) << 10) + static_cast<int>(towards_zero ? steps : std::nearbyint(steps));
  if (bits >= 0x7c00) return std::nullopt;
  return number < 0 && bits != 0 ? bits | 0x8000 : bits;
}

double from_half(uint16_t bits) {
  const int exponent = bits >> 10 & 31;
  const int fraction = bits & 1023;
  const double sign = (bits & 0x8000) != 0 ? -1 : 1;
  if (exponent == 31) return fraction == 0 ? sign * HUGE_VAL : std::nan("");
  return sign * (exponent == 0 ? fraction * 0x1p-24 : (1024 + fraction) * 0x1p-25 * (1 << exponent));
}

}  // namespace mesher
