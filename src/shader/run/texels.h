#pragma once

#include <array>

#include "gl/gl.h"
#include "shader/values.h"

namespace mesher {

constexpr uint64_t max_contents_bytes = uint64_t{128} << 20;  ///< Of a file for a sampler or a block.

struct TexelFormat {
  GLenum internal, channels, type;  ///< As OpenGL calls them: GL_RG16I, GL_RG_INTEGER, GL_SHORT.
  Scalar scalar;                    ///< What a shader gets.
  int channel_count, channel_bytes;
};

/// The contents of a texture.
struct Texels {
  TexelFormat format;
  std::array<int, 3> size = {1, 1, 1};
  Bytes bytes;
  bool are_records = false;  ///< Then the bytes come with each draw.
};

/// Reads "[FORMAT:][SIZE:]DATA", where DATA is numbers, a PNG file, a file of raw bytes, or "records".
/// `scalar` is what the sampler gives.
Texels parse_texels(std::string_view text, Scalar scalar, const std::string& place);

/// Texels of `varied_number`s.
Texels varied_texels(Scalar scalar, std::array<int, 3> size);

}  // namespace mesher
