#pragma once

#include "voxel/quad.h"

namespace mesher {

/// Replaces unit faces of one direction by the fewest quads that a rasteriser shades the same. Neighbours
/// merge when each channel's values lie in one plane, even gradients included.
void merge_best(Buffer<Quad>& quads);

/// The same with `colors` for each face, or none. `gradients` is as in `Channels`.
void merge_best(Buffer<Quad>& faces, std::vector<LightColors>& colors, bool gradients);

/// Cuts each merged quad into pieces of at most `longest` blocks a side.
void cut_long_quads(int longest, Buffer<Quad>& quads, std::vector<LightColors>& colors);

}  // namespace mesher
