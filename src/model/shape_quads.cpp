#include "model/shape_quads.h"

#include "mesh/shapes/outline.h"
#include "model/element.h"

namespace mesher {
namespace {

std::vector<ModelQuad> cross_quads(const Block& block, uint32_t texture, Rgba color) {
  std::vector<ModelQuad> quads;
  for (uint8_t blade = 0; blade < 4; ++blade) {
    const std::array<Point, 4> points =
        corners_of(Quad{.size_u = sixteenths, .size_v = sixteenths, .face = Face::none, .blade = blade});
    std::array<ModelVertex, 4> vertices;
    for (int corner = 0; corner < 4; ++corner) {
      for (int axis = 0; axis < 3; ++axis)
        vertices[corner].position[axis] = points[corner][axis] / float{sixteenths};
      vertices[corner].uv = {static_cast<float>(corner_u(corner)), static_cast<float>(corner_v(corner))};
    }
    ModelQuad& quad =
        quads.emplace_back(ModelQuad{.texture = texture, .color = color, .pass = block.pass, .shade = false});
    quad.set_vertices(vertices);
    quad.lit_as = Face::pos_y;  // A plant is lit like the ground that it stands on.
  }
  return quads;
}

/// A rectangle of a shape's outline, with the part of the texture that lies there.
ModelQuad upright_quad(const Quad& rectangle) {
  const std::array<Point, 4> points = corners_of(rectangle);
  Element element = {.from = {points[0][0], points[0][1], points[0][2]},
                     .to = {points[2][0], points[2][1], points[2][2]}};
  element.faces[index_of(rectangle.face)].emplace();
  return quad_of(element, rectangle.face, {}).value_or(ModelQuad{});
}

}  // namespace

std::vector<ModelQuad> shape_quads(const Block& block, const std::array<uint32_t, 6>& textures,
                                   const std::array<Rgba, 6>& colors) {
  if (block.shape == Shape::none) return {};
  if (block.shape == Shape::cross)
    return cross_quads(block, textures[index_of(Face::neg_z)], colors[index_of(Face::neg_z)]);

  // Boxes are given as they lie. Each rectangle is turned back to find its texture, and then turned again.
  const Turn turn = turn_towards(block.rotation);
  Turn back;
  for (int axis = 0; axis < 3; ++axis) back.quarters[axis] = (4 - turn.quarters[axis]) % 4;
  static const std::vector<Quad> cube =
      outline_of(std::array{ShapeBox{{0, 0, 0}, {sixteenths, sixteenths, sixteenths}}});
  std::vector<ModelQuad> quads;
  for (const Quad& rectangle : block.shape == Shape::boxes ? outline_of(block.boxes) : cube) {
    ModelQuad placed = upright_quad(rectangle);
    turn_quad(back, placed);
    const auto corner = [&](int index) {
      const auto [x, y, z] = placed.corners[index].position;
      return glm::dvec3(x, y, z) * double{sixteenths};
    };
    Element element = {.from = corner(0), .to = corner(2)};
    element.faces[index_of(placed.face)] =
        ElementFace{.cull = placed.is_on_border() ? placed.face : Face::none};
    ModelQuad& quad = quads.emplace_back(quad_of(element, placed.face, turn).value_or(ModelQuad{}));
    quad.texture = textures[index_of(placed.face)];
    quad.color = colors[index_of(placed.face)];
    quad.pass = block.pass;
  }
  return quads;
}

Look look_of_quads(std::vector<ModelQuad> quads) {
  Look look;
  look.parts.emplace_back().push_back({std::move(quads)});
  return look;
}

}  // namespace mesher
