#pragma once

#include "model/packs.h"

namespace mesher {

/// Opens resource packs, to be read as the game reads them.
std::shared_ptr<const Packs> open_game_packs(std::span<const Path> paths);

/// Their `look_finder`, from pack_looks.cpp.
LookFinder game_look_finder(const PackStack& packs, JsonModels& models, TextureLibrary& textures);

/// A block that the packs have a blockstate file for.
struct PackBlock {
  std::string name;
  std::vector<std::string> states;  ///< Enough to show each of its looks.
};

/// The blocks that the packs describe, apart from those whose name `is_known`. They come in the same order
/// whatever the world, so they can be given ids.
std::vector<PackBlock> blocks_in_packs(const PackStack& packs,
                                       const std::function<bool(const std::string&)>& is_known);

}  // namespace mesher
