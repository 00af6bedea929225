// From records to the vertices of a quad. `mesher_record` and `world_of` come before this file.

MesherVertex placed_record(uint quad, uint record, uint records) {
  MesherVertex vertex = mesher_record(quad * records + record);
#ifdef NEEDS_PLACE
  vertex = mesher_place(vertex, world_of(quad), record);
#endif
  return vertex;
}

// Which of a quad's records is its vertex `number`, counter-clockwise whatever the layout's order. `face` is that
// of its range.
uint record_number(uint quad, uint number, uint face) {
#ifdef OWN_ORDER
#ifdef HAS_face
  if (!HAS_RANGES) face = min(mesher_record(quad * QUAD_VERTICES).face, NO_FACE);
#endif
  if ((CLOCKWISE_FACES >> face & 1u) != 0u) number = QUAD_VERTICES == 6u ? uint[](0u, 2u, 1u, 3u, 5u, 4u)[number] : (4u - number) % 4u;
  if (QUAD_VERTICES == 4u) number = RING[number];
#endif
  return number;
}

MesherVertex vertex_of(uint quad, uint number, uint face) {
#if defined(PULLED) || defined(PULLED_BY_FACE)
  MesherVertex record = placed_record(quad, 0u, 1u);
#ifdef PULLED_BY_FACE
  record.face = face;
#endif
  return mesher_expand(record, number);
#else
  return placed_record(quad, record_number(quad, number, face), QUAD_VERTICES);
#endif
}

uint atlas_cell(vec2 uv, uvec2 cells) {
  uvec2 cell = uvec2(uv * vec2(cells));
  return cell.y * cells.x + cell.x;
}
