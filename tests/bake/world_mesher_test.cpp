#include "bake/world_mesher.h"

#include "bake/plain_world.h"
#include "support/targets.h"

namespace mesher::test {
namespace {

/// Chunks with holes between them. Some have a floor, which leaves wide dark spaces for light to cross.
MemoryWorld random_world(Random& random, Extent chunk_size, Extent chunks) {
  MemoryWorld world;
  world.about = {.blocks = example_blocks(), .chunk_size = chunk_size, .has_light = true};
  const ChunkPos first = {random.between(-3, 1), random.between(-3, 1), random.between(-3, 1)};
  for (int i = 0; i < static_cast<int>(volume(chunks)); ++i) {
    if (i > 0 && random.percent(15)) continue;
    const ChunkPos place = first + ChunkPos{i % chunks.x, i / chunks.x % chunks.y, i / chunks.x / chunks.y};
    std::vector<BlockId> ids(volume(chunk_size));
    const bool is_top = place.y == first.y + chunks.y - 1;
    if (is_top || random.percent(20)) {
      std::fill_n(ids.begin(), chunk_size.x * chunk_size.z, random.percent(80) ? stone : water);
    }
    for (size_t n = 0; n < ids.size() / 25; ++n) {
      const BlockId id = random.percent(3) ? BlockId{lamp}
                                           : std::array<BlockId, 7>{air,    stone, glass, water,
                                                                    leaves, mist,  700}[random.between(0, 6)];
      ids[random.bits() % ids.size()] = random.percent(2) ? BlockId{torch} : id;
    }
    Chunk& chunk = world.chunks[place] = {.box = chunk_box(place, chunk_size)};
    chunk.set_ids(ids);
    chunk.levels.bytes.resize(ids.size());
    for (Levels& levels : chunk.levels.bytes) levels = random.bits();
  }
  for (const auto& [place, chunk] : world.chunks) world.about.chunks.push_back(place);
  return world;
}

PlainSurface meshed(const World& world, const MeshSettings& settings, Extent chunk_size) {
  const WorldMesher mesher(world, settings, chunk_size);
  PlainSurface faces;
  Mesh mesh;
  for (const ChunkPos chunk : mesher.chunks()) {
    mesher.mesh(chunk, mesh);
    add_surface(mesh, chunk_box(chunk, chunk_size).min, faces);
  }
  return faces;
}

PlainSurface expected_surface(const MemoryWorld& world, const MeshSettings& settings) {
  const PlainWorld plain(world, settings);
  const MeshOptions options = {
      .channels = {.ao = settings.ao}, .smooth = settings.smooth, .corners = settings.corners};
  return ReferenceMesher(world.about.blocks, options, [&](BlockPos cell) { return plain.at(cell); })
      .surface(plain.bounds());
}

}  // namespace

TEST_CASE("a world has the surface of one array, whatever its chunks, flags and merging") {
  const int seed = GENERATE(range(0, 18));
  CAPTURE(seed);
  Random random(seed);
  // Long on one axis, so that light's reach ends inside the world.
  Extent chunks = {2, 2, 2};
  chunks[seed % 3] = 7;
  const MemoryWorld world =
      random_world(random, {random.between(6, 9), random.between(6, 9), random.between(6, 9)}, chunks);
  MeshSettings settings = {.light = seed < 12   ? LightMode::compute
                                    : seed < 16 ? LightMode::stored
                                                : LightMode::none,
                           .smooth = random.percent(80),
                           .ao = random.percent(80),
                           .sky = random.percent(80),
                           .corners = random.percent(70) ? Corners::sealed : Corners::open,
                           .border = seed % 2 == 0 ? Border::open : Border::closed};
  const PlainSurface expected = expected_surface(world, settings);
  REQUIRE(expected.size() > 100);
  for (const Merge merge : {Merge::greedy, Merge::best}) {
    settings.merge = merge;
    const Extent size = {random.between(7, 70), random.between(7, 20), random.between(7, 30)};
    CAPTURE(to_string(size));
    CHECK(difference(meshed(world, settings, size), expected) == "none");
  }
}

TEST_CASE("computed light is the same on every target") {
  Random random(99);
  const MemoryWorld world = random_world(random, {12, 6, 6}, {4, 2, 2});
  const MeshSettings settings = {.light = LightMode::compute, .border = Border::closed};
  const PlainSurface expected = expected_surface(world, settings);
  on_each_target([&] { CHECK(difference(meshed(world, settings, {40, 40, 40}), expected) == "none"); });
}

TEST_CASE("a block where four chunks meet has the surface that it has in one") {
  MemoryWorld world;
  world.about = {.blocks = example_blocks(), .chunk_size = {8, 8, 8}, .chunks = {{0, 0, 0}}};
  std::vector<BlockId> ids(512);
  std::fill_n(ids.begin(), 64, stone);
  ids[cell_index({8, 8, 8}, {3, 1, 3})] = stone;
  (world.chunks[{}] = {.box = chunk_box({}, {8, 8, 8})}).set_ids(ids);
  PlainSurface whole = meshed(world, {}, {8, 8, 8});
  std::sort(whole.begin(), whole.end());
  CHECK(whole.size() == 2 * 64 + 4 * 8 + 4);
  CHECK(difference(meshed(world, {}, {4, 8, 4}), whole) == "none");
}

TEST_CASE("stored light is refused where the input has none") {
  MemoryWorld world;
  world.about = {.chunk_size = {8, 8, 8}, .chunks = {{0, 0, 0}}};
  CHECK_THAT(error_of([&] {
               meshed(world, {.light = LightMode::stored}, {8, 8, 8});
             }),
             has("use --light compute"));
}

}  // namespace mesher::test
