#pragma once

#include <cmath>
#include <map>

#include "surface/surface.h"

// The work of `mesher inspect`: the census of a world's cells (census.cpp), the statistics of meshes
// (mesh_stats.cpp), and the records or faces at one place (lookup.cpp). Each gives a value, which cli/reports
// prints.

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

/// How much of a field's room the records take.
struct FieldUse {
  double lowest = HUGE_VAL, highest = -HUGE_VAL;  ///< Of the stored numbers that are finite.
  uint32_t ever_set = 0, ever_clear = 0;

  /// The other bits are the same in every record.
  int varying_bits() const { return std::popcount(ever_set & ever_clear); }
};

struct MeshStats {
  uint64_t chunks = 0;
  uint64_t quads = 0;
  std::array<uint64_t, range_count> ranges{};  ///< Quads, by `range_of(pass, face)`.
  uint64_t faces = 0;                          ///< The unit faces that the whole quads cover.
  uint64_t whole_quads = 0;
  uint64_t raw_bytes = 0;
  uint64_t stored_bytes = 0;
  uint64_t buckets = 0;
  std::optional<Filter> filter;              ///< Of the last blob.
  Box bounds;                                ///< Of the cells that have quads.
  std::map<uint32_t, uint64_t> block_quads;  ///< By id.
  /// By shade channel and level: the corners of quads that have it.
  std::array<std::array<uint64_t, max_level + 1>, shade_count> levels{};
  std::vector<FieldUse> fields;  ///< In the layout's order.
};

/// Reads every file once.
MeshStats measure_meshes(const MeshFiles& meshes);

/// Records in a row, from one file.
struct FoundRecords {
  MeshFile file;
  uint64_t first = 0;  ///< The number of the first one in that file.
  std::vector<std::vector<uint32_t>> words;
  std::optional<std::string> size_fault;  ///< Of a raw dump that is not a whole number of quads.
};

/// Group `index` of `count` records, numbered through all files in order: a quad, or with a count of 1 a
/// vertex. Nothing if there are not that many; `total` is then how many there are.
std::optional<FoundRecords> find_records(const MeshFiles& meshes, uint64_t index, int count, uint64_t& total);

struct FoundFacet {
  ChunkPos chunk;
  Facet facet;
  // In a textured world:
  uint32_t texture = 0;
  std::array<uint8_t, 4> color{};
  std::array<glm::vec2, 4> uvs{};  ///< At the corners of the facet.
};

/// The faces of one block.
std::vector<FoundFacet> find_facets(const Surface& surface, BlockPos cell);

}  // namespace mesher
