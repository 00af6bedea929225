#pragma once

// What the game's code, and no file of a pack, says of a block's look. Names are without "minecraft:".

#include "model/json_models.h"
#include "model/texture_library.h"
#include "world/minecraft/packs/block_states.h"

namespace mesher {

/// Whether a name ends in one of the words, which blanks separate. A word that starts with "_" matches any
/// name with that ending, and another word only itself.
bool is_named(std::string_view name, std::string_view words);

/// The value of a key, or "".
std::string_view state_value(const StateValues& state, std::string_view key);

/// The name, then the others that the same block has had. `is_pack_old` adds those from before 1.13.
std::vector<ResourceName> names_through_time(const ResourceName& name, bool is_pack_old = false);

TintRule tint_rule_of(const ResourceName& name, const StateValues& state);

/// Sets how a plant is scattered, whether the block hides its own kind, and whether it stops light.
void apply_game_rules(const ResourceName& name, Look& look);

/// Whether the game draws a block of its own by code where its model has no elements. Other such blocks are
/// invisible.
bool is_drawn_by_code(const ResourceName& name);

// From guessed_textures.cpp.

/// For packs without models: a block's textures by face, found by the game's habits in naming them. The front
/// is at -z. Nothing if the packs have none that fits.
std::optional<std::array<uint32_t, 6>> guess_textures(const ResourceName& block, const StateValues& state,
                                                      TextureLibrary& textures);

}  // namespace mesher
