#pragma once

#include <functional>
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

// What it tries, from misreadings.cpp and order_mistakes.cpp.

/// One wrong way to read a field.
struct Misreading {
  Cause cause;
  Field field;  ///< What the shader takes the field for.
  /// The bits that it gets from a record, if they are not those of `field`.
  std::function<uint32_t(Record)> bits;
};

/// The usual mistakes with one field, the likeliest first.
std::vector<Misreading> misreadings_of(const Layout& layout, const Field& field);

/// What some bits of a field stand for: "+x", "3".
std::string meaning_of(const Field& field, uint32_t bits);

/// A cause for UVs or positions that the shader makes from a vertex's number: its idea of a quad's corners is
/// not the layout's. Where it can, the message has the key that would make them agree.
std::optional<Cause> find_order_mistake(const Failure& failure);

}  // namespace mesher
