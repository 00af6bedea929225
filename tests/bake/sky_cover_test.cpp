#include "bake/grids/sky_cover.h"

#include "bake/plain_world.h"
#include "support/support.h"

namespace mesher::test {

TEST_CASE("the cover of a region does not depend on the regions before it") {
  constexpr Extent size = {4, 4, 4};
  constexpr int layers = 20;
  Random random(7);
  MemoryWorld world;
  world.about = {.blocks = example_blocks(), .chunk_size = size};
  std::map<std::pair<int64_t, int64_t>, int64_t> highest_stone;
  for (int i = 0; i < 3 * 3 * layers; ++i) {
    const ChunkPos place = {i / layers / 3, i % layers, i / layers % 3};
    Chunk& chunk = world.chunks[place] = {.box = chunk_box(place, size)};
    const BlockPos cell =
        chunk.box.min + BlockPos{random.between(0, 3), random.between(0, 3), random.between(0, 3)};
    std::vector<BlockId> ids(volume(size));
    ids[cell_index(size, {static_cast<int>(cell.x % 4), static_cast<int>(cell.y % 4),
                          static_cast<int>(cell.z % 4)})] = stone;
    chunk.set_ids(ids);
    highest_stone[{cell.x, cell.z}] = cell.y;
    world.about.chunks.push_back(place);
  }

  const Scene scene(world, {.light = LightMode::compute}, size, {});
  Lighter lighter(*scene.light_table());
  SkyCover cover(scene, lighter);
  for (int step = 0; step < 100; ++step) {
    const int y = 4 * layers - step % 25 * 3 - random.between(0, 4);  // Mostly downwards.
    const Box region = {{random.between(-1, 5), y, random.between(-1, 5)},
                        {random.between(6, 12), y, random.between(6, 12)}};
    const Bytes covered = cover.above(region, region);
    size_t wrong = 0;
    for (size_t i = 0; i < covered.size(); ++i) {
      const int64_t x = region.min.x + static_cast<int64_t>(i) % region.size().x;
      const int64_t z = region.min.z + static_cast<int64_t>(i) / region.size().x;
      const auto stone_here = highest_stone.find({x, z});
      wrong += (covered[i] != 0) != (stone_here != highest_stone.end() && stone_here->second > y) ? 1 : 0;
    }
    REQUIRE(covered.size() == volume(region.size()));
    REQUIRE(wrong == 0);
  }
}

}  // namespace mesher::test
