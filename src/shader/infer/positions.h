#pragma once

#include "shader/infer/influence.h"

namespace mesher {

/// Where a record keeps the position.
struct PositionFields {
  size_t column;  ///< Of x, in the output that shows it.
  std::vector<DraftField> fields;
  /// For each axis, if one field has it alone: its place in `fields`.
  std::array<std::optional<size_t>, 3> by_axis;
  std::array<double, 3> chunk_sides{};  ///< For each axis, if the record shows it.
  std::vector<MapEntry> face_digit;     ///< If a field adds `side[face]`: that table.
};

/// Looks for x, y and z in the output that starts at `column`: each in a span of its own or split over
/// several, or all three as the digits of one number.
std::optional<PositionFields> find_position(Rig& rig, const std::vector<RecordSlot>& slots,
                                            const Influence& influence, size_t column);

/// The slots outside `fields` that move the position by a good part of a block.
std::vector<size_t> other_movers(const PositionFields& position, const std::vector<RecordSlot>& slots,
                                 const Influence& influence);

}  // namespace mesher
