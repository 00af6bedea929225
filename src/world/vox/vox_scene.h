#pragma once

#include "world/vox/vox_file.h"

namespace mesher::vox {

constexpr size_t max_scene_depth = 256;
constexpr size_t max_node_visits = size_t{1} << 20;  ///< A node counts once for each path to it.
constexpr uint64_t max_placed_voxels = uint64_t{1} << 30;

/// A model in the world. Where placements overlap, the later one wins.
struct Placement {
  size_t model;
  Transform to_world;  ///< From a voxel of the model to its cell, with y up.
};

/// The number of the file's last frame: 0 if nothing moves.
int32_t last_frame(const File& file);

/// The visible models that have voxels at a frame, in the order of the scene graph.
std::vector<Placement> place_models(const File& file, int32_t frame, const std::string& place);

}  // namespace mesher::vox
