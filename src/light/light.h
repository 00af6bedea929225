#pragma once

// Computes the light of a grid. light.cpp flattens the block table and seeds the sky and the lamps, spread.h
// carries their levels to the cells around, and walls.h stops them at the slabs and stairs of a textured
// world.

#include <memory>

#include "voxel/grid.h"

namespace mesher {

/// A cell's light depends on no block that is this far away or further, except on those straight above.
constexpr int light_reach = max_level;

/// The rows of a grid that is to be lit are a multiple of this long.
constexpr int light_segment = 32;

/// A block table, flattened for light: `emission << 4 | damping` by id. An opaque block has damping 15, which
/// leaves nothing of any neighbour's light. Damping 0 takes one level as 1 does, but ends the direct sky.
std::unique_ptr<IdTable> light_table(const BlockTable& blocks);

/// The same for red, green and blue light.
using ColorTables = std::array<IdTable, 3>;
std::unique_ptr<ColorTables> color_tables(const BlockTable& blocks);

/// What lies around a grid that is to be lit.
struct Surroundings {
  bool sky = true;
  /// For each column, in rows along x: nonzero if a block above the grid keeps the open sky from it.
  Bytes covered;
  /// Air beyond an open border. It has the open sky, and takes no other light.
  std::vector<Box> outside;
};

class LightWalls;

/// Computes light. It keeps its memory between calls, so give each thread one.
class Lighter {
 public:
  /// `table` must outlive the lighter, and so must the `walls` of the same blocks, where they have any.
  explicit Lighter(const IdTable& table, const LightWalls* walls = nullptr) : table_(table), walls_(walls) {}

  /// Sets `grid.levels`. The outer cells of the grid pass light on but receive none, so a level is that of
  /// the whole world if it is `light_reach` cells from each side, or if only cells outside the world are
  /// nearer.
  void light(Grid& grid, const Surroundings& surroundings);

  /// Sets `grid.light_colors` likewise. Each channel spreads as block light does.
  void light_colors(Grid& grid, const Surroundings& surroundings, const ColorTables& tables);

  /// Marks in `covered`, a byte for each column of `columns`, those in which `part` keeps the sky out.
  /// Returns whether all of `part`'s columns are now covered.
  bool cover(const Grid& part, const Box& columns, Bytes& covered);

 private:
  void spread(const Grid& grid, const Surroundings& surroundings, const IdTable& table, bool with_sky,
              Bytes& levels);

  const IdTable& table_;
  const LightWalls* walls_;
  Bytes optics_;  ///< `table_` for each cell.
  Bytes block_light_, green_;
  Bytes stale_;
};

}  // namespace mesher
