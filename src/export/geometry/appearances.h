#pragma once

#include <map>

#include "export/quad_looks.h"

namespace mesher::asset {

/// Where a model keeps its colours. STL has none.
enum class Coloring { texture, vertex, materials, none };
constexpr std::array<std::string_view, 3> coloring_names = {"texture", "vertex", "materials"};

constexpr bool has_shading(Coloring coloring) {
  return coloring == Coloring::texture || coloring == Coloring::vertex;
}

/// How a texture lies on a unit face: the UV of corner 0, and what a step along u and along v adds.
struct UvMap {
  std::array<float, 2> start{}, along_u{}, along_v{};

  glm::vec2 at(float u, float v) const {
    return {start[0] + u * along_u[0] + v * along_v[0], start[1] + u * along_u[1] + v * along_v[1]};
  }
  /// Whether a step passes whole textures, so that one map serves many faces.
  bool repeats() const;
  // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 takes the 0 of a comparison for a pointer.
  friend auto operator<=>(const UvMap&, const UvMap&) = default;
};

/// All of a face's looks but its shading.
struct AppearanceKey {
  QuadLook look;
  UvMap uvs;
  bool is_two_sided = false;
  bool is_clamped = false;  ///< Whether its texture must not repeat.
  // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 takes the 0 of a comparison for a pointer.
  friend auto operator<=>(const AppearanceKey&, const AppearanceKey&) = default;
};

/// All opaque cubes are one solid. Each kind of cube that one can see through is a solid of its own.
using Solid = uint16_t;
constexpr Solid opaque_solid = 0;

struct Appearance : AppearanceKey {
  Solid solid = opaque_solid;
  uint32_t material = 0;  ///< Its number in `Appearances::materials`.
  /// Faces of one number may share triangles, as far as their shading allows. None if each face needs its
  /// own.
  std::optional<uint32_t> sharing;
  BlockMaterial finish;

  bool is_matt() const { return finish.metal == 0 && finish.roughness == 1 && finish.emission == 0; }
};

/// Numbers the appearances of an export, and decides their materials. Only one thread may add.
class Appearances {
 public:
  /// With `Coloring::texture`, the materials lack the pictures that are yet to be painted.
  Appearances(Coloring coloring, Format format, bool takes_textures,
              std::map<BlockId, BlockMaterial> finishes);

  uint32_t add(const AppearanceKey& key, const SurfaceInfo& info);

  Coloring coloring() const { return coloring_; }
  Format format() const { return format_; }
  bool takes_textures() const { return takes_textures_; }
  const Appearance& operator[](uint32_t number) const { return appearances_[number]; }
  const std::vector<Material>& materials() const { return materials_; }

  /// How many solids there are besides the opaque one.
  size_t clear_solid_count() const { return linings_.size(); }
  /// The appearance of the faces that close one of those against opaque cubes.
  uint32_t lining_of(Solid solid) const { return linings_[solid - 1]; }
  /// With `Coloring::none`, an appearance of the opaque solid that any face may take.
  static constexpr uint32_t blank = 0;

 private:
  uint32_t append(Appearance appearance, const Material& material);
  uint32_t append_unseen(Solid solid);
  Solid solid_of(const QuadLook& look, const BlockTable& blocks);
  BlockMaterial finish_of(const QuadLook& look, const BlockTable& blocks) const;
  Material material_of(const Appearance& appearance, const SurfaceInfo& info) const;

  Coloring coloring_;
  Format format_;
  bool takes_textures_;
  std::map<BlockId, BlockMaterial> finishes_;
  std::vector<Appearance> appearances_;
  std::map<AppearanceKey, uint32_t> numbers_;
  std::vector<Material> materials_;
  std::map<Material, uint32_t> material_numbers_;
  std::map<std::string, Solid> solids_;  ///< By the name of their kind.
  std::vector<uint32_t> linings_;
};

}  // namespace mesher::asset
