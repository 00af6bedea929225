// What all stages share. Places are in blocks from the anchor, a cell at the camera's target.

layout(std140, binding = 0) uniform Frame {
  mat4 clip_from_eye;
  vec3 eye;
  float pixel_angle;  // The height of a sample, one block away.
  ivec3 anchor;       // In the world, modulo 2^32.
  float ceiling;      // The height of the cut.
  bool draws_translucent;
} frame;

#ifdef ORTHO
// Points against every line of sight. Its length is the depth that one block makes.
vec3 depth_slope() { return transpose(frame.clip_from_eye)[2].xyz; }
#endif

layout(std430, binding = COUNTERS_BINDING) buffer Counters {
  uint draws, culled_by_frustum, culled_by_face, fragments;
} counters;

layout(binding = TEXELS_UNIT) uniform sampler2D texels;

vec4 texel_at(uint index) { return texelFetch(texels, ivec2(index % TEXELS_IN_ROW, index / TEXELS_IN_ROW), 0); }
