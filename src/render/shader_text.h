#pragma once

#include "layout/layout.h"
#include "render/scene.h"

// The text of the renderer's shaders. The page of `mesher view` runs those that say what a scene looks like,
// so these keep to GLSL ES 3.00: common.glsl, vertices.glsl, textures.glsl, backdrop.glsl, quad.vert,
// quad.frag and compose.vert.

namespace mesher {

/// How one block looks. It mirrors `Paint` in shaders/quad.vert.
struct Paint {
  uint32_t key;
  uint32_t color;  ///< RGBA, red lowest.
  uint32_t emission;
  uint32_t pass;
  uint32_t flags;

  static constexpr uint32_t fluid = 1;
  static constexpr uint32_t uncolored = 2;  ///< The shader makes a colour up.
};

/// Leads from a vertex back to its block, by the best key that the layout stores: the id, else the colour,
/// the texture or the entity.
struct Palette {
  std::string key_expression;  ///< GLSL over `MesherVertex vertex`; empty if there is no key.
  std::vector<Paint> paints;   ///< By rising key.
};

Palette make_palette(const Layout& layout, const BlockTable& blocks);

/// A file of shaders/.
std::string render_shader(std::string_view name);

/// The macros that tell the shaders about a scene, so that no number is written on both sides.
std::string scene_constants(const RenderScene& scene, const Palette& palette);

}  // namespace mesher
