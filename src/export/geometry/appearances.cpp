#include "export/geometry/appearances.h"

#include <cmath>
#include <limits>

namespace mesher::asset {

bool UvMap::repeats() const {
  return std::ranges::all_of(std::array{along_u[0], along_u[1], along_v[0], along_v[1]},
                             [](float step) { return step == std::round(step); });
}

uint32_t Appearances::add(const AppearanceKey& key, const SurfaceInfo& info) {
  const auto [entry, is_new] = numbers_.emplace(key, appearances_.size());
  const uint32_t number = entry->second;
  if (!is_new) return number;

  Appearance appearance{key};
  appearance.solid = solid_of(key.look, *info.blocks);
  appearance.finish = finish_of(key.look, *info.blocks);
  const Material material = material_of(appearance, info);
  appearance.material = material_numbers_.emplace(material, materials_.size()).first->second;
  if (appearance.material == materials_.size()) materials_.push_back(material);
  if (key.uvs.repeats()) appearance.sharing = coloring_ == Coloring::vertex ? number : appearance.material;
  if (appearance.solid > first_appearances_.size()) first_appearances_.push_back(number);
  appearances_.push_back(appearance);
  return number;
}

Solid Appearances::solid_of(const QuadLook& look, const BlockTable& blocks) {
  if (look.pass == Pass::opaque) return opaque_solid;
  const Block* block = find_block(blocks, look.block);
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
