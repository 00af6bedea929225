#include "world/minecraft/entities/unfolded_box.h"

#include "model/element.h"

namespace mesher::minecraft {
namespace {

Element element_of(const UnfoldedBox& box, glm::dvec2 texture_size) {
  Element element = {.from = box.from - box.growth, .to = box.from + box.size + box.growth};
  const auto set = [&](Face face, glm::dvec2 first, glm::dvec2 last) {
    first = (box.corner + first) * 16.0 / texture_size;
    last = (box.corner + last) * 16.0 / texture_size;
    if (box.is_mirrored) std::swap(first.x, last.x);
    if (box.is_mirrored && axis_of(face) == 0) face = opposite_of(face);
    element.faces[index_of(face)] = ElementFace{.uv = std::array{first.x, first.y, last.x, last.y}};
  };
  const double width = box.size.x;
  const double depth = box.size.z;
  set(Face::neg_y, {depth, 0}, {depth + width, depth});
  set(Face::pos_y, {depth + width, depth}, {depth + 2 * width, 0});
  double left = 0;
  for (const Face side : {Face::neg_x, Face::neg_z, Face::pos_x, Face::pos_z}) {
    const double right = left + (axis_of(side) == 0 ? depth : width);
    set(side, {right, depth + box.size.y}, {left, depth});
    left = right;
  }
  return element;
}

std::optional<uint32_t> texture_of_part(const EntityPart& part, TextureLibrary& textures) {
  for (const std::string& name : part.textures) {
    if (textures.is_in_packs(entity_texture(name))) return textures.from_packs(entity_texture(name));
  }
  return std::nullopt;
}

}  // namespace

glm::dmat4 posed(glm::dvec3 pivot, glm::dvec3 angles) {
  glm::dmat4 pose = moved_by(pivot.x, pivot.y, pivot.z);
  pose = glm::rotate(pose, angles.z, {0, 0, 1});
  pose = glm::rotate(pose, angles.y, {0, 1, 0});
  return glm::rotate(pose, angles.x, {1, 0, 0});
}

glm::dmat4 turned_about_middle(double degrees, glm::dvec3 axis) {
  return glm::rotate(moved_by(8, 8, 8), glm::radians(degrees), axis) * moved_by(-8, -8, -8);
}

ResourceName entity_texture(std::string_view name) {
  ResourceName texture = ResourceName::parse(name);
  texture.path.insert(0, "entity/");
  return texture;
}

std::optional<std::vector<ModelQuad>> unfold(const EntityShape& shape, double degrees,
                                             TextureLibrary& textures) {
  const glm::dmat4 into_cell = turned_about_middle(shape.turns ? -degrees : 0, {0, 1, 0}) * shape.transform;
  std::vector<ModelQuad> quads;
  for (const EntityPart& part : shape.parts) {
    const std::optional<uint32_t> texture = texture_of_part(part, textures);
    if (!texture) return std::nullopt;
    for (const UnfoldedBox& box : part.boxes) {
      Element element = element_of(box, part.texture_size);
      element.transform = into_cell * box.pose;
      for (const Face face : cube_faces) {
        std::optional<ModelQuad> quad = quad_of(element, face, {});
        if (!quad || (box.faces & only_face(face)) == 0) continue;
        quad->texture = *texture;
        quad->color = part.color;
        quad->pass = textures.pass_of(*quad);
        quad->smooth = false;
        quad->shade = !shape.glows;
        quad->emission = shape.glows ? max_level : 0;
        if (shape.is_culled && quad->is_on_border()) quad->cull = quad->face;
        quads.push_back(*quad);
      }
    }
  }
  return quads;
}

}  // namespace mesher::minecraft
