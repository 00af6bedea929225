#pragma once

#include "mesh/looks/quad_placer.h"

namespace mesher {

/// The shape of a fluid in one cell, by Minecraft's rules. Each corner lies at a mean of the heights around
/// it, and the texture on top runs towards lower neighbours.
class FluidSurface {
 public:
  /// The cell at `index` holds `fluid`, whose look has a `FluidLook`.
  FluidSurface(const Neighbourhood& around, ptrdiff_t index, BlockId fluid);

  /// `full` is the face of a cell that the fluid fills. Returns a quad of the look where one fits, or else
  /// `made`, which it sets.
  const ModelQuad& shape_of(const ModelQuad& full, ModelQuad& made) const;

 private:
  /// In ninths: 0 for an open cell without this fluid, and `solid` for one that it cannot enter.
  int own_height(ptrdiff_t index) const;
  /// The same, but 9 under more of the fluid.
  int height(ptrdiff_t index) const;
  /// Whether the eight cells around hold the same block, with nothing above any of them.
  bool is_in_open_water() const;
  float corner_height(int east, int south) const;
  std::array<float, 2> flow() const;

  static constexpr int solid = -1;

  const Neighbourhood& around_;
  ptrdiff_t index_;
  BlockId fluid_;
};

/// The cells of fluid under an opaque block whose surface can be seen from the side. The cubes' path takes
/// such a face for hidden, but the surface lies lower.
std::vector<LocalPos> covered_fluid_cells(const Neighbourhood& around);

}  // namespace mesher
