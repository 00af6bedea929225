#pragma once

#include <string>

#include <string_view>
#include "shader/source/shader_source.h"

// The translators are other programs, so that mesher needs none of them until it meets such a shader. Where
// one is missing, the `Error` says how to get it.

namespace mesher {

/// Compiles a shader of any language but OpenGL's GLSL: with glslang, or for WGSL with naga.
Bytes compile_to_spirv(const ShaderSource& source, ShaderLanguage language);

/// OpenGL's GLSL for a vertex entry point, by SPIRV-Cross. Errors name `place`.
std::string spirv_to_glsl(ByteSpan spirv, const std::string& entry, const std::string& place);

// What glslang must be told of HLSL, from hlsl_entry.cpp.

/// The function of HLSL, without comments, that is the vertex shader: it gives a position, and no other
/// function calls it. If there is not just one, the error names `place`.
std::string hlsl_vertex_entry(std::string_view code, const std::string& place);

/// Direct3D 9 has no `SV_Position`, and other samplers.
bool is_for_direct3d_9(std::string_view code);
/// Such a shader with `SV_Position` for each `POSITION`, which on an input means nothing. Any other as it is.
std::string with_system_position(std::string_view code);

}  // namespace mesher
