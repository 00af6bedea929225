#pragma once

#include "shader/source/text_loader.h"

namespace mesher {

struct LinkedWgsl {
  LocatedText text;
  std::string advice;  ///< On imports that the vertex stage uses and that were not found; or "".
};

/// Plain WGSL of a shader's vertex entry point and of all that it uses, from whichever module. The rest is
/// left out, so the imports of a fragment stage need not be there. A name whose module is missing means the
/// declaration of that name in the shader or its preludes.
LinkedWgsl link_wgsl(const LocatedText& shader, TextLoader& loader);

/// The names from other modules bear a mark that keeps them apart. This takes it off.
std::string without_module_marks(std::string_view text);

}  // namespace mesher
