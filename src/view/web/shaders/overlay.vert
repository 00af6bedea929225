// Puts a shape at each of a list of cells: a face, or the edges of a box.

uniform usampler2DArray cell_list, point_list;
uniform usampler2DArray shape_list;  // 8 times the number of a shape, plus its face.
uniform uint shape_points;
uniform float grid_steps;

out vec2 within;  // From corner to corner of a face. All of a line counts as an edge.
out float below_cut;
flat out uint is_behind;

ivec3 triple_of(usampler2DArray list, uint index) {
  return ivec3(word_of(list, 3u * index), word_of(list, 3u * index + 1u), word_of(list, 3u * index + 2u));
}

vec3 point_of(uint shape, uint point) { return vec3(triple_of(point_list, shape / 8u * shape_points + point)) / grid_steps; }

// Some drivers drop a whole line if one end is behind the eye. So that end moves up to the near plane.
vec4 before_eye(vec4 end, vec4 other) {
  float own = end.z + end.w, others = other.z + other.w;
  return own < 0.0 && others > 0.0 ? mix(end, other, own / (own - others)) : end;
}

void main() {
  uint item = uint(gl_VertexID) / shape_points, point = uint(gl_VertexID) % shape_points;
  vec3 cell = vec3(triple_of(cell_list, item) - frame.anchor);
  uint shape = word_of(shape_list, item);
  vec3 place = cell + point_of(shape, point);
  is_behind = uint(dot(direction_of(shape % 8u), frame.eye - place) < 0.0);
  within = shape_points == 4u ? vec2(point == 1u || point == 2u, point >= 2u) : vec2(0.0);
  below_cut = frame.ceiling - cell.y - 0.5;
  gl_Position = frame.clip_from_eye * vec4(place - frame.eye, 1.0);
  if (shape_points != 4u) gl_Position = before_eye(gl_Position, frame.clip_from_eye * vec4(cell + point_of(shape, point ^ 1u) - frame.eye, 1.0));
}
