// Helpers of all stages.

const uint NO_FACE = 6u;

vec3 direction_of(uint face) {
  return vec3(equal(uvec3(face / 2u), uvec3(0, 1, 2))) * (face % 2u == 1u ? 1.0 : -1.0);
}

// From 0 to 1, the same on every driver.
float random(uvec3 seed) {
  uint mixed = seed.x * 0x8da6b343u + seed.y * 0xd8163841u + seed.z * 0xcb1ab31fu;
  mixed = (mixed ^ mixed >> 15) * 0x2c1b3c6du;
  mixed = (mixed ^ mixed >> 12) * 0x297a2d39u;
  return float(mixed >> 16) / 65535.0;
}

#ifdef TEXTURED
// Textures are made for games, which blend a picture's numbers as they are.
vec3 to_light(vec3 color) { return color; }
vec3 to_color(vec3 light) { return light; }
#else
// Light adds up as the square of a picture's numbers, which is near enough to sRGB.
vec3 to_light(vec3 color) { return color * color; }
vec3 to_color(vec3 light) { return sqrt(light); }
#endif

// From the eye to a place. Its length times `frame.pixel_angle` is the height of a sample there.
#ifdef ORTHO
#define SIGHT_TO(place) (-normalize(depth_slope()))
#else
#define SIGHT_TO(place) ((place) - frame.eye)
#endif
