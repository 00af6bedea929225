#pragma once

#include <string>

#include "shader/source/shader_source.h"

// The translators are other programs, so that mesher needs none of them until it meets such a shader. Where
// one is missing, the `Error` says how to get it.

namespace mesher {

/// Compiles a shader of any language but OpenGL's GLSL: with glslang, or for WGSL with naga.
Bytes compile_to_spirv(const ShaderSource& source, ShaderLanguage language);

/// OpenGL's GLSL for a vertex entry point, by SPIRV-Cross. Errors name `place`.
std::string spirv_to_glsl(ByteSpan spirv, const std::string& entry, const std::string& place);

}  // namespace mesher
