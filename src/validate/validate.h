#pragma once

#include "surface/mesh_files.h"
#include "validate/findings.h"

// The work of `mesher validate`. validate.cpp holds a folder, its manifest and its blobs' headers to each
// other. "check_mesh.h" checks the records and the geometry of one file. Both report the faults of
// "findings.h".

namespace mesher {

struct Validation {
  uint64_t files = 0;  ///< The blobs or raw dumps that were read.
  uint64_t quads = 0;
  std::vector<Finding> findings;
  std::vector<Warning> warnings;
};

/// Checks all of a blob, a baked folder, a raw dump or a folder of them. Damage of any kind is a finding; an
/// `Error` means that there is nothing to check at `path`.
Validation validate_path(const Path& path, const Recipe& recipe = {});

/// The same for what is open already, and of its chunks only those that touch `window`. A world has no
/// faults.
Validation validate_meshes(const MeshFiles& meshes, const std::optional<Box>& window);

/// The same for the bytes of one raw dump, or of one blob.
Validation validate_dump(Bytes bytes, const Layout& layout, ChunkPos chunk, Extent chunk_size,
                         const BlockTable& blocks, const Path& file);
Validation validate_blob(ByteSpan bytes, const Path& file);

}  // namespace mesher
