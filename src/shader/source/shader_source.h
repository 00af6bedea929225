#pragma once

#include <optional>
#include <string>
#include <vector>
#include "shader/source/language.h"
#include "shader/source/located_text.h"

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

/// A user's shader as a compiler takes it: one text with all that its engine would add, or SPIR-V.
class ShaderSource {
 public:
  static ShaderSource read(const Path& file, const SourceOptions& options);
  /// The same for `text`, as if it were the contents of `file`.
  ShaderSource(std::string_view text, const Path& file, const SourceOptions& options);

  /// Vulkan's GLSL counts as `glsl` unless the user says otherwise, since only the driver can tell.
  ShaderLanguage language() const { return language_; }
  /// GLSL starts with the `#version` that suits an OpenGL driver.
  const std::string& text() const { return text_.text; }
  /// The same lines with the `#version` that suits Vulkan.
  std::string text_for_vulkan() const;
  const Bytes& spirv() const { return spirv_; }

  const std::string& name() const { return files_.front(); }
  const std::vector<std::string>& files() const { return files_; }
  const std::string& entry() const { return entry_; }
  const std::vector<Warning>& warnings() const { return warnings_; }

  /// A compiler's log on `text()`, with the files and lines that the user knows.
  std::string locate(std::string_view log) const;

 private:
  ShaderSource() = default;

  ShaderLanguage language_ = ShaderLanguage::spirv;
  LocatedText text_;
  Bytes spirv_;
  std::string version_;  ///< The shader's own line, or "".
  std::string entry_;
  std::string advice_;  ///< What most likely lies behind any failure to compile.
  std::vector<std::string> files_;
  std::vector<Warning> warnings_;
};

}  // namespace mesher
