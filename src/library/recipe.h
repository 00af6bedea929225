#pragma once

#include "bake/recipe/mesh_settings.h"
#include "layout/layout.h"
#include "library/mesher/mesher.h"
#include "world/world.h"

namespace mesher {

/// A `Setup` for one world, checked, and with every default decided as a bake decides it.
struct Recipe {
  Recipe(const Setup& setup, const WorldInfo& world);

  Layout layout;
  MeshSettings settings;
  Extent chunk_size;

  /// Throws for a chunk beyond `max_coordinate`.
  ChunkPos place_of(ChunkIndex chunk) const;
};

}  // namespace mesher
