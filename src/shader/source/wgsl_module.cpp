#include "shader/source/wgsl_module.h"

#include <fmt/format.h>

#include "core/files.h"
#include "core/text.h"
#include "shader/source/shader_source.h"
#include "shaderpack/conditions.h"
#include "shaderpack/macros.h"

namespace mesher {
namespace {

/// Reads "a::b::{c, d::e as f}, g".
void add_imports(std::string_view text, WgslModule& module) {
  const Tokens tokens = glsl_tokens(text);
  WgslPath path;
  std::vector<size_t> prefixes = {0};  // For each open brace, how much of `path` its items share.
  std::string alias;
  const auto finish = [&] {
    if (path.size() > prefixes.back()) {
      const bool is_file = path.back().starts_with('"');
      const std::string own = is_file ? Path(path.back().substr(1)).stem().string() : path.back();
      module.imports[alias.empty() ? own : alias] = path;
    }
    path.resize(prefixes.back());
    alias.clear();
  };
  for (size_t i = 0; i < tokens.size() && path.size() <= max_include_depth; ++i) {
    if (tokens[i] == "\"") {
      const size_t open = tokens[i].data() - text.data();
      const size_t close = std::min(text.find('"', open + 1), text.size());
      path.push_back(std::string(text.substr(open, close - open)) + '"');
      while (i + 1 < tokens.size() && tokens[i + 1].data() <= text.data() + close) ++i;
    } else if (tokens[i] == "as" && i + 1 < tokens.size()) {
      alias = tokens[++i];
    } else if (is_glsl_name(tokens[i])) {
      // The older form is "module item, item".
      if (i > 0 && is_glsl_name(tokens[i - 1])) prefixes.push_back(path.size());
      path.emplace_back(tokens[i]);
    } else if (tokens[i] == "{") {
      prefixes.push_back(path.size());
    } else if (tokens[i] == "," || tokens[i] == "}") {
      finish();
      if (tokens[i] == "}" && prefixes.size() > 1) prefixes.pop_back();
      path.resize(prefixes.back());
    }
  }
  finish();
}

class WgslPreprocessor {
 public:
  explicit WgslPreprocessor(WgslModule& module) : module_(module) {}

  /// The line as the compiler gets it. Errors name no place.
  std::string take(std::string_view line) {
    const Tokens tokens = glsl_tokens(line);
    const std::string_view directive = tokens.size() > 1 && tokens[0] == "#" ? tokens[1] : "";
    const std::string_view rest = directive.empty() ? line : rest_after(directive, line);
    if (!import_.empty() || directive == "import") {
      continue_import(rest);
    } else if (directive.starts_with("if")) {
      conditions_.open();
      choose(directive, directive, rest);
    } else if (directive == "elif") {
      choose(directive, "if", rest);
    } else if (directive == "else") {
      choose(directive, leading_word(rest), trim(rest.substr(leading_word(rest).size())));
    } else if (directive == "endif") {
      conditions_.close();
    } else if (!conditions_.is_live() || directive == "define_import_path") {
      return "";
    } else if (directive == "define" || directive == "undef") {
      set_macro(directive, rest);
    } else if (directive == "error") {
      throw Error("", std::string(rest), "the shader stops here");
    } else {
      return substitute(line);
    }
    return "";
  }

  bool is_finished() const { return conditions_.empty() && import_.empty(); }

 private:
  void continue_import(std::string_view text) {
    import_.append(text).push_back(' ');
    open_braces_ += std::ranges::count(text, '{') - std::ranges::count(text, '}');
    if (open_braces_ > 0) return;
    if (conditions_.is_live()) add_imports(import_, module_);
    import_.clear();
    open_braces_ = 0;
  }

  /// `test` is "if", "ifdef", "ifndef", or "" for a plain `#else`.
  void choose(std::string_view directive, std::string_view test, std::string_view condition) {
    conditions_.branch(directive, [&] {
      if (test == "if") return numbers_.holds(condition);
      return test.empty() || numbers_.is_defined(leading_word(condition)) == (test == "ifdef");
    });
  }

