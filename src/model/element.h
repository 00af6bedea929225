#pragma once

// The geometry of Minecraft's models. Lengths and UVs are in sixteenths, and v runs down.

#include <glm/mat4x4.hpp>
#include <optional>
#include <string>

#include "core/json.h"
#include "voxel/model.h"

namespace mesher {

struct ElementFace {
  std::string texture;                      ///< A variable of the model.
  std::optional<std::array<double, 4>> uv;  ///< Left, top, right, bottom. By default, where the face lies.
  int quarter_turns = 0;                    ///< Of the texture, clockwise.
  Face cull = Face::none;
  int tint_index = -1;
};

/// A box with a texture on some of its faces.
struct Element {
  glm::dvec3 from{0}, to{0};
  std::array<std::optional<ElementFace>, 6> faces;
  glm::dmat4 transform{1};
  bool shade = true;
  uint8_t emission = 0;
  Rgba fixed_shade = white_rgba;  ///< For one that is shaded as if all its faces looked one way.
};

/// How a whole model is turned about the middle of its cell.
struct Turn {
  std::array<int, 3> quarters{};  ///< About x, then y, then z; clockwise seen from the positive side.
  bool locks_uv = false;          ///< Whether the textures stay upright.
};

/// The turn that points a block's front, which is at -z, towards `front`.
Turn turn_towards(Face front);

/// Where a face looks after a turn.
Face turned(const Turn& turn, Face face);

/// The quad of one face, without its texture, tint and pass. Nothing if it has no area.
std::optional<ModelQuad> quad_of(const Element& element, Face face, const Turn& turn);

/// Turns a quad with its normals and its side that culls. Its UVs stay.
void turn_quad(const Turn& turn, ModelQuad& quad);

/// Reads one of a model file's "elements".
Element parse_element(const JsonValue& value);

/// An angle that is a multiple of 90 degrees, as 0 to 3.
int parse_quarter_turns(const JsonValue& value);

}  // namespace mesher
