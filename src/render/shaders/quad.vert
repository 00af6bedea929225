// Unpacks one vertex, and finds out what its layout leaves unsaid from the rest of its quad.

struct Paint {
  uint key, color, emission, pass, flags;
};

struct Sprite {
  uint number, first_texel, width, height;
};

// The file with `main` follows this one, and knows where the tables are.
Paint paint_at(uint index);
Sprite sprite_at(uint index);

// A soft colour for a block that has none. Neighbouring keys get distant hues.
vec3 made_up_color(uint key) {
  float hue = float(key * 0x9e3779b9u >> 16) / 65536.0;
  return 0.64 + 0.14 * cos(6.2832 * (hue + vec3(0.0, 0.33, 0.67)));
}

Paint find_paint(uint key) {
  uint low = 0u, high = PAINTS;
  while (low < high) {
    uint middle = (low + high) / 2u;
    Paint each = paint_at(middle);
    if (each.key == key) return each;
    bool is_later = each.key < key;
    low = is_later ? middle + 1u : low;
    high = is_later ? high : middle;
  }
  return Paint(key, ~0u, 0u, OPAQUE, PAINT_UNCOLORED);
}

#ifdef TEXTURED
// The first texel, the width and the height. A number without a picture has no width.
uvec3 find_sprite(uint number) {
  uint low = 0u, high = SPRITES;
  while (low < high) {
    uint middle = (low + high) / 2u;
    Sprite sprite = sprite_at(middle);
    if (sprite.number == number) return uvec3(sprite.first_texel, sprite.width, sprite.height);
    low = sprite.number < number ? middle + 1u : low;
    high = sprite.number < number ? high : middle;
  }
  return uvec3(0u);
}

// In the texture's own space, with v running up.
vec2 own_uv(vec2 uv, vec2 middle_uv) {
#ifdef ATLAS_CELLS
  uv = (uv * vec2(ATLAS_CELLS) - floor(middle_uv * vec2(ATLAS_CELLS))) * (1.0 + 2.0 / TEXTURE_PER_PADDING) - 1.0 / TEXTURE_PER_PADDING;
#endif
  return V_RUNS_DOWN ? vec2(uv.x, 1.0 - uv.y) : uv;
}

// `low_uv` and `high_uv` are the least and the greatest of the quad.
void paint_textured(MesherVertex vertex, vec2 low_uv, vec2 high_uv, uint range) {
  vec2 middle_uv = (low_uv + high_uv) / 2.0;
#ifdef ATLAS_CELLS
  surface.sprite = find_sprite(atlas_cell(middle_uv, ATLAS_CELLS));
#else
  surface.sprite = find_sprite(vertex.texture);
#endif
  surface.uv = own_uv(vertex.uv, middle_uv);
  low_uv = own_uv(low_uv, middle_uv);
  high_uv = own_uv(high_uv, middle_uv);
  surface.uv_bounds = vec4(min(low_uv, high_uv) + 1e-4, max(low_uv, high_uv) - 1e-4);
  surface.pass = range / FACE_COUNT;
  surface.color = vec4(1.0);
#ifdef HAS_color
  surface.color = vec4(vertex.color.rgb, HAS_ALPHA ? vertex.color.a : 1.0);
#endif
  if (surface.pass == TRANSLUCENT && surface.sprite.y == 0u && surface.color.a == 1.0) surface.color.a = 0.6;
#ifdef HAS_shade
  bool is_shaded = bool(vertex.shade);
#else
  bool is_shaded = range % FACE_COUNT != NO_FACE;
#endif
  surface.shade = is_shaded ? shade_of_direction(surface.normal) : 1.0;
  surface.emission = 0.0;
  surface.is_fluid = 0u;
}
#endif

// Sets the colour, the emission and the pass of a world without textures.
void paint(MesherVertex vertex, vec2 middle_uv, uint pass) {
#ifdef PAINT_KEY
  Paint found = find_paint(PAINT_KEY);
  vec4 color = unpackUnorm4x8(found.color);
  if ((found.flags & PAINT_UNCOLORED) != 0u) {
#if defined(HAS_color)
    color.rgb = vertex.color.rgb;
#else
    color.rgb = made_up_color(found.key);
#endif
  }
#else
  // A clay model, with water and foliage told by their pass.
  Paint found = Paint(0u, 0u, 0u, pass, pass == TRANSLUCENT ? PAINT_FLUID : 0u);
  vec4 color = vec4(vec3[](vec3(0.78, 0.72, 0.64), vec3(0.42, 0.6, 0.36), vec3(0.25, 0.5, 0.78))[pass], 1.0);
#endif
#ifdef HAS_emission
  found.emission = vertex.emission;
#endif
  if (!HAS_RANGES) pass = found.pass;
  if (pass == TRANSLUCENT && color.a == 1.0) color.a = 0.6;
  surface.color = color;
  surface.emission = float(found.emission) / 15.0;
  surface.pass = pass;
  surface.is_fluid = found.flags & PAINT_FLUID;
}

