#include <map>

#include "mesh/fixture.h"
#include "mesh/tile.h"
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

/// The plain twin of merging, for the unit faces of one range in the order of their cells.
Buffer<Quad> merged_greedily(const Buffer<Quad>& faces) {
  std::map<Point, Quad> free;
  for (const Quad& face : faces) free.emplace(face.origin, face);
  Buffer<Quad> quads;
  for (const Quad& first : faces) {
    if (!free.contains(first.origin)) continue;
    // It grows along x first, or along z where it looks along x.
    const bool u_is_first = axis_of(first.face) != 0;
    const auto place_of = [&](int along, int across) {
      Point place = first.origin;
      place[u_axis_of(first.face)] += sixteenths * (u_is_first ? along : across);
      place[v_axis_of(first.face)] += sixteenths * (u_is_first ? across : along);
      return place;
    };
    const auto is_flat = [&](bool along_u) {
      const auto agree = [&](int a, int b) {
        return first.ao(a) == first.ao(b) && first.levels[a] == first.levels[b];
      };
      return along_u ? agree(0, 1) && agree(3, 2) : agree(0, 3) && agree(1, 2);
    };
    const auto is_alike = [&](int along, int across) {
      Quad twin = first;
      twin.origin = place_of(along, across);
      return free.contains(twin.origin) && free.at(twin.origin) == twin;
    };
    int length = 1;
    while (is_flat(u_is_first) && is_alike(length, 0)) ++length;
    int lines = 1;
    for (int along = 0; is_flat(!u_is_first) && is_alike(along, lines); lines += along == 0 ? 1 : 0) {
      along = (along + 1) % length;
    }
    for (int cell = 0; cell < length * lines; ++cell) free.erase(place_of(cell % length, cell / length));
    Quad& quad = quads.emplace_back(first);
    quad.size_u = sixteenths * (u_is_first ? length : lines);
    quad.size_v = sixteenths * (u_is_first ? lines : length);
  }
  return quads;
}

void take_shading_away(TestChunk& chunk, Levels levels) {
  chunk.options.channels.ao = false;
  chunk.grid.fill(chunk.grid.levels, chunk.grid.box(), levels);
}

}  // namespace

TEST_CASE("merging by rows equals merging a quad at a time, with shading and without") {
  const Extent size = GENERATE(Extent{62, 5, 4}, Extent{4, 62, 5}, Extent{5, 4, 62}, Extent{14, 13, 12});
  const int seed = GENERATE(range(0, 4));
  CAPTURE(to_string(size), seed);
  Random random(seed * 1000 + size.x);
  TestChunk chunk = random_chunk(random, size);
  if (seed % 2 == 1) take_shading_away(chunk, random.bits());
  chunk.options.merge = Merge::none;
  Mesh expected = chunk.mesh();
  for (Buffer<Quad>& range : expected.ranges) range = merged_greedily(range);
  chunk.options.merge = Merge::greedy;
  on_each_target([&] { CHECK((chunk.mesh().ranges == expected.ranges)); });
}

TEST_CASE("the short cut without shading equals the reference on every target") {
  const Extent size =
      GENERATE(Extent{1, 1, 1}, Extent{9, 8, 7}, Extent{33, 4, 3}, Extent{63, 2, 4}, Extent{3, 3, 125});
  const int seed = GENERATE(range(0, 3));
  CAPTURE(to_string(size), seed);
  Random random(seed * 1000 + size.z);
  TestChunk chunk = random_chunk(random, size);
  take_shading_away(chunk, random.bits());
  const PlainSurface expected = reference_surface(chunk);
  on_each_target([&] { CHECK(difference(chunk.surface(), expected) == "none"); });
}

TEST_CASE("without shading, water merges across the cell of a waterlogged plant") {
  TestChunk chunk({3, 3, 3});
  constexpr BlockId kelp = 300;
  chunk.blocks.set(kelp, {.name = "kelp", .shape = Shape::cross, .pass = Pass::cutout, .waterlogged = water});
  chunk.fill({{0, 0, 0}, {2, 2, 2}}, water);
  chunk.put({1, 2, 1}, kelp);
  chunk.put({0, 1, 1}, kelp);
  take_shading_away(chunk, open_sky);
  CHECK(chunk.mesh().quad_count() == 6 + 2 * 4);
}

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

TEST_CASE("a new tile has the room that release 1.0 gave it") {
  TileMemory memory;
  CHECK(memory.shut.size() == 64 * 64);
  CHECK(memory.cubes.size() == 64 * 64);
  FaceList& list = memory.faces;
  for (uint32_t* values : {list.places.data(), list.levels.data(), list.looks.data(), list.next_u.data(),
                           list.next_v.data(), list.sizes.data(), list.chosen.data()}) {
    REQUIRE(values != nullptr);
    values[FaceList::room - 1] =
        FaceRow{.faces = 1, .first = 7}.first;  // A sanitizer sees if that is too far.
  }
}

}  // namespace mesher::test
