#pragma once

#include <memory>

#include "shader/vertices/reference.h"

namespace mesher {

constexpr size_t max_expression_bytes = 16384;

class GlObject;

/// A GLSL expression over the reference's values, converted to a type as its constructor would.
class Expression {
 public:
  /// Errors name `place`.
  Expression(std::string_view text, GlslType type, const std::vector<Term>& known, const std::string& place);

  /// Call it before `evaluate`. A plain name, with or without a swizzle, needs no OpenGL.
  void compile_on_gl(const std::vector<Term>& known);
  bool is_plain() const { return evaluator_.empty(); }

  /// A plain name with a scale and a bias for each component, which needs no OpenGL either. `text` says so in
  /// GLSL.
  Expression scaled(std::string text, std::vector<double> scales, std::vector<double> biases) const;

  const std::string& text() const { return text_; }
  const std::vector<Term>& terms() const { return terms_; }

  /// `inputs` are the values of `terms()` at `count` vertices. Where one is not known, the result is NaN.
  Values evaluate(std::span<const Values> inputs, size_t count) const;
  Values evaluate(const Layout& layout, const Batch& batch) const;

 private:
  std::string substitute_terms(const std::vector<Term>& known, const std::string& place);
  bool take_plain_name(const std::string& place);
  std::string evaluator(const std::string& body) const;
  Values evaluate_on_gl(std::span<const Values> inputs, size_t count) const;

  std::string text_, place_;
  std::string evaluator_;  ///< A compute shader.
  GlslType type_;
  std::vector<Term> terms_;
  std::vector<int> plain_components_;
  std::vector<double> plain_scales_, plain_biases_;
  std::shared_ptr<GlObject> program_;
};

}  // namespace mesher
