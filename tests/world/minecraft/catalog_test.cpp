#include "world/minecraft/blocks/catalog.h"

#include "built_in.h"
#include "support/support.h"

namespace mesher::test::anvil {
namespace {

using Boxes = std::vector<ShapeBox>;

Block game_block(std::string_view name, std::string_view state = "") {
  return built_in().table.get(built_in().id(name, state));
}

}  // namespace

TEST_CASE("every Minecraft state is found by its own name and properties, and is sound") {
  const BuiltIn& blocks = built_in();
  const std::vector<BlockId> ids = blocks.table.ids();
  REQUIRE(ids.size() > 29000);
  const auto is_sound = [](const ShapeBox& box) {
    return box.min[0] < box.max[0] && box.min[1] < box.max[1] && box.min[2] < box.max[2] &&
           std::ranges::max(box.max) <= 16;
  };
  for (const BlockId id : ids) {
    const Block& block = *blocks.table.find(id);
    if (blocks.id(block.name, block.state) != id || (block.shape == Shape::boxes) == block.boxes.empty() ||
        !std::ranges::all_of(block.boxes, is_sound) || block.emission > 15 || block.textures[0] >= 4096 ||
        (block.pass == Pass::translucent) != (block.color[3] < 255)) {
      FAIL_CHECK(block.name << " " << block.state);
    }
  }
}

TEST_CASE("Minecraft ids are the game's own state ids") {
  CHECK(built_in().id("minecraft:stone") == 1);
  CHECK(built_in().id("grass_block", "snowy=true") == 8);
  CHECK(built_in().id("grass_block") == 9);
  for (const char* name : {"air", "minecraft:cave_air", "void_air"}) CHECK(built_in().id(name) == air);
  CHECK(built_in().id("mod:stone") == built_in().catalog.unknown());
  CHECK(game_block("mod:stone").is_opaque());
}

TEST_CASE("emission follows a Minecraft block's state") {
  CHECK(game_block("furnace", "lit=true").emission == 13);
  CHECK(game_block("furnace").emission == 0);
  CHECK(game_block("redstone_torch", "lit=false").emission == 0);
  CHECK(game_block("campfire", "lit=false").emission == 0);
  CHECK(game_block("red_candle", "candles=4,lit=true").emission == 12);
  CHECK(game_block("cave_vines", "berries=true").emission == 14);
  CHECK(game_block("sea_pickle", "pickles=2").emission == 9);
  CHECK(game_block("sea_pickle", "waterlogged=false").emission == 0);
  CHECK(game_block("light", "level=5").emission == 5);
  CHECK(game_block("waxed_weathered_copper_bulb", "lit=true").emission == 8);
  CHECK(game_block("respawn_anchor", "charges=2").emission == 7);
}

TEST_CASE("Minecraft shapes are what the game draws, not what it collides with") {
  CHECK(game_block("oak_slab", "type=top").boxes == Boxes{{{0, 8, 0}, {16, 16, 16}}});
  CHECK(game_block("oak_slab", "type=double").is_opaque());
  CHECK_FALSE(game_block("oak_stairs").is_opaque());
  CHECK(game_block("snow").boxes == Boxes{{{0, 0, 0}, {16, 2, 16}}});
  CHECK(game_block("snow", "layers=8").is_opaque());
  CHECK(game_block("soul_sand").is_opaque());
  CHECK(game_block("barrier").shape == Shape::none);
  CHECK(game_block("poppy").shape == Shape::cross);
  CHECK(game_block("poppy").pass == Pass::cutout);
  CHECK(game_block("oak_fence").boxes == Boxes{{{6, 0, 6}, {10, 16, 10}}});
  // A torch that faces east hangs on the wall to its west.
  CHECK(game_block("wall_torch", "facing=east").boxes == Boxes{{{0, 3, 7}, {2, 13, 9}}});
  CHECK(game_block("vine", "south=true").boxes == Boxes{{{0, 0, 15}, {16, 16, 16}}});
  CHECK(game_block("glow_lichen", "down=true").boxes == Boxes{{{0, 0, 0}, {16, 1, 16}}});
  CHECK(game_block("stone_button", "face=floor").boxes == Boxes{{{5, 0, 6}, {11, 2, 10}}});
  CHECK(game_block("rail", "shape=ascending_east").boxes.back() == ShapeBox{{12, 12, 0}, {16, 16, 16}});
}

TEST_CASE("Minecraft's water and leaves stop direct sky, and glass does not") {
  const Block water = game_block("water", "level=3");
  CHECK((water.fluid && water.shape == Shape::cube && water.pass == Pass::translucent && water.damping == 2));
  const Block lava = game_block("lava");
  CHECK((lava.fluid && lava.shape == Shape::cube && lava.emission == 15));
  CHECK(game_block("oak_leaves").damping == 2);
  CHECK(game_block("glass").damping == 1);
  CHECK(game_block("tinted_glass").damping == 15);
}

TEST_CASE("waterlogged Minecraft blocks hold water, with or without the property") {
  const BlockId water = built_in().id("water", "level=0");
  for (const char* name : {"seagrass", "tall_seagrass", "kelp", "kelp_plant", "bubble_column"}) {
    CHECK(game_block(name).waterlogged == water);
  }
  CHECK(game_block("oak_stairs", "waterlogged=true").waterlogged == water);
  CHECK(game_block("oak_stairs", "waterlogged=true").damping == 2);
  CHECK(game_block("oak_stairs").waterlogged == air);
  CHECK(game_block("tube_coral", "waterlogged=false").damping == 1);
}

TEST_CASE("a Minecraft block's rotation follows its facing or its axis") {
  CHECK(game_block("furnace").rotation == Face::neg_z);
  CHECK(game_block("furnace", "facing=east").rotation == Face::pos_x);
  CHECK(game_block("observer", "facing=down").rotation == Face::neg_y);
  CHECK(game_block("oak_log", "axis=x").rotation == Face::pos_x);
  CHECK(game_block("oak_sign", "rotation=4").rotation == Face::neg_x);
}

TEST_CASE("old Minecraft names and properties find their blocks") {
  CHECK(game_block("grass").name == "minecraft:grass");
  CHECK(game_block("grass").shape == Shape::cross);
  CHECK(game_block("grass_path").boxes == game_block("dirt_path").boxes);
  CHECK(game_block("chain").state == "axis=y,waterlogged=false");
  CHECK(game_block("cauldron", "level=2").name == "minecraft:cauldron");
  CHECK(game_block("cobblestone_wall", "east=true,north=false,up=false").state ==
        "east=low,north=none,south=none,up=false,waterlogged=false,west=none");
  CHECK(game_block("oak_log", "axis=sideways").state == "axis=y");
}

TEST_CASE("--blocks changes Minecraft blocks, and gives new names ids of their own") {
  const ScratchFolder folder;
  BlockTable table;
  const minecraft::Catalog catalog(folder.write("blocks.json", R"([
    {"name": "stone", "emission": 3},
    {"name": "mod:lamp"}, {"name": "mod:lamp", "state": "on=true", "emission": 9},
    {"name": "mod:reed", "shape": "cross"},
    {"name": "300", "state": "data=2", "emission": 2}])"),
                                   table);
  const auto block = [&](std::string_view name, std::string_view state) {
    return table.get(catalog.id_of(name, minecraft::parse_state(state)));
  };
  CHECK(block("minecraft:stone", "").emission == 3);
  CHECK(block("mod:lamp", "on=false").name == "mod:lamp");
  CHECK(block("mod:lamp", "on=false").emission == 0);
  CHECK(block("mod:lamp", "color=red,on=true").emission == 9);
  CHECK(block("mod:reed", "waterlogged=false").waterlogged == air);
  CHECK(block("mod:reed", "waterlogged=true").waterlogged == built_in().id("water"));
  CHECK(table.get(catalog.numbered()[300 << 4 | 2]).emission == 2);
  CHECK(table.get(catalog.numbered()[300 << 4]).name == "300");
  CHECK(catalog.id_of("mod:other", {}) == built_in().catalog.unknown());
}

TEST_CASE("--blocks cannot give a Minecraft block's id to another name") {
  const ScratchFolder folder;
  BlockTable table;
  const Path file = folder.write("blocks.json", R"([{"id": 1, "name": "mod:lamp"}])");
  CHECK_THAT(error_of([&] { minecraft::Catalog(file, table); }), has("id 1 is a state of minecraft:stone"));
}

}  // namespace mesher::test::anvil
