#pragma once

#include <span>
#include <string_view>

namespace mesher {

/// A data file that `mesher_embed()` compiled into the program.
struct EmbeddedFile {
  std::string_view name;  ///< Without its folder.
  std::string_view contents;
};

}  // namespace mesher
