#include "shader/values.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cerrno>
#include <cmath>
#include <cstdlib>

#include "core/error.h"
#include "core/numbers.h"
#include "core/text.h"

namespace mesher {

std::string GlslType::name() const {
  constexpr std::array scalars = {"float", "double", "int", "uint", "bool"};
  constexpr std::array prefixes = {"", "d", "i", "u", "b"};
  const auto kind = static_cast<size_t>(scalar);
  if (columns == 1) return rows == 1 ? scalars[kind] : fmt::format("{}vec{}", prefixes[kind], rows);
  return fmt::format("{}mat{}", prefixes[kind], columns) + (rows == columns ? "" : fmt::format("x{}", rows));
}

Values Values::components(std::span<const int> picked) const {
  Values part{{type.scalar, static_cast<int>(picked.size())}};
  part.numbers.resize(size() * picked.size());
  double* to = part.numbers.data();
  for (size_t first = 0; first < numbers.size(); first += type.width()) {
    for (const int component : picked) *to++ = numbers[first + component];
  }
  return part;
}

Values Values::at(std::span<const uint32_t> vertices) const {
  Values part{type};
  for (const uint32_t vertex : vertices) {
    for (const double number : (*this)[vertex]) part.numbers.push_back(number);
  }
  return part;
}

bool is_same_value(std::span<const double> a, std::span<const double> b) {
  return std::ranges::equal(a, b,
                            [](double x, double y) { return x == y || (std::isnan(x) && std::isnan(y)); });
}

std::vector<int> parse_swizzle(std::string_view swizzle, int width) {
  for (const std::string_view letters : {"xyzw", "rgba", "stpq"}) {
    if (swizzle.size() > 4 || swizzle.find_first_not_of(letters.substr(0, width)) != std::string_view::npos) {
      continue;
    }
    std::vector<int> picked;
    for (const char letter : swizzle) picked.push_back(static_cast<int>(letters.find(letter)));
    return picked;
  }
  return {};
}

std::vector<double> spread(double number, GlslType type, int elements) {
  std::vector<double> numbers;
  for (int i = 0; i < elements * type.width(); ++i) {
    const bool on_diagonal = i % type.rows == i / type.rows % type.columns;
    numbers.push_back(type.columns == 1 || on_diagonal ? number : 0);
  }
  return numbers;
}

double varied_number(Scalar scalar, size_t index) {
  constexpr double golden = 0.6180339887498949;
  const double fraction = 1 - std::fmod(static_cast<double>(index) * golden, 1) / 2;
  return GlslType{scalar}.is_real() ? fraction : std::floor(2000 * (1 - fraction)) + 1;
}

bool can_hold(Scalar scalar, double number) {
  if (scalar == Scalar::sint) {
    return number == std::trunc(number) && number >= INT32_MIN && number <= INT32_MAX;
  }
  if (scalar == Scalar::uint) return number == std::trunc(number) && number >= 0 && number <= UINT32_MAX;
  return scalar == Scalar::boolean ? number == 0 || number == 1 : std::abs(number) < 1e38;
}

std::vector<double> parse_numbers(std::string_view text, GlslType type, const std::string& place) {
  if (text.ends_with(')')) text = text.substr(0, text.size() - 1).substr(text.find('(') + 1);
  std::vector<double> numbers;
  const char separator = text.find(',') == std::string_view::npos ? ' ' : ',';
  for (std::string_view part : split(trim(text), separator)) {
    part = trim(part);
    if (part.empty() && separator == ' ' && !numbers.empty()) continue;
    std::optional<double> number = parse_number(part);
    if (!number && (part.ends_with('f') || part.ends_with('u'))) {
      number = parse_number(part.substr(0, part.size() - 1));
    }
    if (!number || !can_hold(type.scalar, *number)) {
      throw Error(place, fmt::format("{} is no number of a {}", in_quotes(part), type.name()),
                  "write numbers with commas between them, as in sun=0,1,0");
    }
    numbers.push_back(*number);
  }
  return numbers.size() == 1 ? spread(numbers.front(), type) : numbers;
}

std::string value_text(std::span<const double> value) {
  std::vector<std::string> numbers;
  for (const double number : value) {
    const bool whole = number == std::trunc(number) && std::abs(number) < 1e12;
    numbers.push_back(whole ? fmt::format("{}", static_cast<int64_t>(number))
                            : fmt::format("{:.7g}", number));
  }
  return numbers.size() == 1 ? numbers.front() : fmt::format("({})", fmt::join(numbers, ", "));
}

}  // namespace mesher
