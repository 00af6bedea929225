#pragma once

#include "voxel/coordinates.h"
#include "world/minecraft/blocks/catalog.h"
#include "world/minecraft/entities/decoration.h"
#include "world/minecraft/nbt.h"

namespace mesher::minecraft {

/// What a block entity's NBT says of its look. The block in its cell decides which of this counts.
struct BlockEntity {
  BlockPos cell;
  Decoration decoration;
  bool has_owner = false;  ///< Whether it names a player, whose skin only the game's servers have.

  // Before 1.13, these told apart what are now blocks and states.
  std::optional<size_t> dye;  ///< Of a banner or a bed.
  std::optional<int64_t> skull_type, skull_rotation;
  std::optional<std::string> potted_item;  ///< A name or a number.
  int64_t potted_data = 0;
};

/// Reads a list of block entities, as a chunk or any kind of build has it, and keeps those that say something
/// of their look. `is_old` is for NBT from before 1.13. As in the game, a value of the wrong type is ignored.
std::vector<BlockEntity> read_block_entities(NbtReader list, bool is_old);

/// The block that the game makes of `id` and its block entity when it upgrades them to 1.13.
BlockId upgraded_block(BlockId id, const BlockEntity& entity, const Catalog& catalog,
                       const BlockTable& blocks);

}  // namespace mesher::minecraft