  void set_macro(std::string_view directive, std::string_view rest) {
    const std::string name(leading_word(rest));
    const std::string_view text = trim(rest.substr(name.size()));
    if (directive == "undef") {
      module_.macros.erase(name);
      return numbers_.undefine(name);
    }
    module_.macros[name] = text.empty() ? "true" : text;
    numbers_.define(name, text.empty() ? "1" : text);
  }

  /// Replaces `#NAME` and `#{NAME}`. One that is not defined stays, and matters only if the vertex stage
  /// reaches it.
  std::string substitute(std::string_view line) {
    std::string result;
    for (size_t mark = 0; (mark = line.find('#')) != std::string_view::npos;) {
      const size_t braces = line.substr(mark).starts_with("#{") ? 1 : 0;
      const std::string_view name = leading_word(line.substr(mark + 1 + braces));
      const auto macro = module_.macros.find(name);
      const size_t end = std::min(mark + 1 + name.size() + 2 * braces, line.size());
      result += macro == module_.macros.end() ? line.substr(0, end)
                                              : std::string(line.substr(0, mark)) + macro->second;
      line.remove_prefix(end);
      if (result.size() + module_.code.text.size() > max_shader_bytes) {
        throw Error("", "macros make more than " + size_text(max_shader_bytes), "shorten them");
      }
    }
    return result.append(line);
  }

  static Macros boolean_macros() {
    Macros macros;
    macros.define("true", "1");
    macros.define("false", "0");
    return macros;
  }

  WgslModule& module_;
  Macros numbers_ = boolean_macros();  ///< The macros as conditions see them.
  OpenConditions conditions_;
  std::string import_;  ///< One whose braces are still open.
  int64_t open_braces_ = 0;
};

/// The declaration that starts at `first`. It ends with a ";", or with the body of a function or a struct.
WgslModule::Declaration read_declaration(const Tokens& tokens, size_t first) {
  WgslModule::Declaration found{.first = first, .end = first};
  int depth = 0;
  bool in_template = false;  // The `<uniform>` after `var`.
  while (found.end < tokens.size()) {
    const std::string_view token = tokens[found.end++];
    const bool is_attribute = found.end - first > 1 && tokens[found.end - 2] == "@";
    depth += bracket_step(token);
    if (depth != 0) continue;
    if (token == ";" || (token == "}" && is_one_of(found.keyword, {"fn", "struct"}))) break;
    if (!found.name.empty()) continue;
    in_template = token == "<" || (in_template && token != ">");
    if (is_attribute) {
      found.is_vertex_entry = found.is_vertex_entry || token == "vertex";
    } else if (found.keyword.empty() && is_glsl_name(token)) {
      found.keyword = token;
    } else if (!in_template && is_glsl_name(token) &&
               is_one_of(found.keyword, {"fn", "struct", "var", "const", "override", "alias"})) {
      found.name = token;
    }
  }
  return found;
}

}  // namespace

WgslModule::WgslModule(const LocatedText& loaded, const std::vector<std::string>& files) {
  WgslPreprocessor preprocessor(*this);
  const std::vector<std::string_view> lines = split(loaded.text, '\n');
  for (size_t i = 0; i < loaded.origins.size(); ++i) {
    try {
      code.add_line(preprocessor.take(lines[i]), loaded.origins[i]);
    } catch (const Error& error) {
      throw error.within(fmt::format("{}:{}", files[loaded.origins[i].file], loaded.origins[i].line));
    }
  }
  if (!preprocessor.is_finished()) {
    throw Error(files[loaded.origins.back().file], "an #if or an #import is still open at the end",
                "add its #endif or \"}\"");
  }
  tokens = glsl_tokens(code.text);
  for (size_t first = 0; first < tokens.size(); first = declarations.back().end) {
    declarations.push_back(read_declaration(tokens, first));
  }
}

const WgslModule::Declaration* WgslModule::find(std::string_view name) const {
  const auto found = std::ranges::find(declarations, name, &Declaration::name);
  return found == declarations.end() ? nullptr : &*found;
}

}  // namespace mesher
