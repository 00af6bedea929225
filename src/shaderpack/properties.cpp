#include "shaderpack/properties.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include <span>
#include "core/text.h"
#include "shaderpack/conditions.h"
#include "shaderpack/macros.h"

namespace mesher {
namespace {

/// A line that was not blank, after the preprocessor. That leaves no text of a comment, a directive or a line
/// that a condition leaves out.
struct PropertyLine {
  std::string text;
  size_t number;
};

constexpr std::string_view key_start = "block.";

/// A backslash before lines with no text becomes a blank, and the next text goes on in the same line.
std::vector<PropertyLine> bridge_gaps(std::span<const PropertyLine> lines) {
  std::vector<PropertyLine> bridged;
  bool follows_gap = false;
  for (const PropertyLine& line : lines) {
    const bool is_bridged = follows_gap && !bridged.empty() && bridged.back().text.ends_with('\\');
    follows_gap = trim(line.text).empty();
    if (follows_gap) continue;
    if (is_bridged) {
      bridged.back().text.back() = ' ';
      bridged.back().text += line.text;
    } else {
      bridged.push_back(line);
    }
  }
  return bridged;
}

/// "block." after other text starts a line of its own. Iris drops the last letter of that text.
std::vector<PropertyLine> split_at_keys(const std::vector<PropertyLine>& lines,
                                        std::vector<std::string>& damaged) {
  std::vector<PropertyLine> parts;
  for (const auto& [line, number] : lines) {
    std::string_view text = line;
    for (size_t key = text.find(key_start, 1); key != text.npos; key = text.find(key_start, key + 1)) {
      const size_t last = text.find_last_not_of(' ', key - 1);
      if (last == text.npos) continue;
      if (text[last] != '\\') damaged.push_back(fmt::format("line {}", number));
      parts.push_back({std::string(text.substr(0, last)), number});
      text.remove_prefix(key);
      key = 0;
    }
    parts.push_back({std::string(text), number});
  }
  return parts;
}

/// Appends a line without its escapes, and returns whether it goes on in the next.
bool append_unescaped(std::string_view line, std::string& out) {
  for (size_t at = 0; at < line.size(); ++at) {
    const bool is_escape = line[at] == '\\';
    if (is_escape && ++at == line.size()) return true;
    out += is_escape && std::string_view("tnrf").find(line[at]) != std::string_view::npos ? ' ' : line[at];
  }
  return false;
}

Property property_of(std::string_view text, size_t line) {
  const std::string_view key = text.substr(0, text.find_first_of("=: \t"));
  std::string_view value = trim(text.substr(key.size()));
  if (value.starts_with('=') || value.starts_with(':')) value = trim(value.substr(1));
  return {std::string(key), std::string(value), line};
}

/// Joins lines into properties as Iris does, which is not quite as Java does. Warns where that loses text.
std::vector<Property> properties_in(std::span<const PropertyLine> lines, const std::string& place,
                                    std::vector<Warning>& warnings) {
  std::vector<std::string> damaged;
  const std::vector<PropertyLine> parts = split_at_keys(bridge_gaps(lines), damaged);
  std::vector<Property> properties;
  for (auto part = parts.begin(); part != parts.end(); ++part) {
    const size_t number = part->number;
    if (trim(part->text).empty() || trim(part->text).starts_with('!')) continue;
    std::string text;
    while (append_unescaped(trim(part->text), text) && part + 1 != parts.end()) {
      if ((++part)->text.starts_with(key_start)) damaged.push_back(fmt::format("line {}", part->number));
    }
    properties.push_back(property_of(text, number));
  }
  if (!damaged.empty()) {
    warnings.push_back(
        {fmt::format("{}: a list runs into the next \"block.\", so names are lost, as in Iris: {}", place,
                     some_of(damaged)),
         "remove the backslash after the last name of that list"});
  }
  return properties;
}

enum class Directive { if_true, if_defined, if_not_defined, else_if, otherwise, end, define, undefine };
constexpr std::array<std::string_view, 8> directive_names = {"if",   "ifdef", "ifndef", "elif",
                                                             "else", "endif", "define", "undef"};

std::string_view before(std::string_view text, std::string_view mark) {
  return text.substr(0, text.find(mark));
}

/// Whether what follows a directive's name is a sentence, as in the comment "#If you add blocks".
bool is_prose(Directive directive, std::string_view rest) {
  if (directive == Directive::otherwise || directive == Directive::end) return !rest.empty();
  const std::string_view first = leading_word(rest);
  const bool has_two_words = !first.empty() && !leading_word(trim(rest.substr(first.size()))).empty();
  return has_two_words && directive != Directive::define && to_lower(first) != "defined";
}

/// Runs the directives, and leaves the lines of text.
class Preprocessor {
 public:
  Preprocessor(std::string_view text, const std::vector<std::string>& defines) : rest_(text) {
    for (const std::string_view define : defines) {
      const std::string_view name = before(define, "=");
      if (name.empty() || leading_word(name) != name) {
        throw Error("--define", in_quotes(define) + " does not name a macro",
                    "write NAME or NAME=VALUE, such as MC_VERSION=12004");
      }
      macros_.define(name, name == define ? "1" : define.substr(name.size() + 1));
    }
  }

