#pragma once

#include "world/world.h"

namespace mesher {

/// What the cells of a world hold. Air is not counted.
struct Census {
  uint64_t solid = 0;
  Box bounds;                              ///< Of the solid cells.
  std::map<std::string, uint64_t> blocks;  ///< By name, so a block's states are summed.
};

/// Reads every chunk once.
Census take_census(const World& world);

/// One cell, as the input stores it.
struct StoredCell {
  BlockId id = air;
  std::optional<Levels> levels;
};

StoredCell read_cell(const World& world, BlockPos cell);

}  // namespace mesher
