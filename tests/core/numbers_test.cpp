#include "core/numbers.h"

#include <cmath>

#include "support/catch.h"

namespace mesher {

TEST_CASE("a number is all of its text, and fits") {
  CHECK(parse_digits<uint8_t>("ff", 16) == 255);
  CHECK(parse_digits<int>("-17", 8) == -15);
  for (const char* text : {"", "100", "0xf", "+1", "-1", "1 "}) CHECK_FALSE(parse_digits<uint8_t>(text, 16));

  CHECK(parse_decimal("-.5") == -0.5);
  CHECK(parse_decimal("+12.") == 12);
  CHECK(parse_decimal("25e-2") == 0.25);
  for (const char* text : {"", ".", "1e", "1,5", "1.2.3", " 1", "1e999", "0x10", "inf", "nan"}) {
    CHECK_FALSE(parse_decimal(text));
  }
  CHECK(parse_real("0x1.8p1") == 3);
  CHECK(parse_real("-inf") == -INFINITY);
  CHECK_FALSE(parse_real("1e999"));
}

}  // namespace mesher
