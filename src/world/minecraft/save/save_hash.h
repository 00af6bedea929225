#pragma once

#include "world/world.h"

namespace mesher {

/// A hash of all that opening and reading `path` would look at, which inflates nothing. None unless it is a
/// Minecraft save whose files can all be read.
std::optional<uint64_t> hash_of_save(const Path& path, const std::optional<std::string>& dimension);

}  // namespace mesher
