#include "shader/translate/translators.h"

#include <set>

#include "core/text.h"
#include "shader/source/glsl_text.h"

namespace mesher {
namespace {

/// The tokens before a body at the outermost level, and those of the body.
struct HlslDefinition {
  Tokens head, body;
};

std::vector<HlslDefinition> hlsl_definitions(std::string_view code) {
  std::vector<HlslDefinition> all(1);
  int depth = 0;
  bool in_attribute = false;
  for (const std::string_view token : tokens_outside_directives(code)) {
    in_attribute = depth == 0 && (token == "[" || (in_attribute && token != "]"));
    depth += token == "{" ? 1 : token == "}" ? -1 : 0;
    if (!in_attribute) (depth == 0 ? all.back().head : all.back().body).push_back(token);
    if (depth == 0 && token == ";") all.back() = {};
    if (depth == 0 && token == "}") all.emplace_back();
  }
  return all;
}

bool is_position_semantic(std::string_view token) {
  return is_one_of(to_lower(token), {"sv_position", "sv_position0", "position", "position0"});
}

/// Whether the tokens declare a position, by its semantic or as part of one of these structs.
bool holds_position(std::span<const std::string_view> tokens, const std::set<std::string_view>& structs) {
  for (size_t i = 0; i < tokens.size(); ++i) {
    if (structs.contains(tokens[i]) || (i > 0 && tokens[i - 1] == ":" && is_position_semantic(tokens[i]))) {
      return true;
    }
  }
  return false;
}

/// `open` is the bracket after the function's name.
bool gives_position(const Tokens& head, Tokens::const_iterator open,
                    const std::set<std::string_view>& structs) {
  const auto close = std::find(head.rbegin(), head.rend(), ")").base();
  if (holds_position({head.begin(), open - 1}, structs) || holds_position({close, head.end()}, structs)) {
    return true;
  }
  for (auto out = open; (out = std::find(out + 1, head.end(), "out")) != head.end();) {
    if (holds_position({out, std::find(out, head.end(), ",")}, structs)) return true;
  }
  return false;
}

}  // namespace

std::string hlsl_vertex_entry(std::string_view code, const std::string& place) {
  std::set<std::string_view> structs;
  std::set<std::string_view> used;
  std::vector<std::string_view> entries;
  for (const auto& [head, body] : hlsl_definitions(code)) {
    const auto keyword = std::ranges::find(head, "struct");
    const auto open = std::ranges::find(head, "(");
    if (head.end() - keyword > 1) {
      if (holds_position(body, structs)) structs.insert(keyword[1]);
    } else if (open != head.end() && open != head.begin()) {
      used.insert(body.begin(), body.end());
      if (gives_position(head, open, structs) && std::ranges::count(entries, open[-1]) == 0) {
        entries.push_back(open[-1]);
      }
    }
  }
  std::erase_if(entries, [&](std::string_view name) { return used.contains(name); });
  // Macros may hide the semantics.
  if (entries.empty() && has_run(glsl_tokens(code), {"main", "("})) return "main";
  return std::string(choose_entry(entries, "", place));
}

bool is_for_direct3d_9(std::string_view code) {
  return to_lower(code).find("sv_position") == std::string::npos;
}

std::string with_system_position(std::string_view code) {
  if (!is_for_direct3d_9(code)) return std::string(code);
  const Tokens tokens = glsl_tokens(code);
  std::string text;
  const char* copied = code.data();
  for (size_t i = 2; i < tokens.size(); ++i) {
    if (tokens[i - 1] != ":" || !is_position_semantic(tokens[i])) continue;
    // In `a ? b : position` it is no semantic.
    const auto statement =
        std::find_if(tokens.rend() - static_cast<ptrdiff_t>(i), tokens.rend(), [](std::string_view token) {
          return is_one_of(token, {";", "{", "}", "?"});
        });
    if (statement != tokens.rend() && *statement == "?") continue;
    text.append(copied, tokens[i].data()).append("SV_Position");
    copied = tokens[i].data() + tokens[i].size();
  }
  return text.append(copied, code.data() + code.size());
}

}  // namespace mesher
