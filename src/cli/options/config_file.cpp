#include "cli/options/config_file.h"

#include <fmt/format.h>

#include <cmath>
#include <nlohmann/json.hpp>

#include "core/json.h"

namespace mesher {
namespace {

std::string json_setting_text(const JsonValue& value) {
  if (value.is_object() || value.is_array()) {
    value.fail("is not a value that a flag takes", "give a text, a number, true or false");
  }
  const bool is_whole_number = value.is_number() && value.number() == std::trunc(value.number());
  if (is_whole_number) return fmt::format("{:.0f}", value.number());
  return value.is_text() ? value.text() : value.raw().dump();
}

void add_json_setting(const std::string& key, const JsonValue& value, bool is_in_section,
                      std::vector<Setting>& settings) {
  if (key == "$schema" || value.raw().is_null()) return;
  Setting setting{.place = value.place(), .key = key, .is_in_section = is_in_section};
  for (const JsonValue& item : value.is_array() ? value.items() : std::vector{value}) {
    setting.values.push_back(json_setting_text(item));
  }
  settings.push_back(std::move(setting));
}

std::vector<Setting> json_settings(const JsonValue& root, const ConfigSections& sections) {
  std::vector<Setting> settings;
  for (const auto& [key, value] : root.members()) {
    // "merge" names a flag and a command.
    if (value.is_object() && to_lower(key) == sections.own) {
      for (const auto& [inner_key, inner] : value.members())
        add_json_setting(inner_key, inner, true, settings);
    } else if (!value.is_object() || std::ranges::count(sections.others, to_lower(key)) == 0) {
      add_json_setting(key, value, false, settings);
    }
  }
  return settings;
}

/// Reads what is not TOML: values without quotes, Windows paths in quotes, and flags as they are typed.
class IniReader {
 public:
  IniReader(std::string_view text, std::string file) : text_(text), file_(std::move(file)) {}

  std::vector<Setting> settings(const ConfigSections& sections) {
    std::vector<Setting> found;
    std::vector<Setting> own, passed_over;
    std::vector<Setting>* list = &found;
    for (skip_blank_lines(); at_ < text_.size(); skip_blank_lines()) {
      if (accept('[')) {
        list = read_section(sections) ? &own : &passed_over;
      } else if (peek() == '-') {
        while (peek() == '-') list->push_back(read_flag());
      } else {
        list->push_back(read_setting(sections.own));
      }
      skip_spaces_and_comment();
      if (peek() != '\n') fail("there is more after the value", "put each setting on a line of its own");
    }
    for (Setting& setting : own) found.emplace_back(std::move(setting)).is_in_section = true;
    return found;
  }

 private:
  /// Whether it is the command's own.
  bool read_section(const ConfigSections& sections) {
    const bool is_own = sections.is_own(read_word("]"), fmt::format("{}: line {}", file_, line_));
    if (!accept(']')) fail("the section's name does not end", fmt::format("write [{}]", sections.own));
    return is_own;
  }

  Setting read_setting(const std::string& section) {
    Setting setting{fmt::format("{}: line {}", file_, line_), read_word("=:"), {}};
    if (to_lower(setting.key).starts_with(section + '.')) setting.key.erase(0, section.size() + 1);
    if (!accept('=') && !accept(':')) {
      fail("this is not a setting", "write KEY = VALUE, such as: ao = \"off\"");
    }
    setting.values = accept('[') ? read_list() : std::vector{read_value("")};
    return setting;
  }

  /// "--ao off", "--ao=off", or "--force" with no value.
  Setting read_flag() {
    Setting setting{fmt::format("{}: line {}", file_, line_), read_word("= \t"), {}};
    const bool has_equals_sign = accept('=');
    const std::string_view next = text_.substr(at_, 2);
    const bool flag_follows = next.size() == 2 && next[0] == '-' && (next[1] < '0' || next[1] > '9');
    if (has_equals_sign || (peek() != '\n' && !flag_follows)) {
      setting.values = accept('[') ? read_list() : std::vector{read_value(" \t")};
    }
    skip_spaces_and_comment();
    return setting;
  }

