#pragma once

#include "bake/recipe/recipe.h"
#include "library/mesher/mesher.h"

namespace mesher {

Recipe recipe_of(const Setup& setup);

/// Throws for a chunk beyond `max_coordinate`.
ChunkPos place_of(ChunkIndex chunk, Extent chunk_size);

}  // namespace mesher
