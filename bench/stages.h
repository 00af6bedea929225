#pragma once

#include "core/json.h"
#include "mesh/block_traits.h"

namespace mesher::bench {

/// Padded chunks in memory, so that no reading is timed.
struct Chunks {
  BlockTable blocks;
  std::vector<Grid> grids;
};

/// The input's chunks that are not all air, as a bake at the default flags has them.
Chunks chunks_of(const Path& input, const std::vector<Path>& packs = {});

std::vector<Mesh> meshes_of(const Chunks& chunks, Channels channels);

/// Chunks that leave a mesher nothing to skip or merge, by name.
std::vector<std::pair<std::string, Chunks>> worst_cases();

/// The mesher on each instruction set, against stb_voxel_render.
Json measure_meshing(const Chunks& chunks, int rounds);

/// The seconds that it takes to open and read each input in a folder, by its name.
Json measure_reading(const Path& folder, int rounds);

/// The packer against hand-written ones, and the C loader against plain zstd.
Json measure_packing(const Chunks& chunks, int rounds);
Json measure_loading(const Chunks& chunks, int rounds);

/// By layout, the packer on the quads of a textured world, against the same quads without their textures.
Json measure_textured_packing(const Chunks& chunks, int rounds);

}  // namespace mesher::bench
