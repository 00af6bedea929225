#pragma once

// The unpackers in shaders/, as C++. A struct around each keeps their names apart, and makes their functions
// inline.

#include <glm/glm.hpp>

namespace mesher::test::shaders {

using namespace glm;

struct CompactAttributes {
#include "../../shaders/attributes/compact.glsl"
};
struct QuadAttributes {
#include "../../shaders/attributes/quad.glsl"
};
struct PyriteAttributes {
#include "../../shaders/attributes/pyrite.glsl"
};
struct ReminecraftAttributes {
#include "../../shaders/attributes/reminecraft.glsl"
};
struct ReminecraftWideAttributes {
#include "../../shaders/attributes/reminecraft-wide.glsl"
};
struct OrkaAttributes {
#include "../../shaders/attributes/orka.glsl"
};
struct IrisAttributes {
#include "../../shaders/attributes/iris.glsl"
};
struct CompactStd430 {
#include "../../shaders/std430/compact.glsl"
};
struct QuadStd430 {
#include "../../shaders/std430/quad.glsl"
};
struct PyriteStd430 {
#include "../../shaders/std430/pyrite.glsl"
};
struct ReminecraftStd430 {
#include "../../shaders/std430/reminecraft.glsl"
};
struct ReminecraftWideStd430 {
#include "../../shaders/std430/reminecraft-wide.glsl"
};
struct OrkaStd430 {
#include "../../shaders/std430/orka.glsl"
};
struct IrisStd430 {
#include "../../shaders/std430/iris.glsl"
};

}  // namespace mesher::test::shaders
