#include "world/minecraft/entities/decorations.h"

#include <fmt/format.h>

#include "core/text.h"
#include "world/minecraft/entities/shapes.h"

namespace mesher::minecraft {
namespace {

/// Of all variants together, which leaves most of a block table's limit to the models.
constexpr size_t max_decoration_quads = size_t{1} << 21;

/// Whether a look is that of a block entity, and no model of a pack or of `--blocks` has taken its place.
bool is_look_of_entity(const Look& look, std::span<const ModelQuad> entity) {
  if (look.parts.size() != 1 || look.parts.front().empty()) return false;
  const std::vector<ModelQuad>& quads = look.parts.front().front().quads;
  return quads.size() == entity.size() && quads.front().texture == entity.front().texture;
}

}  // namespace

void Decorations::add(const Block& block, BlockPos cell, const Decoration& decoration) {
  if (block.name.ends_with("_banner") && !decoration.layers.empty())
    cells_[{block.name, block.state}][cell] = {.layers = decoration.layers};
  if (block.name == "minecraft:decorated_pot" && decoration.sherds != Decoration().sherds)
    cells_[{block.name, block.state}][cell] = {.sherds = decoration.sherds};
}

void Decorations::decorate(const Block& block, TextureLibrary& textures, Look& look) {
  const auto cells = cells_.find({block.name, block.state});
  if (cells == cells_.end()) return;
  const ResourceName name = ResourceName::parse(block.name);
  const StateValues state = state_values(block.state);
  const std::optional<std::vector<ModelQuad>> plain = entity_quads(name, state, textures);
  if (!plain || !is_look_of_entity(look, *plain)) return;

  ModelPart& part = look.parts.front();
  std::map<Decoration, uint32_t> variants;
  for (const auto& [cell, decoration] : cells->second) {
    const auto [variant, is_new] = variants.try_emplace(decoration, 0);
    if (is_new && quads_ >= max_decoration_quads) {
      has_left_out_ = true;
    } else if (is_new) {
      variant->second = part.size();
      part.push_back({entity_quads(name, state, textures, decoration).value_or(*plain), /*weight=*/0});
      quads_ += part.back().quads.size();
    }
    look.variant_of_cell[cell] = variant->second;
  }
}

std::optional<Warning> Decorations::warning() const {
  if (!has_left_out_) return std::nullopt;
  return Warning{
      fmt::format("some banners and pots are plain: their designs have more than the limit of {} faces",
                  with_commas(max_decoration_quads)),
      "bake the world in parts with --box"};
}

}  // namespace mesher::minecraft
