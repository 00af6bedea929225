#include <fmt/format.h>

#include <map>

#include "export/colors.h"
#include "export/decode.h"
#include "export/quad_looks.h"
#include "layout/draw.h"
#include "surface/in_order.h"

namespace mesher::asset {
namespace {

void append_quad(const DrawnQuad& quad, glm::vec4 color, Primitive& primitive) {
  const bool is_triangle =
      quad.is_triangle || (primitive.has_uvs() && quad.positions[3] == quad.positions[2]);
  for (int i = 0; i < (is_triangle ? 3 : 6); ++i) {
    primitive.indices.push_back(primitive.vertices.size() + quad_indices[i]);
  }
  for (int i = 0; i < (is_triangle ? 3 : 4); ++i) {
    Vertex vertex{.position = quad.positions[i], .normal = normal_of(quad, i), .uv = uv_of(quad, i)};
    if (primitive.has_colors) vertex.color = vertex_color_of(color * glm::vec4(brightness_of(quad, i), 1));
    primitive.vertices.push_back(vertex);
  }
}

/// glTF has colour and shading in its vertices. OBJ has a material for each block instead, where it can.
Part part_as_drawn(const std::vector<DrawnQuad>& quads, const SurfaceInfo& info, Format format) {
  using Order = std::tuple<Pass, std::array<float, 3>, uint32_t, Material>;
  const bool takes_textures = info.is_textured();
  std::map<Order, Primitive> primitives;
  std::map<QuadLook, Primitive*> by_look;
  for (const DrawnQuad& quad : quads) {
    const QuadLook look = look_of(quad, *info.blocks, takes_textures);
    Primitive*& primitive = by_look[look];
    if (primitive == nullptr) {
      const bool has_colors = format != Format::obj || look.texture;
      const float glow = glow_of(look.block, *info.blocks);
      const Material material =
          has_colors ? shared_material(look, glow, *info.blocks) : own_material(look, glow, info);
      const Order order = has_colors
                              ? Order(look.pass, emission_of(material.glow_color, material.glow), 0, material)
                              : Order(look.pass, {}, look.block, material);
      primitive = &primitives.try_emplace(order, Primitive{material, has_colors}).first->second;
    }
    append_quad(quad, color_floats(look.color), *primitive);
  }
  Part part;
  for (auto& entry : primitives) part.primitives.push_back(std::move(entry.second));
  return part;
}

}  // namespace

std::vector<Warning> write_as_drawn(const Surface& surface, WriterOptions options, Output& output) {
  options.is_as_drawn = true;
  const SurfaceInfo& info = surface.info();
  const std::unique_ptr<Writer> writer = make_writer(options, output);
  TextureFeed textures(*info.blocks);
  uint64_t wild = 0;
  const auto make = [&](size_t index) {
    const ChunkPos chunk = info.chunks[index];
    std::vector<DrawnQuad> quads = surface.quads(chunk);
    const uint64_t dropped = drop_wild_quads(quads);
    Part part = part_as_drawn(quads, info, options.format);
    part.name = fmt::format("chunk_{}_{}_{}", chunk.x, chunk.y, chunk.z);
    part.corner = chunk_box(chunk, info.chunk_size).min;
    return std::pair(std::move(part), dropped);
  };
  map_in_order(info.chunks.size(), make, [&](std::pair<Part, uint64_t>& made) {
    textures.prepare(made.first, *writer);
    writer->add_part(0, made.first);
    wild += made.second;
  });
  writer->finish();
  return wild_quad_warnings(wild);
}

}  // namespace mesher::asset
