#pragma once

#include "core/bytes.h"

// An `Image` is read and written by "png.h". A `TextureSet` numbers a world's images, and "atlas.h" joins
// them into one. "arrangement.h" finds places for rectangles, both in such an atlas and on the pages that an
// export paints.

namespace mesher {

/// A picture in sRGB with straight alpha.
struct Image {
  int width = 0, height = 0;
  Bytes rgba;  ///< Four bytes a pixel, row by row from the top.

  size_t pixel_count() const { return static_cast<size_t>(width) * height; }
  friend bool operator==(const Image&, const Image&) = default;
};

}  // namespace mesher
