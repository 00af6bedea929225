// Runs the renderer's quad.vert on a vertex of a chunk.

uniform usampler2DArray paints, sprites;
uniform vec3 chunk_origin;
uniform uint drawn_range, hidden_passes, hidden_faces;

out float below_cut;
flat out uint quad_number;

Paint paint_at(uint index) {
  uint at = 5u * index;
  return Paint(word_of(paints, at), word_of(paints, at + 1u), word_of(paints, at + 2u), word_of(paints, at + 3u), word_of(paints, at + 4u));
}

Sprite sprite_at(uint index) {
  uint at = 4u * index;
  return Sprite(word_of(sprites, at), word_of(sprites, at + 1u), word_of(sprites, at + 2u), word_of(sprites, at + 3u));
}

// Raw dumps have no ranges that could be left out, so each quad is asked.
bool is_switched_off() {
  uint face = NO_FACE;
  for (uint each = 0u; each < NO_FACE; ++each) face = dot(surface.normal, direction_of(each)) > 0.999 ? each : face;
  return !HAS_RANGES && ((hidden_passes >> surface.pass | hidden_faces >> face) & 1u) != 0u;
}

void main() {
  below_cut = place_vertex(chunk_origin, drawn_range);
  quad_number = uint(gl_VertexID) / QUAD_VERTICES;
  hand_over();
  bool is_left_out = is_switched_off();
#if defined(DRAWS_SOLID)
  is_left_out = is_left_out || surface.pass == TRANSLUCENT;
#elif defined(DRAWS_LAYER)
  is_left_out = is_left_out || surface.pass != TRANSLUCENT;
#endif
  if (is_left_out) gl_Position = vec4(2.0, 2.0, 2.0, 1.0);
}
