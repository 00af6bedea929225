#pragma once

#include "layout/layout.h"
#include "shader/values.h"

namespace mesher {

/// An input that a shader uses.
struct ShaderInput : Variable {
  std::optional<int> location;  ///< If the shader states it.
  std::string driver_name;
  bool is_numbered = false;  ///< Whether its location only tells its place among the declarations.
};

/// Which of a layout's attributes feeds an input.
struct InputBinding {
  ShaderInput input;
  std::optional<Attribute> attribute;
  std::string_view rule;  ///< Why: "flag", "location", "name", "convention", "order"; or "none".
  std::string fault;      ///< If one of them is an integer and the other a float.
};

/// Pairs inputs with attributes as the engine would. `declared` are the shader's input names in its order,
/// and `flags` the values of `--bind`: "INPUT=ATTRIBUTE". A shader that `pulls` gets only those.
std::vector<InputBinding> bind_inputs(const Layout& layout, const std::vector<ShaderInput>& inputs,
                                      const std::vector<std::string>& declared,
                                      const std::vector<std::string>& flags, bool pulls);

}  // namespace mesher
