#pragma once

#include <memory>

#include "voxel/biome_map.h"
#include "world/minecraft/column/column.h"

namespace mesher {
struct Packs;
}

namespace mesher::minecraft {

/// The biomes of a column at `position`. They only tint, so where they are missing or in a form that is not
/// known, the column has those of the plains.
std::shared_ptr<const BiomeMap> decode_biomes(const Column& column, ChunkPos position, const Packs& packs);

}  // namespace mesher::minecraft