  std::vector<std::string> read_list() {
    std::vector<std::string> items;
    for (skip_blank_lines(); !accept(']'); skip_blank_lines()) {
      if (at_ == text_.size()) fail("the list does not end", "close it with ]");
      items.push_back(read_value(",]"));
      skip_blank_lines();
      if (!accept(',') && peek() != ']') fail("the list does not go on", "write a comma, or close it with ]");
    }
    return items;
  }

  std::string read_value(std::string_view stops) {
    skip_spaces_and_comment();
    if (peek() == '\n' || stops.find(peek()) != std::string_view::npos) {
      fail("the value is missing", "give one, or remove the line");
    }
    return read_word(stops);
  }

  /// Text in quotes, or up to the line's end, a comment or one of `stops`.
  std::string read_word(std::string_view stops) {
    if (accept('"')) return read_quoted('"');
    if (accept('\'')) return read_quoted('\'');
    const size_t start = at_;
    while (peek() != '\n' && stops.find(peek()) == std::string_view::npos && !at_comment()) ++at_;
    return std::string(trim(text_.substr(start, at_ - start)));
  }

  std::string read_quoted(char quote) {
    std::string word;
    for (; peek() != quote; ++at_) {
      if (peek() == '\n') fail("the quotes do not end", fmt::format("close them with {}", quote));
      const std::string_view pair = text_.substr(at_, 2);
      if (quote == '"' && (pair == "\\\\" || pair == "\\\"")) ++at_;
      word += peek();
    }
    ++at_;
    return word;
  }

  char peek() const { return at_ < text_.size() ? text_[at_] : '\n'; }

  bool accept(char wanted) {
    skip_spaces_and_comment();
    if (peek() != wanted) return false;
    ++at_;
    return true;
  }

  /// Inside a word without quotes, # and ; are letters.
  bool at_comment() const {
    constexpr std::string_view word_ends = " \t\n\"']";
    return (peek() == '#' || peek() == ';') && (at_ == 0 || word_ends.find(text_[at_ - 1]) != word_ends.npos);
  }

  void skip_spaces_and_comment() {
    constexpr std::string_view no_break_space = "\u00a0";  // As pasted from a web page.
    while (peek() == ' ' || peek() == '\t' || text_.substr(at_).starts_with(no_break_space)) {
      at_ += utf8_length(text_.substr(at_));
    }
    if (at_comment()) at_ = std::min(text_.find('\n', at_), text_.size());
  }

  void skip_blank_lines() {
    for (skip_spaces_and_comment(); at_ < text_.size() && peek() == '\n'; skip_spaces_and_comment()) {
      line_start_ = ++at_;
      ++line_;
    }
  }

  [[noreturn]] void fail(const std::string& cause, const std::string& remedy) const {
    throw Error(fmt::format("{}: line {}, column {}", file_, line_, at_ - line_start_ + 1), cause, remedy);
  }

  std::string_view text_;
  std::string file_;
  size_t at_ = 0;
  size_t line_ = 1;
  size_t line_start_ = 0;
};

}  // namespace

bool ConfigSections::is_own(const std::string& name, const std::string& place) const {
  if (to_lower(name) == own || std::ranges::count(others, to_lower(name)) != 0) return to_lower(name) == own;
  throw Error(place, "unknown section " + in_quotes(name),
              fmt::format("put the flags under [{}], or at the top", own));
}

std::vector<Setting> parse_config(const std::string& text, const ConfigSections& sections,
                                  const std::string& place) {
  const size_t first = text.find_first_not_of(" \t\n");
  const bool is_json = first != std::string::npos && (text[first] == '{' || text[first] == '/');
  if (is_json) return json_settings(JsonValue::parse(text, place), sections);
  std::optional<std::vector<Setting>> toml = parse_toml_config(text, sections, place);
  return toml ? *std::move(toml) : IniReader(text, place).settings(sections);
}

}  // namespace mesher
