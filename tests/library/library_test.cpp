#include <mesher/mesher.h>
#include <tbb/parallel_for_each.h>

#include "bake/bake.h"
#include "support/support.h"

namespace mesher::test {
namespace {

const std::string table = R"([{"id": 2, "name": "glass", "pass": "translucent"},
  {"id": 3, "name": "fern", "shape": "cross", "pass": "cutout"},
  {"id": 300, "name": "slab", "shape": "boxes", "boxes": [[0, 0, 0, 16, 8, 16]]}])";

/// Three by three by three chunks of 4 x 5 x 6 cells, around chunk 1,-1,2.
struct RandomWorld {
  static constexpr Extent size = {4, 5, 6};
  static constexpr ChunkPos middle = {1, -1, 2};
  ScratchFolder folder;
  std::map<BlockPos, std::pair<uint16_t, uint8_t>> cells;

  RandomWorld(Random& random, std::vector<uint16_t> ids) {
    folder.write("world/world.json", R"({"chunk_size": [4, 5, 6], "files": "{x}_{y}_{z}.raw", "type": "u16",
      "light_files": "{x}_{y}_{z}.light", "order": "xzy", "blocks": )" +
                                         table + "}");
    for (int i = 0; i < 27; ++i) {
      const ChunkPos chunk = middle + ChunkPos{i % 3 - 1, i / 3 % 3 - 1, i / 9 - 1};
      Bytes raw, light;
      for (int n = 0; n < static_cast<int>(volume(size)); ++n) {
        const uint16_t id = ids[random.bits() % ids.size()];
        raw.insert(raw.end(), {static_cast<uint8_t>(id), static_cast<uint8_t>(id >> 8)});
        light.push_back(random.bits());
        cells[chunk_box(chunk, size).min + BlockPos{n % 4, n / 24, n / 4 % 6}] = {id, light.back()};
      }
      std::string name = to_string(chunk);
      std::ranges::replace(name, ',', '_');
      folder.write("world/" + name + ".raw", raw);
      folder.write("world/" + name + ".light", light);
    }
  }

  const Vertices& mesh_middle(ArrayMesher& mesher) const {
    std::vector<uint16_t> ids(mesher.padded_cells());
    std::vector<uint8_t> light(ids.size());
    const Box box = chunk_box(middle, size);
    for (const auto& [place, cell] : cells) {
      if (!box.grown(1).contains(place)) continue;
      const Extent at = Box{box.min, place}.size() - Extent{1, 1, 1};
      const size_t index = mesher.index_of(at.x, at.y, at.z);
      std::tie(ids[index], light[index]) = cell;
    }
    return mesher.mesh(ids, light, {1, -1, 2});
  }
};

void check_same(const Vertices& a, const Vertices& b) {
  CHECK(a.chunk == b.chunk);
  CHECK(a.chunk_size == b.chunk_size);
  CHECK(a.quads == b.quads);
  CHECK(a.ranges.size() == b.ranges.size());
  CHECK((a.bytes == b.bytes));
}

}  // namespace

TEST_CASE("an array, a world and a baked blob give the same vertices") {
  const int seed = GENERATE(range(0, 6));
  CAPTURE(seed);
  Random random(seed);
  const bool is_pulled = seed % 3 == 2;
  const RandomWorld world(
      random, is_pulled ? std::vector<uint16_t>{0, 0, 1, 2} : std::vector<uint16_t>{0, 0, 1, 2, 3, 300});
  const Path input = world.folder.path() / "world", output = world.folder.path() / "out";
  const bool is_plain = seed >= 3;
  const Setup setup = {.layout = is_pulled ? "quad" : "iris",
                       .draw = seed % 3 == 1 ? "buckets" : "",
                       .chunk_size = {{4, 5, 6}},
                       .flags = {{"ao", is_plain ? "off" : "on"}, {"shapes", is_plain ? "cubes" : "exact"}}};
  bake(input, output,
       {.layout = with_overrides(load_layout(setup.layout),
                                 {.draw = seed % 3 == 1 ? std::optional(Draw::buckets) : std::nullopt}),
        .chunk_size = RandomWorld::size,
        .mesh = {.ao = !is_plain, .shapes = is_plain ? ShapeMode::cubes : ShapeMode::exact}});
  const Path file = output / "chunk_1_-1_2.bin";
  const Vertices baked = read_vertices(file);
  REQUIRE(baked.quads > 50);
  CHECK(std::ranges::equal(baked.bytes, read_blob(file).bytes));
  check_same(decode_vertices(read_file(file, max_blob_bytes)), baked);

  ArrayMesher mesher(setup, table);
  check_same(world.mesh_middle(mesher), baked);

  const WorldReader reader(input, setup);
  CHECK(reader.chunks().size() == 27);
  Vertices from_world;
  tbb::parallel_for_each(reader.chunks(), [&](ChunkIndex chunk) {
    Vertices vertices = reader.mesh(chunk);
    if (chunk == baked.chunk) from_world = std::move(vertices);
  });
  check_same(from_world, baked);
  CHECK(reader.mesh({50, 0, 0}).bytes.empty());
}

