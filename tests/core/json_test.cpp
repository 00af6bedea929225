#include "core/json.h"

#include <nlohmann/json.hpp>

#include "support/support.h"

namespace mesher::test {

TEST_CASE("JSON may hold comments and trailing commas") {
  const JsonValue value = JsonValue::parse("{ // one\n \"a\": [1, 2, /* ] */ ], \"b\": \"x,]\", }", "f");
  CHECK(json_line(value.raw()) == R"({"a":[1,2],"b":"x,]"})");
}

TEST_CASE("a JSON mistake is named with its line and column") {
  const auto refusal = [](const std::string& text) {
    return error_of([&] { JsonValue::parse(text, "f.json"); });
  };
  CHECK_THAT(refusal("{\n  \"a\": 1\n  x}"), has("f.json: line 3, column 3"));
  CHECK_THAT(refusal("{\"a\": 1,\n \"a\": 2}"), has("line 2, column 2: the key \"a\" is given twice"));
  CHECK_THAT(refusal(R"({"a": 1, "\u0061": 2})"), has("given twice"));
  CHECK_THAT(refusal("[,]"), has("line 1, column 2"));
  CHECK_THAT(refusal("[1e999]"), has("line 1, column 6: not valid JSON: number overflow"));
  CHECK_THAT(refusal(std::string(100000, '[')), has("nested more than 64 deep"));
  CHECK_THAT(refusal(" \n"), has("is empty"));
}

TEST_CASE("JSON values are checked as they are read") {
  const JsonValue value = JsonValue::parse(R"({"Blocks": [{"id": 16.0, "colour": 1.5}]})", "f.json");
  const JsonValue block = value.at("blocks").items(1)[0];
  CHECK(block.at("id").integer(0, 16) == 16);
  CHECK_THAT(error_of([&] { block.at("id").integer(0, 15); }),
             has("f.json: Blocks[0].id: 16.0 is not a whole"));
  CHECK_THAT(error_of([&] { block.at("colour").integer(0, 15); }), has("1.5 is not a whole number"));
  CHECK_THAT(error_of([&] { block.allow_keys({"id", "color"}); }), has("did you mean \"color\"?"));
  CHECK_THAT(error_of([&] { block.at("name"); }), has("\"name\" is missing"));
}

TEST_CASE("a huge key is shortened in the places of the values below it") {
  const JsonValue value = JsonValue::parse("{\"" + std::string(10000, 'k') + "\": [0]}", "f.json");
  const std::string place = value.members()[0].second.items()[0].place();
  CHECK_THAT(place, has("kkk"));
  CHECK(place.size() < 300);
}

TEST_CASE("written JSON keeps short values on one line and reads back the same") {
  const Json value = {{"short", {1, 2}}, {"long", std::vector<int>(60, 7)}, {"name", "\x1b\xc3\xa9"}};
  const std::string text = json_text(value);
  CHECK_THAT(text, has("{\n  \"short\": [1, 2],\n  \"long\": [\n    7,\n"));
  CHECK_THAT(text, has(R"("\u001b\u00e9")"));
  CHECK(Json::parse(text) == value);
}

}  // namespace mesher::test
