#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "core/bytes.h"

namespace mesher {

enum class Scalar : uint8_t { real, wide_real, sint, uint, boolean };

/// A scalar, vector or matrix type of GLSL.
struct GlslType {
  Scalar scalar = Scalar::real;
  int rows = 1;
  int columns = 1;

  int width() const { return rows * columns; }
  bool is_real() const { return scalar == Scalar::real || scalar == Scalar::wide_real; }
  /// "uint", "vec3", "mat4x3".
  std::string name() const;
};

/// An input or an output of a vertex shader. An array is one for each element.
struct Variable {
  std::string name;
  GlslType type;
  std::string other_name;  ///< What HLSL or WGSL calls `gl_Position`; or "".
};

/// One value of a GLSL type for each of some vertices. A double holds any 32-bit number exactly.
struct Values {
  GlslType type;
  Buffer<double> numbers;  ///< Vertex after vertex, and column after column.

  size_t size() const { return numbers.size() / type.width(); }
  std::span<const double> operator[](size_t vertex) const {
    return {numbers.data() + vertex * type.width(), static_cast<size_t>(type.width())};
  }

  /// Only these components of each value, as a vector.
  Values components(std::span<const int> picked) const;
  /// Only the values of these vertices.
  Values at(std::span<const uint32_t> vertices) const;
};

/// Whether two values are equal, or NaN in the same places.
bool is_same_value(std::span<const double> a, std::span<const double> b);

/// The components that a swizzle such as "xy" or "rgb" picks of a vector; empty if it is none.
std::vector<int> parse_swizzle(std::string_view swizzle, int width);

/// What a constructor makes of one number: a vector repeats it, and a matrix has it on its diagonal.
std::vector<double> spread(double number, GlslType type, int elements = 1);

/// An entry for a table that shows any change of its index, but not in proportion. It is never 0.
double varied_number(Scalar scalar, size_t index);

bool can_hold(Scalar scalar, double number);

/// Reads "1,2,3", "1 2 3" or "vec3(1.0f, 2, 3u)", and spreads a lone number. Errors name `place`.
std::vector<double> parse_numbers(std::string_view text, GlslType type, const std::string& place);

/// "3", "(1, 0.5, -2)".
std::string value_text(std::span<const double> value);

}  // namespace mesher
