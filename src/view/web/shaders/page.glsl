// The start of every shader of the page: what GLSL ES lacks, and what stands in for the renderer's frame.glsl.

precision highp float;
precision highp int;
precision highp sampler2D;
precision highp sampler2DArray;
precision highp usampler2DArray;

// Places are in blocks from the anchor, the cell of the eye.
struct Frame {
  mat4 clip_from_eye;
  vec3 eye;
  float pixel_angle;  // The height of a sample, one block away.
  ivec3 anchor;       // In the world, modulo 2^32.
  float ceiling;      // The height of the cut.
  float samples;      // Along a pixel's side.
};
uniform Frame frame;
uniform sampler2DArray texels;

#define SUPERSAMPLING frame.samples

// A list lies in rows, and a long one in several square layers.
ivec3 place_in_list(uint index) { return ivec3(index % ROW, index / ROW % ROW, index / (ROW * ROW)); }
uint word_of(usampler2DArray list, uint index) { return texelFetch(list, place_in_list(index), 0).r; }
vec4 texel_at(uint index) { return texelFetch(texels, place_in_list(index), 0); }

vec4 unpackUnorm4x8(uint bits) { return vec4(uvec4(bits) >> uvec4(0, 8, 16, 24) & 255u) / 255.0; }

uint packUnorm4x8(vec4 color) {
  uvec4 bytes = uvec4(round(clamp(color, 0.0, 1.0) * 255.0)) << uvec4(0, 8, 16, 24);
  return bytes.r | bytes.g | bytes.b | bytes.a;
}
