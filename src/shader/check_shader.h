#pragma once

// A user's vertex shader, from its files to a verdict on it, or to the layout that it reads:
//
//     source     does to the text what the user's engine would: includes, defines, stages, WGSL's modules
//     translate  turns any language but OpenGL's GLSL into that, through SPIR-V
//     vertices   the records to run it on, and what the reference unpacker makes of them
//     run        draws those on the driver, stands in for the engine, and captures the outputs
//     judge      compares outputs with expectations, and looks for the cause of a difference
//     infer      runs it with no layout, and drafts one (infer/infer.h)

#include <functional>

#include "shader/judge/capture.h"
#include "shader/report.h"
#include "shader/run/engine_options.h"
#include "shader/source/shader_source.h"

namespace mesher {

constexpr double default_tolerance = 1e-4;

struct CheckOptions {
  std::vector<std::string> expectations;  ///< "OUTPUT=EXPRESSION". With none, outputs are paired by name.
  std::vector<std::string> bindings;      ///< "INPUT=ATTRIBUTE"
  EngineOptions engine;
  std::optional<uint32_t> quad_ids;  ///< 4 or 6 vertices a pulled quad. By default, what the shader shows.
  double tolerance = default_tolerance;
};

/// The vertex buffers to check on, read one at a time. Without `read`, the vertices are made up.
struct CheckData {
  size_t count = 0;
  std::function<ChunkBuffer(size_t index)> read;
};

/// Runs the shader on the OpenGL driver, and compares its outputs with the reference unpacker's values. It is
/// an `Error` if the shader does not compile, or if there is nothing to compare.
CheckReport check_shader(const ShaderSource& source, const Layout& layout, const CheckData& data,
                         const CheckOptions& options);

/// The same for outputs that were captured while `buffer` was drawn.
CheckReport check_capture(const Capture& capture, const Layout& layout, const ChunkBuffer& buffer,
                          const CheckOptions& options);

}  // namespace mesher
