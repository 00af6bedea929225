#pragma once

#include "shader/vertices/batch.h"

namespace mesher {

/// Sets `batch.known` to what the shape of each quad tells of its vertices: their corner, face, size, UVs and
/// so on. That rests on where the vertices lie, and not on the order in which they were written. The batch
/// holds whole quads.
void measure_quads(const Layout& layout, Batch& batch);

}  // namespace mesher
