#pragma once

#include "core/files.h"

namespace mesher {

/// Says why a file or folder is no world, and what to do. For raw chunk files, it offers a world.json.
Error unknown_input_error(const Path& path);

}  // namespace mesher
