#pragma once

#include <array>
#include <string_view>

#include "core/files.h"

namespace mesher {

enum class ShaderLanguage : uint8_t { glsl, vulkan, hlsl, wgsl, spirv };
constexpr std::array<std::string_view, 5> shader_language_names = {"glsl", "vulkan", "hlsl", "wgsl", "spirv"};

constexpr std::string_view name_of(ShaderLanguage language) {
  return shader_language_names[static_cast<size_t>(language)];
}

bool is_spirv(ByteSpan bytes);

/// `hlsl` or `wgsl`, by the file's extension or else by its text. Anything else is `glsl`.
ShaderLanguage language_of(std::string_view text, const Path& file);

/// Whether GLSL without comments has anything that only Vulkan takes, if only in a branch that is off.
bool has_vulkan_marks(std::string_view code);

}  // namespace mesher
