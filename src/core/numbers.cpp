#include "core/numbers.h"

#include <cerrno>
#include <clocale>
#include <cmath>
#include <cstdlib>
#include <string>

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

}  // namespace mesher
