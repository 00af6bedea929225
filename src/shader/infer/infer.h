#pragma once

#include "shader/infer/draft.h"
#include "shader/run/engine_options.h"
#include "shader/source/shader_source.h"

// How a layout is inferred:
//
//     record_form   the inputs' declarations give the attributes, and these the slots
//     drawing       a few draws tell whether a record is a vertex or a quad
//     influence     each slot is changed in random records, and the outputs are watched
//     positions     spans that the position is linear in; or mixed_radix
//     faces         the span that chooses a normal
//     quad_shape    sizes, origin and order of a quad that the shader makes
//     spans         the other slots, divided by the outputs that they reach
//     guesses       a source for each of those

namespace mesher {

struct InferOptions {
  std::vector<std::string> attributes;  ///< "INPUT=TYPE", "INPUT=TYPE,normalized" or "INPUT=none".
  EngineOptions engine;
};

struct Inference {
  LayoutDraft draft;  ///< `draft_text` makes a valid layout file of it.
  bool has_position = false;
  std::vector<Warning> warnings;
};

/// Runs a vertex shader on the driver to find the layout that it reads. It is an `Error` if the shader does
/// not compile, or takes no vertices.
Inference infer_layout(const ShaderSource& source, const InferOptions& options);

}  // namespace mesher
