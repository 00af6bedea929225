#pragma once

#include "shader/judge/diagnose.h"

namespace mesher {

/// A cause for UVs or positions that the shader makes from a vertex's number: its idea of a quad's corners is
/// not the layout's. Where it can, the message has the key that would make them agree.
std::optional<Cause> find_order_mistake(const Failure& failure);

}  // namespace mesher
