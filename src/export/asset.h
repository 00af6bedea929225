#pragma once

#include <glm/vec2.hpp>
#include <glm/vec3.hpp>
#include <optional>
#include <string>
#include <vector>

#include "image/image.h"
#include "surface/drawn_quad.h"
#include "world/objects.h"

// A model as every file format sees it. `export` and `decode` make these, and the writers take them.

namespace mesher::asset {

struct Vertex {
  glm::vec3 position{0};  ///< In blocks, from the corner of its part.
  glm::vec3 normal{0};
  std::array<uint16_t, 4> color = {65535, 65535, 65535,
                                   65535};  ///< Linear: eight bits would band in the dark.
  glm::vec2 uv{0};                          ///< From the top left corner of its picture.
};

/// A world's own textures have their numbers as ids. Pictures that an export paints come after those.
using PictureId = uint64_t;
constexpr PictureId first_painted_picture = PictureId{1} << 32;
constexpr PictureId first_tinted_picture = PictureId{1} << 48;

struct Picture {
  enum Role { color, metal, emission };

  PictureId id;
  std::string name;  ///< Unique, and safe in a file's name.
  const Image& image;
  Role role = color;
  /// The name that a world gives its texture. A painted picture has none.
  std::optional<std::string> texture_name;
};

/// Colours are in sRGB, from 0 to 1. Each value is multiplied by its picture, if it has one.
struct Material {
  std::string name;
  Pass pass = Pass::opaque;
  std::array<float, 4> color = {1, 1, 1, 1};
  std::array<float, 3> glow_color{};
  float glow = 0;  ///< It may pass 1.
  float metal = 0;
  float roughness = 1;
  float transmission = 0;
  float ior = 1.5F;
  std::optional<PictureId> color_picture;
  std::optional<PictureId> metal_picture;  ///< As in glTF: roughness is green, and metal is blue.
  std::optional<PictureId> glow_picture;
  bool is_two_sided = false;
  bool repeats = true;  ///< Whether a world's texture goes on beyond its edges. A painted one never does.
  std::array<uint8_t, 4> tint = {255, 255, 255, 255};  ///< For `TextureFeed` to paint into a world's texture.

  // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 takes the 0 of a comparison for a pointer.
  friend auto operator<=>(const Material&, const Material&) = default;
};

/// Triangles of one material. They have UVs if it has a picture.
struct Primitive {
  Material material;
  bool has_colors = false;
  std::vector<Vertex> vertices;
  std::vector<uint32_t> indices;

  bool has_uvs() const { return material.color_picture.has_value(); }
};

/// A chunk or a tile of a model.
struct Part {
  std::string name;
  BlockPos corner;
  std::vector<Primitive> primitives;
};

/// Its lists have one entry for each frame, or one for all frames.
struct Node {
  std::string name;
  std::optional<size_t> parent;  ///< It comes earlier in the scene.
  std::optional<size_t> model;
  std::vector<GridTransform> poses = {GridTransform{}};
  std::vector<bool> shown = {true};

  const GridTransform& pose_at(size_t frame) const { return poses[frame % poses.size()]; }
  bool is_shown_at(size_t frame) const { return shown[frame % shown.size()]; }
};

/// A model where a node shows it.
struct Instance {
  std::string name;
  size_t model;
  GridTransform to_world;
};

struct SceneGraph {
  std::vector<Node> nodes;  ///< Without any, each part stands alone under its own name.
  size_t frame_count = 1;
  bool has_objects = false;  ///< Whether models lie in spaces of their own, and not in the world's.

  std::vector<Instance> instances_at(size_t frame) const;
  /// The instances of one frame, as a scene that does not move.
  SceneGraph still(size_t frame) const;
};

/// Where the world lies in the file: a point becomes `turned(point - origin) * scale`.
struct Placement {
  glm::dvec3 origin{0};
  double scale = 1;
  bool is_z_up = false;

  template <class Vector>
  Vector turned(Vector v) const {
    return is_z_up ? Vector(v.x, 0 - v.z, v.y) : v;
  }
  glm::dvec3 operator()(glm::dvec3 point) const { return turned(point - origin) * scale; }
};
constexpr double least_scale = 1e-6;
constexpr double greatest_scale = 1e6;

/// The transform without its shift.
glm::dvec3 turned(const GridTransform& transform, glm::dvec3 direction);
glm::dvec3 moved(const GridTransform& transform, glm::dvec3 point);
bool is_mirror(const GridTransform& transform);

}  // namespace mesher::asset
