// Colours one sample of a quad. All shadows and lamp light come from the levels that the vertices store.

const vec3 SUN_DIRECTION = normalize(vec3(0.06, 0.76, 0.65));
const vec3 SUN = NIGHT ? vec3(0.05, 0.07, 0.14) : vec3(0.98, 0.84, 0.6);
const vec3 SKY = NIGHT ? vec3(0.04, 0.06, 0.14) : vec3(0.36, 0.45, 0.64);
const vec3 GROUND = NIGHT ? vec3(0.012, 0.016, 0.035) : vec3(0.3, 0.28, 0.28);
// Light that has no colour of its own is a flame's.
#ifdef HAS_light_color
const vec3 LAMP = vec3(2.6), LAMP_INK = vec3(1.0);
#else
const vec3 LAMP = vec3(3.4, 1.9, 0.7), LAMP_INK = vec3(1.0, 0.85, 0.4);
#endif
// What is left where no light reaches, so that caves keep their shape.
const vec3 GLOOM = vec3(0.9, 0.95, 1.15) * (SKYLESS ? 0.55 : CUT ? 0.22 : 0.06) * (NIGHT ? 0.3 : 1.0);
const vec3 CUT_COLOR = NIGHT ? vec3(0.22, 0.22, 0.29) : vec3(0.42, 0.4, 0.42);

const float TEXELS = 8.0;  // Along a block's side.

// The cell of the block, and the texel within it.
uvec3 cell, texel;

void locate() {
  vec3 inside = surface.place - (surface.is_plant == 0u ? surface.normal / 64.0 : vec3(0.0));
  cell = uvec3(ivec3(floor(inside)) + frame.anchor);
  texel = uvec3(fract(inside) * TEXELS);
}

// A cross becomes a tuft of blades, and a clear cube a frame.
bool is_hole() {
  if (surface.is_plant != 0u) {
    // The blades fan out from the middle, and each narrows to its tip.
    vec2 at = fract(surface.place.xy);
    float across = (at.x - 0.5) / (0.07 + 0.1 * at.y);
    float blade = round(across);
    float height = (0.55 + 0.45 * random(cell * 8u + uint(blade + 8.0))) * (1.0 - 0.12 * abs(blade));
    return abs(blade) > 2.0 || abs(across - blade) > 0.9 * (1.0 - at.y / height);
  }
  if (surface.pass != CUTOUT || surface.color.a > 0.7) return false;
  vec3 from_edge = 0.5 - abs(fract(surface.place) - 0.5) + abs(surface.normal);
  return min(from_edge.x, min(from_edge.y, from_edge.z)) > 1.0 / 16.0;
}

// Stands in for a texture: each block and each texel differs a little, until it is too small to see.
float grain() {
  float size = length(SIGHT_TO(surface.place)) * frame.pixel_angle * SUPERSAMPLING;
  float strength = surface.pass == OPAQUE ? 1.0 : surface.pass == CUTOUT ? 2.0 : 0.4;
  float of_block = (random(cell) - 0.5) * (1.0 - smoothstep(0.5, 2.0, size));
  float of_texel = (random(cell * 8u + texel) - 0.5) * (1.0 - smoothstep(0.25, 1.0, size * TEXELS));
  return 1.0 + strength * (0.14 * of_block + 0.2 * of_texel);
}

// 1 on top and less on other sides, so that shapes stay readable where a level is the same all over.
float relief() {
  return 1.0 - dot(surface.normal * surface.normal, vec3(0.24, surface.normal.y < 0.0 ? 0.3 : 0.0, 0.12));
}

vec4 shaded() {
  float ao = surface.levels.x, sky = surface.levels.y;
  vec3 lamp = surface.lamp;
  vec3 normal = surface.is_plant == 0u ? surface.normal : vec3(0.0, 1.0, 0.0);

  vec3 ambient = mix(GROUND, SKY, 0.5 + 0.5 * normal.y) * sky * sky;
  vec3 sun = SUN * max(dot(normal, SUN_DIRECTION), 0.0) * smoothstep(0.72, 1.0, sky);
  vec3 lamps = LAMP * lamp * lamp * (0.3 + 0.7 * lamp) * (NIGHT ? 1.0 : 1.0 - 0.9 * pow(sky, 6.0));
  vec3 gloom = GLOOM * (0.7 + 0.3 * normal.y + 0.12 * normal.z);
  vec3 light = (ambient + sun + lamps + gloom) * mix(0.22, 1.0, ao);
  if (surface.is_plant != 0u) light *= 0.65 + 0.7 * fract(surface.place.y);
  light = mix(light, vec3(1.9 * relief() * relief()), surface.emission);

  vec3 seen = to_light(surface.color.rgb) * grain() * light;
  // Bright colours level off rather than clip.
  seen = mix(seen, 1.0 - 0.4 * exp((0.6 - seen) / 0.4), greaterThan(seen, vec3(0.6)));
  return vec4(to_color(seen), surface.color.a);
}

#ifdef TEXTURED
vec4 textured() {
  vec2 across = dFdx(surface.uv), up = dFdy(surface.uv);
  // At a quad's edge, rounding must not reach round to the far side of the texture.
  vec2 uv = max(min(surface.uv, surface.uv_bounds.zw), surface.uv_bounds.xy);
  vec4 color = surface.color * sample_sprite(surface.sprite, uv, length(across) * length(up));
  color.rgb *= game_light(surface.levels.y, surface.lamp) * surface.shade * mix(0.4, 1.0, surface.levels.x);
  return color;
}
#endif

vec3 wireframe() {
  vec3 pixels = surface.weights / (fwidth(surface.weights) * SUPERSAMPLING);
  vec3 lines = 1.0 - smoothstep(0.3, 0.9, pixels);
  vec3 paper = mix(surface.color.rgb, vec3(1.0), 0.6) * relief();
  return mix(paper, vec3(0.08, 0.1, 0.16), max(max(lines.x, lines.z) * 0.9, lines.y * 0.25));
}

vec4 sample_color() {
  vec4 result;
#if defined(MODE_shaded) && defined(TEXTURED)
  result = textured();
  if (surface.pass != OPAQUE && result.a < (surface.pass == CUTOUT ? 0.5 : 0.004)) discard;
#elif defined(MODE_shaded)
  locate();
  if (is_hole()) discard;
  result = shaded();
#elif defined(MODE_ao)
  result = vec4(vec3(surface.levels.x) * relief(), 1.0);
#elif defined(MODE_sky)
  result = vec4(mix(vec3(0.06, 0.06, 0.14), vec3(0.75, 0.9, 1.0), surface.levels.y) * relief(), 1.0);
#elif defined(MODE_light)
  result = vec4(mix(vec3(0.14, 0.13, 0.16), LAMP_INK, surface.lamp) * relief(), 1.0);
#elif defined(MODE_normals)
  result = vec4(surface.normal * 0.5 + 0.5, 1.0);
#else
  result = vec4(wireframe(), 1.0);
#endif
  if (CUT && !gl_FrontFacing) {
    if (surface.pass != OPAQUE || surface.is_plant != 0u) discard;
    result = vec4(CUT_COLOR, 1.0);
  }
  return result;
}
