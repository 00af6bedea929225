#include "shader/source/glsl_text.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>

#include "core/error.h"
#include "core/text.h"

namespace mesher {
namespace {

bool is_digit(char c) { return c >= '0' && c <= '9'; }

bool is_name_letter(char c) {
  return is_digit(c) || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_';
}

size_t nested_comment_length(std::string_view text) {
  size_t end = 2;
  for (int depth = 1; depth > 0 && end < text.size();) {
    const int step = text.substr(end, 2) == "/*" ? 1 : text.substr(end, 2) == "*/" ? -1 : 0;
    depth += step;
    end += step == 0 ? 1 : 2;
  }
  return end;
}

/// The length of the comment that `text` starts with, or 0.
size_t comment_length(std::string_view text, bool is_wgsl) {
  if (is_wgsl && text.starts_with("/*")) return nested_comment_length(text);
  if (text.starts_with("/*")) return std::min(text.find("*/", 2), text.size() - 2) + 2;
  if (!text.starts_with("//")) return 0;
  size_t end = text.find('\n');
  while (!is_wgsl && end != std::string_view::npos && text[end - 1] == '\\') end = text.find('\n', end + 1);
  return std::min(end, text.size());
}

/// Where the first declaration may go: after the leading directives, and outside their conditions.
size_t start_of_declarations(std::string_view text) {
  size_t start = 0;
  int depth = 0;
  bool continues = false;
  for (const std::string_view line : split(text, '\n')) {
    const Tokens tokens = glsl_tokens(line);
    if (!continues && depth == 0) start = line.data() - text.data();
    if (!continues && !tokens.empty() && tokens[0] != "#") break;
    if (!continues && tokens.size() > 1) {
      depth += tokens[1].starts_with("if") ? 1 : tokens[1] == "endif" ? -1 : 0;
    }
    continues = line.ends_with('\\');
  }
  return start;
}

}  // namespace

std::string without_comments(std::string_view text, bool is_wgsl) {
  std::string code;
  bool quoted = false;  // The name of an included file may hold "//".
  while (!text.empty()) {
    quoted = text.front() != '\n' && quoted != (text.front() == '"');
    const size_t comment = quoted ? 0 : comment_length(text, is_wgsl);
    code += comment == 0 ? text.front() : ' ';
    code.append(std::ranges::count(text.substr(0, comment), '\n'), '\n');
    text.remove_prefix(std::max<size_t>(comment, 1));
  }
  return code;
}

Tokens glsl_tokens(std::string_view text) {
  Tokens tokens;
  while (!text.empty()) {
    const auto word = static_cast<size_t>(std::ranges::find_if_not(text, is_name_letter) - text.begin());
    const std::string_view token = text.substr(0, std::max<size_t>(word, 1));
    if (!trim(token).empty()) tokens.push_back(token);
    text.remove_prefix(token.size());
  }
  return tokens;
}

Tokens tokens_outside_directives(std::string_view text) {
  Tokens tokens;
  bool continues = false;
  for (const std::string_view line : split(text, '\n')) {
    const bool is_directive = continues || trim(line).starts_with('#');
    continues = is_directive && line.ends_with('\\');
    if (!is_directive) std::ranges::copy(glsl_tokens(line), std::back_inserter(tokens));
  }
  return tokens;
}

bool has_run(const Tokens& tokens, std::initializer_list<std::string_view> run) {
  return std::search(tokens.begin(), tokens.end(), run.begin(), run.end()) != tokens.end();
}

bool is_one_of(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::ranges::find(words, word) != words.end();
}

int bracket_step(std::string_view token) {
  return is_one_of(token, {"(", "{", "["}) ? 1 : is_one_of(token, {")", "}", "]"}) ? -1 : 0;
}

std::string_view rest_after(std::string_view token, std::string_view line) {
  return trim(line.substr(token.data() + token.size() - line.data()));
}

std::string_view choose_entry(const Tokens& entries, std::string_view wanted, const std::string& place) {
  if (entries.empty()) {
    throw Error(place, "it has no vertex entry point", "give the file of the vertex stage");
  }
  if (wanted.empty() && entries.size() == 1) return entries.front();
  if (wanted.empty()) {
    throw Error(place, "it has several vertex entry points",
                printable(fmt::format("choose one with --entry: {}", fmt::join(entries, ", "))));
  }
  if (std::ranges::count(entries, wanted) != 0) return wanted;
  throw Error("--entry", "the shader has no vertex entry point " + in_quotes(wanted),
              suggest(wanted, entries));
}

bool is_glsl_name(std::string_view word) {
  return !word.empty() && !is_digit(word.front()) && std::ranges::all_of(word, is_name_letter);
}

std::vector<std::string> declared_inputs(std::string_view text) {
  std::vector<std::string> names;
  std::string_view last_name;
  int depth = 0;
  bool declaring = false;
  for (const std::string_view token : tokens_outside_directives(text)) {
    depth += bracket_step(token);
    if (depth != 0) continue;
    if (is_glsl_name(token)) last_name = token;
    if (declaring && (token == "," || token == ";")) names.emplace_back(last_name);
    declaring = token == "in" || token == "attribute" || (declaring && token != ";");
  }
  return names;
}

std::string with_per_vertex_block(std::string_view text) {
  constexpr std::array<std::string_view, 10> optional_members = {
      "float gl_PointSize",   "float gl_ClipDistance[]",     "float gl_CullDistance[]",
      "vec4 gl_ClipVertex",   "vec4 gl_FrontColor",          "vec4 gl_BackColor",
      "vec4 gl_TexCoord[]",   "vec4 gl_FrontSecondaryColor", "vec4 gl_BackSecondaryColor",
      "float gl_FogFragCoord"};
  const Tokens tokens = glsl_tokens(text);
  const bool is_desktop = tokens.size() > 3 && tokens[3] != "es";
  const int64_t version = is_desktop ? parse_integer(tokens[2]).value_or(0) : 0;
  if (version < 150 || has_run(tokens, {"gl_PerVertex"})) return std::string(text);
  std::string block = version < 410 ? "#extension GL_ARB_separate_shader_objects : enable\n" : "";
  block += "out gl_PerVertex { vec4 gl_Position;";
  for (const std::string_view member : optional_members) {
    if (has_run(tokens, {glsl_tokens(member)[1]})) block.append(" ").append(member).append(";");
  }
  return std::string(text).insert(start_of_declarations(text), block + " };\n");
}

}  // namespace mesher
