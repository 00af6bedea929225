#include "image/atlas.h"

#include <fmt/format.h>

#include <climits>
#include <cmath>

#include "core/error.h"
#include "core/text.h"
#include "image/arrangement.h"

namespace mesher {
namespace {

/// Enough for two levels of mipmaps.
constexpr int row_padding = 4;
/// A grid is mostly empty, so its textures are scaled down before it grows beyond this.
constexpr int roomiest_grid = 8192;

Image empty_image(int width, int height) {
  if (std::max(width, height) > max_atlas_pixels_a_side) {
    throw Error("the atlas",
                fmt::format("would be {}x{} pixels, but the limit is {} a side", width, height,
                            with_commas(max_atlas_pixels_a_side)),
                "use textures of a lower resolution, or a smaller --atlas");
  }
  return {width, height, Bytes(size_t{4} * width * height, 0)};
}

/// Scales by taking the nearest texel, which keeps pixel art sharp and adds no new alpha.
void paint(const Image& texture, const PixelRect& place, int padding, Image& atlas) {
  for (int y = -padding; y < place.height + padding; ++y) {
    const size_t row = (2 * std::clamp(y, 0, place.height - 1) + 1) * texture.height / (2 * place.height);
    uint8_t* out = &atlas.rgba[4 * (static_cast<size_t>(place.y + y) * atlas.width + place.x - padding)];
    for (int x = -padding; x < place.width + padding; ++x, out += 4) {
      const int column = (2 * std::clamp(x, 0, place.width - 1) + 1) * texture.width / (2 * place.width);
      std::copy_n(&texture.rgba[4 * (row * texture.width + column)], 4, out);
    }
  }
}

}  // namespace

Image cropped(const Image& image, const PixelRect& part) {
  Image piece{part.width, part.height};
  for (int y = part.y; y < part.y + part.height; ++y) {
    append(piece.rgba,
           ByteSpan(image.rgba)
               .subspan(4 * (static_cast<size_t>(y) * image.width + part.x), size_t{4} * part.width));
  }
  return piece;
}

AtlasImage pack_atlas(const TextureSet& textures, const std::set<uint32_t>& numbers) {
  std::vector<uint32_t> shown;
  std::vector<PixelSize> sizes;
  double area = 0;
  int width = 1;
  // Backwards, so that textures of one size lie in the order of their numbers.
  for (const uint32_t number : std::vector(numbers.rbegin(), numbers.rend())) {
    const Texture* texture = textures.find(number);
    if (texture == nullptr) continue;
    shown.push_back(number);
    sizes.push_back({texture->image.width + 2 * row_padding, texture->image.height + 2 * row_padding});
    area += sizes.back().width * sizes.back().height;
    width = std::max(width, sizes.back().width);
  }
  width = static_cast<int>(std::bit_ceil<unsigned>(std::max(width, static_cast<int>(std::sqrt(area)))));

  const auto [spots, pages] = arrange_rectangles(sizes, INT_MAX, width);
  AtlasImage atlas = {empty_image(width, pages.empty() ? 1 : pages[0].height), row_padding};
  for (size_t i = 0; i < shown.size(); ++i) {
    const Image& image = textures.find(shown[i])->image;
    atlas.places[shown[i]] = {spots[i].x + row_padding, spots[i].y + row_padding, image.width, image.height};
    paint(image, atlas.places[shown[i]], row_padding, atlas.image);
  }
  return atlas;
}

AtlasImage grid_atlas(const TextureSet& textures, const std::set<uint32_t>& numbers, const AtlasGrid& grid) {
  int longest = 1;
  for (const uint32_t number : numbers) {
    if (const Texture* texture = textures.find(number))
      longest = std::max({longest, texture->image.width, texture->image.height});
  }
  int padding = (longest + grid.texture_per_padding - 1) / grid.texture_per_padding;
  const auto cell_side = [&] { return padding * (grid.texture_per_padding + 2); };
  while (padding > 1 && cell_side() * std::max(grid.columns, grid.rows) > roomiest_grid) padding /= 2;

  AtlasImage atlas = {empty_image(cell_side() * grid.columns, cell_side() * grid.rows), padding};
  const Image white = {1, 1, Bytes(4, 255)};
  for (const uint32_t number : numbers) {
    if (number / grid.columns >= static_cast<uint32_t>(grid.rows)) break;
    const int column = static_cast<int>(number) % grid.columns;
    const int row = static_cast<int>(number) / grid.columns;
    const int side = padding * grid.texture_per_padding;
    const PixelRect place = {column * cell_side() + padding,
                             (grid.rows_run_down ? row : grid.rows - 1 - row) * cell_side() + padding, side,
                             side};
    const Texture* texture = textures.find(number);
    paint(texture != nullptr ? texture->image : white, place, padding, atlas.image);
    if (texture != nullptr) atlas.places[number] = place;
  }
  return atlas;
}

}  // namespace mesher
