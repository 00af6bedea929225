#include "mesh/rectangles.h"

#include <bit>

#include "support/support.h"

namespace mesher::test {
namespace {

constexpr int region_side = 5;

uint32_t bits_of(const Rectangle& part) {
  uint32_t bits = 0;
  for (int v = part.v; v < part.v + part.height; ++v) {
    bits |= ((1U << part.width) - 1) << (part.u + region_side * v);
  }
  return bits;
}

/// Whether `count` rectangles can tile the cells, by trying every one that starts at the first cell.
bool can_tile(uint32_t cells, size_t count) {
  if (cells == 0 || count == 0) return cells == 0;
  const int u = std::countr_zero(cells) % region_side;
  const int v = std::countr_zero(cells) / region_side;
  for (int width = 1; u + width <= region_side; ++width) {
    for (int height = 1; v + height <= region_side; ++height) {
      const uint32_t part = bits_of({u, v, width, height});
      if ((cells & part) != part) break;
      if (can_tile(cells & ~part, count - 1)) return true;
    }
  }
  return false;
}

}  // namespace

TEST_CASE("no tiling of a region has fewer rectangles") {
  Random random(7);
  for (int round = 0; round < 200; ++round) {
    Region region(region_side, region_side);
    uint32_t cells = 0;
    for (int i = 0; i < region_side * region_side; ++i) {
      if (!random.percent(80)) continue;
      region.add(i % region_side, i / region_side);
      cells |= 1U << i;
    }
    CAPTURE(cells);
    const std::vector<Rectangle> parts = fewest_rectangles(region);
    uint32_t left = cells;
    for (const Rectangle& part : parts) {
      REQUIRE((left & bits_of(part)) == bits_of(part));
      left &= ~bits_of(part);
    }
    CHECK(left == 0);
    CHECK_FALSE(can_tile(cells, parts.size() - 1));
  }
}

}  // namespace mesher::test
