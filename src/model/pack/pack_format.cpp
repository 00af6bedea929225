#include "model/pack/pack_format.h"

#include <algorithm>

#include "model/pack/game_json.h"

namespace mesher {
namespace {

constexpr size_t max_overlays = 256;
constexpr PackFormat first_with_minor = {65};
constexpr int any_minor = INT32_MAX;

int format_number(const JsonValue& value) {
  return static_cast<int>(std::clamp<double>(value.number(), 0, INT32_MAX));
}

/// 69, [69] or [69, 1]. `minor` stands in where there is none.
PackFormat parse_format(const JsonValue& value, int minor = 0) {
  const std::vector<JsonValue> numbers = value.is_array() ? value.items() : std::vector<JsonValue>();
  if (numbers.empty()) return {format_number(value), minor};
  return {format_number(numbers[0]), numbers.size() > 1 ? format_number(numbers[1]) : minor};
}

struct FormatRange {
  PackFormat lowest, highest;
};

/// An overlay may give its range twice, once for the games that know no minor numbers.
FormatRange formats_of(const JsonValue& overlay, std::optional<PackFormat> game) {
  const auto between = [](const JsonValue& lowest, const JsonValue& highest) {
    return FormatRange{parse_format(lowest), parse_format(highest, any_minor)};
  };
  const bool reads_old_key = game && *game < first_with_minor && overlay.find("formats");
  if (overlay.find("min_format") && !reads_old_key)
    return between(overlay.at("min_format"), overlay.at("max_format"));
  const JsonValue formats = overlay.at("formats");
  if (formats.is_object()) return between(formats.at("min_inclusive"), formats.at("max_inclusive"));
  if (formats.is_array()) return between(formats.items(2)[0], formats.items(2)[1]);
  return between(formats, formats);
}

}  // namespace

std::optional<PackFormat> format_of_game(const JsonValue& version) {
  const std::optional<JsonValue> formats = version.is_object() ? version.find("pack_version") : std::nullopt;
  if (!formats) return std::nullopt;
  if (!formats->is_object()) return parse_format(*formats);
  const std::optional<JsonValue> minor = formats->find("resource_minor");
  for (const std::string_view key : {"resource", "resource_major"}) {
    if (const auto major = formats->find(key)) return parse_format(*major, minor ? format_number(*minor) : 0);
  }
  return std::nullopt;
}

std::optional<PackFormat> format_of_pack(const JsonValue& about) {
  const std::optional<JsonValue> pack = about.find("pack");
  std::optional<PackFormat> newest;
  for (const std::string_view key : {"pack_format", "max_format"}) {
    const std::optional<JsonValue> format = pack ? pack->find(key) : std::nullopt;
    // A mod's source may still have its build tool's placeholder there.
    if (format && (format->is_array() || format->reads_as_number()))
      newest = std::max(newest.value_or(PackFormat{}), parse_format(*format));
  }
  return newest;
}

std::vector<std::string> overlays_of(const JsonValue& about, std::optional<PackFormat> game) {
  const std::optional<JsonValue> overlays = about.find("overlays");
  if (!overlays) return {};
  const std::vector<JsonValue> entries =
      limited_items(overlays->at("entries"), max_overlays, "overlays", "remove those for other versions");
  PackFormat newest = format_of_pack(about).value_or(PackFormat{});
  for (const JsonValue& entry : entries) newest = std::max(newest, formats_of(entry, game).lowest);
  const PackFormat format = game.value_or(newest);
  std::vector<std::string> folders;
  for (const JsonValue& entry : entries) {
    const std::string folder = checked_resource_name(entry.at("directory"));
    const auto [lowest, highest] = formats_of(entry, game);
    if (lowest <= format && format <= highest) folders.push_back(folder);
  }
  return folders;
}

}  // namespace mesher