TEST_CASE("vertices say where their ranges, streams, indices and commands are") {
  ArrayMesher mesher({.layout = "compact", .draw = "buckets", .chunk_size = {{3, 1, 1}}}, table);
  std::vector<uint16_t> ids(size_t{5} * 3 * 3);
  ids[mesher.index_of(0, 0, 0)] = 1;
  ids[mesher.index_of(2, 0, 0)] = 2;
  ids[mesher.index_of(-1, 0, 0)] = 1;  // The neighbour hides the stone's -x face.
  const Vertices& vertices = mesher.mesh(ids);
  REQUIRE(vertices.ranges.size() == 11);
  CHECK(std::tie(vertices.ranges[0].pass, vertices.ranges[0].face) == std::tuple(0, 1));
  CHECK(std::tie(vertices.ranges[5].pass, vertices.ranges[5].face) == std::tuple(2, 0));
  CHECK(vertices.ranges[5].first_quad == 5);
  REQUIRE(vertices.streams.size() == 1);
  CHECK(vertices.streams[0].size == uint64_t{11} * 4 * 8);
  CHECK(vertices.indices.size == uint64_t{11} * 6 * 4);
  CHECK(vertices.commands.size == uint64_t{11} * 20);
  CHECK(vertices.commands.offset + vertices.commands.size == vertices.bytes.size());
}

TEST_CASE("a setup names packs and any other flag of a bake") {
  Random random(1);
  const RandomWorld world(random, {0, 1});
  world.folder.write("pack/assets/minecraft/blockstates/stone.json",
                     R"({"variants": {"": {"model": "block/flat"}}})");
  world.folder.write(
      "pack/assets/minecraft/models/block/flat.json",
      R"({"elements": [{"from": [0, 0, 0], "to": [16, 1, 16], "faces": {"up": {"texture": "#a"}}}]})");
  const std::string pack = (world.folder.path() / "pack").string();
  ArrayMesher mesher({.chunk_size = {{1, 1, 1}}, .flags = {{"pack", pack}}},
                     R"([{"id": 1, "name": "minecraft:stone"}])");
  std::vector<uint16_t> ids(mesher.padded_cells());
  ids[mesher.index_of(0, 0, 0)] = 1;
  CHECK(mesher.mesh(ids).quads == 1);

  const WorldReader reader(
      world.folder.path() / "world",
      {.flags = {{"chunk-size", "4,5,6"}, {"box", "4,-5,12:8,-5,12"}, {"dimension", "nether"}}});
  CHECK(reader.chunks() == std::vector<ChunkIndex>{{1, -1, 2}, {2, -1, 2}});
  CHECK_THAT(reader.warnings().at(0).message, has("--dimension has no effect"));
}

TEST_CASE("the library refuses what it cannot do, and names the way out") {
  const auto error_for = [](const Setup& setup) {
    return error_of([&] { const ArrayMesher mesher(setup); });
  };
  CHECK_THAT(error_for({.draw = "bucket"}), has("buckets"));
  CHECK_THAT(error_for({.flags = {{"marge", "best"}}}), has("merge"));
  CHECK_THAT(error_for({.flags = {{"merge", "bst"}}}), has("merge: unknown value"));
  CHECK_THAT(error_for({.chunk_size = {{0, 4, 4}}}), has("1 to 256"));
  CHECK_THAT(error_for({.flags = {{"light", "compute"}}}), has("WorldReader"));
  CHECK_THAT(error_for({.flags = {{"border", "closed"}}}), has("padding"));

  ArrayMesher mesher({.chunk_size = {{2, 2, 2}}});
  const std::vector<uint16_t> padded(64), bare(8);
  CHECK_THAT(error_of([&] { mesher.mesh(bare); }), has("it has 8 cells, and a padded chunk has 64"));
  CHECK_THAT(error_of([&] { mesher.mesh(padded, std::vector<uint8_t>(8)); }), has("light: it has 8"));
  CHECK_THAT(error_of([&] { mesher.mesh(padded, {}, {INT64_MAX, 0, 0}); }), has("beyond the limit"));
  CHECK_THAT(error_of([] { decode_vertices(std::vector<uint8_t>(99)); }), has("the blob"));
}

}  // namespace mesher::test
