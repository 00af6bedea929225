#pragma once

#include "export/geometry/appearances.h"
#include "export/geometry/face_store.h"

namespace mesher::asset {

/// The changes to a surface that depend on which spaces its faces look into.
struct SpaceEdits {
  /// A mesher gives glass no face where it touches an opaque cube. This adds those, so that it is closed.
  bool closes_glass = false;
  /// Leaves out the faces that cannot be reached from outside without passing an opaque cube.
  bool drops_hidden = false;
  /// Whether all beside and below the world counts as opaque, so that the outside is only above it.
  bool is_walled = false;
};

/// Copies the faces of `from` into `to`, with the edits. Returns how many it has dropped.
uint64_t edit_by_spaces(const FaceStore& from, const Appearances& appearances, SpaceEdits edits,
                        FaceStore& to);

}  // namespace mesher::asset
