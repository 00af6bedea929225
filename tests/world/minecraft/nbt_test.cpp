#include "world/minecraft/nbt.h"

#include "nbt_writer.h"
#include "support/support.h"

namespace mesher::test::anvil {
namespace {

/// The root's member "last", from a buffer of the exact size, so that a sanitizer sees any overrun.
int64_t last_member(const std::string& document) {
  const std::vector<uint8_t> bytes(document.begin(), document.end());
  auto reader = minecraft::NbtReader::document(bytes, "test");
  int64_t last = 0;
  reader.each_member([&](std::string_view key) {
    if (key == "last") last = reader.integer();
  });
  return last;
}

std::string error_skipping(const nbt::Value& value) {
  return error_of([&] { last_member(nbt::document({{"skipped", value}})); });
}

std::string document_of_every_tag() {
  const nbt::Members members = {{"byte", nbt::byte(1)},
                                {"short", {2, "12"}},
                                {"int", nbt::integer(3)},
                                {"long", {4, "12345678"}},
                                {"float", {5, "1234"}},
                                {"double", {6, "12345678"}},
                                {"bytes", nbt::bytes("123")},
                                {"not UTF-8 \xff", nbt::text("\xc0\x80\xff")},
                                {"empty", nbt::list({})},
                                {"numbers", nbt::list({nbt::integer(1), nbt::integer(2)})},
                                {"lists", nbt::list({nbt::list({nbt::text("a")}), nbt::list({})})},
                                {"ints", {11, nbt::big_endian(2, 4) + "12345678"}},
                                {"longs", nbt::longs("12345678")}};
  return nbt::document({{"all", nbt::list({nbt::compound(members)})}, {"last", nbt::integer(-7)}});
}

}  // namespace

TEST_CASE("NBT values of every tag are skipped") { CHECK(last_member(document_of_every_tag()) == -7); }

TEST_CASE("NBT that is cut anywhere is an error") {
  const std::string whole = document_of_every_tag();
  for (size_t size = 0; size < whole.size(); ++size) {
    CHECK_THAT(error_of([&] { last_member(whole.substr(0, size)); }), has("test: "));
  }
}

TEST_CASE("NBT integers of any width keep their sign") {
  CHECK(last_member(nbt::document({{"last", nbt::byte(-4)}})) == -4);
  CHECK(last_member(nbt::document({{"last", {2, "\xff\xfe"}}})) == -2);
  CHECK(last_member(nbt::document({{"last", {4, nbt::big_endian(1ULL << 40, 8)}}})) == 1LL << 40);
  CHECK_THAT(error_of([] {
               last_member(nbt::document({{"last", nbt::text("4")}}));
             }),
             has(R"("last" holds a string where an int belongs)"));
}

TEST_CASE("NBT that claims more than it has is refused at once") {
  const std::string most = nbt::big_endian(0x7fffffff, 4);
  CHECK_THAT(error_skipping({12, most}), has("cut short"));
  CHECK_THAT(error_skipping({9, '\x04' + most}), has("cut short"));
  CHECK_THAT(error_skipping({9, '\x0a' + most}), has("cut short"));
  CHECK_THAT(error_skipping({9, '\0' + most}), has("entries have no type"));
  CHECK_THAT(error_skipping({7, "\xff\xff\xff\xff"}), has("negative length"));
  CHECK_THAT(error_skipping({13, ""}), has("unknown tag 13"));
}

TEST_CASE("NBT may nest as deep as the game allows") {
  nbt::Value value = nbt::byte(0);
  for (int depth = 0; depth < 512; ++depth) value = nbt::compound({{"", value}});
  CHECK(error_skipping(value).empty());
  CHECK_THAT(error_skipping(nbt::list({value})), has("deeper than the limit of 512"));
}

}  // namespace mesher::test::anvil