  /// An error is about `line()`.
  std::vector<PropertyLine> read() {
    std::vector<PropertyLine> lines;
    while (!rest_.empty()) {
      const std::string_view line = trim(next_line());
      if (line.empty()) continue;
      std::string text;
      if (line.starts_with('#')) {
        read_directive(line.substr(1));
      } else if (conditions_.is_live()) {
        // Only at the start of a line does it open a comment.
        std::ranges::remove_copy(line, std::back_inserter(text), '#');
      }
      lines.push_back({macros_.expand(text), line_});
    }
    if (!conditions_.empty()) {
      line_ = conditions_.line();
      throw Error("", "this condition has no #endif", "add one");
    }
    return lines;
  }

  size_t line() const { return line_; }
  const Macros& macros() const { return macros_; }

 private:
  std::string_view next_line() {
    const std::string_view line = before(rest_, "\n");
    rest_.remove_prefix(std::min(line.size() + 1, rest_.size()));
    ++line_;
    return line;
  }

  void read_directive(std::string_view text) {
    const std::string_view word = leading_word(text);
    const std::optional<size_t> index = find_word(word, directive_names);
    if (!index) return;
    std::string joined(text.substr(word.size()));
    while (joined.ends_with('\\')) {
      joined.back() = ' ';
      joined += trim(next_line());
    }
    const std::string_view rest = trim(before(before(before(joined, "#"), "//"), "/*"));
    const auto directive = static_cast<Directive>(*index);
    if (word != directive_names[*index] && is_prose(directive, rest)) return;
    if (directive < Directive::define) return branch(directive, rest);
    if (!conditions_.is_live()) return;
    const std::string_view name = macro_name(rest);
    if (directive == Directive::undefine) return macros_.undefine(name);
    macros_.define(name, trim(rest.substr(name.size())));
  }

  static std::string_view macro_name(std::string_view text) {
    if (leading_word(text).empty()) {
      throw Error("", "the directive names no macro", "add the name, or put a space after the #");
    }
    return leading_word(text);
  }

  void branch(Directive directive, std::string_view condition) {
    if (directive == Directive::end) return conditions_.close();
    if (directive < Directive::else_if) conditions_.open(line_);
    const auto is_chosen = [&] { return holds(directive, condition); };
    conditions_.branch(directive_names[static_cast<size_t>(directive)], is_chosen,
                       directive == Directive::otherwise);
  }

  bool holds(Directive directive, std::string_view condition) {
    if (directive == Directive::if_true || directive == Directive::else_if) return macros_.holds(condition);
    return directive == Directive::otherwise ||
           macros_.is_defined(macro_name(condition)) == (directive == Directive::if_defined);
  }

  std::string_view rest_;
  size_t line_ = 0;
  Macros macros_;
  OpenConditions conditions_;
};

}  // namespace

std::vector<Property> parse_properties(std::string_view text, const std::string& place,
                                       const std::vector<std::string>& defines,
                                       std::vector<Warning>& warnings) {
  Preprocessor reader(text, defines);
  std::vector<PropertyLine> lines;
  try {
    lines = reader.read();
  } catch (const Error& error) {
    throw error.within(fmt::format("{}: line {}", place, reader.line()));
  }
  const std::set<std::string>& missing = reader.macros().missing();
  if (!missing.empty()) {
    warnings.push_back({fmt::format("{}: conditions use macros that are not defined, and count as 0: {}",
                                    place, some_of({missing.begin(), missing.end()})),
                        "give their values with --define, such as --define MC_VERSION=12004 for 1.20.4"});
  }
  return properties_in(lines, place, warnings);
}

std::string some_of(const std::vector<std::string>& names) {
  constexpr size_t shown = 5;
  std::string text;
  for (size_t index = 0; index < std::min(shown, names.size()); ++index) {
    text += (index == 0 ? "" : ", ") + in_quotes(names[index]);
  }
  return names.size() > shown ? fmt::format("{} and {} more", text, with_commas(names.size() - shown)) : text;
}

}  // namespace mesher
