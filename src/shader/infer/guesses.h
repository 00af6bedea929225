#pragma once

#include "shader/infer/spans.h"

namespace mesher {

/// Adds a field for each span. Its source is a guess, from the names of the outputs that it reaches or of its
/// input, or else from its width. Where nothing suits, it is a constant 0.
void guess_sources(const Rig& rig, const std::vector<OpenSpan>& spans, LayoutDraft& draft);

}  // namespace mesher
