#pragma once

#include "layout/layout.h"

namespace mesher {

/// Text that is an expression in both GLSL and C++.
struct GlslExpression {
  std::string text;
  std::string_view type;  ///< "uint", "int" or "float".
  bool is_atom = true;    ///< Whether it can be an operand without parentheses.
};

/// Writes the expressions that read fields from a function's parameters.
class GlslFieldReader {
 public:
  /// `has_unpack_half` is for the versions of GLSL that have `unpackHalf2x16`.
  GlslFieldReader(std::vector<Attribute> parameters, bool has_unpack_half)
      : parameters_(std::move(parameters)), has_unpack_half_(has_unpack_half) {}

  /// As `value_of`, in this type.
  GlslExpression value(const Field& field, std::string_view type);
  /// As `stored_number`.
  GlslExpression stored(const Field& field);

  /// The definitions of the functions that the expressions so far call.
  const std::string& functions() const { return functions_; }

 private:
  GlslExpression component(int byte) const;
  GlslExpression component_bits(int byte) const;
  bool is_component(const Field& field) const;
  GlslExpression bits(const Field& field) const;
  GlslExpression signed_bits(const Field& field) const;
  GlslExpression number(const Field& field);
  GlslExpression mapped(const Field& field, std::string_view type);

  std::vector<Attribute> parameters_;
  bool has_unpack_half_;
  std::string functions_;
};

/// "0u", "-1" or "0.5f".
GlslExpression glsl_literal(double number, std::string_view type);

}  // namespace mesher
