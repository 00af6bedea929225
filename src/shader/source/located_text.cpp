#include "shader/source/located_text.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "core/text.h"
#include "shader/source/glsl_text.h"

namespace mesher {
namespace {

struct LogEntry {
  int64_t line = 0;  ///< 0 if it names none.
  std::string_view message;
};

/// Mesa writes "0:12(5): error", NVIDIA "0(12) : error", glslang "ERROR: FILE:12: what", and naga
/// "FILE:12:5".
LogEntry entry_of(std::string_view line) {
  const size_t name = line.find(translator_input_name);
  if (name != std::string_view::npos) line.remove_prefix(std::min(line.find(':', name), line.size()));
  const Tokens tokens = glsl_tokens(line);
  const size_t number = name != std::string_view::npos ? 1 : 2;
  if (tokens.size() <= number || (name == std::string_view::npos && tokens[0] != "0")) return {};
  return {parse_integer(tokens[number]).value_or(0), line.substr(std::min(line.find(": "), line.size()))};
}

/// naga quotes the text behind its own line numbers, which the user never sees.
std::string without_gutter(std::string_view line) {
  const size_t bar = line.find("\xe2\x94\x82");
  const bool has_gutter = bar != std::string_view::npos && line.find_first_not_of(" 0123456789") == bar;
  return has_gutter ? std::string(bar, ' ').append(line.substr(bar)) : std::string(line);
}

}  // namespace

std::string LocatedText::locate(std::string_view log, const std::vector<std::string>& files) const {
  constexpr size_t max_lines = 20;
  std::vector<std::string> lines;
  for (const std::string_view line : split(trim(log), '\n')) {
    if (lines.size() == max_lines) break;
    const auto [number, message] = entry_of(line);
    if (number >= 1 && number <= std::ssize(origins)) {
      lines.push_back(
          fmt::format("{}:{}{}", files[origins[number - 1].file], origins[number - 1].line, message));
    } else if (!trim(line).empty() && line.find(translator_input_name) == std::string_view::npos) {
      lines.push_back(without_gutter(line));
    }
  }
  return fmt::format("{}", fmt::join(lines, "\n"));
}

}  // namespace mesher
