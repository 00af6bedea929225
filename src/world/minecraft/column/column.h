#pragma once

#include <memory>
#include <optional>
#include <string>

#include "core/bytes.h"
#include "voxel/coordinates.h"

namespace mesher::minecraft {

constexpr int section_side = 16;
constexpr size_t section_cells = size_t{section_side} * section_side * section_side;

/// A section's Y is a signed byte.
constexpr int lowest_section = -128;
constexpr int highest_section = 127;
/// In one chunk. Those next above and below the blocks may hold light.
constexpr size_t max_sections = highest_section - lowest_section + 3;
constexpr size_t max_biomes = 4096;  ///< In one section's palette.

/// The sections from `low` to `high`, both included. The default range is empty.
struct SectionRange {
  int low = highest_section + 1;
  int high = lowest_section - 1;

  bool empty() const { return low > high; }
  int count() const { return empty() ? 0 : high - low + 1; }
  void include(SectionRange other) { *this = {std::min(low, other.low), std::max(high, other.high)}; }
  friend bool operator==(const SectionRange&, const SectionRange&) = default;
};

/// The arrays of one section. Each is empty where the section lacks it.
struct Section {
  int y = 0;
  ByteSpan palette;            ///< From 1.13 on: an NBT list, and
  ByteSpan indices;            ///< big-endian longs.
  ByteSpan blocks, data, add;  ///< Before 1.13: a byte and two nibbles for each cell.
  ByteSpan sky_light, block_light;
  ByteSpan biome_palette, biome_indices;  ///< From 1.18 on, as for the blocks.

  bool has_blocks() const { return !palette.empty() || !blocks.empty(); }
};

/// Where the parts of a chunk are, whichever version of the game wrote it. It points into the NBT.
struct Column {
  std::string place;                 ///< The file and the chunk, for errors.
  std::optional<ChunkPos> position;  ///< Where the chunk says it is.
  bool is_finished = false;       ///< An unfinished chunk has nothing of the rest, unless that is asked for.
  bool indices_straddle = false;  ///< Whether an index may start in one long and end in the next.
  bool has_sky = true;            ///< False if its first biome is one of the Nether or the End.
  SectionRange range;             ///< Its sections with blocks, and those that the game left out as air.
  std::vector<Section> sections;  ///< From the bottom up, each Y once.
  bool lacks_sections = false;    ///< Whether it has no list of them at all, which the game reads as air.
  ByteSpan biome_numbers;         ///< Before 1.18: bytes, or
  bool has_wide_biomes = false;   ///< big-endian ints.
  std::shared_ptr<const Bytes> reordered;  ///< What the sections of a McRegion chunk point into.
  int64_t version = 0;                     ///< Its DataVersion, if it has one.
  ByteSpan block_entities, entities;       ///< NBT lists. From 1.17 on, entities lie in other files.
};

/// Whether its blocks are numbers, as before 1.13.
inline bool is_numbered(const Column& column) {
  return std::ranges::any_of(column.sections, [](const Section& section) { return !section.blocks.empty(); });
}

/// Finds the parts of a chunk. A form that is not known is an error, never an empty chunk.
Column parse_column(ByteSpan nbt, const std::string& place, bool takes_unfinished = false);

}  // namespace mesher::minecraft
