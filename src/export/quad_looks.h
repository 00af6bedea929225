#pragma once

#include <glm/vec4.hpp>
#include <map>
#include <set>

#include "export/formats/writer.h"
#include "surface/surface.h"

// How the quads of a surface look in a model. `export` and `decode` share these rules.

namespace mesher::asset {

/// A model leaves out quads with a position that is not finite or is further than this from their chunk.
constexpr float max_model_reach = 1e6;

/// Removes those quads, and returns how many there were.
uint64_t drop_wild_quads(std::vector<DrawnQuad>& quads);
std::vector<Warning> wild_quad_warnings(uint64_t count);

/// A unit vector: the one that a textured vertex has, or else one that agrees with the winding.
glm::vec3 normal_of(const DrawnQuad& quad, int vertex);

/// From the top left corner of the texture.
inline glm::vec2 uv_of(const DrawnQuad& quad, int vertex) {
  return {quad.uvs[vertex].x, 1 - quad.uvs[vertex].y};
}

/// The share of its red, green and blue that a quad shows at a vertex, or between them, in sRGB.
glm::vec3 brightness_of(const DrawnQuad& quad, int vertex);
glm::vec3 brightness_of(const DrawnQuad& quad, const VertexWeights& weights);

/// All that is the same over a quad.
struct QuadLook {
  uint32_t block = 0;
  Pass pass = Pass::opaque;
  std::array<uint8_t, 4>
      color{};  ///< With a texture, its tint. Only a translucent one has an alpha below 255.
  std::optional<uint32_t> texture;

  // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 takes the 0 of a comparison for a pointer.
  friend auto operator<=>(const QuadLook&, const QuadLook&) = default;
};

/// Without `takes_textures`, which needs a textured surface, a quad has its block's plain colour.
QuadLook look_of(const DrawnQuad& quad, const BlockTable& blocks, bool takes_textures);

/// How strongly a block glows, from 0 to 1.
float glow_of(uint32_t block, const BlockTable& blocks);

/// A material for the vertex colours of a look: it has the look's pass, texture and glow.
Material shared_material(const QuadLook& look, float glow, const BlockTable& blocks);
/// A material that has the look's colour too, and the name of its block.
Material own_material(const QuadLook& look, float glow, const SurfaceInfo& info);

/// Gives a writer each of a world's textures, just before the first part that shows it.
class TextureFeed {
 public:
  explicit TextureFeed(const BlockTable& blocks) : blocks_(blocks) {}
  /// A material with a tint gets a picture that has it.
  void prepare(Part& part, Writer& writer);
  size_t count() const { return given_.size(); }

 private:
  using Tint = std::array<uint8_t, 4>;

  PictureId give(uint32_t number, Tint tint, Writer& writer);

  const BlockTable& blocks_;
  std::map<std::pair<uint32_t, Tint>, PictureId> given_;
  std::set<uint32_t> numbers_;  ///< Of the textures that were given in some tint.
};

}  // namespace mesher::asset
