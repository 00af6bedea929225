#pragma once

#include "surface/chunk_mesh.h"
#include "surface/details.h"
#include "surface/layout_traits.h"

namespace mesher {

/// The quads of a mesh, in order. Any bytes are safe. Six vertices are two triangles in any order. In a raw
/// dump, a quad's pass is that of its block in `blocks`; without one, only a fluid is translucent. If any
/// details are `wanted`, each quad appends its own to `rows`.
std::vector<DrawnQuad> read_quads(const ChunkMesh& mesh, const Layout& layout, const BlockTable& blocks,
                                  std::span<const Detail> wanted = {}, std::vector<double>* rows = nullptr);

}  // namespace mesher
