#pragma once

#include <string_view>
#include <vector>

#include "layout/source.h"

namespace mesher {

/// What shaders mostly keep in a variable of this name and number of components, the likeliest first: `uv`
/// for "passTexCoord", `ao` for "o_occl". A vector stands as its first component. Without `takes_hints`,
/// words that could mean several sources, such as "light" or "id", do not count.
std::vector<Source> sources_named(std::string_view name, int width, bool takes_hints = true);

}  // namespace mesher
