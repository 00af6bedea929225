#include "image/arrangement.h"

#include "support/support.h"

namespace mesher::asset {
namespace {

TEST_CASE("arranged rectangles stay on their pages, do not overlap, and leave little unused") {
  for (uint32_t seed = 0; seed < 20; ++seed) {
    CAPTURE(seed);
    test::Random random(seed);
    const int max_side = seed % 2 == 0 ? 64 : 4096;
    std::vector<PixelSize> sizes(300);
    for (PixelSize& size : sizes) {
      const int longest = random.percent(5) ? 64 : 12;
      size = {random.between(3, longest), random.between(3, longest)};
    }
    const Arrangement arrangement = arrange_rectangles(sizes, max_side);

    std::vector<std::vector<int>> uses;
    for (const auto [width, height] : arrangement.pages) {
      REQUIRE(std::max(width, height) <= max_side);
      uses.emplace_back(width * height);
    }
    for (size_t i = 0; i < sizes.size(); ++i) {
      const auto [page, x, y] = arrangement.spots[i];
      REQUIRE(x + sizes[i].width <= arrangement.pages[page].width);
      for (int texel = 0; texel < sizes[i].width * sizes[i].height; ++texel) {
        ++uses[page].at((y + texel / sizes[i].width) * arrangement.pages[page].width + x +
                        texel % sizes[i].width);
      }
    }
    double used = 0, all = 0;
    for (const std::vector<int>& page : uses) {
      REQUIRE(std::ranges::max(page) == 1);
      used += std::ranges::count(page, 1);
      all += page.size();
    }
    CHECK(used / all > 0.85);
  }
}

}  // namespace
}  // namespace mesher::asset
