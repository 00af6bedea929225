#include "core/text.h"

#include "core/text_file.h"
#include "support/support.h"

namespace mesher::test {

using namespace std::string_view_literals;

TEST_CASE("text reads the same however it was saved") {
  for (const std::string_view saved :
       {"a\xc3\xa9\n"sv, "\xef\xbb\xbf\x61\xc3\xa9\r\n"sv, "a\xe9\r"sv, "\xff\xfe\x61\0\xe9\0\r\0\n\0"sv,
        "\xfe\xff\0a\0\xe9\0\n"sv, "a\0\xe9\0\n\0"sv, "\0a\0\xe9\0\n"sv,
        "\xff\xfe\0\0a\0\0\0\xe9\0\0\0\n\0\0\0"sv}) {
    CHECK(decode_text(bytes_of(saved), "f") == "a\xc3\xa9\n");
  }
  CHECK(decode_text(bytes_of("\xc3\xa9\x80"), "f") == "\xc3\xa9\xe2\x82\xac");
}

TEST_CASE("bytes that are no text are refused") {
  CHECK_THAT(error_of([] { decode_text(bytes_of("abc\0d"sv), "f"); }), has("f: is not text"));
  CHECK_THAT(error_of([] { decode_text(bytes_of("\xff\xfe\x61\0b"sv), "f"); }), has("UTF-16LE"));
}

TEST_CASE("a name cannot act on the terminal") {
  CHECK(printable("a\x1b[2J\n\xc3\xa9\xff\xc2\x9b") == "a\\x1b[2J\\x0a\xc3\xa9\\xff\\xc2\\x9b");
}

TEST_CASE("two sides are read in each spelling, within their limit") {
  for (const char* text : {"16x8", "16X8", "16, 8"}) CHECK(parse_sides(text, 16) == std::array{16, 8});
  CHECK(parse_sides("7", 16) == std::array{7, 7});
  for (const char* text : {"", "17", "8x17", "0x8", "8x", "1,2,3"}) CHECK_FALSE(parse_sides(text, 16));
}

TEST_CASE("numbers are written for people") {
  CHECK(with_commas(1150698) == "1,150,698");
  CHECK(counted(1, "chunk") == "1 chunk");
  CHECK(size_text(999960) == "1.0 MB");
  CHECK(parse_integer("-12") == -12);
  CHECK_FALSE(parse_integer("99999999999999999999"));
  CHECK_FALSE(parse_integer("1x"));
}

}  // namespace mesher::test
