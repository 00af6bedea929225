#include "mesh/fixture.h"

namespace mesher::test {
namespace {

enum : BlockId { slab = 20, stair, wet_stair, fern, block_of_boxes, wet_leaves, ghost };

TestChunk shaped_chunk() {
  TestChunk chunk({3, 3, 3});
  const ShapeBox lower_half = {{0, 0, 0}, {16, 8, 16}};
  const ShapeBox back_half = {{0, 0, 8}, {16, 16, 16}};
  chunk.blocks.set(slab, {.name = "slab", .shape = Shape::boxes, .boxes = {lower_half}});
  chunk.blocks.set(stair, {.name = "stair", .shape = Shape::boxes, .boxes = {lower_half, back_half}});
  chunk.blocks.set(
      wet_stair,
      {.name = "stair", .shape = Shape::boxes, .boxes = {lower_half, back_half}, .waterlogged = water});
  chunk.blocks.set(fern, {.name = "fern", .shape = Shape::cross, .pass = Pass::cutout});
  chunk.blocks.set(
      block_of_boxes,
      {.name = "boxes", .shape = Shape::boxes, .boxes = {{{0, 0, 0}, {16, 16, 16}}}, .pass = Pass::cutout});
  chunk.blocks.set(wet_leaves, {.name = "leaves", .pass = Pass::cutout, .waterlogged = water});
  chunk.blocks.set(ghost, {.name = "ghost", .shape = Shape::none});
  return chunk;
}

std::vector<Quad> quads_of(const TestChunk& chunk, BlockId block) {
  std::vector<Quad> quads;
  for (const auto& range : chunk.mesh().ranges) {
    std::ranges::copy_if(range, std::back_inserter(quads),
                         [&](const Quad& quad) { return quad.block == block; });
  }
  return quads;
}

int area_of(const std::vector<Quad>& quads) {
  int area = 0;
  for (const Quad& quad : quads) area += quad.size_u * quad.size_v;
  return area;
}

}  // namespace

TEST_CASE("overlapping boxes show only their outside") {
  TestChunk chunk = shaped_chunk();
  chunk.put({1, 1, 1}, stair);
  CHECK(quads_of(chunk, stair).size() == 10);
  CHECK(area_of(quads_of(chunk, stair)) == 4 * 256 + 2 * 192);
}

TEST_CASE("opaque neighbours hide the faces on a cell's border, and no others") {
  TestChunk chunk = shaped_chunk();
  chunk.fill({{0, 0, 0}, {2, 2, 2}}, stone);
  chunk.put({1, 1, 1}, slab);
  const std::vector<Quad> quads = quads_of(chunk, slab);
  REQUIRE(quads.size() == 1);
  CHECK(quads[0].face == Face::pos_y);
  CHECK(quads[0].origin == Point{16, 24, 16});
  CHECK(chunk.mesh().face_count() == 6 * 9 + 6);
}

TEST_CASE("a block of no shape has no faces and hides none") {
  TestChunk chunk = shaped_chunk();
  chunk.put({0, 0, 0}, stone);
  chunk.put({1, 0, 0}, ghost);
  CHECK(chunk.mesh().quad_count() == 6);
}

TEST_CASE("a box that fills its cell is shaded exactly as a cube") {
  Random random(3);
  for (int round = 0; round < 30; ++round) {
    TestChunk chunk = shaped_chunk();
    chunk.options = random_options(random);
    for (size_t i = 0; i < chunk.grid.cell_count(); ++i) {
      chunk.grid.low[i] = random.percent(50) ? air : BlockId{random.percent(70) ? stone : water};
      chunk.grid.levels[i] = random.bits();
    }
    chunk.put({1, 1, 1}, glass);
    std::vector<Quad> expected = quads_of(chunk, glass);
    for (Quad& quad : expected) quad.block = block_of_boxes;
    chunk.put({1, 1, 1}, block_of_boxes);
    CHECK((quads_of(chunk, block_of_boxes) == expected));
  }
}

TEST_CASE("a plant is two-sided, and its foot is lit like the ground") {
  TestChunk chunk = shaped_chunk();
  chunk.fill({{0, 0, 0}, {2, 0, 2}}, stone);
  chunk.put({0, 1, 0}, stone);
  chunk.put({1, 1, 1}, fern);
  chunk.levels({2, 1, 2}) = 12;
  const PlainFace ground = chunk.face_at({1, 0, 1}, Face::pos_y);
  const std::vector<Quad> blades = quads_of(chunk, fern);
  REQUIRE(blades.size() == 4);
  CHECK(corners_of(blades[0]) ==
        std::array<Point, 4>{{{16, 16, 16}, {32, 16, 32}, {32, 32, 32}, {16, 32, 16}}});
  CHECK(corners_of(blades[2]) ==
        std::array<Point, 4>{{{32, 16, 32}, {16, 16, 16}, {16, 32, 16}, {32, 32, 32}}});
  for (int blade = 0; blade < 4; ++blade) {
    CHECK(blades[blade].ao(0) == ground.ao[blade]);
    CHECK(blades[blade].light(0) == ground.light[blade]);
  }
  CHECK(ground.ao[0] == 2);
  CHECK(ground.light[2] == 3);
}

TEST_CASE("a slab's top lies halfway between the light of its cell and of the cell above") {
  TestChunk chunk = shaped_chunk();
  chunk.put({1, 1, 1}, slab);
  chunk.grid.fill(chunk.grid.levels, {{-1, 1, -1}, {3, 1, 3}}, 0x24);
  chunk.grid.fill(chunk.grid.levels, {{-1, 2, -1}, {3, 2, 3}}, 0xa8);
  const auto top = [&] { return chunk.mesh().ranges[range_of(Pass::opaque, Face::pos_y)].at(0).levels[0]; };
  CHECK(top() == 0x66);
  chunk.options.smooth = false;
  CHECK(top() == 0x24);
}

TEST_CASE("a waterlogged stair under water keeps its faces, with no water face between the cells") {
  TestChunk chunk = shaped_chunk();
  chunk.put({1, 1, 1}, wet_stair);
  chunk.put({1, 2, 1}, low_water);
  CHECK(quads_of(chunk, wet_stair).size() == 10);
  CHECK(area_of(quads_of(chunk, water)) == 5 * 256);
  CHECK(area_of(quads_of(chunk, low_water)) == 5 * 256);
  for (const Quad& quad : quads_of(chunk, wet_stair)) {
    const bool is_inner = quad.origin[axis_of(quad.face)] == 24;
    CHECK(quad.submerged == (is_inner || quad.face == Face::pos_y));
  }
}

TEST_CASE("a waterlogged cube is both of its kinds") {
  TestChunk chunk = shaped_chunk();
  chunk.put({0, 1, 1}, leaves);
  chunk.put({1, 1, 1}, wet_leaves);
  chunk.put({2, 1, 1}, water);
  CHECK(area_of(quads_of(chunk, leaves)) == 5 * 256);
  CHECK(area_of(quads_of(chunk, wet_leaves)) == 5 * 256);
  CHECK(area_of(quads_of(chunk, water)) == 10 * 256);
}

}  // namespace mesher::test
