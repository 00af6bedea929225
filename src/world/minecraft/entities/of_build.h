#pragma once

#include "world/minecraft/builds/build_file.h"

namespace mesher::minecraft {

/// Adds to the volumes that have been read from `root` what its block entities say, and warns of its
/// entities.
void read_build_entities(const Members& root, BuildFile& file);

}  // namespace mesher::minecraft
