#pragma once

#include "shader/infer/rig.h"

// A uniform that is 0 hides all that it multiplies, and a table of zeros hides its index. These give other
// values to the uniforms that the user has not set.

namespace mesher {

/// If the position stays put on some axis whatever the record is, sets to 1 a uniform that frees it, or
/// failing that all of them. Returns what it has set, or "".
std::string free_position(Rig& rig, const std::vector<RecordSlot>& slots, size_t position_column);

/// Gives each element of each uniform and sampler a value of its own.
void liven_up(Rig& rig);

}  // namespace mesher
