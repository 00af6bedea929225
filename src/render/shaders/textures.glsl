// The look of a textured world: its textures, under light like Minecraft's.

vec4 texel_of(uvec3 sprite, vec2 uv) {
  uvec2 at = min(uvec2(fract(uv) * vec2(sprite.yz)), sprite.yz - 1u);
  return texel_at(sprite.x + at.x + sprite.y * (sprite.z - 1u - at.y));
}

// `area` is what one sample covers of the texture. The colour is a mipmap's, which does not sparkle. The alpha is
// the texture's own, so that distant leaves stay as dense as near ones.
vec4 sample_sprite(uvec3 sprite, vec2 uv, float area) {
  if (sprite.y == 0u) return vec4(1.0);
  vec4 sharp = texel_of(sprite, uv);
  while (area * float(sprite.y * sprite.z) > 1.5 && sprite.y * sprite.z > 1u) {
    sprite = uvec3(sprite.x + sprite.y * sprite.z, max(sprite.yz / 2u, 1u));
  }
  vec4 soft = texel_of(sprite, uv);
  return soft.a > 0.0 ? vec4(soft.rgb, sharp.a) : sharp;
}

// Levels are from 0 to 1. `lamp` is for red, green and blue.
vec3 game_light(float sky, vec3 lamp) {
  const float ambient = CUT ? 0.2 : SKYLESS ? 0.1 : 0.0;
  vec4 levels = vec4(lamp, sky);
  levels = mix(levels / (4.0 - 3.0 * levels), vec4(1.0), ambient);
  // Dim lamps are warm, and bright ones white.
  vec3 warm = 1.5 * levels.rgb;
  warm *= vec3(1.0, 0.64 + 0.36 * warm.g, 0.4 + 0.6 * warm.b * warm.b);
  vec3 light = clamp(mix(warm + levels.a * (NIGHT ? vec3(0.1, 0.1, 0.24) : vec3(1.0)), vec3(0.75), 0.04), 0.0, 1.0);
  vec3 dark = (1.0 - light) * (1.0 - light);
  return mix(mix(light, 1.0 - dark * dark, 0.5), vec3(0.75), 0.04);
}

float shade_of_direction(vec3 normal) { return dot(normal * normal, vec3(0.6, normal.y < 0.0 ? 0.5 : 1.0, 0.8)); }
