#pragma once

#include "cli/command.h"
#include "shader/run/engine_options.h"
#include "shader/source/shader_source.h"

namespace mesher {

constexpr const char* shader_argument_help =
    "A vertex shader as your engine has it: GLSL, HLSL, WGSL or SPIR-V";
constexpr const char* engine_flags_group =
    "What the engine gives the shader (all but --base-instance may be repeated)";

/// Adds a flag that takes one value, and may be given again.
template <class Value>
CLI::Option* add_repeated(CLI::App& command, const std::string& flag, const std::string& form,
                          std::vector<Value>& values, const std::string& help) {
  return command.add_option(flag, values, help)->type_name(form)->allow_extra_args(false);
}

/// The flags that stand in for the engine around a shader.
void add_shader_flags(CLI::App& command, SourceOptions& source, EngineOptions& engine);

}  // namespace mesher
