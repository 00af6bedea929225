#pragma once

#include "world/minecraft/column/column.h"

namespace mesher::minecraft {

/// A McRegion chunk has one array of each kind, 128 cells high, in which y changes fastest and x slowest.
/// This gives `column` sections that hold the same in Anvil's order.
void cut_into_sections(const Section& whole, Column& column);

}  // namespace mesher::minecraft
