// Lays the surfaces over the background and averages a pixel's samples. Alpha tells whether any met a quad,
// or on a clear background how much they cover.

layout(binding = 0) uniform sampler2D solid_colors;
layout(binding = 1) uniform sampler2D solid_depths;

out vec4 result;

// The nearest fragment of a list between two depths, or one of depth 0. The list's order decides nothing.
Fragment nearest_between(uint head, float far, float near) {
  Fragment best = Fragment(0u, 0.0, false, 0u);
  for (uint node = head; node != 0u;) {
    Fragment each = load_fragment(node);
    bool is_better = each.depth > best.depth || (each.depth == best.depth && each.color > best.color);
    if (is_better && each.depth > far && each.depth < near) best = each;
    node = each.next;
  }
  return best;
}

float blocks_between(float near, float far) {
#ifdef ORTHO
  return (near - far) / length(depth_slope());
#else
  return NEAR / far - NEAR / near;
#endif
}

// From the eye inwards. Of surfaces in one plane only one counts, so quads that overlap at a seam do not
// darken it, and a solid face wins over a translucent one.
vec4 sample_at(ivec2 at, vec3 behind) {
  float solid_depth = texelFetch(solid_depths, at, 0).r;
  uint head = imageLoad(heads, at).r;
  vec3 light = vec3(0.0);
  float clear = 1.0;
  for (float near = 2.0; clear > 0.002;) {
    Fragment fragment = nearest_between(head, solid_depth * APART, near);
    if (fragment.depth == 0.0) break;
    vec4 layer = unpackUnorm4x8(fragment.color);
    if (fragment.is_fluid) layer = deepen(layer, solid_depth > 0.0 ? blocks_between(fragment.depth, solid_depth) : 16.0);
    light += clear * layer.a * to_light(layer.rgb);
    clear *= 1.0 - layer.a;
    near = fragment.depth / APART;
  }
  light += clear * to_light(solid_depth > 0.0 ? texelFetch(solid_colors, at, 0).rgb : behind);
  if (IS_CLEAR_BEHIND) return vec4(light, solid_depth > 0.0 ? 1.0 : 1.0 - clear);
  return vec4(light, solid_depth > 0.0 || head != 0u);
}

void main() {
  // A picture's rows run from the top.
  int rows = textureSize(solid_colors, 0).y / SUPERSAMPLING;
  ivec2 pixel = ivec2(gl_FragCoord.x, rows - 1 - int(gl_FragCoord.y));
  vec3 behind = HAS_SKY_BEHIND ? background(float(pixel.y) / float(rows)) : COLOR_BEHIND;
  vec4 sum = vec4(0.0);
  for (int index = 0; index < SUPERSAMPLING * SUPERSAMPLING; ++index) {
    sum += sample_at(pixel * SUPERSAMPLING + ivec2(index % SUPERSAMPLING, index / SUPERSAMPLING), behind);
  }
  float samples = float(SUPERSAMPLING * SUPERSAMPLING);
  // A PNG's colours are not multiplied by its alpha.
  result = IS_CLEAR_BEHIND ? vec4(to_color(sum.rgb / max(sum.a, 1e-6)), sum.a / samples) : vec4(to_color(sum.rgb / samples), sum.a);
}
