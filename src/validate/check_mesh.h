#pragma once

#include "surface/chunk_mesh.h"
#include "surface/drawn_quad.h"
#include "validate/findings.h"

// The checks of one blob's or raw dump's contents. Any bytes are safe.

namespace mesher {

/// Invalid values, set unused bits, quads whose vertices disagree, and the indices and commands of buckets.
/// With `has_models`, positions and UVs may have any value.
void check_records(const ChunkMesh& mesh, const Layout& layout, bool has_models, FileFindings& findings);

/// The shape, winding and place of each quad, and quads that overlap. `quads` are those of `mesh`.
void check_geometry(const ChunkMesh& mesh, std::span<const DrawnQuad> quads, Extent chunk_size,
                    const BlockTable& blocks, const Layout& layout, FileFindings& findings);

}  // namespace mesher
