#pragma once

#include "model/texture_library.h"
#include "world/minecraft/packs/block_states.h"

namespace mesher {

/// For packs without models: a block's textures by face, found by the game's habits in naming them. The front
/// is at -z. Nothing if the packs have none that fits.
std::optional<std::array<uint32_t, 6>> guess_textures(const ResourceName& block, const StateValues& state,
                                                      TextureLibrary& textures);

}  // namespace mesher
