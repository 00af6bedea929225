#pragma once

#include <string>

#include "image/image.h"

namespace mesher {

/// As `decode_png`, but it heeds no checksum and nothing after the pixels. Many games read images so, and the
/// tools that shrink or lock their files rely on it.
Image decode_unchecked_png(ByteSpan bytes, const std::string& place);

}  // namespace mesher
