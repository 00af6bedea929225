#include "shader/source/language.h"

#include <spirv/unified1/spirv.hpp>
#include "core/text.h"
#include "shader/source/glsl_text.h"

namespace mesher {

bool is_spirv(ByteSpan bytes) {
  return bytes.size() >= 4 && load_le<uint32_t>(bytes.data()) == spv::MagicNumber;
}

ShaderLanguage language_of(std::string_view text, const Path& file) {
  const std::string extension = to_lower(file.extension().string());
  if (extension == ".wgsl") return ShaderLanguage::wgsl;
  if (is_one_of(extension, {".hlsl", ".fx"})) return ShaderLanguage::hlsl;
  // HLSL's semantics match in any letter case.
  const std::string code = to_lower(without_comments(text));
  const Tokens tokens = glsl_tokens(code);
  if (has_run(tokens, {"gl_position"}) || has_run(tokens, {"#", "version"})) return ShaderLanguage::glsl;
  if (has_run(tokens, {"@", "vertex"}) && has_run(tokens, {"fn"})) return ShaderLanguage::wgsl;
  const bool has_semantic = has_run(tokens, {":", "sv_position"}) || has_run(tokens, {":", "position"}) ||
                            has_run(tokens, {":", "position0"});
  return has_semantic && has_run(tokens, {"float4"}) ? ShaderLanguage::hlsl : ShaderLanguage::glsl;
}

bool has_vulkan_marks(std::string_view code) {
  const Tokens tokens = glsl_tokens(code);
  const auto is_mark = [](std::string_view token) {
    return is_one_of(token,
                     {"gl_VertexIndex", "gl_InstanceIndex", "gl_ViewIndex", "push_constant", "constant_id",
                      "GL_KHR_vulkan_glsl", "GL_EXT_scalar_block_layout", "GL_EXT_buffer_reference",
                      "GL_EXT_nonuniform_qualifier", "GL_EXT_samplerless_texture_functions"});
  };
  return std::ranges::any_of(tokens, is_mark) || has_run(tokens, {"(", "set", "="}) ||
         has_run(tokens, {",", "set", "="}) || has_run(tokens, {"uniform", "sampler"}) ||
         has_run(tokens, {"uniform", "texture2D"});
}

}  // namespace mesher
