#pragma once

#include "mesh/tile.h"

namespace mesher {

/// Appends the quads of all cubes to `mesh`, and the cells that hold more than a cube to `shaped_cells`.
/// Faces merge for `Merge::greedy` only.
void mesh_cubes(const Cells& cells, const BlockTraits& blocks, const MeshOptions& options, TileMemory& memory,
                Mesh& mesh, std::vector<LocalPos>& shaped_cells);

}  // namespace mesher
