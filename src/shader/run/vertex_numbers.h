#pragma once

#include "shader/run/shader_run.h"

// What a shader does with `gl_VertexID`, found by running it. `quads` are from `made_up_quads`, with six ids
// a pulled quad, and the run captures all that it can.

namespace mesher {

/// Whether a shader makes 4 or 6 vertices of each pulled record. If it finds a record in storage by
/// the instance, this sets the run to that.
uint32_t find_quad_ids(ShaderRun& run, const Layout& layout, const Batch& quads, bool reads_instance);

/// For each output, whether it differs between vertices that have the same record.
std::vector<bool> outputs_by_vertex_number(ShaderRun& run, const Batch& quads);

}  // namespace mesher
