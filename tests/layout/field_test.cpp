#include <bit>

#include "examples.h"
#include "layout/half.h"

namespace mesher::test {
namespace {

Field field_with(const std::string& keys) { return layout_with(R"({"offset": 0, )" + keys + "}").fields[0]; }

}  // namespace

TEST_CASE("halves have the bits that IEEE 754 gives them") {
  CHECK(to_half(1) == 0x3c00);
  CHECK(to_half(-2) == 0xc000);
  CHECK(to_half(1.0 / 3) == 0x3555);
  CHECK(to_half(65504) == 0x7bff);
  CHECK(to_half(0x1p-24) == 0x0001);
  CHECK(to_half(-0.0) == 0);
  CHECK(to_half(2049) == 0x6800);  // A tie goes to the even neighbour.
  CHECK(to_half(2051) == 0x6802);
  CHECK(to_half(2051, true) == 0x6801);
  CHECK_FALSE(to_half(65520));
  int wrong = 0;
  for (uint16_t bits = 0; bits < 0x7c00; ++bits) wrong += to_half(from_half(bits)) != bits ? 1 : 0;
  CHECK(wrong == 0);
}

TEST_CASE("each type stores its numbers as a GPU reads them") {
  const Field unorm = field_with(R"("source": "color.r", "bits": 5, "type": "unorm")");
  CHECK(encode_value(unorm, 1) == 31);
  CHECK(encode_value(unorm, 0.6) == 19);
  CHECK_FALSE(encode_value(unorm, 1.01));
  const Field snorm = field_with(R"("source": "normal.x", "bits": 10, "type": "snorm")");
  CHECK(encode_value(snorm, -1) == 0x201);
  CHECK(number_of(snorm, 0x200) == -1);
  const Field sint = field_with(R"("source": "entity", "bits": 16, "type": "sint")");
  CHECK(encode_value(sint, -32768) == 0x8000);
  CHECK_FALSE(encode_value(sint, 32768));
  const Field single = field_with(R"("source": "uv.u", "bits": 32, "type": "float", "round": "trunc")");
  CHECK(encode_value(single, 0.1) == std::bit_cast<uint32_t>(0.1F) - 1);
  CHECK(encode_value(field_with(R"("source": "ao", "bits": 4, "scale": -5, "bias": 15)"), 1) == 10);
  CHECK(encode_value(field_with(R"("source": "constant", "bits": 8, "bias": 255)"), 0) == 255);
}

TEST_CASE("a scale that is written with few digits may take a level a little past 1") {
  CHECK(encode_value(field_with(R"("source": "sky", "bits": 8, "type": "unorm", "scale": 0.0667)"), 15) ==
        255);
  const Field coarse = field_with(R"("source": "color.r", "bits": 1, "type": "unorm")");
  CHECK_FALSE(encode_value(coarse, 1.25));
  CHECK_FALSE(encode_value(coarse, -0.25));
  CHECK_FALSE(encode_value(field_with(R"("source": "color.r", "bits": 16, "type": "unorm")"), 1.0005));
}

TEST_CASE("an integer field takes a fraction only when it is told how to round") {
  CHECK_FALSE(encode_value(field_with(R"("source": "position.x", "bits": 6)"), 2.75));
  CHECK(encode_value(field_with(R"("source": "position.x", "bits": 6, "round": "nearest")"), 2.75) == 3);
  CHECK(encode_value(field_with(R"("source": "position.x", "bits": 6, "round": "trunc")"), 2.75) == 2);
}

TEST_CASE("truncation does not lose a step to a scale that binary cannot hold") {
  const Field field = field_with(
      R"("source": "sky", "bits": 8, "type": "unorm", "scale": 0.06666666666666667, "round": "trunc")");
  for (uint32_t level = 0; level <= 15; ++level) CHECK(encode_value(field, level) == 17 * level);
}

TEST_CASE("an id that a half would round is refused") {
  const Field field = field_with(R"("source": "block", "bits": 16, "type": "float")");
  CHECK(encode_value(field, 2048));
  CHECK_FALSE(encode_value(field, 2049));
  CHECK_THAT(misfit_remedy(field, 2049), has("32 bits"));
}

TEST_CASE("bits that no value is stored as are invalid") {
  const Field ao = field_with(R"("source": "ao", "bits": 4, "scale": 5)");
  CHECK(valid_bits(ao) == std::vector<uint32_t>{0, 5, 10, 15});
  CHECK_FALSE(decode_value(ao, 7).valid);
  CHECK_FALSE(decode_value(field_with(R"("source": "face", "bits": 3)"), 7).valid);
  CHECK_FALSE(decode_value(field_with(R"("source": "face", "bits": 3, "map": [5, 4, 3, 2, 1, 0])"), 6).valid);
  CHECK_FALSE(decode_value(field_with(R"("source": "normal.x", "bits": 8, "type": "snorm")"), 0x80).valid);
  CHECK_FALSE(decode_value(field_with(R"("source": "tangent.w", "bits": 2, "type": "sint")"), 0).valid);
  CHECK_FALSE(decode_value(field_with(R"("source": "uv.u", "bits": 16, "type": "float")"), 0x7e00).valid);
  CHECK_FALSE(decode_value(field_with(R"("source": "constant", "bits": 8, "bias": 9)"), 8).valid);
}

TEST_CASE("valid bits reach every bit of a 32-bit id") {
  const std::vector<uint32_t> bits = valid_bits(field_with(R"("source": "texture", "bits": 32)"));
  for (int bit = 0; bit < 32; ++bit) CHECK(std::binary_search(bits.begin(), bits.end(), 1U << bit));
}

TEST_CASE("a field that merges values is not decoded, but its channel is computed") {
  const Layout layout =
      layout_with(R"({"source": "sky", "offset": 0, "bits": 2, "scale": 0.25, "round": "trunc"},
      {"source": "face", "offset": 8, "bits": 8, "map": [153, 153, 127, 255, 204, 204]})");
  CHECK(field_of(layout, Source::sky) == nullptr);
  CHECK(field_of(layout, Source::face) == nullptr);
  CHECK(channels_of(layout).sky);
  CHECK_FALSE(channels_of(layout).light);
}

TEST_CASE("a field across two words has its low bits in the first") {
  const Layout layout = layout_with(R"({"source": "block", "offset": 24, "bits": 16})");
  const std::vector<uint32_t> words = packed(layout, face_of(Face::pos_x, {}, 0xabcd));
  CHECK(words[0] == 0xcd000000);
  CHECK(words[1] == 0xab);
  CHECK(unused_bits(layout) == std::vector<uint32_t>{0x00ffffff, 0xffffff00});
}

}  // namespace mesher::test
