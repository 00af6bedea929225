#pragma once

#include "model/json_models.h"
#include "world/minecraft/packs/block_states.h"

namespace mesher {

/// Whether the game draws a block by code where its model has no elements. Other such blocks are invisible.
bool is_drawn_by_code(const ResourceName& name);

/// The boxes of a chest, a bed or a sign, with the texture that the game's code gives them, if the packs have
/// it.
std::optional<JsonModel> entity_boxes(const ResourceName& name, const StateValues& state,
                                      const TextureLibrary& textures);

}  // namespace mesher
