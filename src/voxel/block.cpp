#include "voxel/block.h"

#include <bit>

#include "core/hash.h"
#include "voxel/model.h"

namespace mesher {

Block default_block(BlockId id) {
  if (id == air) return {.name = "air", .shape = Shape::none};
  Block block{.name = std::to_string(id)};
  block.textures.fill(id);
  return block;
}

uint64_t hash_of(const Block& block) {
  // A bake hashes each of a game's 30,000 states, so the numbers that all have go in one piece.
  struct Numbers {
    std::array<uint32_t, 8> traits;
    std::array<uint32_t, 6> textures;
    std::array<uint8_t, 4> color;
  };
  const Numbers numbers = {{static_cast<uint32_t>(block.shape), static_cast<uint32_t>(block.pass),
                            block.fluid ? 1U : 0U, block.waterlogged, block.emission, block.damping,
                            static_cast<uint32_t>(block.rotation), static_cast<uint32_t>(block.entity)},
                           block.textures,
                           block.color};
  Hasher hasher;
  hasher.add_text(block.name).add_text(block.state).add_value(numbers);
  if (!block.boxes.empty()) hasher.add(bytes_in(std::span(block.boxes)));
  if (block.light_color != Block().light_color) hasher.add(block.light_color);
  for (const auto& [name, by_face] : block.properties)
    hasher.add_text(name).add_value(std::bit_cast<std::array<uint64_t, 6>>(by_face));
  if (block.look) hasher.add_value(block.look->hash);
  return hasher.value();
}

void BlockTable::set(BlockId id, Block block) {
  if (id == air) return;
  if (id >= slots_.size()) slots_.resize(id + 1);
  if (slots_[id] == 0) {
    entries_.emplace_back();
    slots_[id] = entries_.size();
  }
  entries_[slots_[id] - 1] = std::move(block);
}

Block BlockTable::get(BlockId id) const {
  const Block* entry = find(id);
  return entry != nullptr ? *entry : default_block(id);
}

std::vector<BlockId> BlockTable::ids() const {
  std::vector<BlockId> all;
  for (size_t id = 0; id < slots_.size(); ++id) {
    if (slots_[id] != 0) all.push_back(id);
  }
  return all;
}

}  // namespace mesher
