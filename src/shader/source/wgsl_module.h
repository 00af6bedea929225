#pragma once

#include <map>

#include "shader/source/glsl_text.h"
#include "shader/source/located_text.h"

// WGSL has no preprocessor. Engines on Bevy, and many others on wgpu, use that of naga_oil: conditions,
// `#{MACRO}`, and modules that import each other's declarations.

namespace mesher {

/// "bevy_pbr", "mesh_functions", "get_model_matrix". A file's name, which only starts one, keeps its quotes.
using WgslPath = std::vector<std::string>;

/// One file of WGSL, after its directives.
struct WgslModule {
  /// Runs the directives of text that `TextLoader` gave. `files` are for errors.
  WgslModule(const LocatedText& loaded, const std::vector<std::string>& files);
  /// `tokens` point into `code`.
  WgslModule(const WgslModule&) = delete;
  WgslModule& operator=(const WgslModule&) = delete;

  struct Declaration {
    std::string_view keyword, name;  ///< A directive such as `enable` has no name.
    size_t first, end;               ///< In `tokens`, with its attributes.
    bool is_vertex_entry = false;
  };
  const Declaration* find(std::string_view name) const;

  LocatedText code;
  Tokens tokens;
  std::vector<Declaration> declarations;
  std::map<std::string, WgslPath, std::less<>> imports;  ///< By the name that each has here.
  std::map<std::string, std::string, std::less<>> macros;
};

}  // namespace mesher
