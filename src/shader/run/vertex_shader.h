#pragma once

#include "shader/run/inputs.h"
#include "shader/run/reflection.h"
#include "shader/source/shader_source.h"

namespace mesher {

/// A user's vertex shader of any language, compiled by the OpenGL driver. All names are the user's.
class VertexShader {
 public:
  /// `source` must outlive it. With `keeps_inputs`, those that it never reads are listed too.
  explicit VertexShader(const ShaderSource& source, bool keeps_inputs = false);

  const ShaderSource& source() const { return source_; }
  /// What it turned out to be.
  ShaderLanguage language() const { return language_; }

  const std::vector<ShaderInput>& inputs() const { return inputs_; }
  /// The names of all inputs, used or not, in the order of their declarations.
  const std::vector<std::string>& declared_inputs() const { return declared_; }
  const std::vector<Variable>& outputs() const { return outputs_; }
  /// Whether it reads a built-in input whose name starts so, such as "gl_VertexID".
  bool reads(std::string_view built_in) const;

  /// A program that writes these of `outputs()` to transform feedback.
  ShaderProgram link_capturing(const std::vector<size_t>& outputs) const;
  /// As many of `outputs()` as one program can capture, with `gl_Position` among them.
  std::vector<size_t> capturable_outputs() const;

 private:
  void compile_as_glsl();
  void translate();
  bool compile_text(const std::string& text, std::string& log);
  void keep_unused_inputs();
  void reflect_inputs(const ShaderProgram& program);
  void reflect_outputs(const ShaderProgram& program);

  const ShaderSource& source_;
  ShaderLanguage language_;
  std::string glsl_;
  ShaderNames names_;
  GlObject shader_;
  std::vector<ShaderInput> inputs_;
  std::vector<std::string> declared_, built_ins_;
  std::vector<Variable> outputs_;
  std::vector<std::string> driver_outputs_;  ///< What the driver calls each.
};

}  // namespace mesher
