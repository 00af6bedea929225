#pragma once

#include "world/minecraft/column/column.h"

namespace mesher::minecraft {

/// Whether any section has an array of light.
bool has_stored_light(const Column& column);

/// The `Levels` of each cell in `range`, in the order of `cell_index`. Missing block light is 0. Missing sky
/// light repeats the bottom layer of the nearest array above, and over the highest is 15, or 0 without a sky.
Bytes decode_light(const Column& column, SectionRange range, bool has_sky);

}  // namespace mesher::minecraft
