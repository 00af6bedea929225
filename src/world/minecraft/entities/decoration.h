#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <vector>

namespace mesher::minecraft {

/// In the order of their numbers from 1.13 on. Banners before that count from the other end.
constexpr std::array<std::string_view, 16> dye_names = {
    "white",      "orange", "magenta", "light_blue", "yellow", "lime",  "pink", "gray",
    "light_gray", "cyan",   "purple",  "blue",       "brown",  "green", "red",  "black"};

struct BannerLayer {
  std::string pattern;  ///< Such as "minecraft:creeper".
  size_t dye = 0;
  // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 takes the 0 of a comparison for a pointer.
  friend auto operator<=>(const BannerLayer&, const BannerLayer&) = default;
};

/// What one banner or pot shows besides its block state.
struct Decoration {
  std::vector<BannerLayer> layers;  ///< From the cloth outwards.
  /// Back, left, right and front: a motif such as "minecraft:archer", or "" for a plain side.
  std::array<std::string, 4> sherds;
  // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 takes the 0 of a comparison for a pointer.
  friend auto operator<=>(const Decoration&, const Decoration&) = default;
};

}  // namespace mesher::minecraft
