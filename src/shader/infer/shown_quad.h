#pragma once

#include "layout/quad_values.h"
#include "shader/infer/rig.h"

namespace mesher {

/// The points that a shader has made of one pulled record.
struct ShownQuad {
  std::vector<Vector3> points;  ///< By id.
  Vector3 low, high;

  /// Its length along the face's u (`side` 0) or v.
  double size(Face face, int side) const;
  /// The corner that lies at a point, seen along the face's axis; or -1.
  int corner_at(Face face, const Vector3& point) const;
  std::vector<int> corners(Face face) const;
  /// The direction from which its first three points run counter-clockwise, if it is flat along one axis.
  std::optional<Face> face_by_winding() const;
};

/// Of the response's first record. `column` is that of x.
ShownQuad shown_quad(const Response& response, size_t column);

}  // namespace mesher
