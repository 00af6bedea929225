#pragma once

#include <string>
#include <vector>

namespace mesher {

/// What an engine gives a shader when it draws. Each is the text of a flag.
struct EngineOptions {
  std::vector<std::string> uniforms;  ///< "NAME=VALUE"
  std::vector<std::string> samplers;  ///< "NAME=CONTENTS"
  std::vector<std::string> buffers;   ///< "BLOCK=FILE"
  std::vector<std::string> storage;   ///< For each stream, the block that the shader pulls it from.
  std::string base_instance;          ///< A number, or GLSL over `face`.
};

}  // namespace mesher
