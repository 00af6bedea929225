#pragma once

#include <map>

#include "core/temporary.h"
#include "export/geometry/appearances.h"
#include "export/geometry/faces.h"

namespace mesher::asset {

/// The store sorts faces into stacks of cells. One is high enough to hold all of a world's column.
using StackPos = ChunkPos;
constexpr Extent stack_size = {48, 16384, 48};

StackPos stack_of(BlockPos cell);
Box stack_box(StackPos stack);

/// The faces of a model, kept on the disk so that memory does not grow with the world. Several threads may
/// read at once, while none adds.
class FaceStore {
 public:
  struct Stack {
    Box cells;  ///< Those that have faces.
    uint64_t unit_count = 0;
    uint64_t weight = 0;  ///< In proportion to the memory that its triangles will take.

    struct Segment {
      uint64_t offset, count;
    };
    std::vector<Segment> inner, rim, loose;  ///< The rim is the faces of its outermost cells.
  };

  /// Several stores may share `file`, which must outlive them.
  explicit FaceStore(TemporaryFile& file) : file_(&file) {}

  void add(const Faces& faces);

  /// Appends the faces of a stack's cells. They must lie within `max_span` of `faces.base`.
  void read(StackPos stack, Faces& faces) const;
  /// Appends only those unit faces that may touch another stack, and whose cells are in `window`.
  void read_rim(StackPos stack, const Box& window, Faces& faces) const;
  /// The stacks that touch this one, even at a corner.
  std::vector<StackPos> neighbours(StackPos stack) const;

  const std::map<StackPos, Stack>& stacks() const { return stacks_; }
  const Bounds& bounds() const { return bounds_; }
  uint64_t unit_count() const { return unit_count_; }
  uint64_t loose_count() const { return loose_count_; }
  /// Whether the shading of some face changes across it.
  bool has_gradients() const { return has_gradients_; }

 private:
  TemporaryFile* file_;
  std::map<StackPos, Stack> stacks_;
  Bounds bounds_;
  uint64_t unit_count_ = 0, loose_count_ = 0;
  bool has_gradients_ = false;
};

// What fills a store: read_faces.cpp and spaces.cpp.

struct ReadOptions {
  std::optional<Box> box;  ///< Keeps only the faces of these cells.
  /// Leaves out the faces of cubes that look out of this box to a side or down.
  std::optional<Box> walls;
  std::function<void(double share)> on_progress;
};

/// Takes a surface apart into `store`. Returns how many quads it has left out for their wild positions.
uint64_t read_faces(const Surface& surface, const ReadOptions& options, Appearances& appearances,
                    FaceStore& store);

/// The changes to a surface that depend on which spaces its faces look into.
struct SpaceEdits {
  /// A mesher gives glass no face where it touches an opaque cube. This adds those, so that it is closed.
  bool closes_glass = false;
  /// Makes all cubes one solid, with no faces inside it. It needs `Coloring::none`.
  bool fuses_solids = false;
  /// Leaves out the faces that cannot be reached from outside without passing an opaque cube.
  bool drops_hidden = false;
  /// Whether all beside and below the world counts as opaque, so that the outside is only above it.
  bool is_walled = false;
};

/// Copies the faces of `from` into `to`, with the edits. Returns how many it has dropped.
uint64_t edit_by_spaces(const FaceStore& from, const Appearances& appearances, SpaceEdits edits,
                        FaceStore& to);

}  // namespace mesher::asset
