#pragma once

#include <functional>

#include "codegen/dialect.h"
#include "layout/expression/formula.h"

namespace mesher {

/// A `source` or a `stored` number in code, and the values that it can have.
struct CodeLeaf {
  Code code;
  Domain domain;
};
using LeafPrinter = std::function<CodeLeaf(const Formula& leaf)>;

/// Prints formulas in one language. Whatever is whole and fits 32 bits is worked out in integers, since a
/// shader's floats have only 24.
class FormulaPrinter {
 public:
  explicit FormulaPrinter(CodeLanguage language) : dialect_(&dialect_of(language)) {}

  /// The formula's value in this type.
  Code print(const Formula& formula, std::string_view type, const LeafPrinter& leaves);

  /// For C: its value as a double, step for step as `Formula::evaluate` has it, NaN included.
  Code print_exactly(const Formula& formula, const LeafPrinter& leaves);

  /// The narrowest type that holds the formula's values.
  static std::string_view type_for(const Formula& formula, const LeafPrinter& leaves);

  /// The definitions of the functions that the formulas so far call, but for those of helpers.c.in.
  const std::string& functions() const { return functions_; }

 private:
  Code in_integers(const Formula& formula, std::string_view type, const LeafPrinter& leaves);
  Code in_floats(const Formula& formula, const LeafPrinter& leaves);
  Code condition(const Formula& formula, const LeafPrinter& leaves);
  Code entry(const NumberTable& table, const Code& index);
  Code built_in(std::string_view function, const std::vector<Code>& arguments);

  const Dialect* dialect_;
  std::string functions_;
};

}  // namespace mesher
