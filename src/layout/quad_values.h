#pragma once

#include "layout/layout.h"

namespace mesher {

using Vector3 = std::array<double, 3>;
using Vector2 = std::array<double, 2>;

/// The value of every source at corners 0 to 3 of a quad of `block`. This function defines the sources.
std::array<SourceValues, 4> corner_values(const Layout& layout, const Block& block, const Quad& quad);

/// The texture that a block shows in direction `face`, after its rotation. A cross shows its front's.
uint32_t texture_of(const Block& block, Face face);

/// The texture coordinates of corners 0 to 3, in blocks, of a quad along an axis whose corner 0 is at
/// `origin`. They count from the cells' edge, so a part of a face shows that part of the texture.
std::array<Vector2, 4> corner_uvs(const Layout& layout, Face face, Vector3 origin, Vector2 size);

struct TangentFrame {
  Vector3 normal, tangent;
  double handedness;  ///< The bitangent is `handedness * cross(tangent, normal)`.
};

/// The frame of four counter-clockwise vertices, as Iris computes it. A vector with no length stays zero.
TangentFrame tangent_frame(const std::array<Vector3, 4>& positions, const std::array<Vector2, 4>& uvs);

}  // namespace mesher
