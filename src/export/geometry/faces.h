#pragma once

#include <glm/vec2.hpp>
#include <glm/vec3.hpp>
#include <vector>

#include "voxel/coordinates.h"
#include "voxel/face.h"

// An export takes a surface apart into the faces of single cells, and builds new triangles from those.

namespace mesher::asset {

/// A cell or a point between cells, from some base. It stays within `max_span` of that.
using SmallPos = Triple<int16_t, struct SmallTag>;
constexpr int max_span = 32000;

inline BlockPos operator+(BlockPos base, SmallPos cell) { return base + BlockPos{cell.x, cell.y, cell.z}; }
inline SmallPos small_pos(BlockPos offset) {
  return {static_cast<int16_t>(offset.x), static_cast<int16_t>(offset.y), static_cast<int16_t>(offset.z)};
}

/// The share of red, green and blue that a corner shows. 255 is all.
struct Brightness {
  uint8_t red = 255, green = 255, blue = 255;
  friend bool operator==(const Brightness&, const Brightness&) = default;
};

/// One side of a cube.
struct UnitFace {
  SmallPos cell;
  Face face = Face::none;
  bool is_flipped = false;  ///< Whether its shading is split from corner 1 to 3.
  uint32_t appearance = 0;  ///< Its number in `Appearances`.
  uint32_t tile = 0;        ///< Set once the tiles are known.
  std::array<Brightness, 4> corners;

  SmallPos front_cell() const {
    SmallPos front = cell;
    front[axis_of(face)] = static_cast<int16_t>(front[axis_of(face)] + sign_of(face));
    return front;
  }
  /// Whether its shading does not change along u (0) or v (1).
  bool is_even_along(int side) const {
    return side == 0 ? corners[0] == corners[1] && corners[3] == corners[2]
                     : corners[0] == corners[3] && corners[1] == corners[2];
  }
  bool is_even() const { return is_even_along(0) && is_even_along(1); }
};

/// Any other quad: of a plant, a slab or a model. It is exported as it is.
struct LooseQuad {
  UnitFace place;  ///< Its cell and appearance. The corners are its vertices.
  bool is_triangle = false;
  std::array<glm::vec3, 4> positions;  ///< From the lowest corner of its cell.
  std::array<glm::vec3, 4> normals;
  std::array<glm::vec2, 4> uvs;
};

struct Faces {
  BlockPos base;
  std::vector<UnitFace> units;
  std::vector<LooseQuad> loose;
};

}  // namespace mesher::asset
