#include "shader/source/stages.h"

#include <optional>

#include "core/text.h"
#include "shader/source/glsl_text.h"

namespace mesher {
namespace {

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

}  // namespace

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

}  // namespace mesher
