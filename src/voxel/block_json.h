#pragma once

#include "core/json.h"
#include "voxel/block.h"

namespace mesher {

constexpr size_t max_shape_boxes = 64;
constexpr size_t max_block_name_bytes = 1024;

/// Changes what an entry of a block table names, and keeps the rest of `block`. The key "id" is allowed, and
/// left to the caller.
void apply_block_entry(const JsonValue& entry, Block& block);

/// The entry that makes `block` of `default_block(id)`.
Json block_entry(BlockId id, const Block& block);

}  // namespace mesher
