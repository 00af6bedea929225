#pragma once

#include <bitset>
#include <cmath>
#include <glm/common.hpp>
#include <glm/vec2.hpp>
#include <glm/vec3.hpp>
#include <optional>

#include "voxel/quad.h"

namespace mesher {

/// The values that a surface has besides its shape. A layout stores any of them.
enum class SurfaceChannel : uint8_t { ao, sky, light, block };
constexpr std::array<std::string_view, 4> surface_channel_names = {"ao", "sky", "light", "block"};
using SurfaceChannels = std::bitset<surface_channel_names.size()>;

constexpr int index_of(SurfaceChannel channel) { return static_cast<int>(channel); }

/// The first three channels, which vary over a quad.
constexpr int shade_count = 3;
using ShadeValues = std::array<float, shade_count>;
constexpr std::array<int, shade_count> highest_shade = {3, max_level, max_level};
/// What a channel counts as where it is not stored.
constexpr ShadeValues unshaded = {3, max_level, 0};

/// Shades that differ by no more than this are equal.
constexpr float shade_tolerance = 0.01F;

/// "3", or "2.333" for a value that is not whole.
std::string shade_text(float value);

using LightLevels = std::array<uint8_t, 3>;

/// A quad as a GPU draws it, whatever its layout: the triangles 0 1 2 and 0 2 3. Unlike a `Quad`, it may be
/// wrong in any way, and its numbers need not be finite.
struct DrawnQuad {
  std::array<glm::vec3, 4> positions;  ///< In blocks, from the lowest corner of its chunk.
  std::array<ShadeValues, 4> shades;
  glm::vec3 stated_normal{0};  ///< Where the record or its range says that it looks; zero if neither does.
  uint32_t block = 0;
  uint32_t number = 0;  ///< In its chunk.
  std::array<uint8_t, 4> color = {255, 255, 255, 255};
  Face face = Face::none;  ///< As the layout states it, else as the winding gives it.
  Pass pass = Pass::opaque;
  /// Vertex 3 repeats vertex 2: in a model's triangle, and in each of a quad's two if they share no edge.
  bool is_triangle = false;
  /// Whether its triangles disagree on the shades of a shared vertex. `shades` then has their mean.
  bool has_seam = false;
  /// The block whose looks it has. Where a layout stores neither id nor colour, other values may tell it.
  uint32_t shown_block = block;

  // These are set in a textured world, whose `SurfaceInfo::blocks` has `art()`. `color` then multiplies the
  // texture, and the block's own colour does not.
  uint32_t texture = 0;  ///< Its number in `Art::textures`. One that is not there shows the plain colour.
  /// From the lower left corner of the texture, which repeats beyond 0 and 1. An atlas is undone.
  std::array<glm::vec2, 4> uvs{};
  std::array<glm::vec3, 4> normals{};  ///< Zero if they are not stored.

  /// The levels of red, green and blue block light at each vertex, where the surface has coloured light.
  std::optional<std::array<LightLevels, 4>> light_colors;
};

/// Their vertices are the `vertex_corners`: of a `Quad`, with the default rule for flipping.
DrawnQuad drawn_quad_of(const Quad& quad, Pass pass, const LightColors* colors = nullptr);
DrawnQuad drawn_quad_of(const PlacedQuad& placed, bool flipped, bool has_light_colors);

/// Which corner a vertex is, of a quad that is a rectangle across its face, or a cross's blade.
int corner_of(const DrawnQuad& quad, int vertex);

/// The entry of a stored id, which may be too large for a `BlockId`.
inline const Block* find_block(const BlockTable& blocks, uint32_t id) {
  return id < block_id_count ? blocks.find(id) : nullptr;
}

/// The lowest corner of a cell.
inline glm::dvec3 point_of(BlockPos cell) { return {cell.x, cell.y, cell.z}; }

/// The corners of a box around some geometry.
struct Bounds {
  glm::dvec3 low{INFINITY}, high{-INFINITY};

  bool empty() const { return low.x > high.x; }
  void add(glm::dvec3 point) {
    low = glm::min(low, point);
    high = glm::max(high, point);
  }
};

/// The side that a triangle's winding shows, twice as long as the triangle's area.
glm::vec3 winding_normal(glm::vec3 a, glm::vec3 b, glm::vec3 c);

/// The same for both triangles of a quad together.
glm::vec3 winding_normal(const DrawnQuad& quad);

/// The face that `direction` points along, or `Face::none`.
Face face_towards(glm::vec3 direction);

/// The unit vector of one of a cube's faces.
glm::vec3 outward_of(Face face);

}  // namespace mesher
