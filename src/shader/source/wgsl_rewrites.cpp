#include "shader/source/wgsl_rewrites.h"

#include <fmt/format.h>

#include "core/text.h"
#include "shader/source/glsl_text.h"

namespace mesher {
namespace {

/// Whether the type that starts at `tokens[at]` is `u32`, `vec2i`, `vec3<u32>` or the like.
bool is_integer_type(const Tokens& tokens, size_t at) {
  if (at + 2 < tokens.size() && tokens[at + 1] == "<") at += 2;
  const std::string_view type = at < tokens.size() ? tokens[at] : "";
  return type == "u32" || type == "i32" ||
         (type.starts_with("vec") && (type.ends_with('u') || type.ends_with('i')));
}

}  // namespace

std::string override_as_constant(std::string_view text, std::string_view value) {
  constexpr std::string_view keyword = "override";
  const std::string_view rest = text.substr(text.find(keyword) + keyword.size());
  if (value.empty() && rest.find('=') != std::string_view::npos) return fmt::format("const{}", rest);
  const std::string_view head = rest.substr(0, rest.find_first_of("=;"));
  // As a constructor, the type makes its zero of nothing, and takes a number of any kind.
  const size_t colon = head.find(':');
  return fmt::format("const{} = {}({});", head.substr(0, colon),
                     colon == std::string_view::npos ? "" : trim(head.substr(colon + 1)), value);
}

std::string push_constant_as_uniform(std::string text, size_t binding) {
  const Tokens tokens = glsl_tokens(text);
  if (tokens.size() < 3 || tokens[0] != "var" || !is_one_of(tokens[2], {"push_constant", "immediate"})) {
    return text;
  }
  text.replace(tokens[2].data() - text.data(), tokens[2].size(), "uniform");
  return fmt::format("@group(99) @binding({}) {}", binding, text);
}

std::string with_flat_integers(std::string_view text) {
  const Tokens tokens = glsl_tokens(text);
  std::string result;
  const char* copied = text.data();
  bool has_location = false;
  bool has_interpolation = false;
  for (size_t i = 1; i < tokens.size(); ++i) {
    has_location = has_location || (tokens[i - 1] == "@" && tokens[i] == "location");
    has_interpolation = has_interpolation || (tokens[i - 1] == "@" && tokens[i] == "interpolate");
    if (tokens[i] != ":") continue;
    if (has_location && !has_interpolation && is_integer_type(tokens, i + 1)) {
      result.append(copied, tokens[i - 1].data()).append("@interpolate(flat) ");
      copied = tokens[i - 1].data();
    }
    has_location = has_interpolation = false;
  }
  return result.append(copied, text.data() + text.size());
}

}  // namespace mesher
