#include <nlohmann/json.hpp>

#include "examples.h"
#include "layout/placed_values.h"
#include "support/looks.h"
#include "support/targets.h"

namespace mesher::test {
namespace {

/// The faces of two cubes, one of them turned and rounded, a slab, a box that leaves its cell, and a
/// triangle.
std::vector<ModelQuad> example_shapes() {
  std::vector<ModelQuad> shapes = cube_quads(3);
  for (ModelQuad quad : cube_quads(9)) {
    quad.shade = false;
    for (ModelVertex& corner : quad.corners)
      corner = {corner.position, {corner.uv[1], corner.uv[0]}, corner.position};
    shapes.push_back(quad);
  }
  std::ranges::copy(box_quads({0, 0, 0}, {1, 0.5F, 1}, 4), std::back_inserter(shapes));
  std::ranges::copy(box_quads({-0.3F, 0, 0.125F}, {0.7F, 1.5F, 1}, 70), std::back_inserter(shapes));
  const ModelVertex tip = {{0.5F, 1, 0.1F}, {0.5F, 1}, {0, 0.6F, 0.8F}};
  shapes.emplace_back().set_vertices({ModelVertex{}, ModelVertex{{1, 0, 0.3F}, {1, 0}}, tip, tip});
  return shapes;
}

PlacedQuad random_placed(Random& random, const ModelQuad& shape, bool may_merge) {
  PlacedQuad placed = {.shape = &shape, .color = {255, static_cast<uint8_t>(random.between(0, 3)), 9, 255}};
  const auto side = [&] {
    return static_cast<uint16_t>(16 * (may_merge && shape.tiles() ? random.between(1, 3) : 1));
  };
  placed.quad = {.size_u = side(),
                 .size_v = side(),
                 .block = static_cast<BlockId>(random.between(1, 2)),
                 .ao_bits = static_cast<uint8_t>(random.bits()),
                 .face = shape.face};
  for (uint16_t& at : placed.quad.origin) at = 16 * random.between(1, 12);
  // Few values, so that cases which the packer remembers come up again.
  for (Levels& levels : placed.quad.levels) levels = random.bits() & 0x82;
  placed.quad.ao_bits |= 0xb6;
  if (shape.texture != 3 && random.percent(50))
    placed.offset[0] = static_cast<int8_t>(16 * random.between(-1, 1));
  return placed;
}

/// Checks random quads of two chunks. Those that the plain twin refuses must get its error.
void check_against_plain_twin(const Layout& layout, std::span<const ModelQuad> shapes, int quads,
                              Random& random) {
  INFO(json_text(layout_json(layout)));
  const BlockTable blocks = random_blocks(random);
  const bool may_merge = allows_merging(layout);
  const bool has_light_color = channels_of(layout).light_color;
  Packer packer(layout, blocks);
  Records records;
  std::vector<uint32_t> words(layout.words() * records_per_quad(layout.draw));
  for (const int chunk : {0, 1}) {
    Mesh mesh = {.place = {{chunk, 2 * chunk, 0}, {16, 16, 16}}};
    std::array<std::vector<uint32_t>, range_count> expected;
    std::array<Bytes, range_count> flips;
    for (int count = 0; count < quads; ++count) {
      const ModelQuad& shape = shapes[random.between(0, static_cast<int>(shapes.size()) - 1)];
      PlacedQuad placed = random_placed(random, shape, may_merge);
      if (has_light_color) placed.light_colors.blue[random.between(0, 3)] = 9;
      const int range = range_of(shape.pass, shape.face);
      try {
        flips[range].push_back(pack_placed(layout, blocks.get(placed.quad.block), placed, mesh.place, words));
        expected[range].insert(expected[range].end(), words.begin(), words.end());
        mesh.placed[range].push_back(placed);
      } catch (const Error& error) {
        Mesh refused = {.place = mesh.place};
        refused.placed[range].push_back(placed);
        REQUIRE_THAT(error_of([&] { packer.pack(refused, records); }), has(error.what()));
      }
    }
    Records all;
    for (int range = 0; range < range_count; ++range) {
      all.words.insert(all.words.end(), expected[range].begin(), expected[range].end());
      all.flips.insert(all.flips.end(), flips[range].begin(), flips[range].end());
    }
    for (const char* round : {"while it learns", "from its tables"}) {
      INFO(round);
      packer.pack(mesh, records);
      REQUIRE((records.words == all.words));
      REQUIRE((records.flips.empty() || records.flips == all.flips));
    }
  }
}

}  // namespace

TEST_CASE("placed quads equal the plain twin in any layout") {
  Random random(2);
  std::vector<Layout> layouts = many_layouts(40);
  for (const std::string_view name : gallery_layout_names())
    layouts.push_back(load_layout(std::string(name)));
  for (const Layout& layout : layouts) check_against_plain_twin(layout, example_shapes(), 100, random);
}

TEST_CASE("placed quads equal the plain twin in fields that mix their parts") {
  Random random(4);
  for (const std::string value :
       {"color.g * (emission + texture)", "color.g * face", "color.g * ao + shade", "normal.x * sky",
        "uv.u * uv.v", "uv.u * ao", "position.x * position.y", "world.x * color.g", "mid_block.x * light",
        "cell.x * normal.y", "tangent.x", "size.u * flip"}) {
    const std::string fields =
        R"({"name": "a", "offset": 0, "bits": 32, "type": "float", "value": ")" + value + R"("})";
    check_against_plain_twin(layout_with(fields, R"("flip": "sky.0 > sky.1",)"), example_shapes(), 300,
                             random);
  }
}

TEST_CASE("long runs of placed cubes equal the plain twin on every target") {
  Random random(5);
  const std::vector<ModelQuad> shapes = example_shapes();
  for (const char* name : {"pyrite", "compact"})
    on_each_target(
        [&] { check_against_plain_twin(load_layout(name), std::span(shapes).first(1), 300, random); });
}

TEST_CASE("a shape that a mesh has made is not taken for an earlier one at its address") {
  Random random(6);
  const Layout layout = load_layout("textured");
  const BlockTable blocks;
  Packer packer(layout, blocks);
  for (uint32_t texture = 0; texture < 8; ++texture) {
    Mesh mesh;
    const ModelQuad& shape =
        *mesh.made_shapes.emplace_back(std::make_shared<ModelQuad>(cube_quads(texture)[0]));
    PlacedQuad placed = random_placed(random, shape, false);
    placed.quad.block = 1;
    mesh.placed[range_of(shape.pass, shape.face)].push_back(placed);
    Records records;
    packer.pack(mesh, records);
    CHECK(read_bits(*field_of(layout, Source::texture), records.words) == texture);
  }
}

TEST_CASE("a model that the layout cannot hold is refused with the way out") {
  const std::vector<ModelQuad> shapes = example_shapes();
  Random random(3);
  std::array<uint32_t, 64> out{};
  for (const char* name : {"compact", "quad"}) {
    const PlacedQuad placed = random_placed(random, shapes.back(), false);
    CHECK_THAT(error_of([&] { pack_placed(load_layout(name), default_block(1), placed, {}, out); }),
               has("--layout textured"));
  }
}

}  // namespace mesher::test
