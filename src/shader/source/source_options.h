#pragma once

#include <optional>
#include <string>
#include <vector>

#include "shader/source/language.h"

namespace mesher {

constexpr size_t max_shader_bytes = size_t{16} << 20;  ///< With all that it includes.
constexpr size_t max_include_depth = 64;
constexpr size_t max_includes = 10'000;

/// What an engine does to a shader's text before a compiler sees it.
struct SourceOptions {
  std::vector<Path> include_folders;
  std::vector<std::string>
      defines;                 ///< "NAME", "NAME=VALUE" or "NAME(a)=VALUE". They replace the shader's own.
  std::vector<Path> preludes;  ///< Files that go before the shader.
  std::vector<std::string> replacements;   ///< "OLD=NEW", made in each file.
  std::optional<ShaderLanguage> language;  ///< By default it is told from the file.
  std::string entry;                       ///< The vertex stage's function, where there are several.
};

}  // namespace mesher
