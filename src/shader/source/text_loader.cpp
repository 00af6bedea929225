#include "shader/source/text_loader.h"

#include <fmt/format.h>

#include <optional>
#include <string>
#include <string_view>
#include "core/text.h"
#include "core/text_file.h"
#include "platform/folder.h"
#include "shader/source/glsl_text.h"

namespace mesher {
namespace {

// Engines keep several stages in one file, and tell them apart by lines of their own or by macros. The
// functions on stages take text without comments.

/// If the line is a marker, whether the vertex stage follows. A marker is a sign, words such as "type", and a
/// stage: `#shader fragment`, `#pragma stage : vert`, `#[vertex]`, `-- Vertex`.
std::optional<bool> read_marker(std::string_view line) {
  const std::string lower = to_lower(trim(line));
  const bool has_sign =
      lower.starts_with('#') || lower.starts_with('[') || lower.starts_with("--") || lower.starts_with('@');
  if (!has_sign || lower.find_first_of("\";,") != std::string::npos) return std::nullopt;
  Tokens words = glsl_tokens(lower);
  std::erase_if(words, [](std::string_view word) {
    return !is_glsl_name(word) ||
           is_one_of(word, {"type", "shader", "stage", "shader_stage", "pragma", "section", "begin"});
  });
  if (words.size() != 1) return std::nullopt;
  std::string_view stage = words.front();
  if (stage.ends_with("_shader")) stage.remove_suffix(std::string_view("_shader").size());
  if (is_one_of(stage, {"vertex", "vert", "vs"})) return true;
  const bool is_other = is_one_of(stage, {"fragment", "frag", "fs", "pixel", "ps", "geometry", "geom", "gs",
                                          "compute", "tess_control", "tess_evaluation", "tesc", "tese"});
  return is_other ? std::optional(false) : std::nullopt;
}

/// The text without its stage markers, such as `#type vertex`, and without the other stages. What stands
/// before the first marker is shared. Every line keeps its number.
std::string vertex_stage_of(std::string_view code) {
  std::string kept;
  bool is_vertex = true;
  for (const std::string_view line : split(code, '\n')) {
    const std::optional<bool> marker = read_marker(line);
    is_vertex = marker.value_or(is_vertex);
    kept.append(is_vertex && !marker ? line : "").push_back('\n');
  }
  kept.pop_back();
  return kept;
}

/// The macro, such as `VERTEX_SHADER`, that chooses the vertex stage among several `main`s; or "".
std::string_view vertex_stage_macro(std::string_view code) {
  const Tokens tokens = glsl_tokens(code);
  if (std::ranges::count(tokens, "main") < 2) return {};
  for (const std::string_view macro :
       {"VERTEX", "VERTEX_SHADER", "VERTEX_STAGE", "STAGE_VERTEX", "SHADER_STAGE_VERTEX",
        "TYPE_VERTEX_SHADER", "VERT", "VS", "VSH", "COMPILING_VS", "_VERTEX_"}) {
    const bool is_tested = has_run(tokens, {"ifdef", macro}) || has_run(tokens, {"if", macro}) ||
                           has_run(tokens, {"defined", macro}) || has_run(tokens, {"defined", "(", macro});
    if (is_tested && !has_run(tokens, {"define", macro})) return macro;
  }
  return {};
}

struct GivenMacro {
  std::string_view name, parameters, text;
};

GivenMacro parse_define(std::string_view define) {
  const size_t equals = std::min(define.find('='), define.size());
  const std::string_view head = define.substr(0, equals);
  const std::string_view name = head.substr(0, head.find('('));
  if (!is_glsl_name(name) || (name != head && !head.ends_with(')')) ||
      define.find_first_of("\n\r") != std::string_view::npos) {
    throw Error("--define", in_quotes(define) + " is not a macro",
                "write NAME, NAME=VALUE or 'NAME(a, b)=VALUE', on one line");
  }
  return {name, head.substr(name.size()), equals == define.size() ? "1" : define.substr(equals + 1)};
}

/// OLD ends at the first "=" that no backslash precedes.
std::pair<std::string, std::string> parse_replacement(std::string_view flag) {
  std::string from;
  for (size_t at = 0; at < flag.size(); ++at) {
    if (flag[at] == '=' && at > 0) return {from, std::string(flag.substr(at + 1))};
    if (flag[at] == '=') break;
    if (flag.substr(at).starts_with("\\=")) ++at;
    from += flag[at];
  }
  throw Error("--replace", in_quotes(flag) + " is not a replacement",
              R"(write OLD=NEW, with \= for each "=" in OLD)");
}

}  // namespace

TextLoader::TextLoader(const Path& shader, ShaderLanguage language, const SourceOptions& options)
    : language_(language),
      options_(options),
      finder_(shader, options.include_folders),
      files_{shader.string()} {
  for (const std::string& flag : options.replacements) {
    const auto [from, to] = parse_replacement(flag);
    replacements_.push_back({from, to});
  }
}

void TextLoader::start() {
  out_ = {};
  seen_ = once_ = {};
  out_.add_line("", {0, 1});
  for (const std::string& define : options_.defines) {
    const auto [name, parameters, text] = parse_define(define);
    given_.emplace(name);
    macros_[std::string(name)] = text;
    out_.add_line(fmt::format("#define {}{} {}", name, parameters, text), {0, 1});
  }
}

LocatedText TextLoader::load_shader(std::string_view text) {
  start();
  std::string code = prepare(text);
  if (language_ != ShaderLanguage::wgsl) code = vertex_stage_of(code);
  if (const std::string_view macro = vertex_stage_macro(code); !macro.empty() && !given_.contains(macro)) {
    out_.add_line(fmt::format("#define {} 1", macro), {0, 1});
  }
  for (const Path& prelude : options_.preludes) add_file(prelude);
  add_code(code, 0);
  return std::move(out_);
}

LocatedText TextLoader::load_module(const Path& file) {
  start();
  add_file(file);
  return std::move(out_);
}

std::vector<Warning> TextLoader::warnings() const {
  std::vector<Warning> warnings;
  for (const Replacement& replacement : replacements_) {
    if (replacement.was_made) continue;
    warnings.push_back({"--replace: the shader has no " + in_quotes(replacement.from),
                        "put OLD=NEW in single quotes, so that the shell leaves it as it is"});
  }
  return warnings;
}

/// Replacements come first, since engines also replace marks that they keep in comments.
std::string TextLoader::prepare(std::string_view text) {
  check_limits(text.size());
  std::string current(text);
  for (auto& [from, to, was_made] : replacements_) {
    std::string next;
    size_t copied = 0;
    for (size_t at = 0; (at = current.find(from, copied)) != std::string::npos; copied = at + from.size()) {
      check_limits(to.size());
      next.append(current, copied, at - copied).append(to);
      was_made = true;
    }
    current = next.append(current, copied);
  }
  return without_comments(current, language_ == ShaderLanguage::wgsl);
}

void TextLoader::add_file(const Path& file) {
  files_.push_back(file.string());
  add_code(prepare(read_text_file(file, max_shader_bytes)), static_cast<uint32_t>(files_.size() - 1));
}

void TextLoader::add_code(std::string_view code, uint32_t file) {
  open_.push_back(platform::real_path(files_[file]));
  seen_.insert(open_.back());
  check_limits(0);
  Origin origin{file, 0};
  for (const std::string_view line : split(code, '\n')) {
    ++origin.line;
    if (!trim(line).starts_with('#') || !take_directive(line, origin)) out_.add_line(line, origin);
  }
  open_.pop_back();
}

void TextLoader::check_limits(size_t more_bytes) {
  bytes_ += more_bytes;
  const auto fail = [&](const std::string& cause) {
    throw Error(files_.front(), cause, "look for files that include each other many times");
  };
  if (bytes_ > max_shader_bytes) fail("more than " + size_text(max_shader_bytes) + " with its includes");
  if (open_.size() > max_include_depth) {
    fail(fmt::format("includes nest more than {} deep", max_include_depth));
  }
  if (files_.size() > max_includes) fail("more than " + counted(max_includes, "include"));
}

/// Handles the directives that engines handle before the compiler sees the text. False for any other.
bool TextLoader::take_directive(std::string_view line, Origin origin) {
  const Tokens tokens = glsl_tokens(line);
  const std::string_view directive = tokens.size() > 1 ? tokens[1] : "";
  const std::string_view subject = tokens.size() > 2 ? tokens[2] : "";
  // In WGSL, an import names things in a module, and copies no text.
  const bool imports = directive == "import" && language_ != ShaderLanguage::wgsl;
  if (directive == "version") {
    if (version_.empty()) version_ = trim(line);
  } else if (directive == "include" || directive == "moj_import" || imports) {
    include(included_name(rest_after(directive, line)), origin, imports);
  } else if (directive == "pragma" && subject == "include") {
    include(included_name(rest_after(subject, line)), origin, false);
  } else if (directive == "define" && !subject.empty()) {
    if (given_.contains(subject)) return true;
    macros_[std::string(subject)] = rest_after(subject, line);
    // Iris lets a shader pack define a macro again, which drivers do not.
    if (is_of_shader_pack_) out_.add_line(fmt::format("#undef {}", subject), origin);
    return false;
  } else if (directive == "pragma" && subject == "once") {
    once_.insert(open_.back());
  } else {
    return directive == "line" ||
           is_one_of(subject, {"GL_GOOGLE_include_directive", "GL_ARB_shading_language_include"});
  }
  return true;
}

/// The name in quotes or angle brackets, or bare, or behind a macro.
std::string_view TextLoader::included_name(std::string_view rest) const {
  if (const auto macro = macros_.find(rest); macro != macros_.end()) rest = macro->second;
  const size_t open = rest.find_first_of("\"'<");
  if (open == std::string_view::npos) return trim(rest.substr(0, rest.find(';')));
  const char close = rest[open] == '<' ? '>' : rest[open];
  return trim(rest.substr(open + 1, rest.find(close, open + 1) - open - 1));
}

void TextLoader::include(std::string_view name, Origin origin, bool is_once) {
  // Only the compiler knows whether this line is in a branch that counts.
  const auto fail = [&](const std::string& message) { out_.add_line("#error " + message, origin); };
  if (name.empty()) return fail("this include names no file");
  is_of_shader_pack_ = is_of_shader_pack_ || name.starts_with('/');
  const std::vector<Path> found = finder_.find(name, files_[origin.file]);
  if (found.empty()) return fail(fmt::format("cannot find {}: name its folder with -I", in_quotes(name)));
  if (found.size() > 1) {
    return fail(fmt::format("{} may be {} or {}: name its folder with -I", in_quotes(name),
                            in_quotes(found[0].string()), in_quotes(found[1].string())));
  }
  // A file that includes itself has guards, which would leave the inner copy empty.
  const Path real = platform::real_path(found.front());
  if ((is_once ? seen_ : once_).contains(real) || std::ranges::count(open_, real) != 0) return;
  add_file(found.front());
}

}  // namespace mesher
