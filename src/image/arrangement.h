#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

namespace mesher {

struct PixelSize {
  int width = 0, height = 0;
};

struct Arrangement {
  struct Spot {
    uint32_t page;
    int x, y;
  };
  std::vector<Spot> spots;  ///< By rectangle.
  std::vector<PixelSize> pages;
};

/// Places rectangles on as few and as small pages as it can. None may be larger than `max_side`. A page is
/// about square, unless `width` tells how wide to fill it. Of equal rectangles, the last is placed first.
Arrangement arrange_rectangles(std::span<const PixelSize> sizes, int max_side, std::optional<int> width = {});

}  // namespace mesher
