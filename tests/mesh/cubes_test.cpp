#include "mesh/fixture.h"
#include "support/targets.h"

namespace mesher::test {
namespace {

/// Boxes of one block or one light, so that much merges, with some noise on top.
TestChunk random_chunk(Random& random, Extent size) {
  TestChunk chunk(size);
  const auto random_box = [&] {
    Box box;
    for (int axis = 0; axis < 3; ++axis) {
      box.min[axis] = random.between(-1, size[axis]);
      box.max[axis] = random.percent(30) ? box.min[axis] : random.between(box.min[axis], size[axis]);
    }
    return box;
  };
  const int highest_id = std::array{8, 8, 255, 65535}[random.between(0, 3)];
  const auto random_id = [&] { return random.between(0, random.percent(70) ? mist : highest_id); };
  for (int i = 0; i < 25; ++i) chunk.fill(random_box(), random_id());
  for (int i = 0; i < 8; ++i) chunk.grid.fill(chunk.grid.levels, random_box(), random.bits());
  const int noise = std::array{0, 1, 30}[random.between(0, 2)];
  for (size_t i = 0; i < chunk.grid.cell_count() * noise / 100; ++i) {
    const LocalPos cell = {random.between(-1, size.x), random.between(-1, size.y),
                           random.between(-1, size.z)};
    chunk.put(cell, random_id());
    chunk.levels(random_box().min) = random.bits();
  }
  chunk.options = random_options(random);
  return chunk;
}

PlainSurface reference_surface(const TestChunk& chunk) {
  const auto cell_at = [&](BlockPos cell) {
    const size_t index = chunk.grid.index_of(cell);
    return PlainCell{chunk.grid.id(index), chunk.grid.levels[index] / 16, chunk.grid.levels[index] % 16};
  };
  return ReferenceMesher(chunk.blocks, chunk.options, cell_at).surface(chunk.grid.box().grown(-1));
}

}  // namespace

TEST_CASE("the vector mesher equals the reference on every target, however it merges") {
  // Sides around the widths of vectors and tiles.
  const Extent size =
      GENERATE(Extent{1, 1, 1}, Extent{9, 8, 7}, Extent{16, 5, 6}, Extent{31, 3, 4}, Extent{33, 4, 3},
               Extent{62, 3, 3}, Extent{63, 2, 4}, Extent{3, 64, 3}, Extent{3, 3, 125}, Extent{256, 1, 2});
  const int seed = GENERATE(range(0, 4));
  CAPTURE(to_string(size), seed);
  Random random(seed * 1000 + size.x + size.y);
  TestChunk chunk = random_chunk(random, size);
  const PlainSurface expected = reference_surface(chunk);

  const Mesh on_best_target = chunk.mesh();
  CHECK(difference(chunk.surface(), expected) == "none");
  on_each_target([&] { CHECK((chunk.mesh().ranges == on_best_target.ranges)); });

  chunk.options.merge = Merge::best;
  CHECK(difference(chunk.surface(), expected) == "none");
  CHECK(chunk.mesh().quad_count() <= on_best_target.quad_count());

  chunk.options.merge = Merge::none;
  CHECK(difference(chunk.surface(), expected) == "none");
  CHECK(chunk.mesh().quad_count() == expected.size());
}

TEST_CASE("a solid box is six quads") {
  TestChunk chunk({62, 20, 30});
  chunk.fill({{0, 0, 0}, {61, 19, 29}}, stone);
  CHECK(chunk.mesh().quad_count() == 6);
  CHECK(chunk.mesh().face_count() == size_t{2} * (62 * 20 + 62 * 30 + 20 * 30));
}

TEST_CASE("a block on a floor casts four corner shadows that are rotations of each other") {
  TestChunk chunk({8, 2, 8});
  chunk.fill({{0, 0, 0}, {7, 0, 7}}, stone);
  chunk.put({3, 1, 3}, stone);
  CHECK(difference(chunk.surface(), reference_surface(chunk)) == "none");
  CHECK(chunk.face_at({2, 0, 2}, Face::pos_y).ao == std::array{3, 3, 2, 3});
  CHECK(chunk.face_at({4, 0, 2}, Face::pos_y).ao == std::array{3, 3, 3, 2});
  CHECK(chunk.face_at({4, 0, 4}, Face::pos_y).ao == std::array{2, 3, 3, 3});
  CHECK(chunk.face_at({2, 0, 4}, Face::pos_y).ao == std::array{3, 2, 3, 3});

  // Each is split along the diagonal that misses its dark corner.
  const Mesh mesh = chunk.mesh();
  for (const Quad& quad : mesh.ranges[range_of(Pass::opaque, Face::pos_y)]) {
    if (quad.ao(0) + quad.ao(1) + quad.ao(2) + quad.ao(3) == 11) {
      CHECK(is_flipped(quad) == (quad.ao(0) + quad.ao(2) == 5));
    }
  }
}

TEST_CASE("greedy merges along a shadow, and best merges an even gradient too") {
  TestChunk chunk({6, 1, 4});
  chunk.fill({{-1, 0, -1}, {6, 0, 4}}, stone);
  for (int x = -1; x <= 6; ++x) chunk.grid.fill(chunk.grid.levels, {{x, 1, -1}, {x, 1, 4}}, x + 2);
  const auto tops = [&] { return chunk.mesh().ranges[range_of(Pass::opaque, Face::pos_y)].size(); };
  CHECK(tops() == 6);
  chunk.options.merge = Merge::best;
  CHECK(tops() == 1);
  chunk.options = {.channels = {.light = false}};
  CHECK(tops() == 1);
}

TEST_CASE("stone shows through glass") {
  TestChunk chunk({2, 1, 1});
  chunk.put({0, 0, 0}, glass);
  chunk.put({1, 0, 0}, stone);
  CHECK(chunk.surface().size() == 11);
}

TEST_CASE("a kind hides itself in any state, and shows against another kind") {
  TestChunk chunk({5, 1, 1});
  int x = 0;
  for (const BlockId id : {glass, glass, water, low_water, leaves}) chunk.put({x++, 0, 0}, id);
  CHECK(chunk.surface().size() == 5 * 6 - 4);
  CHECK(chunk.face_at({1, 0, 0}, Face::pos_x).submerged);
  CHECK_FALSE(chunk.face_at({2, 0, 0}, Face::neg_x).submerged);
}

TEST_CASE("no light leaks through an edge unless corners are open") {
  TestChunk chunk({2, 2, 2});
  chunk.fill({{0, 0, 0}, {1, 0, 1}}, stone);
  chunk.put({1, 1, 0}, stone);
  chunk.put({0, 1, 1}, stone);
  chunk.levels({1, 1, 1}) = 12;
  CHECK(chunk.face_at({0, 0, 0}, Face::pos_y).light[2] == 0);
  chunk.options.corners = Corners::open;
  CHECK(chunk.face_at({0, 0, 0}, Face::pos_y).light[2] == 3);
}

TEST_CASE("a wall hides faces and has none") {
  TestChunk chunk({2, 1, 1});
  chunk.put({0, 0, 0}, stone);
  chunk.grid.walls = {{{1, -1, -1}, {2, 1, 1}}};
  CHECK(chunk.surface().size() == 5);
  CHECK(chunk.face_at({0, 0, 0}, Face::pos_y).ao == std::array{3, 1, 1, 3});
}

}  // namespace mesher::test
