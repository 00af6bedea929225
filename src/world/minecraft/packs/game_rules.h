#pragma once

// What the game's code, and no file of a pack, says of a block's look. Names are without "minecraft:".

#include "model/json_models.h"
#include "world/minecraft/packs/block_states.h"

namespace mesher {

/// Whether a name ends in one of the words, which blanks separate. A word that starts with "_" matches any
/// name with that ending, and another word only itself.
bool is_named(std::string_view name, std::string_view words);

/// The value of a key, or "".
std::string_view state_value(const StateValues& state, std::string_view key);

/// The name, then the others that the same block has had.
std::vector<ResourceName> names_through_time(const ResourceName& name);

TintRule tint_rule_of(const ResourceName& name, const StateValues& state);

/// Sets how a plant is scattered, whether the block hides its own kind, and whether it stops light.
void apply_game_rules(const ResourceName& name, Look& look);

}  // namespace mesher
