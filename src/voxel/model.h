#pragma once

// A block's look as data. Cubes, crosses, boxes, resource-pack models and OBJ files all become lists of
// `ModelQuad`, before any meshing.

#include <bitset>
#include <memory>
#include <optional>

#include "voxel/quad.h"

namespace mesher {

class TextureSet;

using Rgba = std::array<uint8_t, 4>;
constexpr Rgba white_rgba = {255, 255, 255, 255};

/// From 0xrrggbb.
constexpr Rgba rgba_of_rgb(uint32_t rgb) {
  return {static_cast<uint8_t>(rgb >> 16), static_cast<uint8_t>(rgb >> 8), static_cast<uint8_t>(rgb), 255};
}

/// In a layout's atlas, a texture is this many times as wide as the padding on each side of it.
constexpr int texture_per_padding = 8;

/// Each channel of `a` dimmed by that of `b`.
Rgba multiplied(Rgba a, Rgba b);

/// Which of a biome's colours a quad is multiplied by.
enum class Tint : uint8_t { grass, foliage, dry_foliage, water, none };
using BiomeColors = std::array<Rgba, static_cast<size_t>(Tint::none)>;

struct ModelVertex {
  std::array<float, 3> position{};  ///< In blocks, from the lowest corner of its cell.
  std::array<float, 2> uv{};        ///< From the lower left corner of the texture, which ends at 1.
  std::array<float, 3> normal{};
  friend bool operator==(const ModelVertex&, const ModelVertex&) = default;
};

/// A quad of a model, or a triangle whose corner 3 repeats corner 2.
struct ModelQuad {
  /// Counter-clockwise for `Face::none`; otherwise numbered as the corners of a cube's face are.
  std::array<ModelVertex, 4> corners;
  uint32_t texture = 0;
  Rgba color = white_rgba;
  Face face = Face::none;     ///< `none` unless it is a rectangle whose sides run along the axes.
  Face lit_as = Face::pos_y;  ///< The nearest of the six directions.
  Face cull = Face::none;     ///< The neighbour that can hide it.
  Pass pass = Pass::opaque;
  Tint tint = Tint::none;
  bool shade = true;             ///< Whether an engine should darken it by its direction.
  bool smooth = true;            ///< Without this, it has no ambient occlusion and the light of one cell.
  uint8_t emission : 7 = 0;      ///< The least block light that it has.
  uint8_t is_cube_face : 1 = 0;  ///< Whether it is all of the wall of its cell that it looks at.

  /// Takes four counter-clockwise vertices, and finds `face`, `lit_as` and `is_cube_face`. Vertices without a
  /// normal get the quad's. Returns false if the quad has no area.
  bool set_vertices(std::array<ModelVertex, 4> vertices);
  /// The corners, counter-clockwise.
  std::array<ModelVertex, 4> vertices() const;

  bool is_triangle() const { return corners[3].position == corners[2].position; }
  /// Whether it lies in the wall of its cell that it looks at.
  bool is_on_border() const;
  /// Whether it shows whole textures, so that it can be stretched over more cells and repeat them.
  bool tiles() const;

  friend bool operator==(const ModelQuad&, const ModelQuad&) = default;
};

/// Parts of a cell's wall: bit `u + 16 * v` is the square of one sixteenth at (u, v).
using Cover = std::bitset<size_t{sixteenths} * sixteenths>;

/// The squares that a quad on the border touches.
Cover footprint_of(const ModelQuad& quad);

struct ModelVariant {
  std::vector<ModelQuad> quads;
  int weight = 1;
};

/// A cell shows one variant of a part, chosen by its position.
using ModelPart = std::vector<ModelVariant>;

/// A fluid whose surface sinks and slopes, as Minecraft's do. The quads of its look are those of a full cell.
struct FluidLook {
  static constexpr int source_ninths = 8;

  int ninths = source_ninths;  ///< Its height, where it is not under more of itself.
  uint32_t flow_texture = 0;
  ModelQuad calm_top;  ///< Its surface where it is a source among sources.
};

/// All that one block state shows.
struct Look {
  std::vector<ModelPart> parts;
  std::optional<FluidLook> fluid;
  /// For a look of one part: the cells of the world whose variant is not left to chance. A variant that only
  /// these show has the weight 0.
  std::map<BlockPos, uint32_t> variant_of_cell;
  /// How far a cell's model may move from its place, sideways and down, in blocks.
  float scatter = 0, sink = 0;
  bool hides_own_kind = true;  ///< False for leaves, which show the faces between them.
  bool stops_light = false;    ///< Whether light cannot pass the walls that it covers, as with a slab.
  bool dims_sky = false;       ///< Whether direct sky light fades below it, though its damping is 1.

  // `complete` derives the rest.
  std::array<Cover, 6> opaque_cover;  ///< By face: what every variant fills with opaque quads.
  std::array<Cover, 6> any_cover;     ///< The same, with quads of any pass.
  bool is_cube = false;               ///< Whether it has one part, of whole faces on all six sides.
  int overhang = 0;                   ///< The cells that it reaches beyond its own, rounded up.
  uint64_t hash = 0;

  void complete();
};

/// What a textured world has besides its blocks' looks.
struct Art {
  std::shared_ptr<const TextureSet> textures;
  int overhang = 0;        ///< The most of any look.
  uint64_t numbering = 0;  ///< A hash of which texture has which number, in use or not.
  // A manifest leaves out the rest, which only the mesher needs.
  Look plain;                       ///< Of the ids that have no look.
  std::vector<BiomeColors> biomes;  ///< By the numbers in a `BiomeMap`. The first is for cells without one.
  float lowest_uv = 0, highest_uv = 1;

  /// Widens `overhang` and the range of UVs to those of a completed look.
  void include(const Look& look);
};

/// Whether it is made of whole unit faces.
inline bool is_whole(const PlacedQuad& placed) {
  return placed.shape->is_cube_face && (placed.offset[0] | placed.offset[1] | placed.offset[2]) == 0;
}

/// The corners of a placed quad, in blocks from the lowest corner of its chunk.
std::array<ModelVertex, 4> corners_of(const PlacedQuad& placed);

}  // namespace mesher
