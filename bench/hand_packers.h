#pragma once

#include "layout/draw.h"

namespace mesher {

// Packers as an engine would write them for its one layout: fixed shifts, and no checks. They are the
// yardstick for `Packer`, and give the same records.

/// `Block::rotation` of every id, for `pack_compact_by_hand`.
std::vector<uint8_t> rotations_by_id(const BlockTable& blocks);

void pack_compact_by_hand(const Mesh& mesh, const std::vector<uint8_t>& rotations, Records& out);

/// For whole quads only.
void pack_pyrite_by_hand(const Mesh& mesh, Records& out);

}  // namespace mesher
