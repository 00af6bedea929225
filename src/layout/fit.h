#pragma once

#include "layout/layout.h"

namespace mesher {

/// Whether the layout's fields hold every position, size and UV that cubes have in a chunk of this size.
bool fits(const Layout& layout, Extent chunk_size);

/// Throws unless it `fits`, naming the field and the largest size that does. `place` is a file or a flag.
void check_fits(const Layout& layout, Extent chunk_size, const std::string& place);

/// The longest side up to `limit` whose cube fits. A checked layout has one.
int largest_chunk_side(const Layout& layout, int limit = max_chunk_side);

/// Whether the layout's fields hold the geometry of the block's shape. Always true of cubes. It takes some
/// microseconds for any other shape. Where it is false, `Packer` throws an error that names `--shapes`.
bool holds_shape(const Layout& layout, const Block& block);

}  // namespace mesher