#ifdef SLANTED_CORNERS
// Which corner of its quad a vertex is. Its place tells that on a face and on a cross's blade.
uint corner_of(vec3 from_middle, vec3 geometric, uint record, uint face) {
  if (HAS_MODELS && HAS_RANGES && face == NO_FACE) return SLANTED_CORNERS[record];
  bvec3 is_across = greaterThan(abs(geometric), vec3(0.999));
  vec2 along = is_across.x ? from_middle.yz : is_across.y ? from_middle.xz : is_across.z ? from_middle.xy
                                                          : vec2(cross(geometric, from_middle).y, from_middle.y);
  return along.y > 0.0 ? 3u - uint(along.x > 0.0) : uint(along.x > 0.0);
}
#endif

// `corner` is for a vertex that has a channel only as that of all four corners.
vec3 levels_of(MesherVertex vertex, uint corner) {
  vec3 levels = vec3(3.0, 15.0, 0.0);
#if defined(HAS_ao)
  levels.x = float(vertex.ao);
#elif defined(BY_CORNER_ao)
  levels.x = float(vertex.ao_corners[corner]);
#endif
#if defined(HAS_sky)
  levels.y = float(vertex.sky);
#elif defined(BY_CORNER_sky)
  levels.y = float(vertex.sky_corners[corner]);
#endif
#if defined(HAS_light)
  levels.z = float(vertex.light);
#elif defined(BY_CORNER_light)
  levels.z = float(vertex.light_corners[corner]);
#endif
  return levels / vec3(3.0, 15.0, 15.0);
}

vec3 normal_of(MesherVertex vertex, vec3 geometric) {
#if defined(HAS_normal)
  return normalize(vertex.normal);
#elif defined(HAS_face)
  return vertex.face < NO_FACE ? direction_of(vertex.face) : geometric;
#else
  return geometric;
#endif
}

// Where a corner meets the middle of a longer edge, rounding opens cracks. So each quad grows within its
// plane by a thirtieth of a sample, and by more where it is seen at a slant.
float growth(vec3 from_eye, vec3 normal) {
  float slant = max(abs(dot(normalize(from_eye), normal)), 0.03);
  return min(length(from_eye) * frame.pixel_angle / (30.0 * slant), 0.25);
}

// 1 for the vertex at a triangle's right angle, and 0 and 2 for those on the quad's diagonal.
uint corner_of_triangle(uint quad, uint number, uint face) {
  uint first = number - number % 3u;
  vec3 a = vertex_of(quad, first, face).position, b = vertex_of(quad, first + 1u, face).position, c = vertex_of(quad, first + 2u, face).position;
  uint apex = distance(b, c) > max(distance(a, b), distance(a, c)) ? 0u : distance(a, c) > distance(a, b) ? 1u : 2u;
  return (number + 4u - apex) % 3u;
}

// Sets `surface` and the position. `origin` is that of the chunk. Returns how far the vertex lies below the cut.
float place_vertex(vec3 origin, uint range) {
  uint face = range % FACE_COUNT;
  uint quad = uint(gl_VertexID) / QUAD_VERTICES;
  uint number = uint(gl_VertexID) % QUAD_VERTICES;
  MesherVertex vertex = vertex_of(quad, number, face);

  // Three corners of a rectangle give its middle and its plane.
  MesherVertex a = vertex_of(quad, 0u, face), b = vertex_of(quad, 1u, face), c = vertex_of(quad, 2u, face);
  vec3 low = min(a.position, min(b.position, c.position));
  vec3 middle = (low + max(a.position, max(b.position, c.position))) / 2.0;
  vec3 geometric = normalize(cross(b.position - a.position, c.position - a.position));
  vec2 middle_uv = vec2(0.0);
#ifdef HAS_uv
  middle_uv = (a.uv + b.uv + c.uv) / 3.0;
#endif

  vec3 place = origin + vertex.position;
  // Only what looks along an axis is sure to be a rectangle.
  if (!HAS_MODELS || face != NO_FACE) place += sign(vertex.position - middle) * growth(SIGHT_TO(place), geometric);

  surface.place = place;
#ifdef SLANTED_CORNERS
  surface.levels = levels_of(vertex, corner_of(vertex.position - middle, geometric, record_number(quad, number, face), face));
#else
  surface.levels = levels_of(vertex, 0u);
#endif
#ifdef HAS_light_color
  surface.lamp = vec3(vertex.light_color) / 15.0;
#else
  surface.lamp = surface.levels.zzz;
#endif
  uint corner = QUAD_VERTICES == 6u ? uint[](0u, 1u, 2u, 0u, 2u, 3u)[number] : number;
#ifdef OWN_ORDER
  if (QUAD_VERTICES == 6u) corner = corner_of_triangle(quad, number, face);
#endif
  surface.weights = vec3(corner == 0u, corner % 2u == 1u, corner == 2u);
  surface.normal = normal_of(vertex, geometric);
  surface.is_plant = uint(abs(geometric.x * geometric.z) > 0.1);
#ifdef TEXTURED
  vec2 last_uv = vertex_of(quad, QUAD_VERTICES - 1u, face).uv;
  paint_textured(vertex, min(min(a.uv, b.uv), min(c.uv, last_uv)), max(max(a.uv, b.uv), max(c.uv, last_uv)), range);
#else
  paint(vertex, middle_uv, range / FACE_COUNT);
#endif

  gl_Position = frame.clip_from_eye * vec4(place - frame.eye, 1.0);
  // At the cut's own height, the tops of cells below it stay and the bottoms of cells above it go.
  return CUT ? frame.ceiling - place.y + surface.normal.y / 32.0 : 1.0;
}
