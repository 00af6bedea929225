#pragma once

#include <map>
#include <string>
#include <string_view>

#include "core/bytes.h"

namespace mesher {

/// A translator changes the names that are reserved or taken in GLSL, and drops others. So each variable and
/// member gets a mark for a name before it is translated, and this leads from the marks back to the names.
struct ShaderNames {
  struct Name {
    std::string own;    ///< "" for a wrapper that only the compiler knows.
    std::string other;  ///< A second name for it, such as the type of a block; or "".
  };
  std::map<std::string, Name, std::less<>> by_mark;

  /// What the user calls the thing that the driver calls `name`, such as "MARK.MARK[0].MARK".
  Name of(std::string_view name) const;
};

struct MarkedSpirv {
  Bytes bytes;
  ShaderNames names;
  std::string entry;
};

/// Gives the marks. `entry` chooses among several vertex entry points. Any bytes are safe; errors name
/// `place`.
MarkedSpirv mark_names(ByteSpan spirv, const std::string& entry, const std::string& place);

}  // namespace mesher
