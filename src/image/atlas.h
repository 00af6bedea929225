#pragma once

#include <set>

#include "image/texture_set.h"

namespace mesher {

constexpr int max_texture_side = 8192;
/// Every graphics card of the last ten years takes a texture of this size.
constexpr int max_atlas_pixels_a_side = 16384;
constexpr uint64_t max_atlas_pixels = uint64_t{max_atlas_pixels_a_side} * max_atlas_pixels_a_side;

/// A part of an image, from its upper left corner.
struct PixelRect {
  int x = 0, y = 0, width = 0, height = 0;
  friend bool operator==(const PixelRect&, const PixelRect&) = default;
};

/// `part` must lie within the image.
Image cropped(const Image& image, const PixelRect& part);

/// Textures in one image. Around each, its edge is repeated, so that filtering does not mix neighbours.
struct AtlasImage {
  Image image;
  int padding = 0;                       ///< In pixels, on each side of each texture.
  std::map<uint32_t, PixelRect> places;  ///< By number, without the padding.
};

/// The textures with these numbers, each at its own size, in rows. Numbers without a texture are left out.
AtlasImage pack_atlas(const TextureSet& textures, const std::set<uint32_t>& numbers);

/// An atlas in which the number of a texture tells its cell.
struct AtlasGrid {
  int columns, rows;
  int texture_per_padding;  ///< How many times as wide as its padding a texture is.
  bool rows_run_down;       ///< Else row 0 is at the bottom.
};

/// Each texture is scaled to fill its cell, and a number without a texture is white. Numbers beyond the last
/// cell are left out.
AtlasImage grid_atlas(const TextureSet& textures, const std::set<uint32_t>& numbers, const AtlasGrid& grid);

}  // namespace mesher
