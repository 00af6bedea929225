#pragma once

#include "world/world.h"

namespace mesher {

constexpr std::string_view png_magic = "\x89PNG\r\n\x1a\n";
constexpr uint64_t max_png_file_bytes = uint64_t{1} << 28;
constexpr uint32_t max_image_side = 65536;
constexpr uint64_t max_image_pixels = uint64_t{1} << 24;

/// Opens the bytes of a PNG image: each visible pixel is a voxel. Ids count the image's colours in rising
/// order of "#rrggbbaa", from 1.
std::unique_ptr<World> open_png(ByteSpan bytes, const std::string& place, const OpenOptions& options);

}  // namespace mesher
