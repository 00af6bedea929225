#pragma once

#include "world/vox/vox_file.h"

namespace mesher::vox {

/// A block for each colour index, from the file's palette and materials.
BlockTable blocks_of(const File& file);

}  // namespace mesher::vox
