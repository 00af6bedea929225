#pragma once

#include "bake/recipe/mesh_settings.h"
#include "layout/layout.h"

namespace mesher {

/// The settings that a world is meshed with for a layout. Its `rules` fill those that no flag chose, and what
/// its records cannot hold is turned off.
MeshSettings settings_for(const Layout& layout, MeshSettings settings);

/// Throws if a flag asks for smooth light, which the layout cannot hold.
void check_smoothing(const Layout& layout, const MeshSettings& settings);

/// The settings for a world that is to be compared with a bake which had these `flags`. It merges as the bake
/// did. If the bake's layout has `rules`, it follows them too, with what the bake's flags made of them.
MeshSettings settings_like(const Layout& layout, const FlagWords& flags, MeshSettings settings);

/// A warning for each property that the layout names and no block has, which is most likely misspelt.
std::vector<Warning> missing_properties(const Layout& layout, const BlockTable& blocks);

}  // namespace mesher
