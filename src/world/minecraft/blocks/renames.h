#pragma once

// The game's renames of blocks, from renames.txt. Names are without "minecraft:".

#include <optional>

#include "world/minecraft/blocks/block_data.h"

namespace mesher::minecraft {

// Of the DataVersion, which the game writes into what it saves.
constexpr int64_t version_1_12 = 1343;
constexpr int64_t flattening_version = 1450;  ///< Which gave most blocks a new name, on the way to 1.13.
constexpr int64_t version_1_13 = 1631;
constexpr int64_t todays_version = INT64_MAX;

constexpr int data_values = 16;  ///< Of a numbered block.

constexpr std::string_view game_prefix = "minecraft:";

constexpr std::string_view without_game_prefix(std::string_view name) {
  return name.starts_with(game_prefix) ? name.substr(game_prefix.size()) : name;
}

struct NamedState {
  std::string_view name;
  std::vector<Property> properties;  ///< Of two values for a key, the first counts.
};

/// What a block of that version is in the built-in table. Nothing if the table has it as it is, or not at
/// all.
std::optional<NamedState> renamed(std::string_view name, Properties properties, int64_t version);

/// Whether the flattening changed the name, or the properties of a block of that name.
bool was_flattened(std::string_view name);

/// The id that a name had before 1.13.
std::optional<int> old_number_of(std::string_view name);

/// The version of the first release that had the name. 0 if 1.12 had it, or no release.
int64_t first_version_with(std::string_view name);

/// The other names under which a pack may have the block. `is_pack_old` if it is from before 1.13.
std::vector<std::string_view> other_spellings(std::string_view name, bool is_pack_old);

}  // namespace mesher::minecraft
