#pragma once

#include "shader/infer/rig.h"

namespace mesher {

/// How a shader gets its records.
struct Drawing {
  int stride = 0;
  Draw draw = Draw::quads;
  uint32_t ids = 1;           ///< The vertices that show all that it makes of one record.
  std::set<int> float_words;  ///< Of a record in a storage block.
  Grounds stride_grounds, draw_grounds;
};

/// Finds that out, and sets the rig to it.
Drawing find_drawing(Rig& rig);

}  // namespace mesher
