#pragma once

#include "export/geometry/region_mesh.h"

// The two cases in which a vertex leaves the grid. Both depend only on the unit faces that meet at its point,
// so the tiles on both sides of a seam agree.

namespace mesher::asset {

/// Which unit faces meet at each point of a solid.
class Junctions {
 public:
  void add(Solid solid, const UnitFace& face);
  /// Bit `4 * index_of(face) + corner` is set if such a face has that corner there.
  uint32_t at(Solid solid, SmallPos point) const;

  /// The step that takes a point of a solid a little into it, and so off any face that it lies on.
  glm::vec3 inset_at(Solid solid, SmallPos point) const;

 private:
  HashTable<1, uint64_t, 2> faces_;
};

/// Three points, counter-clockwise from outside.
using FreeTriangle = std::array<glm::vec3, 3>;

/// Makes the opaque solid manifold. Where it touches itself along an edge or at a point, the sheets of its
/// surface are drawn apart by less than a thousandth of a block.
///
/// Takes the faces at such places out of `faces`, and returns triangles for them. The faces of other tiles go
/// too. `corners` gets the points at which the remaining regions must meet all of those.
std::vector<FreeTriangle> open_pinches(std::vector<UnitFace>& faces, uint32_t tile, CornerSet& corners);

}  // namespace mesher::asset
