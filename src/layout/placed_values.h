#pragma once

// The sources of a textured world's quads.

#include "layout/quad_values.h"
#include "voxel/model.h"

namespace mesher {

/// The value of every source at corners 0 to 3. `block` is that of the quad.
std::array<SourceValues, 4> corner_values(const Layout& layout, const Block& block, const PlacedQuad& placed,
                                          const ChunkPlace& place = {});

/// Sets `color.r` to `color.a`.
inline void set_color(Rgba color, SourceValues& values) {
  for (int part = 0; part < 4; ++part) values[Source::color_r + part] = color[part] / 255.0;
}

/// Whether the layout can tell such a quad from others, and has a place for its texture.
bool can_describe(const Layout& layout, const PlacedQuad& placed);

/// The plain twin of `Packer` for a placed quad. Returns whether it is flipped.
bool pack_placed(const Layout& layout, const Block& block, const PlacedQuad& placed, const ChunkPlace& place,
                 std::span<uint32_t> out);

/// Whether the layout's v grows down a block's sides, so that UV (0, 0) is the top of a texture or an atlas.
bool v_runs_down(const Layout& layout);

/// The texture in whose cell of an atlas a UV lies.
uint32_t texture_at(const Atlas& atlas, Vector2 uv);

/// Undoes the layout's atlas and its direction of v: the UV of `ModelVertex`, give or take whole numbers.
Vector2 own_uv(const Layout& layout, uint32_t texture, Vector2 stored);

}  // namespace mesher
