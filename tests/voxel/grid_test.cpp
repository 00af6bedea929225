#include "voxel/grid.h"

#include <set>

#include "support/support.h"
#include "support/targets.h"

namespace mesher::test {

TEST_CASE("ids are translated and listed alike on every target") {
  const int highest = GENERATE(3, 255, 65535);
  Random random(highest);
  const auto table = std::make_unique<IdTable>();
  for (uint8_t& entry : *table) entry = random.bits();

  Grid grid;
  grid.reset(box_at({-3, 5, 0}, {37, 4, 5}));
  std::set<BlockId> present = {air};
  for (int i = 0; i < 60; ++i) {
    const LocalPos cell = {1 + i % 30, i % 4, i / 30 * 4};
    const BlockId id = random.between(0, highest);
    grid.set_id(cell, id);
    present.insert(id);
  }
  on_each_target([&] {
    CHECK(ids_in(grid) == std::vector(present.begin(), present.end()));
    Bytes translated;
    translate_ids(grid, *table, translated);
    size_t wrong = 0;
    for (size_t i = 0; i < grid.cell_count(); ++i) wrong += translated[i] != (*table)[grid.id(i)] ? 1 : 0;
    CHECK(wrong == 0);
  });
}

TEST_CASE("negative cells belong to negative chunks") {
  CHECK(chunk_of({-1, -16, -17}, {16, 16, 16}) == ChunkPos{-1, -1, -2});
  CHECK(chunk_box({-1, 0, 2}, {16, 8, 4}) == Box{{-16, 0, 8}, {-1, 7, 11}});
  CHECK_FALSE(is_within_limits({INT64_MAX, 0, 0}, {16, 16, 16}));
}

TEST_CASE("a quad is flipped when its second diagonal is the brighter") {
  Random random(1);
  for (int round = 0; round < 500; ++round) {
    Quad quad = {
        .levels = std::bit_cast<std::array<Levels, 4>>(random.bits() & (round % 2 == 0 ? ~0U : 0x11111111U)),
        .ao_bits = static_cast<uint8_t>(random.bits())};
    const auto brightness = [&](int corner) {
      return quad.ao(corner) + quad.sky(corner) + quad.light(corner);
    };
    REQUIRE(is_flipped(quad) == (brightness(1) + brightness(3) > brightness(0) + brightness(2)));
  }
}

}  // namespace mesher::test
