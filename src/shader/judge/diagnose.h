#pragma once

#include "shader/judge/expectation.h"

namespace mesher {

/// A mistake that would give just the outputs that a shader gave.
struct Cause {
  std::string code;  ///< Stable, such as "wrong-shift".
  std::string message;
};

/// An output that is wrong at some vertices of a batch, which may be drawn from many.
struct Failure {
  const Layout& layout;
  const Expression& expression;
  const Batch& batch;
  const Values& actual;
  const Values& expected;
  const Comparison& comparison;
  double tolerance;
  bool is_by_vertex_number;  ///< Whether the output depends on `gl_VertexID`.
};

/// Makes the usual mistakes in the reference unpacker, one by one, until it agrees with the shader. Failing
/// that, it looks for a pattern in the wrong values.
std::optional<Cause> diagnose(const Failure& failure);

}  // namespace mesher
