#include "model/pack/game_json.h"

#include <fmt/format.h>

#include <cmath>
#include <nlohmann/json.hpp>

#include "core/refusal.h"
#include "core/text_file.h"
#include "model/pack/pack.h"

namespace mesher {
namespace {

/// Appends the string that `text` starts with, in the spelling that JSON asks for. Returns its length.
size_t copy_string(std::string_view text, std::string& strict) {
  strict += '"';
  size_t at = 1;
  for (; at < text.size() && text[at] != '"'; ++at) {
    const bool is_escaped = text[at] == '\\' && at + 1 < text.size();
    const char letter = text[at += is_escaped ? 1 : 0];
    if (static_cast<uint8_t>(letter) < ' ' || letter == '\'') {
      strict += fmt::format("\\u{:04x}", static_cast<int>(letter));
    } else if (is_escaped && letter == 'u' && to_lower(text.substr(at + 1, 2)) >= "d8" &&
               to_lower(text.substr(at + 1, 2)) <= "df") {
      // Half of a surrogate pair may stand alone. No name of a file has either half.
      strict += '?';
      at += 4;
    } else {
      if (is_escaped) strict += '\\';
      strict += letter;
    }
  }
  strict += '"';
  return at + 1;
}

/// The length of the comment that `text` starts with, or 0.
size_t comment_length(std::string_view text) {
  if (text.starts_with("//")) return std::min(text.find('\n'), text.size());
  return text.starts_with("/*") ? std::min(text.find("*/", 2), text.size()) + 2 : 0;
}

/// The first value of `text` as strict JSON, if Gson can read it. It has no comments and no trailing commas.
std::string first_value(std::string_view text) {
  std::string strict;
  int depth = 0;
  for (size_t at = 0; at < text.size();) {
    const char letter = text[at];
    if (letter == '"') {
      at += copy_string(text.substr(at), strict);
    } else if (const size_t comment = comment_length(text.substr(at)); comment > 0) {
      at += comment;
    } else {
      const bool closes = letter == '}' || letter == ']';
      const size_t last = closes ? strict.find_last_not_of(" \t\n") : std::string::npos;
      if (last != std::string::npos && strict[last] == ',') strict.resize(last);
      strict += to_lower(text.substr(at++, 1));  // As in "True".
      if (letter == '{' || letter == '[') ++depth;
      if (closes && --depth == 0) break;
    }
  }
  return strict;
}

}  // namespace

JsonValue parse_game_json(ByteSpan bytes, const std::string& place) {
  const std::string text = decode_text(bytes, place);
  try {
    return JsonValue::parse(text, place);
  } catch (const Refusal&) {
    throw;
  } catch (const Error&) {
    bool is_too_deep = false;
    const auto within_depth = [&](int depth, auto /*event*/, const auto& /*value*/) {
      return !(is_too_deep = is_too_deep || depth > static_cast<int>(max_json_depth));
    };
    const auto without_repeats = nlohmann::json::parse(first_value(text), within_depth, false);
    if (is_too_deep || without_repeats.is_discarded()) throw;
    return JsonValue::parse(without_repeats.dump(), place);
  }
}

Bytes without_stray_bytes(Bytes text) {
  const bool is_wide = text.size() >= 2 && (text[0] == 0 || text[1] == 0 || text[0] >= 0xfe);
  for (size_t at = 0; at < text.size() && !is_wide;) {
    const size_t length = text[at] == 0 ? 0 : text[at] < 0x80 ? 1 : utf8_length(chars_of(text).substr(at));
    if (length == 0) text[at] = '?';
    at += std::max<size_t>(length, 1);
  }
  return text;
}

int game_integer(const JsonValue& value, int lowest, int highest) {
  const double whole = std::trunc(value.number());
  return static_cast<int>(
      whole >= lowest && whole <= highest ? whole : static_cast<double>(value.integer(lowest, highest)));
}

bool game_boolean(const JsonValue& value) {
  if (value.is_text()) return to_lower(trim(value.text())) == "true";
  return !value.is_number() && value.boolean();
}

const std::string& checked_resource_name(const JsonValue& value) {
  std::string text = value.text();
  std::ranges::replace(text, '\\', '/');
  const ResourceName name = ResourceName::parse(text);
  if (leaves_pack(name.space) || leaves_pack(name.path)) {
    throw Refusal(value.place(), fmt::format("the path {} leaves the pack", in_quotes(value.text())),
                  R"(name a file inside the pack, without "..", such as "block/stone")");
  }
  return value.text();
}

std::vector<JsonValue> limited_items(const JsonValue& list, size_t limit, std::string_view noun,
                                     const std::string& remedy) {
  if (list.is_array() && list.raw().size() > limit)
    throw Refusal(list.place(), fmt::format("more than the limit of {} {}", with_commas(limit), noun),
                  remedy);
  return list.items();
}

}  // namespace mesher
