#pragma once

// All that is Minecraft's own. Only the list of formats includes any of it.
//
//     blocks    the table of the game's block states, which gives each its id
//     save      finds a dimension's region files, and surveys their chunks
//     column    decodes one chunk of any version: cells, light and biomes
//     entities  what the game draws by code, such as chests and banners, and the NBT that decides it
//     builds    schematics, litematics and structures, as volumes
//     packs     what the game shows for a block, given resource packs: blockstate files, tints, biomes
//
// Saves and builds are both NBT, which nbt.h reads.

#include "world/world.h"

namespace mesher {

/// Whether `path` is a Minecraft Java save (or its level.dat), a folder of regions or one region file.
bool is_minecraft(const Path& path);

/// Opens one dimension. Its chunks are the finished columns, and those too damaged to tell.
std::unique_ptr<World> open_minecraft(const Path& path, const OpenOptions& options);

/// Whether `open_world` would call that for `path`.
bool opens_as_minecraft(const Path& path);

/// Release 1.1 had a second way.
inline std::unique_ptr<World> open_lean_minecraft(const Path& path, const OpenOptions& options) {
  return open_minecraft(path, options);
}

}  // namespace mesher
