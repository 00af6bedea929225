#pragma once

#include "shader/judge/expression.h"

namespace mesher {

/// How sure it is that an output should be what is expected of it.
enum class Claim : uint8_t {
  firm,    ///< The user says so, or the output has the very name.
  likely,  ///< It has a common name. It fails only if the difference shows a mistake.
  watch,   ///< The user has not asked for it. It fails only if no layout's UVs could be so.
};

/// What some components of one output should be.
struct Expectation {
  std::string label;  ///< "gl_Position.xyz".
  size_t output;
  std::vector<int> components;
  GlslType type;  ///< Of those components.
  /// One, unless the output was paired by its name and the name leaves open what it holds.
  std::vector<Expression> readings;
  Claim claim = Claim::firm;

  /// Those components of the output's values.
  Values part_of(const Values& whole) const;
};

/// What follows the last dot.
std::string_view member_name(std::string_view name);

/// The first `width` components of an output, with no readings yet.
Expectation select_start(size_t output, const std::vector<Variable>& outputs, int width);

/// Reads "OUTPUT=EXPRESSION". OUTPUT may lack its block's name, and may end in a swizzle or an index.
Expectation parse_expectation(std::string_view text, const std::vector<Variable>& outputs,
                              const std::vector<Term>& terms);

/// Tells which values of an output differ from the expected ones.
struct Comparison {
  /// Floats may differ by the tolerance plus a millionth of their size; other types by the tolerance. A
  /// component that is expected to be NaN may be anything.
  Comparison(const Values& actual, const Values& expected, double tolerance);

  std::vector<uint32_t> wrong, right;  ///< Rows. One whose expected value is all NaN is in neither.
};

/// An expectation for each output whose name tells what it holds.
///
/// One that is named just like a stored source or a field, but for letter case and a prefix such as "v_", is
/// `Claim::firm`. One that has a common name, and `gl_Position`, is `Claim::likely`. A level may also be a
/// fraction of its highest value, and with `may_use_gl` a normal normalized. A capture has no `gl_Position`
/// that could be paired, since it went through a real camera.
std::vector<Expectation> pair_by_name(const Layout& layout, const std::vector<Variable>& outputs,
                                      const std::vector<Term>& terms, bool may_use_gl);

/// `uv` for an output that is named like texture coordinates, as a `Claim::watch`.
std::optional<Expectation> watch_uv(size_t output, const std::vector<Variable>& outputs,
                                    const std::vector<Term>& terms);

}  // namespace mesher
