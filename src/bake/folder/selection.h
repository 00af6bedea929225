#pragma once

#include "bake/folder/output_folder.h"
#include "bake/grids/scene.h"

namespace mesher {

/// The chunks that one run bakes.
struct Selection {
  std::vector<ChunkPos> chunks;  ///< Sorted.
  std::vector<Warning> warnings;
};

/// Selects the scene's chunks that are in `shard` and touch `box`. The folder's chunks outside the box go
/// into `manifest`, which has the settings of this run; a folder whose chunks cannot be kept is refused.
Selection select_chunks(const Scene& scene, const std::optional<Box>& box, std::optional<Shard> shard,
                        const OutputFolder& folder, Manifest& manifest);

}  // namespace mesher
