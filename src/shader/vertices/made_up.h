#pragma once

#include "shader/vertices/batch.h"

// Vertices for a check that has no `--data`. They are the same on every run, and sorted by face.

namespace mesher {

/// Real quads of random places, sizes, blocks and shading, as a bake would pack and order them. All that
/// they were made from is `known`.
Batch made_up_quads(const Layout& layout, uint32_t quad_ids);

/// Records that make no quads, but in which each field takes all of its `valid_bits`. Fields of one source
/// agree, and so do the face and the normal. None if a field has a formula, whose bits are not free.
Batch swept_records(const Layout& layout, uint32_t quad_ids);

}  // namespace mesher
