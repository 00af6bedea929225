#include "core/numbers.h"

#include <fmt/format.h>

#include <cerrno>
#include <clocale>
#include <cmath>
#include <cstdlib>
#include <string>

#include "core/error.h"
#include "core/text.h"

namespace mesher {

// Apple's library has no `from_chars` for doubles. `strtod` wants the point of the locale, which a program
// that links this library may have set.
std::optional<double> parse_real(std::string_view text) {
  const std::string_view point = std::localeconv()->decimal_point;
  if (point != "." && text.find(point) != std::string_view::npos) return std::nullopt;
  std::string word(text);
  if (const size_t at = word.find('.'); at != std::string::npos) word.replace(at, 1, point);
  char* end = nullptr;
  errno = 0;
  const double number = std::strtod(word.c_str(), &end);
  if (word.empty() || end != word.data() + word.size()) return std::nullopt;
  return errno == ERANGE && std::isinf(number) ? std::nullopt : std::optional(number);
}

std::optional<double> parse_decimal(std::string_view text) {
  return text.find_first_not_of("0123456789+-.eE") == std::string_view::npos ? parse_real(text)
                                                                             : std::nullopt;
}

std::optional<double> parse_number(std::string_view text) {
  const std::string word = to_lower(trim(text));
  if (word == "true" || word == "false") return word == "true" ? 1 : 0;
  return parse_real(word);
}

double number_within(std::string_view text, FlagRange range) {
  const double number = parse_number(text).value_or(NAN);
  if (number >= range.lowest && number <= range.highest && (!range.whole || number == std::trunc(number)))
    return number;
  throw Error(
      "", in_quotes(text) + " is not a value that it takes",
      fmt::format("give a {}number from {} to {}", range.whole ? "whole " : "", range.lowest, range.highest));
}

}  // namespace mesher
