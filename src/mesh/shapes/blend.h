#pragma once

#include "mesh/cells.h"

namespace mesher {

/// The shading inside a cell, for surfaces that look one way. At the back of the cell it is that of the face
/// that looks into it, at its front that of its own face as a cube, and in between they blend.
class Blend {
 public:
  Blend(const Cells& cells, ptrdiff_t index, Face face, const MeshOptions& options);

  /// Ao, sky and light.
  using Values = std::array<int, 3>;

  /// `point` is from the cell's lowest corner. `on_border` tells whether the whole quad lies at the front.
  Values at(Point point, bool on_border) const;

  /// Sets the ao and the levels of a quad whose corners are at `points`.
  void shade(const std::array<Point, 4>& points, bool on_border, Channels channels, Quad& quad) const;

 private:
  Face face_;
  bool smooth_;
  std::array<uint64_t, 4> back_, front_;  ///< The `Values` of each corner, 16 bits apart.
};

}  // namespace mesher
