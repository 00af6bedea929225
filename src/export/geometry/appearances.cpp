#include "export/geometry/appearances.h"

#include <cmath>
#include <limits>

#include "export/colors.h"

namespace mesher::asset {
namespace {

/// Moves a colour out of the vertices, where importers of OBJ do not look for it.
void move_color(QuadLook& look, Material& material) {
  const ColorBytes color = std::exchange(look.color, {255, 255, 255, 255});
  if (look.texture) {
    material.tint = color;
  } else {
    const glm::vec4 floats = color_floats(color);
    material.color = {floats.r, floats.g, floats.b, floats.a};
  }
}

}  // namespace

bool UvMap::repeats() const {
  return std::ranges::all_of(std::array{along_u[0], along_u[1], along_v[0], along_v[1]},
                             [](float step) { return step == std::round(step); });
}

Appearances::Appearances(Coloring coloring, Format format, bool takes_textures,
                         std::map<BlockId, BlockMaterial> finishes)
    : coloring_(coloring), format_(format), takes_textures_(takes_textures), finishes_(std::move(finishes)) {
  if (coloring == Coloring::none) append({}, {});
}

uint32_t Appearances::add(const AppearanceKey& key, const SurfaceInfo& info) {
  const auto [entry, is_new] = numbers_.emplace(key, appearances_.size());
  if (!is_new) return entry->second;

  Appearance appearance{key};
  appearance.solid = solid_of(key.look, *info.blocks);
  appearance.finish = finish_of(key.look, *info.blocks);
  // Glass in glTF is clear by its transmission. Blender would darken its colour by an alpha.
  if (appearance.finish.transmission > 0 && is_gltf(format_)) appearance.look.color[3] = 255;
  Material material = material_of(appearance, info);
  if (takes_textures_ && format_ == Format::obj) move_color(appearance.look, material);
  const uint32_t number = append(appearance, material);
  if (appearance.solid > linings_.size())
    linings_.push_back(takes_textures_ ? append_unseen(appearance.solid) : number);
  return number;
}

uint32_t Appearances::append(Appearance appearance, const Material& material) {
  const auto number = static_cast<uint32_t>(appearances_.size());
  appearance.material = material_numbers_.emplace(material, materials_.size()).first->second;
  if (appearance.material == materials_.size()) materials_.push_back(material);
  if (appearance.uvs.repeats())
    appearance.sharing = coloring_ == Coloring::vertex ? number : appearance.material;
  appearances_.push_back(appearance);
  return number;
}

/// A path tracer shows the back of a face too, so a lining with a texture would lie on the floor as a stain.
uint32_t Appearances::append_unseen(Solid solid) {
  Appearance appearance;
  appearance.look.color = {255, 255, 255, 0};
  appearance.solid = solid;
  return append(appearance, {.name = "unseen", .pass = Pass::cutout, .color = {1, 1, 1, 0}});
}

/// All faces of a cube are of one solid, even if only some have a texture that one can see through.
Solid Appearances::solid_of(const QuadLook& look, const BlockTable& blocks) {
  const Block* block = find_block(blocks, look.block);
  const bool has_clear_faces = blocks.art() && block != nullptr && block->pass != Pass::opaque;
  if (look.pass == Pass::opaque && !has_clear_faces) return opaque_solid;
  const size_t next = std::min<size_t>(solids_.size() + 1, std::numeric_limits<Solid>::max());
  return solids_.emplace(block != nullptr ? block->name : std::to_string(look.block), next).first->second;
}

/// The block table has the last word on whether a block glows or lets light through.
BlockMaterial Appearances::finish_of(const QuadLook& look, const BlockTable& blocks) const {
  const auto found = look.block < block_id_count ? finishes_.find(look.block) : finishes_.end();
  BlockMaterial finish = found != finishes_.end() ? found->second : BlockMaterial{};
  const float glow = glow_of(look.block, blocks);
  if (glow == 0 || finish.emission == 0) finish.emission = glow;
  if (look.pass != Pass::translucent) finish.transmission = 0;
  return finish;
}

Material Appearances::material_of(const Appearance& appearance, const SurfaceInfo& info) const {
  if (coloring_ == Coloring::none) return {};
  const BlockMaterial& finish = appearance.finish;
  const bool is_painted = coloring_ == Coloring::texture;
  Material material = coloring_ == Coloring::materials
                          ? own_material(appearance.look, finish.emission, info)
                          : shared_material(appearance.look, is_painted ? 0 : finish.emission, *info.blocks);
  material.is_two_sided = appearance.is_two_sided;
  material.repeats = !appearance.is_clamped;
  if (!is_painted) {
    material.metal = finish.metal;
    material.roughness = finish.roughness;
  }
  if (finish.transmission > 0) {
    if (coloring_ != Coloring::materials) material.name = "glass";
    material.transmission = finish.transmission;
    material.ior = finish.ior;
  }
  return material;
}

}  // namespace mesher::asset
