#pragma once

#include <glm/mat4x4.hpp>

#include "core/json.h"
#include "voxel/model.h"

namespace mesher {

/// Forge's key "transform", which moves, turns and scales a whole model. Lengths are in blocks.
glm::dmat4 parse_root_transform(const JsonValue& value);

/// Moves a quad with its normals. Returns false if that leaves it no area, or takes it far out of its cell.
bool transform_quad(const glm::dmat4& transform, ModelQuad& quad);

}  // namespace mesher
