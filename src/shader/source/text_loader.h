#pragma once

#include <map>
#include <set>

#include "shader/source/includes.h"
#include "shader/source/located_text.h"
#include "shader/source/shader_source.h"

namespace mesher {

/// Does what an engine's loader does: it makes the replacements, drops comments and other stages, and puts
/// each included file in its place. Conditions are left to the compiler.
class TextLoader {
 public:
  /// `options` must outlive it.
  TextLoader(const Path& shader, ShaderLanguage language, const SourceOptions& options);

  /// The defines, the preludes and the shader. The first line is empty, for `#version`.
  LocatedText load_shader(std::string_view text);
  /// A further file, after the defines.
  LocatedText load_module(const Path& file);

  IncludeFinder& finder() { return finder_; }
  const SourceOptions& options() const { return options_; }
  /// All that were read. The shader is the first.
  const std::vector<std::string>& files() const { return files_; }
  /// The first `#version` line, or "".
  const std::string& version() const { return version_; }
  /// Of replacements that met nothing.
  std::vector<Warning> warnings() const;

 private:
  using Origin = LocatedText::Origin;
  struct Replacement {
    std::string from, to;
    bool was_made = false;
  };

  void start();
  std::string prepare(std::string_view text);
  void add_file(const Path& file);
  void add_code(std::string_view code, uint32_t file);
  void check_limits(size_t more_bytes);
  bool take_directive(std::string_view line, Origin origin);
  void include(std::string_view name, Origin origin, bool is_once);
  std::string_view included_name(std::string_view rest) const;

  ShaderLanguage language_;
  const SourceOptions& options_;
  IncludeFinder finder_;
  std::vector<Replacement> replacements_;
  std::vector<std::string> files_;
  std::string version_;
  LocatedText out_;
  std::set<std::string, std::less<>> given_;                ///< The macros of `--define`.
  std::map<std::string, std::string, std::less<>> macros_;  ///< The last text of each, for `#include MACRO`.
  std::vector<Path> open_;
  std::set<Path> seen_, once_;
  size_t bytes_ = 0;
  bool is_of_shader_pack_ = false;
};

}  // namespace mesher
