#pragma once

// The game's code draws block entities as boxes, each unfolded in a texture. Lengths are in sixteenths.

#include <glm/gtc/matrix_transform.hpp>

#include "model/texture_library.h"

namespace mesher::minecraft {

/// A bit for each face.
constexpr unsigned only_face(Face face) { return 1U << index_of(face); }
constexpr unsigned all_faces_but(Face face) { return 63U & ~only_face(face); }

/// A box whose faces are unfolded in its texture from `corner` on. The sides hang upside down.
///
///            | -y | +y |
///       | -x | -z | +x | +z |
struct UnfoldedBox {
  glm::dvec2 corner;
  glm::dvec3 from, size;
  glm::dmat4 pose{1};  ///< Into its shape.
  unsigned faces = all_faces_but(Face::none);
  double growth = 0;         ///< On every side. The texture stretches.
  bool is_mirrored = false;  ///< Whether the texture is, along x.
};

/// Boxes that share a texture.
struct EntityPart {
  std::vector<std::string> textures;  ///< Below "entity/": its name in each version, from the newest.
  glm::dvec2 texture_size;
  std::vector<UnfoldedBox> boxes;
  Rgba color = white_rgba;
};

struct EntityShape {
  std::vector<EntityPart> parts;
  glm::dmat4 transform{1};  ///< Into a cell in which the block faces +z.
  bool turns = true;        ///< Whether it follows the block's "facing" or "rotation".
  bool is_culled = false;   ///< Whether neighbours hide the faces that lie in the cell's walls.
  bool glows = false;
};

inline glm::dmat4 moved_by(double x, double y, double z) { return glm::translate(glm::dmat4(1), {x, y, z}); }

/// Turns about x, then y, then z, by these radians, and then moves to `pivot`.
glm::dmat4 posed(glm::dvec3 pivot, glm::dvec3 angles);

glm::dmat4 turned_about_middle(double degrees, glm::dvec3 axis);

/// "entity/" and a name, which may start with a namespace.
ResourceName entity_texture(std::string_view name);

/// The quads of a shape that is turned clockwise by `degrees`, part by part. Nothing if the packs lack a
/// part's texture.
std::optional<std::vector<ModelQuad>> unfold(const EntityShape& shape, double degrees,
                                             TextureLibrary& textures);

}  // namespace mesher::minecraft
