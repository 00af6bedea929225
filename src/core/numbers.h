#pragma once

// Each of these takes all of its text or gives nothing, and heeds no locale.

#include <charconv>
#include <optional>
#include <string_view>

namespace mesher {

/// Digits with no "0x" and no "+", whose number fits.
template <class Integer>
std::optional<Integer> parse_digits(std::string_view text, int base = 10) {
  Integer number = 0;
  const auto [end, failure] = std::from_chars(text.data(), text.data() + text.size(), number, base);
  return failure == std::errc() && end == text.data() + text.size() ? std::optional(number) : std::nullopt;
}

/// A number as C writes one: decimal, hexadecimal after "0x", "nan" or "inf". It must not overflow.
std::optional<double> parse_real(std::string_view text);

/// Of those, only the decimal ones: "-12", ".5", "1e-3".
std::optional<double> parse_decimal(std::string_view text);

/// As `parse_real`, with blanks around it, and also "true" or "false": what people type.
std::optional<double> parse_number(std::string_view text);

/// The numbers that a flag takes, both ends included.
struct FlagRange {
  double lowest, highest;
  bool whole = false;
};
/// The number that `text` is, or an `Error` with no place.
double number_within(std::string_view text, FlagRange range);

}  // namespace mesher
