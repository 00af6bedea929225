#include <nlohmann/json.hpp>

#include "support/support.h"
#include "voxel/block_json.h"
#include "world/block_overrides.h"

namespace mesher::test {
namespace {

BlockTable table_of(const std::string& json, BlockTable table = {}, const NewBlockId& new_id = {}) {
  apply_block_overrides(JsonValue::parse(json, "blocks.json"), table, new_id);
  return table;
}

Block block_with(const std::string& keys) { return table_of(R"([{"id": 7, )" + keys + "}]").get(7); }

BlockTable furnaces() {
  return table_of(
      R"([{"id": 1, "name": "minecraft:furnace", "state": "facing=north,lit=false", "color": "#123"},
                      {"id": 2, "name": "minecraft:furnace", "state": "lit=true, facing=north"},
                      {"id": 3, "name": "stone"}])");
}

Block random_table_block(Random& random) {
  Block block{.name = "b\"" + std::to_string(random.bits()),
              .state = random.percent(50) ? "" : "a=1,b=two",
              .shape = static_cast<Shape>(random.between(0, 3)),
              .pass = static_cast<Pass>(random.between(0, 2)),
              .fluid = random.percent(50),
              .waterlogged = static_cast<BlockId>(random.between(0, 2)),
              .emission = static_cast<uint8_t>(random.between(0, 15)),
              .damping = static_cast<uint8_t>(random.between(1, 15)),
              .rotation = cube_faces[random.between(0, 5)],
              .entity = random.between(-2, 2)};
  for (int i = random.between(0, 2); i > 0; --i) {
    block.boxes.push_back({{0, 1, static_cast<uint8_t>(random.between(0, 15))}, {3, 4, 16}});
  }
  for (uint8_t& channel : block.color) channel = random.percent(50) ? 255 : random.bits();
  for (uint32_t& texture : block.textures) texture = random.percent(80) ? 0 : random.bits();
  return block;
}

}  // namespace

TEST_CASE("every field of a block survives its entry") {
  Random random(1);
  for (int round = 0; round < 200; ++round) {
    const Block block = random_table_block(random);
    const std::string text = json_line(block_entry(9, block));
    Block again = default_block(9);
    apply_block_entry(JsonValue::parse(text, "entry"), again);
    INFO(text);
    REQUIRE(again == block);
  }
}

TEST_CASE("colours have three, six or eight digits") {
  using Color = std::array<uint8_t, 4>;
  CHECK(block_with(R"("color": "#1aF")").color == Color{0x11, 0xaa, 0xff, 0xff});
  CHECK(block_with(R"("color": "#0102fe")").color == Color{1, 2, 0xfe, 0xff});
  CHECK(block_with(R"("color": "#01020380")").color == Color{1, 2, 3, 0x80});
  for (const std::string bad : {"", "#", "red", "#12", "#12345g", "#-12", "1234567"}) {
    CHECK_THAT(error_of([&] { block_with(R"("color": ")" + bad + '"'); }), has("is not a colour"));
  }
}

TEST_CASE("a face's texture wins over the side's, and that over all") {
  using Textures = std::array<uint32_t, 6>;
  CHECK(block_with(R"("textures": 3)").textures == Textures{3, 3, 3, 3, 3, 3});
  CHECK(block_with(R"("textures": {"+X": 1, "side": 2, "all": 3})").textures == Textures{2, 1, 3, 3, 2, 2});
  CHECK(block_with(R"("textures": {"+y": 0})").textures == Textures{7, 7, 7, 0, 7, 7});
}

TEST_CASE("a bad entry is refused with its place and cause") {
  const auto [keys, cause] = GENERATE(table<std::string, std::string>({
      {R"("damping": 0)", "[0].damping: 0 is not a whole number from 1 to 15"},
      {R"("emission": 16)", "from 0 to 15"},
      {R"("colour": "#fff")", R"(did you mean "color")"},
      {R"("pass": "translucnt")", R"(did you mean "translucent")"},
      {R"("rotation": "none")", "unknown value"},
      {R"("name": "")", "the name is empty"},
      {R"("name": ")" + std::string(max_block_name_bytes + 1, 'n') + '"', "limit of 1,024 bytes"},
      {R"("shape": "boxes")", "has no boxes"},
      {R"("boxes": [[0, 8, 0, 16, 8, 16]])", "empty along y"},
      {R"("boxes": [[0, 0, 0, 16, 17, 16]])", "from 0 to 16"},
      {R"("boxes": )" + Json(std::vector(max_shape_boxes + 1, std::array{0, 0, 0, 1, 1, 1})).dump(),
       "limit is 64"},
      {R"("waterlogged": 9)", R"("9" is not a fluid)"},
      {R"("waterlogged": true)", R"(no block is named "water")"},
      {R"("name": "a"}, {"id": 7)", "id 7 has an earlier entry"},
      {R"("name": "a"}, {"id": 65536)", "from 0 to 65535"},
      {R"("name": "a"}, {"id": 0, "name": "stone")", "id 0 is always air"},
      {R"("name": "a"}, {"emission": 1)", R"(neither "id" nor "name")"},
  }));
  const std::string text = keys;
  CHECK_THAT(error_of([&] { block_with(text); }), has(cause));
}

TEST_CASE("a table may list air, and name a fluid that it lists later") {
  const BlockTable table = table_of(R"({"blocks": [{"id": 0, "name": "Air"}, {"id": 1, "waterlogged": true},
      {"id": 2, "waterlogged": "oil"}, {"id": 3, "name": "oil", "fluid": true}, {"id": 4, "name": "water", "fluid": true}]})");
  CHECK(table.find(air) == nullptr);
  CHECK(table.get(1).waterlogged == 4);
  CHECK(table.get(2).waterlogged == 3);
}

TEST_CASE("an override by name changes only its keys, in the states that it names") {
  const BlockTable table = table_of(R"([{"name": "furnace", "damping": 3},
      {"name": "minecraft:furnace", "state": "lit=true", "emission": 13}])",
                                    furnaces());
  Block cold = furnaces().get(1);
  cold.damping = 3;
  CHECK(table.get(1) == cold);
  CHECK(table.get(2).state == "facing=north,lit=true");
  CHECK(table.get(2).damping == 3);
  CHECK(table.get(2).emission == 13);
  CHECK(table.get(3) == furnaces().get(3));
}

TEST_CASE("an override that matches nothing is an error") {
  CHECK_THAT(error_of([] { table_of(R"([{"name": "stoen"}])", furnaces()); }),
             has(R"(did you mean "stone")"));
  CHECK_THAT(error_of([] { table_of(R"([{"name": "furnace", "state": "lit=maybe"}])", furnaces()); }),
             has("facing=north,lit=false"));
}

TEST_CASE("a reader can give ids to new names and to their states") {
  BlockId next = 100;
  const BlockTable table = table_of(R"([{"name": "mod:lamp", "damping": 2}, {"name": "stone", "emission": 1},
      {"name": "mod:lamp", "state": "on=true", "emission": 9}])",
                                    furnaces(), [&](const std::string&) { return next++; });
  CHECK(table.ids() == std::vector<BlockId>{1, 2, 3, 100, 101});
  CHECK(table.get(100).name == "mod:lamp");
  CHECK(table.get(100).emission == 0);
  CHECK(table.get(101).state == "on=true");
  CHECK(table.get(101).emission == 9);
  CHECK(table.get(101).damping == 2);
}

}  // namespace mesher::test
