// What quad.vert hands to quad.frag. SURFACE is "out" or "in".

SURFACE Surface {
  vec3 place;
  vec3 levels;   // Ao, sky and light, from 0 to 1.
  vec3 lamp;     // Red, green and blue block light, likewise.
  vec3 weights;  // Barycentric. The quad's diagonal is where y is 0.
  flat vec4 color;
  flat vec3 normal;
  flat float emission;
  flat uint pass;
  flat uint is_plant;
  flat uint is_fluid;
#ifdef TEXTURED
  vec2 uv;
  float shade;  // By the vertex's own normal, which a model may smooth.
  flat vec4 uv_bounds;
  flat uvec3 sprite;
#endif
} surface;
