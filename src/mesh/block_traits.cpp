#include "mesh/block_traits.h"

#include <numeric>
#include <unordered_map>

namespace mesher {
namespace {

uint8_t cube_traits(const Block& block) {
  return trait::cube | index_of(block.pass) << trait::pass_shift |
         (block.pass == Pass::opaque ? trait::opaque : 0);
}

}  // namespace

BlockTraits::BlockTraits(const BlockTable& blocks) : blocks_(blocks), tables_(std::make_unique<Tables>()) {
  tables_->traits.fill(trait::cube | trait::opaque);
  tables_->traits[air] = 0;
  std::iota(tables_->cubes.begin(), tables_->cubes.end(), 0);
  tables_->kinds = tables_->cubes;

  std::unordered_map<std::string_view, BlockId> first_of_name;
  for (const BlockId id : blocks.ids()) {
    const Block& block = *blocks.find(id);
    tables_->kinds[id] = first_of_name.try_emplace(block.name, id).first->second;
    has_variants_ = has_variants_ || tables_->kinds[id] != id || block.waterlogged != air;
    describe(id, block);
  }
}

void BlockTraits::describe(BlockId id, const Block& block) {
  const bool is_cube = block.shape == Shape::cube;
  const BlockId fluid = block.is_opaque() ? air : block.waterlogged;
  uint8_t traits = 0;
  if (is_cube) {
    traits = cube_traits(block);
  } else if (fluid != air) {
    traits = cube_traits(blocks_.get(fluid));
  }
  if (block.fluid || fluid != air) traits |= trait::fluid;
  if (is_cube ? fluid != air : block.shape != Shape::none) traits |= trait::shaped;
  tables_->traits[id] = traits;
  tables_->cubes[id] = is_cube ? id : fluid;
  tables_->fluids[id] = fluid;
}

}  // namespace mesher
