// The chunk that is being read.

uniform usampler2DArray records;
uniform vec3 chunk_world;

uint record_word(uint index) { return word_of(records, index); }
vec3 world_of(uint quad) { return chunk_world; }
