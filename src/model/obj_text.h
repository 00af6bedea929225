#pragma once

#include <array>
#include <functional>
#include <optional>
#include <string>
#include <vector>

// The text of Wavefront's .obj and .mtl files, as exporters write it.

namespace mesher {

/// One line, with those that a backslash joins to it.
struct ObjStatement {
  size_t line;               ///< From 1.
  std::string_view keyword;  ///< In lower case.
  std::string_view rest;     ///< With its comment, since a name may hold "#" too.

  /// The words before any comment.
  std::vector<std::string_view> words() const;
};

/// Passes over blank lines and comments.
void each_statement(std::string_view text, const std::function<void(const ObjStatement&)>& visit);

/// A name without the comment that may follow it: "bark # old" is "bark", and "#ff0000" stays.
std::string_view without_comment(std::string_view name);

/// What an .mtl file says of a material's diffuse colour.
struct ObjMaterial {
  std::string name;  ///< With any comment.
  std::array<float, 3> color{};
  float opacity = 1;
  std::string picture;  ///< With any comment.
  std::array<float, 2> uv_scale = {1, 1}, uv_offset{};
  std::string unread;  ///< The first statement about those that cannot be read.
};

std::vector<ObjMaterial> parse_materials(std::string_view text);

}  // namespace mesher
