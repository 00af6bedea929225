#pragma once

#include "inspect/surface.h"

namespace mesher {

/// Records in a row, from one file.
struct FoundRecords {
  MeshFile file;
  uint64_t first = 0;  ///< The number of the first one in that file.
  std::vector<std::vector<uint32_t>> words;
};

/// Records `first` to `first + count - 1`, which belong to one quad, numbered through all files in order.
/// Nothing if there are not that many; `total` is then how many there are.
std::optional<FoundRecords> find_records(const MeshFiles& meshes, uint64_t first, int count, uint64_t& total);

struct FoundFacet {
  ChunkPos chunk;
  Facet facet;
};

/// The faces of one block.
std::vector<FoundFacet> find_facets(const Surface& surface, BlockPos cell);

}  // namespace mesher
