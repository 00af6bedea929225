// Runs the renderer's quad.frag for one of four jobs.
//   DRAWS_ALL:   every quad, as if it were solid.
//   DRAWS_SOLID: all but the translucent ones.
//   DRAWS_LAYER: of those, the nearest behind the layer before. WebGL cannot list fragments as the renderer does.
//   DRAWS_PICK:  in place of a colour, the batch, the quad, the distance, and 1 for a back, which stands for the cut.

uniform sampler2D solid_depths, nearer_depths;
uniform bool is_first_layer, outlines;
uniform uint batch;

in float below_cut;
flat in uint quad_number;

#ifdef DRAWS_PICK
out uvec4 result;
#else
out vec4 result;
#endif

// The lines fade where quads are too small to be told apart.
vec4 outlined(vec4 color, vec2 pixel) {
  vec2 lines = (1.0 - smoothstep(0.4, 1.1, surface.weights.xz / pixel)) * (1.0 - smoothstep(0.1, 0.5, pixel));
  float ink = dot(color.rgb, vec3(0.3, 0.6, 0.1)) < 0.16 ? 0.6 : 0.02;
  return mix(color, vec4(vec3(ink), 1.0), outlines ? 0.7 * max(lines.x, lines.y) : 0.0);
}

void main() {
  hand_over();
  vec2 pixel = fwidth(surface.weights.xz) * SUPERSAMPLING + 1e-9;
  vec4 color = sample_color();
  if (CUT && below_cut < 0.0) discard;
  // WebGL's own depth would lose what makes a float exact, far from the eye.
  float depth = NEAR * gl_FragCoord.w;
  gl_FragDepth = depth;
#if defined(DRAWS_PICK)
  result = uvec4(batch, quad_number, floatBitsToUint(1.0 / gl_FragCoord.w), uint(!gl_FrontFacing));
#elif defined(DRAWS_LAYER)
  float solid = texelFetch(solid_depths, ivec2(gl_FragCoord.xy), 0).r;
  float nearer = is_first_layer ? 2.0 : texelFetch(nearer_depths, ivec2(gl_FragCoord.xy), 0).r;
  if (depth <= solid * APART || depth >= nearer / APART) discard;
  if (surface.is_fluid != 0u) color = deepen(color, solid > 0.0 ? NEAR / solid - NEAR / depth : 16.0);
  result = outlined(color, pixel);
#else
  result = vec4((gl_FrontFacing ? outlined(color, pixel) : color).rgb, 1.0);
#endif
}
