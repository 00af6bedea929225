#version 460 core

// A vertex shader for the layout `reminecraft`, which looks its textures up in a storage buffer.

layout(location = 0) in uint data1;
layout(location = 1) in uint data2;

layout(std140, binding = 0) uniform Camera {
  mat4 view;
  mat4 projection;
};
uniform mat4 model;

layout(std430, binding = 0) readonly buffer Tints { vec4 tints[]; };

out Vertex {
  vec3 position;
  vec3 normal;
  vec2 uv;
  float ao;
  flat uint layer;
  flat vec3 front;
  flat vec4 tint;
} vertex;

// The two fields number east and west differently.
const vec3 NORTH = vec3(0, 0, -1), EAST = vec3(1, 0, 0), UP = vec3(0, 1, 0);
const vec3 NORMALS[6] = {NORTH, -NORTH, -EAST, EAST, UP, -UP};
const vec3 FRONTS[6] = {NORTH, -NORTH, EAST, -EAST, UP, -UP};

void main() {
  uvec3 cell = uvec3(data1, data1 >> 5, data1 >> 10) & 31u;
  vertex.position = (model * vec4(cell, 1.0)).xyz;
  vertex.normal = NORMALS[bitfieldExtract(data1, 15, 3)];
  vertex.front = FRONTS[bitfieldExtract(data1, 18, 3)];
  vertex.ao = float(data1 >> 28) / 15.0;

  vertex.uv = vec2(bitfieldExtract(data2, 0, 5), bitfieldExtract(data2, 5, 5));
  vertex.layer = bitfieldExtract(data2, 10, 16);
  vertex.tint = tints[vertex.layer];

  gl_Position = projection * view * vec4(vertex.position, 1.0);
}
