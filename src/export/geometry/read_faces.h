#pragma once

#include "export/geometry/appearances.h"
#include "export/geometry/face_store.h"

namespace mesher::asset {

struct ReadOptions {
  std::optional<Box> box;  ///< Keeps only the faces of these cells.
  bool takes_textures = false;
  std::function<void(double share)> on_progress;
};

/// Takes a surface apart into `store`. Returns how many quads it has left out for their wild positions.
uint64_t read_faces(const Surface& surface, const ReadOptions& options, Appearances& appearances,
                    FaceStore& store);

}  // namespace mesher::asset
