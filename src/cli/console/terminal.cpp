#include "cli/console/terminal.h"

#include <fmt/format.h>

#include <cerrno>
#include <cstdio>
#include <cstdlib>

#include "platform/process.h"

namespace mesher {
namespace {

bool is_output_taken = false;

bool takes_color(std::FILE* stream) {
  return !platform::environment_variable("NO_COLOR") && platform::environment_variable("TERM") != "dumb" &&
         platform::enable_colors(stream);
}

std::string in_style(bool color, Style style, std::string_view text) {
  constexpr std::array codes = {1, 2, 31, 32, 33, 34, 35, 36};
  return color ? fmt::format("\x1b[{}m{}\x1b[0m", codes[static_cast<size_t>(style)], text)
               : std::string(text);
}

void print_message(Style style, std::string_view lead, std::string_view message, std::string_view remedy) {
  std::string text = fmt::format("{} {}\n", in_style(takes_color(stderr), style, lead), printable(message));
  if (!remedy.empty()) {
    for (const std::string_view line : split(remedy, '\n')) text += fmt::format("  {}\n", printable(line));
  }
  std::fflush(stdout);
  platform::write_text(stderr, text);
}

[[noreturn]] void fail_output() {
  // Where the caller ignores SIGPIPE, a closed pipe still ends the program quietly.
  if (errno == EPIPE) std::_Exit(0);
  throw file_error("standard output", "write");
}

/// The columns that `text` takes: its letters, without style codes.
size_t shown_width(std::string_view text) {
  size_t width = 0;
  bool in_code = false;
  for (const char c : text) {
    in_code = in_code || c == '\x1b';
    if (!in_code && (c & 0xc0) != 0x80) ++width;
    in_code = in_code && c != 'm';
  }
  return width;
}

}  // namespace

void print(std::string_view text) {
  std::FILE* const stream = is_output_taken ? stderr : stdout;
  if (!platform::write_text(stream, text)) fail_output();
}

void leave_output_to_a_file() { is_output_taken = true; }

void print_json(const Json& report) { print(json_text(report)); }

void flush_output() {
  if (!platform::flush_text(stdout)) fail_output();
}

void print_error(const Error& error) { print_message(Style::red, "mesher:", error.what(), error.remedy()); }

void print_warning(const Warning& warning) {
  print_message(Style::yellow, "mesher: warning:", warning.message, warning.remedy);
}

void print_warnings(const std::vector<Warning>& warnings) { std::ranges::for_each(warnings, print_warning); }

std::string styled(Style style, std::string_view text) {
  static const bool color = takes_color(stdout);
  return in_style(color, style, text);
}

std::string table_text(const std::vector<std::vector<std::string>>& rows, std::string_view alignment,
                       size_t indent) {
  std::vector<size_t> widths;
  for (const auto& row : rows) {
    widths.resize(std::max(widths.size(), row.size()));
    for (size_t i = 0; i < row.size(); ++i) widths[i] = std::max(widths[i], shown_width(row[i]));
  }
  std::string text;
  for (const auto& row : rows) {
    std::string line(indent, ' ');
    for (size_t i = 0; i < row.size(); ++i) {
      const std::string padding(widths[i] - shown_width(row[i]), ' ');
      line += i < alignment.size() && alignment[i] == 'r' ? padding + row[i] : row[i] + padding;
      line += "  ";
    }
    text += line.substr(0, line.find_last_not_of(' ') + 1) + '\n';
  }
  return text;
}

}  // namespace mesher
