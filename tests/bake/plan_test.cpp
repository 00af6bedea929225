#include "bake/plan.h"

#include "support/support.h"

namespace mesher::test {

TEST_CASE("shards divide a world into equal, compact parts") {
  WorldInfo info = {.chunk_size = {48, 48, 48}};
  for (int i = 0; i < 16 * 16 * 3; ++i) info.chunks.push_back({i / 48 - 8, i % 3, i / 3 % 16 - 8});
  const std::vector<ChunkPos> all = chunks_to_bake(info, info.chunk_size);
  REQUIRE(all == info.chunks);

  std::vector<ChunkPos> joined;
  for (int index = 0; index < 4; ++index) {
    const std::vector<ChunkPos> part = shard_of(all, info.chunk_size, {index, 4});
    CHECK(part.size() == all.size() / 4);
    Box around;
    for (const ChunkPos chunk : part) around = hull(around, info.box_of(chunk));
    CHECK(around.size() == Extent{8 * 48, 3 * 48, 8 * 48});
    joined.insert(joined.end(), part.begin(), part.end());
  }
  std::sort(joined.begin(), joined.end());
  CHECK(joined == all);
}

TEST_CASE("a box selects the chunks that it touches") {
  const WorldInfo info = {.chunk_size = {16, 16, 16},
                          .chunks = {{-1, 0, 0}, {0, 0, 0}, {1'000'000'000, 0, 0}}};
  CHECK(chunks_to_bake(info, {32, 32, 32}).size() == 3);
  CHECK(chunks_to_bake(info, {32, 32, 32}, Box{{-20, 20, 0}, {-20, 20, 0}}) ==
        std::vector<ChunkPos>{{-1, 0, 0}});
}

}  // namespace mesher::test
