#include <fstream>
#include <sstream>

#include "export/export_model.h"
#include "support/support.h"

namespace mesher::asset {
namespace {

/// Hills with caves and ponds, on three by two stacks.
Path write_hills(const test::ScratchFolder& folder, uint32_t seed) {
  constexpr Extent size = {100, 10, 52};
  test::Random random(seed);
  Bytes cells(volume(size), 0);
  for (int i = 0; i < 90; ++i) {
    const BlockPos low = {random.between(0, 99), random.between(-3, 9), random.between(20, 51)};
    const Box box = intersection(
        box_at(low, {random.between(1, 30), random.between(1, 6), random.between(1, 20)}), box_at({}, size));
    const int id = random.between(0, 3);
    for (int y = box.min.y; y <= box.max.y; ++y) {
      for (int z = box.min.z; z <= box.max.z; ++z)
        std::fill_n(&cells[cell_index(size, {static_cast<int>(box.min.x), y, z})], box.size().x, id);
    }
  }
  folder.write("world/c_0_0_0.raw", cells);
  folder.write("world/world.json",
               R"({"chunk_size": [100, 10, 52], "files": "c_{x}_{y}_{z}.raw", "type": "u8", "order": "xzy",
                                       "blocks": [{"id": 2, "color": "#ff0000"}, {"id": 3, "pass": "translucent"}]})");
  return folder.path() / "world";
}

struct ObjFacts {
  bool is_closed;
  double volume;
};

ObjFacts facts_of(const Path& path) {
  using Point = std::array<double, 3>;
  std::vector<Point> points;
  std::map<std::pair<Point, Point>, int> edges;
  double volume = 0;
  std::ifstream file(path);
  for (std::string line, word; std::getline(file, line);) {
    std::istringstream words(line);
    words >> word;
    if (word == "v") {
      for (double& part : points.emplace_back()) words >> part;
    }
    if (word != "f") continue;
    std::array<Point, 3> corners{};
    for (Point& corner : corners) corner = points.at(words >> word ? std::stoul(word) - 1 : SIZE_MAX);
    const auto& [a, b, c] = corners;
    for (int i = 0; i < 3; ++i) {
      const int j = (i + 1) % 3, k = (i + 2) % 3;
      edges[std::minmax(corners[i], corners[j])] += corners[i] < corners[j] ? 1 : -1;
      volume += a[i] * (b[j] * c[k] - b[k] * c[j]);
    }
  }
  return {std::ranges::all_of(edges, [](const auto& edge) { return edge.second == 0; }), volume / 6};
}

TEST_CASE("the seams of tiles match, and tiles enclose what the whole does") {
  const auto [seed, coloring, max_texture, weight] =
      GENERATE(table<uint32_t, Coloring, int, uint64_t>({{1, Coloring::texture, 4096, 9000},
                                                         {2, Coloring::texture, 64, 1500},
                                                         {3, Coloring::vertex, 4096, 3000},
                                                         {4, Coloring::materials, 4096, 700}}));
  CAPTURE(seed);
  const test::ScratchFolder folder;
  const Path world = write_hills(folder, seed);
  const Path model = folder.path() / "model.obj";
  ExportOptions options{
      .format = Format::obj, .drops_hidden = seed % 2 == 0, .coloring = coloring, .max_texture = max_texture};

  const ExportReport whole = export_model(world, model, options);
  const double volume = facts_of(model).volume;
  options.tile_weight = weight;
  const ExportReport tiled = export_model(world, model, options);
  const ObjFacts facts = facts_of(model);

  CHECK(whole.tiles == 1);
  CHECK(tiled.tiles > 2);
  CHECK(facts.is_closed);
  CHECK(facts.volume == volume);
  CHECK(volume > 1000);
}

TEST_CASE("an STL is manifold across the seams of tiles") {
  const test::ScratchFolder folder;
  test::Random random(5);
  Bytes cells(volume({60, 4, 6}));
  for (uint8_t& cell : cells) cell = random.between(0, 3) != 0 ? 1 : 0;
  folder.write("world/c_0_0_0.raw", cells);
  folder.write("world/world.json",
               R"({"chunk_size": [60, 4, 6], "files": "c_{x}_{y}_{z}.raw", "order": "xzy"})");
  const Path model = folder.path() / "model.stl";
  const ExportReport report =
      export_model(folder.path() / "world", model, {.format = Format::stl, .tile_weight = 700});
  CHECK(report.tiles > 2);

  using Point = std::array<float, 3>;
  std::map<std::pair<Point, Point>, int> edges;
  std::ifstream file(model, std::ios::binary);
  for (uint64_t triangle = 0; triangle < report.totals.triangles; ++triangle) {
    std::array<Point, 3> corners{};
    file.seekg(static_cast<std::streamoff>(96 + 50 * triangle));
    REQUIRE(file.read(reinterpret_cast<char*>(corners.data()), sizeof(corners)).good());
    for (int i = 0; i < 3; ++i) ++edges[std::minmax(corners[i], corners[(i + 1) % 3])];
  }
  CHECK(std::ranges::all_of(edges, [](const auto& edge) { return edge.second == 2; }));
}

}  // namespace
}  // namespace mesher::asset
