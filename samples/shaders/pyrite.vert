#version 330 core

// A vertex shader for the layout `pyrite`, with its unpacking written out as an engine would have it.

layout(location = 0) in uint packed_data;
layout(location = 1) in uint light_data;

uniform mat4 view_projection;
uniform vec3 chunk_origin;

flat out int voxel_id;
flat out int face_id;
flat out int submerged;
out vec3 normal;
out float occlusion;
out float sun_light;
out float block_light;

const vec3 NORMALS[6] = vec3[6](
    vec3(0, 1, 0), vec3(0, -1, 0), vec3(1, 0, 0), vec3(-1, 0, 0), vec3(0, 0, -1), vec3(0, 0, 1));

void main() {
  uint x = packed_data >> 26;
  uint y = packed_data >> 20 & 63u;
  uint z = packed_data >> 14 & 63u;
  gl_Position = view_projection * vec4(chunk_origin + vec3(x, y, z), 1.0);

  submerged = int(packed_data >> 13 & 1u);
  voxel_id = int(packed_data >> 6 & 127u);
  face_id = int(packed_data >> 3 & 7u);
  normal = NORMALS[face_id];
  occlusion = 0.25 + 0.25 * float(packed_data >> 1 & 3u);
  sun_light = float(light_data >> 4 & 15u) / 15.0;
  block_light = float(light_data & 15u) / 15.0;
}
