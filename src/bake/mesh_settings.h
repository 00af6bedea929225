#pragma once

#include <optional>

#include "mesh/mesh_options.h"

namespace mesher {

enum class LightMode { automatic, stored, compute, none };
constexpr std::array<std::string_view, 4> light_mode_names = {"auto", "stored", "compute", "none"};

/// Whether the cells beside and below the world are air or opaque.
enum class Border { open, closed };
constexpr std::array<std::string_view, 2> border_names = {"open", "closed"};

/// What becomes of blocks that are not cubes.
enum class ShapeMode { exact, cubes, skip };
constexpr std::array<std::string_view, 3> shape_mode_names = {"exact", "cubes", "skip"};

/// The flags that decide a world's surface and its quads.
struct MeshSettings {
  LightMode light = LightMode::automatic;
  bool smooth = true;
  bool ao = true;
  std::optional<bool> sky;  ///< By default, as the world says.
  Corners corners = Corners::sealed;
  Border border = Border::open;
  Merge merge = Merge::greedy;
  ShapeMode shapes = ShapeMode::exact;
};

}  // namespace mesher
