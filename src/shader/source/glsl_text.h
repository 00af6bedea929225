#pragma once

#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

namespace mesher {

// GLSL, HLSL and WGSL have the same comments, names and signs.

using Tokens = std::vector<std::string_view>;

/// `text` with a space for each comment. Every line keeps its number. In WGSL, comments nest.
std::string without_comments(std::string_view text, bool is_wgsl = false);

/// The names, numbers and single signs of text without comments. They point into `text`.
Tokens glsl_tokens(std::string_view text);
Tokens tokens_outside_directives(std::string_view text);

/// Whether these tokens follow each other anywhere.
bool has_run(const Tokens& tokens, std::initializer_list<std::string_view> run);
bool is_one_of(std::string_view word, std::initializer_list<std::string_view> words);
/// 1 for a bracket of any kind that opens, -1 for one that closes, else 0.
int bracket_step(std::string_view token);
/// What follows a token in its line, trimmed.
std::string_view rest_after(std::string_view token, std::string_view line);

/// The one of a shader's vertex entry points that is `wanted`, or else the only one. Errors name `place`.
std::string_view choose_entry(const Tokens& entries, std::string_view wanted, const std::string& place);

bool is_glsl_name(std::string_view word);

/// The names that a vertex shader declares `in` or `attribute`, used or not, in its order.
std::vector<std::string> declared_inputs(std::string_view text);

/// A vertex shader, which starts with `#version`, as a separable program needs it. From GLSL 1.50 on, that
/// must redeclare `gl_PerVertex` with each member that it uses. Only Mesa links it without.
std::string with_per_vertex_block(std::string_view text);

/// The `name` of each item, for messages and suggestions.
template <class Item>
std::vector<std::string_view> names_of(const std::vector<Item>& items) {
  std::vector<std::string_view> names;
  names.reserve(items.size());
  for (const Item& item : items) names.emplace_back(item.name);
  return names;
}

}  // namespace mesher
