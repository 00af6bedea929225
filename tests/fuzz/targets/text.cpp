#include "core/text.h"

#include <nlohmann/json.hpp>

#include "bake/folder/journal.h"
#include "cli/options/config_file.h"
#include "core/text_file.h"
#include "fuzz/harness.h"
#include "fuzz/targets.h"
#include "shaderpack/entities.h"

namespace mesher::fuzz {
namespace {

bool is_utf8(std::string_view text) {
  while (!text.empty() && utf8_length(text) > 0) text.remove_prefix(utf8_length(text));
  return text.empty();
}

void check_text_helpers(std::string_view text) {
  const std::string shown = printable(text);
  require(is_utf8(shown) && std::ranges::none_of(shown, [](uint8_t c) { return c < ' ' || c == 0x7f; }),
          "printable text has no control characters");
  require(is_utf8(in_quotes(text)), "quoting cuts no letter in two");
  suggest(text, pass_names);
  parse_integer(text);
}

}  // namespace

void fuzz_json(ByteSpan input) {
  check_text_helpers(chars_of(input));
  const std::string text = decode_text(input, input_name);
  require(is_utf8(text) && text.find('\r') == std::string::npos,
          "decoded text is UTF-8 with plain line ends");
  const JsonValue value = JsonValue::parse(text, input_name);
  accepts([&] { value.integer(INT64_MIN, INT64_MAX); });
  must_accept([&] {
    for (const std::string& written : {json_text(value.raw()), json_line(value.raw())})
      require(JsonValue::parse(written, input_name).raw() == value.raw(), "written JSON reads back the same");
  });
}

void fuzz_config(ByteSpan input) {
  parse_config(decode_text(input, input_name), {"bake", {"export"}}, input_name);
}

void fuzz_properties(ByteSpan input) {
  const std::string text = decode_text(take_part(input), input_name);
  std::vector<std::string> defines;
  while (!input.empty()) defines.emplace_back(chars_of(take_part(input)));
  const Entities entities = Entities::parse(text, input_name, defines);
  BlockTable blocks;
  blocks.set(1, {.name = "water"});
  blocks.set(2, {.name = "minecraft:wheat", .state = "age=7"});
  blocks.set(3, {.name = "mod:lamp", .state = "facing=north,lit=true"});
  entities.apply(blocks);
}

void fuzz_manifest(ByteSpan input) {
  for (const ChunkEntry& entry : read_journal(scratch_file("unfinished.jsonl", input))) {
    const std::string line = entry_line(entry);
    must_accept([&] {
      require(entry_line(parse_entry(JsonValue::parse(line, input_name))) == line,
              "a line of a journal reads back the same");
    });
  }
  const std::string text = manifest_text(parse_manifest(decode_text(input, input_name), input_name));
  must_accept([&] {
    require(manifest_text(parse_manifest(text, input_name)) == text, "a manifest reads back the same");
  });
}

}  // namespace mesher::fuzz
