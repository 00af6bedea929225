#pragma once

#include "world/world.h"

namespace mesher {

/// Whether a file that starts with these bytes holds NBT, compressed or not.
bool starts_like_nbt(ByteSpan start);

/// Opens the bytes of a Minecraft build: a Sponge or MCEdit schematic, a litematic or a structure. Its keys
/// tell which. The lowest corner of the build is the origin.
std::unique_ptr<World> open_build(ByteSpan bytes, const std::string& place, const OpenOptions& options);

}  // namespace mesher
