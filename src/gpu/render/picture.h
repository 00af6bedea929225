#pragma once

#include "core/bytes.h"

namespace mesher {

struct Picture {
  int width = 0, height = 0;
  Bytes rgb;  ///< Row by row, from the top.
};

Bytes encode_png(const Picture& picture);

}  // namespace mesher
