#include "built_in.h"
#include "nbt_writer.h"
#include "support/support.h"
#include "world/minecraft/column/cells.h"
#include "world/minecraft/column/indices.h"
#include "world/minecraft/column/stored_light.h"

namespace mesher::test::anvil {
namespace {

minecraft::Cells cells_of(const std::string& chunk) {
  const std::vector<uint8_t> bytes(chunk.begin(), chunk.end());
  return decode_cells(minecraft::parse_column(bytes, "test"), built_in().catalog);
}

std::string error_in_sections(const std::vector<nbt::Value>& sections) {
  return error_of([&] { cells_of(nbt::chunk(sections)); });
}

nbt::Value indexed_section(const std::vector<nbt::Value>& palette, const std::string& longs) {
  return nbt::compound(
      {{"Y", nbt::byte(0)},
       {"block_states", nbt::compound({{"palette", nbt::list(palette)}, {"data", nbt::longs(longs)}})}});
}

/// A section from before 1.13, whose first cells going up have these ids and data.
nbt::Value numbered_section(int y, int first_layer, const std::vector<std::pair<int, int>>& stack) {
  std::string blocks(4096, 0);
  std::string data(2048, 0);
  for (size_t i = 0; i < stack.size(); ++i) {
    blocks[256 * (first_layer + i)] = static_cast<char>(stack[i].first);
    data[128 * (first_layer + i)] = static_cast<char>(stack[i].second);
  }
  return nbt::compound({{"Y", nbt::byte(y)}, {"Blocks", nbt::bytes(blocks)}, {"Data", nbt::bytes(data)}});
}

minecraft::Cells numbered_cells(const std::vector<nbt::Value>& sections) {
  return cells_of(nbt::document({{"Level", nbt::compound({{"Sections", nbt::list(sections)}})}}));
}

}  // namespace

TEST_CASE("block indices of every width unpack as they were packed") {
  Random random(5);
  for (int bits = 4; bits <= 16; ++bits) {
    for (const bool straddle : {false, true}) {
      std::vector<uint16_t> indices(4096);
      for (uint16_t& index : indices) index = random.bits() % (1U << bits);
      const std::string longs = nbt::packed(indices, bits, straddle);
      REQUIRE(longs.size() == 8 * minecraft::long_count(bits, straddle));
      std::vector<uint16_t> unpacked(4096);
      minecraft::unpack_indices(bytes_of(longs), bits, straddle, minecraft::SectionValues(unpacked));
      CHECK(unpacked == indices);
    }
  }
}

TEST_CASE("the width of block indices comes from the palette, not from the array") {
  // 11 and 12 bits both put five indices in a long.
  std::vector<nbt::Value> palette(1025, nbt::text("air"));
  palette.back() = nbt::text("stone");
  const minecraft::Cells cells = cells_of(
      nbt::chunk({indexed_section(palette, nbt::packed(std::vector<uint16_t>(4096, 1024), 11, false))}));
  CHECK(std::ranges::count(cells.ids, 1) == 4096);
}

TEST_CASE("a column is trimmed to its sections that hold blocks") {
  const minecraft::Cells cells =
      cells_of(nbt::chunk({nbt::section(1, "stone"), nbt::section(2, "air"), nbt::section(-2, "cave_air"),
                           nbt::section(-1, "mod:x")}));
  CHECK(cells.range == minecraft::SectionRange{-1, 1});
  CHECK(cells.ids[0] == built_in().catalog.unknown());
  CHECK(cells.ids[4096] == air);
  CHECK(cells.ids[8192] == 1);
  CHECK(cells.unknown == minecraft::NameCounts{{"mod:x", 4096}});
}

TEST_CASE("the halves of old doors and tall plants are joined, also across sections") {
  const minecraft::Cells cells = numbered_cells(
      {numbered_section(0, 13, {{175, 4}, {175, 10}, {64, 5}}), numbered_section(1, 0, {{64, 8}})});
  CHECK(cells.ids[14 * 256] == built_in().id("rose_bush", "half=upper"));
  CHECK(cells.ids[15 * 256] == built_in().id("oak_door", "facing=south,half=lower,hinge=left,open=true"));
  CHECK(cells.ids[16 * 256] == built_in().id("oak_door", "facing=south,half=upper,hinge=left,open=true"));
}

TEST_CASE("old stairs are straight, and data that the game does not define is the plain block") {
  const minecraft::Cells cells =
      numbered_cells({numbered_section(0, 0, {{175, 8}, {53, 5}, {1, 15}, {0, 3}})});
  CHECK(cells.ids[256] == built_in().id("oak_stairs", "facing=west,half=top,shape=straight"));
  CHECK(cells.ids[512] == built_in().id("stone"));
  CHECK(cells.ids[768] == air);
}

TEST_CASE("a section that contradicts itself is damage") {
  const std::vector<nbt::Value> two = {nbt::text("air"), nbt::text("stone")};
  CHECK_THAT(error_in_sections({indexed_section(two, "")}), has("has 0 longs of block indices"));
  CHECK_THAT(error_in_sections({indexed_section(two, std::string(2048, 2))}),
             has("entry 2 of a palette of 2"));
  CHECK_THAT(error_in_sections({indexed_section({}, std::string(2048, 0))}), has("empty palette"));
  CHECK_THAT(error_in_sections({nbt::section(3, "air"), nbt::section(3, "stone")}),
             has("two sections have Y 3"));
  CHECK_THAT(error_in_sections({nbt::compound({{"Y", nbt::byte(0)}, {"Blocks", nbt::bytes("1")}})}),
             has("wrong size"));
  CHECK_THAT(error_in_sections({nbt::compound({{"Blocks", nbt::bytes("1")}})}), has("no Y"));
}

TEST_CASE("a chunk's sizes and counts have limits") {
  const nbt::Value far = nbt::compound({{"Y", nbt::integer(128)}, {"Blocks", nbt::bytes("1")}});
  CHECK_THAT(error_in_sections({far}), has("limits are -128 and 127"));
  CHECK_THAT(error_in_sections(std::vector(259, nbt::compound({}))), has("the limit is 258"));
  CHECK_THAT(error_in_sections({indexed_section(std::vector(65537, nbt::text("")), "")}),
             has("limit is 65,536"));
  CHECK_THAT(error_in_sections({nbt::section(0, std::string(1025, 'a'))}), has("limit of 1,024 bytes"));
  const nbt::Value entry =
      nbt::compound({{"Properties", nbt::compound(nbt::Members(257, {"a", nbt::text("b")}))}});
  CHECK_THAT(error_in_sections({indexed_section({entry}, "")}), has("limit of 256 properties"));
}

TEST_CASE("any changed byte of a chunk gives cells or an error") {
  const nbt::Value stairs = nbt::compound(
      {{"id", nbt::text("oak_stairs")}, {"properties", nbt::compound({{"half", nbt::text("top")}})}});
  const std::string whole = nbt::chunk({indexed_section({stairs}, ""), nbt::section(1, "stone")});
  int refused = 0;
  for (size_t at = 0; at < whole.size(); ++at) {
    for (const int change : {1, 0x80}) {
      std::string changed = whole;
      changed[at] = static_cast<char>(changed[at] ^ change);
      refused += error_of([&] { cells_of(changed); }).empty() ? 0 : 1;
    }
  }
  CHECK(refused > 100);
}

TEST_CASE("missing sky light is 15 over the highest array, and else repeats the bottom layer above") {
  const std::string sky = std::string(128, '\x21') + std::string(1920, '\x77');
  const std::string chunk =
      nbt::chunk({nbt::section(0, "air", {{"BlockLight", nbt::bytes(std::string(2048, '\x43'))}}),
                  nbt::compound({{"Y", nbt::byte(2)}, {"SkyLight", nbt::bytes(sky)}})});
  const minecraft::Column column = minecraft::parse_column(bytes_of(chunk), "test");
  CHECK(column.range == minecraft::SectionRange{0, 0});

  const Bytes levels = decode_light(column, {0, 3}, true);
  const auto pair_at = [&](size_t y) { return std::pair<int, int>(levels[256 * y], levels[256 * y + 1]); };
  CHECK(pair_at(5) == std::pair(0x13, 0x24));
  CHECK(pair_at(31) == std::pair(0x10, 0x20));
  CHECK(pair_at(32) == std::pair(0x10, 0x20));
  CHECK(pair_at(33) == std::pair(0x70, 0x70));
  CHECK(pair_at(48) == std::pair(0xf0, 0xf0));
  CHECK(decode_light(column, {0, 0}, true)[0] == 0x13);
  CHECK(decode_light(column, {3, 3}, false)[0] == 0);
}

TEST_CASE("light of the wrong size is an error only when it is asked for") {
  const std::string chunk = nbt::chunk({nbt::section(0, "stone", {{"SkyLight", nbt::bytes("123")}})});
  CHECK(cells_of(chunk).ids.size() == 4096);
  CHECK_THAT(error_of([&] {
               decode_light(minecraft::parse_column(bytes_of(chunk), "test"), {0, 0}, true);
             }),
             has("3 bytes of light"));
}

}  // namespace mesher::test::anvil
