#include "render/shader_text.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "codegen/glsl.h"
#include "core/embedded.h"
#include "image/texture_set.h"
#include "layout/placed_values.h"
#include "layout/unpacker.h"
#include "layout/vertex_order.h"
#include "render/camera.h"
#include "surface/layout_traits.h"
#include "voxel/model.h"

namespace mesher {
namespace {

uint32_t rgba_of(const Block& block) { return std::bit_cast<uint32_t>(block.color); }

/// `key_value` in GLSL.
std::string key_in_glsl(BlockKey kind, const Layout& layout) {
  switch (kind) {
    case BlockKey::block: return "vertex.block";
    case BlockKey::color: return "packUnorm4x8(vec4(vertex.color.rgb, 0.0))";
    case BlockKey::texture: return "vertex.texture";
    case BlockKey::atlas_cell:
      return fmt::format("atlas_cell(middle_uv, uvec2({}, {}))", layout.atlas->columns, layout.atlas->rows);
    case BlockKey::entity: return "uint(vertex.entity)";
  }
  return "";
}

}  // namespace

Palette make_palette(const Layout& layout, const BlockTable& blocks) {
  const std::optional<BlockKey> kind = block_key_of(layout);
  if (!kind) return {};
  const auto is_white = [&](BlockId id) { return rgba_of(*blocks.find(id)) == UINT32_MAX; };
  const bool table_has_colors = !std::ranges::all_of(blocks.ids(), is_white);

  Palette palette{key_in_glsl(*kind, layout)};
  for (const auto& [key, id] : blocks_by_key(*kind, blocks)) {
    const Block& block = *blocks.find(id);
    const bool uncolored = is_white(id) && (!table_has_colors || block == default_block(id));
    const uint32_t flags = (block.fluid ? Paint::fluid : 0) | (uncolored ? Paint::uncolored : 0);
    palette.paints.push_back({key, rgba_of(block), block.emission, static_cast<uint32_t>(block.pass), flags});
  }
  return palette;
}

std::span<const EmbeddedFile> render_shaders();

std::string render_shader(std::string_view name) {
  return std::string(std::ranges::find(render_shaders(), name, &EmbeddedFile::name)->contents);
}

std::string scene_constants(const RenderScene& scene, const Palette& palette) {
  std::string text;
  const auto define = [&](std::string_view name, const auto& value) {
    text += fmt::format("#define {} {}\n", name, value);
  };
  const auto as_uint = [](auto number) { return fmt::format("{}u", number); };
  for (const GlslMember& member : glsl_members(scene.layout)) define("HAS_" + member.name, "");
  if (scene.layout.is_pulled()) {
    define(Unpacker(scene.layout).stores(Source::face) ? "PULLED" : "PULLED_BY_FACE", "");
  }
  if (needs_place(scene.layout)) define("NEEDS_PLACE", "");
  if (has_own_order(scene.layout)) {
    unsigned clockwise = 0;
    for (int face = 0; face < face_count; ++face)
      clockwise |= is_clockwise(scene.layout, static_cast<Face>(face)) ? 1U << face : 0;
    define("OWN_ORDER", "");
    define("CLOCKWISE_FACES", as_uint(clockwise));
    define("RING",
           fmt::format("uint[]({}u)",
                       fmt::join(ring_of(scene.layout.indices).value_or(std::array{0, 1, 2, 3}), "u, ")));
  }
  const SurfaceChannels by_corner = channels_by_corner(scene.layout);
  for (int channel = 0; channel < shade_count; ++channel) {
    if (by_corner[channel]) define(fmt::format("BY_CORNER_{}", surface_channel_names[channel]), "");
  }
  if (by_corner.any() && !scene.layout.is_pulled()) {
    define("SLANTED_CORNERS",
           fmt::format("uint[]({}u)", fmt::join(gpu_corners(scene.layout, Face::none, false), "u, ")));
  }
  if (!palette.key_expression.empty()) define("PAINT_KEY", palette.key_expression);
  if (shows_textures(scene.blocks, scene.layout)) define("TEXTURED", "");
  if (const std::optional<Atlas>& atlas = scene.layout.atlas)
    define("ATLAS_CELLS", fmt::format("uvec2({}, {})", atlas->columns, atlas->rows));
  define("HAS_MODELS", may_hold_models(scene.blocks, scene.layout));
  define("HAS_ALPHA", Unpacker(scene.layout).gives(Source::color_a));
  define("V_RUNS_DOWN", v_runs_down(scene.layout));
  define("TEXTURE_PER_PADDING", fmt::format("float({})", texture_per_padding));
  define("HAS_RANGES", scene.has_ranges);
  define("SKYLESS", !scene.has_sky);
  define("NEAR", Camera::near_distance);
  define("QUAD_VERTICES", as_uint(scene.layout.draw == Draw::triangles ? 6 : 4));
  define("FACE_COUNT", as_uint(face_count));
  define("OPAQUE", as_uint(index_of(Pass::opaque)));
  define("CUTOUT", as_uint(index_of(Pass::cutout)));
  define("TRANSLUCENT", as_uint(index_of(Pass::translucent)));
  define("SPRITES", as_uint(scene.blocks.art() ? scene.blocks.art()->textures->all().size() : 0));
  define("PAINTS", as_uint(palette.paints.size()));
  define("PAINT_FLUID", as_uint(Paint::fluid));
  define("PAINT_UNCOLORED", as_uint(Paint::uncolored));
  return text;
}

}  // namespace mesher
