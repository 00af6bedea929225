// Unpacks the layout quad: 12 bytes a quad. Written by `mesher layout glsl`.
// Needs GLSL 430 or ES 310. Also compiles as C++, after `using namespace glm;`.

struct MesherVertex {
  vec3 position;  // in blocks, from the chunk's lowest corner
  uint face;      // 0 to 5: -x +x -y +y -z +z; 6: none
  vec2 uv;        // in blocks
  uint block;
  uint ao;        // 0 to 3; 3 is bright
  uint sky;       // 0 to 15
  uint light;     // 0 to 15
  uint flip;
  uint corner;
  vec2 size;
  uvec4 ao_corners;
  uvec4 sky_corners;
  uvec4 light_corners;
};

MesherVertex mesher_unpack(uint word0, uint word1, uint word2) {
  MesherVertex v;
  v.position.x = float(word0 & 0x3fu);
  v.position.y = float((word0 >> 6) & 0x3fu);
  v.position.z = float((word0 >> 12) & 0x3fu);
  v.face = (word1 >> 24) & 0x7u;
  v.uv.x = 0.0f;
  v.uv.y = 0.0f;
  v.block = word1 & 0xffffu;
  v.ao = 0u;
  v.sky = 0u;
  v.light = 0u;
  v.flip = 0u;
  v.corner = 0u;
  v.size.x = float((word0 >> 18) & 0x3fu);
  v.size.y = float((word0 >> 24) & 0x3fu);
  v.ao_corners.x = (word1 >> 16) & 0x3u;
  v.ao_corners.y = (word1 >> 18) & 0x3u;
  v.ao_corners.z = (word1 >> 20) & 0x3u;
  v.ao_corners.w = (word1 >> 22) & 0x3u;
  v.sky_corners.x = (word2 >> 4) & 0xfu;
  v.sky_corners.y = (word2 >> 12) & 0xfu;
  v.sky_corners.z = (word2 >> 20) & 0xfu;
  v.sky_corners.w = word2 >> 28;
  v.light_corners.x = word2 & 0xfu;
  v.light_corners.y = (word2 >> 8) & 0xfu;
  v.light_corners.z = (word2 >> 16) & 0xfu;
  v.light_corners.w = (word2 >> 24) & 0xfu;
  return v;
}

// Vertex 0 to 3 of a quad, counter-clockwise. Its triangles are 0 1 2 and 0 2 3.
MesherVertex mesher_expand(MesherVertex quad, uint vertex) {
  MesherVertex v = quad;
  uvec4 brightness = quad.ao_corners + quad.sky_corners + quad.light_corners;
  v.flip = brightness.y + brightness.w > brightness.x + brightness.z ? 1u : 0u;
  if (quad.face > 5u) return v;

  bool forward = quad.face == 1u || quad.face == 2u || quad.face == 5u;
  v.corner = (v.flip + (forward ? vertex : 4u - vertex)) & 3u;
  uint axis = quad.face / 2u;
  vec3 side_u = axis == 0u ? vec3(0.0f, quad.size.x, 0.0f) : vec3(quad.size.x, 0.0f, 0.0f);
  vec3 side_v = axis == 2u ? vec3(0.0f, quad.size.y, 0.0f) : vec3(0.0f, 0.0f, quad.size.y);
  if (v.corner == 1u || v.corner == 2u) v.position += side_u;
  if (v.corner >= 2u) v.position += side_v;
  v.ao = quad.ao_corners[int(v.corner)];
  v.sky = quad.sky_corners[int(v.corner)];
  v.light = quad.light_corners[int(v.corner)];

  vec3 rising = v.position - floor(quad.position);
  vec3 falling = ceil(quad.position + side_u + side_v) - v.position;
  if (quad.face == 0u) v.uv = vec2(rising.z, rising.y);
  if (quad.face == 1u) v.uv = vec2(falling.z, rising.y);
  if (quad.face == 2u) v.uv = vec2(rising.x, rising.z);
  if (quad.face == 3u) v.uv = vec2(rising.x, falling.z);
  if (quad.face == 4u) v.uv = vec2(falling.x, rising.y);
  if (quad.face == 5u) v.uv = vec2(rising.x, rising.y);
  return v;
}

#ifndef __cplusplus
layout(std430, binding = 0) readonly buffer MesherStream0 { uint mesher_stream0[]; };

MesherVertex mesher_record(uint index) {
  return mesher_unpack(
      mesher_stream0[3u * index],
      mesher_stream0[3u * index + 1u],
      mesher_stream0[3u * index + 2u]);
}

MesherVertex mesher_vertex() {
  MesherVertex mesher_quad = mesher_record(uint(gl_VertexID / 6));
  const uint order[6] = uint[6](0u, 1u, 2u, 0u, 2u, 3u);
  return mesher_expand(mesher_quad, order[gl_VertexID % 6]);
}
#endif
