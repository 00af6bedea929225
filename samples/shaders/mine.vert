#version 330 core

// The shader that docs/shaders.md starts from. mine.json describes its vertex.

layout(location = 0) in uvec2 bits;
uniform mat4 mvp;

out vec3 normal;
out float shade;
flat out uint block;

const vec3 SIDES[6] = vec3[6](
    vec3(1, 0, 0), vec3(-1, 0, 0), vec3(0, 1, 0), vec3(0, -1, 0), vec3(0, 0, 1), vec3(0, 0, -1));

void main() {
  gl_Position = mvp * vec4(bits.x & 63u, bits.x >> 6 & 63u, bits.x >> 12 & 63u, 1.0);
  normal = SIDES[bits.x >> 18 & 7u];
  float dark = float(bits.x >> 21 & 3u);
  block = bits.x >> 23 | (bits.y & 7u) << 9;
  float sun = float(bits.y >> 3 & 15u);
  shade = (1.0 - 0.2 * dark) * sun / 15.0;
}
