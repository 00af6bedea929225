#pragma once

#include <functional>
#include <map>

#include "world/minecraft/column/column.h"
#include "world/minecraft/save/region.h"

namespace mesher::minecraft {

class InflatedChunks;

using RegionPaths = std::map<RegionPos, Path>;

/// Where each region file lies: as its name says, or else as its chunks say.
RegionPaths place_regions(const std::vector<Path>& files);

/// What one pass over the chunks of a dimension finds.
struct Survey {
  /// Sorted. The finished chunks and the damaged ones, so that reading them reports the damage. A region
  /// whose header is damaged has one chunk here.
  std::vector<ChunkPos> chunks;
  SectionRange range;
  size_t with_sky = 0;  ///< The finished chunks, by their biomes.
  size_t without_sky = 0;
  size_t with_blocks = 0;  ///< Those that have a section of blocks.
  size_t unfinished = 0;
  size_t misplaced = 0;     ///< Chunks whose own position is not that of their file and slot.
  bool is_partial = false;  ///< Whether it looked only near an interest.
  size_t without_sections = 0;
  size_t mcregion = 0;  ///< Chunks in the form of Minecraft 1.1 and older.

  size_t finished() const { return with_sky + without_sky; }
  void add(const Survey& other);
};

/// Looks at the chunks in parallel: all of them, or those of the regions near the columns of `interest`.
/// With `takes_unfinished`, every chunk counts as finished. `visit`, if given, is called for each finished
/// one, with the position of its slot, from any thread. `inflated`, if given, is offered their NBT.
Survey survey_regions(const RegionPaths& regions, const std::optional<Box>& interest,
                      bool takes_unfinished = false, const std::function<void(const Column&)>& visit = {},
                      InflatedChunks* inflated = nullptr);

}  // namespace mesher::minecraft
