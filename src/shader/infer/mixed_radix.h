#pragma once

#include "shader/infer/positions.h"

namespace mesher {

/// Looks for one number whose digits are the axes, as in `z + 17 * x + 289 * y`, by counting it up until each
/// axis starts again. The face may be a further digit, if an output is its normal.
std::optional<PositionFields> find_mixed_radix(Rig& rig, const std::vector<RecordSlot>& slots,
                                               const Influence& influence, size_t column);

}  // namespace mesher
