#include "export/quad_looks.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <glm/common.hpp>
#include <glm/geometric.hpp>

#include "export/colors.h"
#include "image/texture_set.h"
#include "voxel/model.h"

namespace mesher::asset {
namespace {

const Texture* find_texture(const BlockTable& blocks, uint32_t number) {
  return blocks.art() && blocks.art()->textures ? blocks.art()->textures->find(number) : nullptr;
}

/// From 0 to 1.
struct VertexLevels {
  float ao, sky;
  glm::vec3 light;
};

VertexLevels levels_at(const DrawnQuad& quad, int vertex) {
  const auto level = [&](SurfaceChannel channel) {
    const float shade = quad.shades[vertex][index_of(channel)];
    return shade > 0 ? std::min(shade / static_cast<float>(highest_shade[index_of(channel)]), 1.0F) : 0;
  };
  VertexLevels levels{level(SurfaceChannel::ao), level(SurfaceChannel::sky),
                      glm::vec3(level(SurfaceChannel::light))};
  if (quad.light_colors) {
    const auto [red, green, blue] = (*quad.light_colors)[vertex];
    levels.light = glm::vec3(red, green, blue) / float{max_level};
  }
  return levels;
}

glm::vec3 brightness_in(const VertexLevels& levels) {
  return glm::mix(0.5F, 1.0F, levels.ao) *
         glm::mix(glm::vec3(0.15F), glm::vec3(1), glm::max(levels.light, levels.sky));
}

}  // namespace

uint64_t drop_wild_quads(std::vector<DrawnQuad>& quads) {
  const auto is_near = [](auto point) { return glm::dot(point, point) <= max_model_reach * max_model_reach; };
  return std::erase_if(quads, [&](const DrawnQuad& quad) {
    return !std::ranges::all_of(quad.positions, is_near) || !std::ranges::all_of(quad.uvs, is_near);
  });
}

std::vector<Warning> wild_quad_warnings(uint64_t count) {
  if (count == 0) return {};
  return {{fmt::format("left out {} with huge or undefined positions", counted(count, "quad")),
           "mesher validate tells more"}};
}

glm::vec3 normal_of(const DrawnQuad& quad, int vertex) {
  for (const glm::vec3 normal : {quad.normals[vertex], winding_normal(quad)}) {
    const float length = glm::length(normal);
    if (length > 1e-12F && std::isfinite(length)) return normal / length + 0.0F;
  }
  return outward_of(Face::pos_y);
}

glm::vec3 brightness_of(const DrawnQuad& quad, int vertex) { return brightness_in(levels_at(quad, vertex)); }

glm::vec3 brightness_of(const DrawnQuad& quad, const VertexWeights& weights) {
  VertexLevels sum{};
  for (int vertex = 0; vertex < 4; ++vertex) {
    const auto [ao, sky, light] = levels_at(quad, vertex);
    const auto weight = static_cast<float>(weights[vertex]);
    sum = {sum.ao + weight * ao, sum.sky + weight * sky, sum.light + weight * light};
  }
  return brightness_in(sum);
}

QuadLook look_of(const DrawnQuad& quad, const BlockTable& blocks, bool takes_textures) {
  QuadLook look{quad.shown_block, quad.pass, quad.color};
  if (takes_textures) {
    if (find_texture(blocks, quad.texture) != nullptr) look.texture = quad.texture;
  } else if (const Block* block = find_block(blocks, quad.shown_block)) {
    look.color = block->color;
  }
  // A translucent block whose table gives no alpha should still show what lies behind it.
  constexpr uint8_t default_alpha = 160;
  uint8_t& alpha = look.color[3];
  alpha = quad.pass != Pass::translucent ? 255 : alpha == 255 && !look.texture ? default_alpha : alpha;
  return look;
}

float glow_of(uint32_t block, const BlockTable& blocks) {
  const Block* entry = find_block(blocks, block);
  return entry != nullptr ? static_cast<float>(entry->emission) / max_level : 0;
}

Material shared_material(const QuadLook& look, float glow, const BlockTable& blocks) {
  Material material{
      .name = std::string(name_of(look.pass)), .pass = look.pass, .color_picture = look.texture};
  if (look.texture) material.name = find_texture(blocks, *look.texture)->name;
  // glTF does not multiply emission by the vertex colours, so each glow needs a material of its own.
  const glm::vec3 color = look.texture ? glm::vec4(1) : color_floats(look.color);
  if (glow > 0 && color != glm::vec3(0)) {
    material.name += " emissive";
    material.glow = glow;
    material.glow_color = {color.r, color.g, color.b};
    material.glow_picture = look.texture;
  }
  return material;
}

Material own_material(const QuadLook& look, float glow, const SurfaceInfo& info) {
  Material material = shared_material(look, glow, *info.blocks);
  const glm::vec4 color = color_floats(look.color);
  material.color = {color.r, color.g, color.b, color.a};
  if (!info.channels[index_of(SurfaceChannel::block)] && look.block == air) {
    material.name = fmt::format("{}_{:02x}", name_of(look.pass), fmt::join(look.color, ""));
  } else {
    const Block* block = find_block(*info.blocks, look.block);
    material.name = fmt::format("{}_{}", block != nullptr ? block->name : name_of(look.pass), look.block);
  }
  return material;
}

void TextureFeed::prepare(Part& part, Writer& writer) {
  for (Primitive& primitive : part.primitives) {
    Material& material = primitive.material;
    const PictureId id = material.color_picture.value_or(first_painted_picture);
    if (id >= first_painted_picture) continue;
    material.color_picture = give(static_cast<uint32_t>(id), material.tint, writer);
    if (material.glow_picture) material.glow_picture = material.color_picture;
  }
}

/// A texture's first tint goes by the texture's number alone.
PictureId TextureFeed::give(uint32_t number, Tint tint, Writer& writer) {
  const auto [entry, is_new] = given_.try_emplace({number, tint}, number);
  if (!is_new) return entry->second;
  std::string name = fmt::format("texture_{}", number);
  if (!numbers_.insert(number).second) {
    entry->second = first_tinted_picture + given_.size();
    name += fmt::format("_{:02x}", fmt::join(tint, ""));
  }
  const Texture& texture = *find_texture(blocks_, number);
  Image image = texture.image;
  for (size_t i = 0; i < image.rgba.size(); ++i)
    image.rgba[i] = static_cast<uint8_t>((image.rgba[i] * tint[i % 4] + 127) / 255);
  writer.add_picture({.id = entry->second, .name = name, .image = image, .texture_name = texture.name});
  return entry->second;
}

}  // namespace mesher::asset
