#include <nlohmann/json.hpp>

#include "examples.h"
#include "layout/fit.h"
#include "layout/layout_bytes.h"

namespace mesher::test {
namespace {

const std::string x_field = R"({"name": "x", "source": "position.x", "offset": 0, "bits": 6})";

std::string refusal_of(const std::string& fields, const std::string& keys = "") {
  std::string error = error_of([&] { layout_with(fields, keys); });
  CHECK_THAT(error, has("test.json"));
  return error;
}

std::string refusal_of_field(const std::string& keys) {
  return refusal_of(R"({"name": "f", "offset": 0, )" + keys + "}");
}

}  // namespace

TEST_CASE("two fields on the same bits are refused, naming both") {
  CHECK_THAT(refusal_of(x_field + R"(, {"name": "height", "source": "position.y", "offset": 5, "bits": 6})"),
             has(R"("x" (bits 0 to 5))") && has(R"("height" (bits 5 to 10))"));
}

TEST_CASE("a misspelt word gets a suggestion") {
  CHECK_THAT(refusal_of_field(R"("source": "postion.x", "bits": 6)"), has(R"(did you mean "position.x")"));
  CHECK_THAT(refusal_of_field(R"("source": "ao", "bits": 6, "scael": 2)"), has(R"(did you mean "scale")"));
  CHECK_THAT(refusal_of_field(R"("source": "ao", "bits": 6, "type": "unrom")"), has(R"("unorm")"));
  CHECK_THAT(refusal_of(x_field, R"("draw": "triangle",)"), has(R"(did you mean "triangles")"));
  CHECK_THAT(refusal_of(x_field, R"("atlas": {"colums": 2, "rows": 2},)"), has(R"(did you mean "columns")"));
  CHECK_THAT(error_of([] { load_layout("pyrit"); }), has(R"(did you mean "pyrite")"));
}

TEST_CASE("a field too narrow for what every bake gives it is refused") {
  CHECK_THAT(refusal_of(x_field, R"("chunk_size": "64",)"),
             has(R"("x")") && has("at most 63") && has("7 bits"));
  CHECK_THAT(refusal_of_field(R"("source": "sky", "bits": 3)"), has("sky = 15") && has("4 bits"));
  CHECK_THAT(refusal_of_field(R"("source": "normal.y", "bits": 8)"), has("-1") && has("signed"));
  CHECK_THAT(refusal_of_field(R"("source": "ao", "bits": 8, "scale": 0.5)"),
             has("not exact") && has("round"));
  CHECK_THAT(refusal_of_field(R"("source": "face", "bits": 3, "map": {"+x": 0})"),
             has("no entry") && has("+z"));
  CHECK_THAT(refusal_of_field(R"("source": "block", "bits": 3, "map": {"1": 8})"), has("0 to 7"));
}

TEST_CASE("other mistakes in a field are refused") {
  CHECK_THAT(refusal_of(R"({"source": "ao", "offset": 63, "bits": 2})"), has("outside a record of 8 bytes"));
  CHECK_THAT(refusal_of_field(R"("source": "ao", "bits": 24, "type": "float")"), has("16 or 32"));
  CHECK_THAT(refusal_of_field(R"("source": "ao", "bits": 2, "scale": 0)"), has("constant"));
  CHECK_THAT(refusal_of_field(R"("source": "ao", "bits": 4, "bias": 1, "map": [0, 1, 2, 3])"), has("both"));
  CHECK_THAT(refusal_of_field(R"("source": "ao", "bits": 4, "map": [0, 1, 2, 3, 4])"), has("never"));
  CHECK_THAT(refusal_of_field(R"("source": "block", "bits": 4, "map": {"1": 1, "01": 2})"), has("twice"));
  CHECK_THAT(refusal_of_field(R"("source": "block", "bits": 4, "map": {"stone": 1})"), has("whole number"));
  CHECK_THAT(refusal_of(x_field + R"(, {"name": "x", "source": "ao", "offset": 8, "bits": 2})"),
             has("two fields"));
  CHECK_THAT(refusal_of(R"({"source": "ao", "offset": 0, "bits": 2})", R"("draw": "pulled",)"),
             has(R"("ao.0")"));
}

TEST_CASE("mistakes in streams, attributes and UV axes are refused") {
  const auto with = [](const std::string& keys) { return refusal_of(x_field, keys + ","); };
  CHECK_THAT(with(R"("streams": [4, 8])"), has("add up to 12"));
  CHECK_THAT(with(R"("streams": [4, 4], "attributes": [{"name": "a", "count": 2}])"),
             has("outside its stream"));
  CHECK_THAT(with(R"("attributes": [{"name": "a", "count": 3}])"), has("outside its record"));
  CHECK_THAT(with(R"("attributes": [{"name": "a", "offset": 2}])"), has("multiple of 4"));
  CHECK_THAT(with(R"("attributes": [{"name": "a", "offset": 4}])"), has("no attribute holds byte 0"));
  CHECK_THAT(with(R"("attributes": [{"name": "a", "type": "f32"}])"), has("not one of its f32"));
  CHECK_THAT(with(R"("attributes": [{"name": "a", "type": "f16", "as": "integer"}])"), has("cannot be read"));
  CHECK_THAT(with(R"("attributes": [{"name": "a"}, {"name": "b", "location": 0}])"),
             has("both at location 0"));
  CHECK_THAT(with(R"("attributes": [{"name": "a b"}, {"name": "a-b"}])"), has("both be a_b"));
  CHECK_THAT(with(R"("uv_axes": {"+y": ["+x", "+y"]})"), has("along x and one along z"));
}

TEST_CASE("counts and sizes past the limits are refused") {
  const auto list_of = [](const std::string& item, size_t count) {
    std::string text = item;
    for (size_t index = 1; index < count; ++index) text += "," + item;
    return text;
  };
  CHECK_THAT(refusal_of(list_of(x_field, 129)), has("keep to 128"));
  CHECK_THAT(refusal_of(x_field, R"("streams": [)" + list_of("4", 9) + "],"), has("keep to 8"));
  CHECK_THAT(refusal_of(x_field, R"("attributes": [)" + list_of("{}", 17) + "],"), has("keep to 16"));
  CHECK_THAT(refusal_of_field(R"("source": "block", "bits": 8, "map": [)" + list_of("0", 4097) + "]"),
             has("4096"));
  CHECK_THAT(refusal_of(x_field, R"("attributes": [{"name": ")" + std::string(65, 'a') + R"("}],)"),
             has("1 to 64"));
  CHECK_THAT(refusal_of(x_field, R"("description": ")" + std::string(4097, 'a') + R"(",)"), has("4096"));
  CHECK_THAT(refusal_of(x_field, R"("atlas": 4097,)"), has("4096"));
  CHECK_THAT(error_of([] { layout_of(R"({"stride": 256, "fields": []})"); }), has("252"));
  const ScratchFolder folder;
  const Path large = folder.write("large.json", std::string(max_layout_file_bytes + 1, ' '));
  CHECK_THAT(error_of([&] { load_layout(large); }), has("large.json") && has("4,194,304"));
}

TEST_CASE("a chunk fits if its far corner does") {
  CHECK(largest_chunk_side(load_layout("compact")) == 63);
  CHECK(largest_chunk_side(load_layout("quad")) == 63);
  CHECK(largest_chunk_side(load_layout("reminecraft")) == 31);
  CHECK(largest_chunk_side(load_layout("orka")) == 256);
  CHECK(largest_chunk_side(load_layout("compact"), 48) == 48);
  const Layout columns = layout_with(x_field + R"(, {"source": "uv.u", "offset": 8, "bits": 5})");
  CHECK(fits(columns, {16, 256, 16}));
  CHECK_FALSE(fits(columns, {16, 16, 32}));
  CHECK_THAT(error_of([] {
               check_fits(load_layout("pyrite"), {16, 64, 16}, "--chunk-size");
             }),
             has("--chunk-size") && has(R"("y")"));
}

TEST_CASE("flags change a layout only where that makes sense") {
  const auto refusal = [](const char* name, const LayoutOverrides& flags) {
    return error_of([&] { with_overrides(load_layout(name), flags); });
  };
  CHECK(with_overrides(load_layout("pyrite"), {.draw = Draw::buckets, .bucket_size = 64}).bucket_size == 64);
  CHECK_FALSE(allows_merging(with_overrides(load_layout("orka"), {.atlas = parse_atlas("16x8")})));
  CHECK(parse_atlas("16") == Atlas{16, 16});
  CHECK_THAT(error_of([] { parse_atlas("16,"); }), has("--atlas"));
  CHECK_THAT(refusal("quad", {.draw = Draw::quads}), has("--draw"));
  CHECK_THAT(refusal("compact", {.bucket_size = 64}), has("--draw buckets"));
  CHECK_THAT(refusal("compact", {.draw = Draw::buckets, .bucket_size = 6}), has("multiple of 4"));
  CHECK_THAT(refusal("compact", {.atlas = Atlas{4, 4}}), has("no UVs"));
  CHECK_THAT(refusal("reminecraft", {.atlas = Atlas{4, 4}}), has("--atlas") && has(R"("u")"));
}

TEST_CASE("a layout comes back from its report and from its bytes") {
  for (Layout layout : many_layouts(40)) {
    const std::string text = json_text(layout_report(layout));
    INFO(text);
    REQUIRE(layout_of(text) == layout);
    layout.description.clear();
    REQUIRE(decode_layout(encode_layout(layout), "blob") == layout);
  }
}

TEST_CASE("a layout's bytes are as the manual specifies") {
  const Layout layout =
      layout_with(R"({"name": "a", "source": "ao", "offset": 33, "bits": 4, "scale": -5, "bias": 15})",
                  R"("chunk_size": 16,)");
  CHECK(encode_layout(layout) ==
        Bytes{4, 'm', 'i', 'n', 'e', 8, 1, 1, 1, 8, 15, 15, 15, 1, 1, 'a', 33, 0, 4, 28, 0x13, 0xfb, 15});
}

TEST_CASE("damaged bytes of a layout are refused, or are another layout") {
  const Bytes good = encode_layout(load_layout("reminecraft"));
  const Layout original = decode_layout(good, "blob");
  for (size_t at = 0; at < good.size(); ++at) {
    const Bytes cut(good.begin(), good.begin() + static_cast<ptrdiff_t>(at));
    REQUIRE_THAT(error_of([&] { decode_layout(cut, "blob"); }), has("blob"));
    for (const int change : {0x01, 0x10, 0x80}) {
      Bytes changed = good;
      changed[at] ^= change;
      Layout decoded;
      error_of([&] { decoded = decode_layout(changed, "blob"); });
      REQUIRE(decoded != original);
    }
  }
}

}  // namespace mesher::test
