#pragma once

#include <vector>

#include "export/quad_looks.h"

// A game draws quads that lie in one plane by culling and by their order. A viewer flickers there, and a path
// tracer turns black or sees only one of them.

namespace mesher::asset {

/// How far an overlay, such as the grass on the side of dirt, stands before its face.
constexpr float overlay_gap = 1.0F / 256;

/// A quad of a plant, a slab or a model.
struct Layer {
  const DrawnQuad* quad;
  QuadLook look;
  glm::vec3 shift{0};
  bool is_two_sided = false;
};

/// Parts the quads of each block that cover each other. Two alike that lie back to back become one with two
/// sides. Any other is shifted to stand before those that come earlier.
void part_layers(std::vector<Layer>& layers);

}  // namespace mesher::asset
