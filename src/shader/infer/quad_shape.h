#pragma once

#include "shader/infer/positions.h"

namespace mesher {

/// For a shader that makes a quad's corners from its record: adds the face and the sizes that shape the quad,
/// and the order of its corners. It also settles whether the position is a corner or the cell. The draft
/// holds the position's fields first.
void read_quad_shape(Rig& rig, const std::vector<RecordSlot>& slots, const Influence& influence,
                     const PositionFields& position, LayoutDraft& draft);

}  // namespace mesher
