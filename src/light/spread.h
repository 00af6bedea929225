#pragma once

#include "light/light.h"

namespace mesher {

/// A byte for each cell of a grid whose rows are whole segments.
struct LightPlanes {
  Extent size;
  const uint8_t* optics;  ///< `emission << 4 | damping`.
  uint8_t* sky;
  uint8_t* light;
};

/// Sets `sky` to 15 from the top of each column down to its first block that damps, and `light` to the
/// emission. `covered` has a byte for each column, nonzero where there is no sky; it is used up.
void place_sources(const LightPlanes& planes, uint8_t* covered);

/// Spreads both channels until nothing changes, then leaves `sky << 4 | light` in the `sky` plane. The grid's
/// outer cells must have damping 15. `stale` is working memory.
void spread_light(const LightPlanes& planes, bool with_sky, Bytes& stale);

}  // namespace mesher
