// Gives a command its one instance, unless its bucket is out of view or looks away.

layout(local_size_x = 1) in;
layout(std430, binding = COMMANDS_BINDING) buffer Commands { Command commands[]; };

// Whether all of a box around the eye lies behind a plane.
bool is_behind(vec4 plane, vec3 low, vec3 high) {
  return dot(plane.xyz, mix(low, high, greaterThan(plane.xyz, vec3(0.0)))) + plane.w < 0.0;
}

bool looks_away(uint face, vec3 low, vec3 high) {
#ifdef ORTHO
  return dot(direction_of(face), depth_slope()) < 0.0;
#else
  return is_behind(vec4(-direction_of(face), 0.0), low, high);
#endif
}

bool is_out_of_view(vec3 low, vec3 high) {
  mat4 rows = transpose(frame.clip_from_eye);
  return is_behind(rows[3] + rows[0], low, high) || is_behind(rows[3] - rows[0], low, high) ||
         is_behind(rows[3] + rows[1], low, high) || is_behind(rows[3] - rows[1], low, high) ||
         low.y > frame.ceiling - frame.eye.y;
}

void main() {
  uint index = slot_of(commands[gl_WorkGroupID.x].base_vertex);
  slots[index].measured = true;
  Slot slot = slots[index];
  vec3 low = slot.origin + vec3(slot.low) / 16.0 - frame.eye;
  vec3 high = slot.origin + vec3(slot.high) / 16.0 - frame.eye;
  uint face = slot.range % FACE_COUNT;
  bool shows_back = CUT && slot.range / FACE_COUNT == OPAQUE;

  if (is_out_of_view(low, high)) {
    atomicAdd(counters.culled_by_frustum, 1u);
  } else if (face != NO_FACE && !shows_back && looks_away(face, low, high)) {
    atomicAdd(counters.culled_by_face, 1u);
  } else {
    atomicAdd(counters.draws, 1u);
    commands[gl_WorkGroupID.x].instance_count = 1u;
  }
}
