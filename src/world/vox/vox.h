#pragma once

#include "world/world.h"

namespace mesher {

/// A model counts once for each placement, chunk and block of 16x16x16 cells that has voxels.
constexpr size_t max_vox_pieces = size_t{1} << 22;

/// Opens the bytes of a MagicaVoxel file. Memory follows its voxels and placements, not the scene's size.
std::unique_ptr<World> open_vox(ByteSpan bytes, const std::string& place, const OpenOptions& options);

}  // namespace mesher
