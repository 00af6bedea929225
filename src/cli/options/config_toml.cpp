#include <fmt/format.h>

// The library's assertions fire on text that it goes on to refuse as it should.
#define TOML_ASSERT(condition) static_cast<void>(0)
#define TOML_ASSUME(condition) static_cast<void>(0)
#define TOML_HEADER_ONLY 1
#define TOML_ENABLE_FORMATTERS 0
#include <toml++/toml.h>

#include <algorithm>
#include <map>

#include "cli/options/config_file.h"
#include "core/error.h"
#include "core/text.h"

namespace mesher {
namespace {

/// The library nests a table for each dot of a key, and frees them recursively.
constexpr ptrdiff_t max_toml_dots = 4096;

// Version 3.3 of the library has undefined behaviour on some letters outside quotes, so it is given ASCII
// alone: each other byte stands as this mark and three digits.
constexpr std::string_view byte_mark = "~byte~";

std::string masked(std::string_view text) {
  std::string ascii;
  for (const char byte : text) {
    ascii += (byte & 0x80) == 0 ? std::string(1, byte)
                                : fmt::format("{}{}", byte_mark, static_cast<uint8_t>(byte));
  }
  return ascii;
}

std::string unmasked(std::string_view ascii) {
  std::string text;
  for (size_t mark = 0; (mark = ascii.find(byte_mark)) != std::string_view::npos;) {
    text += ascii.substr(0, mark);
    ascii.remove_prefix(mark + byte_mark.size());
    text += static_cast<char>(parse_integer(ascii.substr(0, 3)).value_or('?'));
    ascii.remove_prefix(std::min<size_t>(3, ascii.size()));
  }
  return text.append(ascii);
}

class TomlSettings {
 public:
  TomlSettings(std::string_view text, const std::string& place) : lines_(split(text, '\n')), place_(place) {}

  std::vector<Setting> read(const toml::table& root, const ConfigSections& sections) {
    for (const auto& [key, node] : root) {
      if (!node.is_table()) {
        add(key.str(), node, false);
      } else if (sections.is_own(unmasked(key.str()), place_of(node))) {
        for (const auto& [inner_key, inner] : *node.as_table()) add(inner_key.str(), inner, true);
      }
    }
    std::vector<Setting> settings;
    for (auto& [position, setting] : settings_) settings.push_back(std::move(setting));
    return settings;
  }

 private:
  std::string place_of(const toml::node& node) const {
    return fmt::format("{}: line {}", place_, node.source().begin.line);
  }

  /// For a value without quotes.
  std::string spelling_of(const toml::node& node) const {
    const std::string_view line =
        lines_.at(node.source().begin.line - 1).substr(node.source().begin.column - 1);
    return std::string(trim(line.substr(0, line.find_first_of("#,]}"))));
  }

  std::string text_of(const toml::node& node) const {
    if (node.is_table() || node.is_array()) {
      throw Error(place_of(node), "is not a value that a flag takes", "give a text, a number, true or false");
    }
    if (const auto* text = node.as_string()) return unmasked(text->get());
    if (const auto* number = node.as_integer()) return std::to_string(number->get());
    if (const auto* number = node.as_floating_point()) return fmt::format("{}", number->get());
    return spelling_of(node);
  }

  void add(std::string_view key, const toml::node& node, bool is_in_section) {
    Setting setting{.place = place_of(node), .key = unmasked(key), .is_in_section = is_in_section};
    if (const toml::array* items = node.as_array()) {
      for (const toml::node& item : *items) setting.values.push_back(text_of(item));
    } else {
      setting.values.push_back(text_of(node));
    }
    if (node.is_number()) setting.spelling = spelling_of(node);
    settings_.emplace(node.source().begin, std::move(setting));
  }

  std::vector<std::string_view> lines_;
  const std::string& place_;
  std::multimap<toml::source_position, Setting> settings_;
};

/// TOML reads "C:\temp\new" with a tab and a line break, which no flag takes.
bool misreads_a_path(const Setting& setting) {
  return std::ranges::any_of(setting.values, [](const std::string& value) {
    return trim(value).find_first_of("\b\t\n\f\r") != std::string_view::npos;
  });
}

}  // namespace

std::optional<std::vector<Setting>> parse_toml_config(const std::string& text, const ConfigSections& sections,
                                                      const std::string& place) {
  if (std::ranges::count(text, '.') > max_toml_dots) return std::nullopt;
  try {
    const std::string ascii = masked(text);
    std::vector<Setting> settings = TomlSettings(ascii, place).read(toml::parse(ascii), sections);
    if (std::ranges::any_of(settings, misreads_a_path)) return std::nullopt;
    return settings;
  } catch (const toml::parse_error&) {
    return std::nullopt;
  }
}

}  // namespace mesher
