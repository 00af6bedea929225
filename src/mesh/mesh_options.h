#pragma once

#include "voxel/quad.h"

namespace mesher {

/// Whether two opaque sides of a corner also shut its diagonal.
enum class Corners { sealed, open };
constexpr std::array<std::string_view, 2> corners_names = {"sealed", "open"};

/// All three are lossless. `best` takes longer to find fewer quads.
enum class Merge { greedy, best, none };
constexpr std::array<std::string_view, 3> merge_names = {"greedy", "best", "none"};

struct MeshOptions {
  Channels channels;  ///< Without `ao`, every corner has 3; without `sky` or `light`, 0.
  bool smooth = true;
  Corners corners = Corners::sealed;
  Merge merge = Merge::greedy;
};

}  // namespace mesher
