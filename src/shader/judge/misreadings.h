#pragma once

#include <functional>

#include "shader/judge/diagnose.h"

namespace mesher {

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

}  // namespace mesher
