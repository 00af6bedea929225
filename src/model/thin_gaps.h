#pragma once

#include "voxel/model.h"

namespace mesher {

constexpr float thin_gap_steps = 512;  ///< In a block, as layouts/textured.json has them.

/// Models lay a detail a hair's breadth above the ground or above another face, so that the two do not
/// flicker. The layout "textured" rounds positions to 1/512 of a block, which would close that gap. This
/// widens such gaps just enough to survive, and moves nothing else. It heeds the faces that look along an
/// axis.
void widen_thin_gaps(Look& look);

}  // namespace mesher
