#pragma once

#include "shader/infer/influence.h"

namespace mesher {

/// Slots that the shader takes as one number, whose meaning is still open.
struct OpenSpan {
  Field field;
  const RecordSlot* first;
  std::optional<LinearSpan> linear;  ///< If a column is linear in it, which proves where it starts and ends.
  double at_zero = 0;                ///< Of that column.
  bool darkens = false;              ///< Whether the outputs mostly fall as it rises.
  std::vector<size_t> outputs;       ///< All that depend on it.
};

/// Divides the slots that the draft has not taken, and that any output depends on. `plain` is with the
/// uniforms as they start, and `lively` after `liven_up`.
std::vector<OpenSpan> open_spans(const Rig& rig, const std::vector<RecordSlot>& slots, const Influence& plain,
                                 const Influence& lively, const LayoutDraft& draft);

}  // namespace mesher
