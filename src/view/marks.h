#pragma once

#include "core/json.h"
#include "diff/surface_diff.h"
#include "validate/findings.h"

// What `diff` and `validate` find, as faces for the page to colour and to list: `GroupData` in
// web/types.d.ts.

namespace mesher {

/// A group counts all its faces, but marks no more than these.
constexpr size_t max_group_marks = 250'000;

/// A group for each kind of difference, or two where the patterns of `diff` set the world's edge apart.
Json difference_groups(const Surface& a, const Surface& b, const SurfaceDiff& diff,
                       const std::optional<Box>& window);

/// A group for each kind of fault. Only the quads of `meshes.files` are marked, but each file is located.
Json finding_groups(std::span<const Finding> findings, const MeshFiles& meshes, int side);

}  // namespace mesher
