#pragma once

#include <string>
#include <string_view>

// Engines keep several stages in one file, and tell them apart by lines of their own or by macros. Both
// functions take text without comments.

namespace mesher {

/// The text without its stage markers, such as `#type vertex`, and without the other stages. What stands
/// before the first marker is shared. Every line keeps its number.
std::string vertex_stage_of(std::string_view code);

/// The macro, such as `VERTEX_SHADER`, that chooses the vertex stage among several `main`s; or "".
std::string_view vertex_stage_macro(std::string_view code);

}  // namespace mesher
