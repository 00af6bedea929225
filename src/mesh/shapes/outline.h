#pragma once

#include "voxel/quad.h"

namespace mesher {

/// The outside of a union of boxes, as unshaded quads of the cell at the origin. None overlap, and none lie
/// between two boxes.
std::vector<Quad> outline_of(std::span<const ShapeBox> boxes);

}  // namespace mesher
