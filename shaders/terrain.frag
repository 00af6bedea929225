#version 330 core
// Shades the output of compact.vert or quad.vert. Draw the translucent ranges last, with blending.

uniform sampler2D palette;  // 256 by 256: block n has the colour at (n % 256, n / 256).
uniform float night;        // From 0 at noon to 1 at midnight.

in vec3 world_position;
in vec2 levels;
in float occlusion;
flat in uint face;
flat in uint block;

out vec4 color;

// By face: -x +x -y +y -z +z, and plants.
const float face_brightness[7] = float[7](0.7, 0.7, 0.5, 1.0, 0.85, 0.85, 0.9);
const vec3 lamp_color = vec3(1.0, 0.85, 0.6);

void main() {
  vec4 surface = texelFetch(palette, ivec2(block & 255u, block >> 8), 0);
  if (surface.a == 0.0) discard;

  // A tint for each cell shows the blocks within a merged quad.
  vec3 inwards = normalize(cross(dFdy(world_position), dFdx(world_position)));
  vec3 cell = floor(world_position + inwards / 32.0);
  float tint = 0.95 + 0.05 * fract(dot(cell, vec3(0.7549, 0.5698, 0.3819)));

  // Each level is a fifth darker than the one above it.
  vec2 strength = pow(vec2(0.8), 15.0 - 15.0 * levels);
  vec3 light = max(vec3(strength.x * (1.0 - 0.85 * night)), strength.y * lamp_color);
  color = vec4(surface.rgb * light * tint * face_brightness[face] * mix(0.4, 1.0, occlusion), surface.a);
}
