#pragma once

#include "shader/judge/diagnose.h"

namespace mesher {

/// What is known of how the outputs came about.
struct Circumstances {
  bool has_shader = false;  ///< Or else they were captured.
  bool has_unset_uniforms =
      false;  ///< Whether the shader reads numbers that are 0 here and not in its engine.
  bool has_given_uniforms = false;     ///< Whether the user has set any, which may move the vertices.
  std::vector<bool> by_vertex_number;  ///< For each output or none: whether it depends on `gl_VertexID`.

  bool is_by_vertex_number(size_t output) const {
    return output < by_vertex_number.size() && by_vertex_number[output];
  }
};

/// An output that was only paired by a common name may differ because it holds something else: a shade for
/// `ao`, or a position behind a camera. If that may be so, this says why it counts as not checked. If the
/// difference shows a mistake, it gives nothing.
std::optional<std::string> doubt_about(const Expectation& expectation, const Failure& failure,
                                       const std::optional<Cause>& cause, const Circumstances& circumstances);

}  // namespace mesher
