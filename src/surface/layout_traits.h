#pragma once

#include <map>
#include <optional>

#include "layout/unpacker.h"
#include "surface/drawn_quad.h"

// What the records of a layout tell about their surface.

namespace mesher {

/// By `SurfaceChannel`.
inline constexpr std::array channel_sources = {Source::ao, Source::sky, Source::light, Source::block};

/// The channels that the vertices of a layout have.
SurfaceChannels surface_channels_of(const Layout& layout);

/// Those of them that each vertex stores for all four corners, as `ao.0` to `ao.3`, and not for itself.
SurfaceChannels channels_by_corner(const Layout& layout);

bool has_positions(const Layout& layout);

/// Whether a vertex has all three components of a vector.
bool gives_vector(const Unpacker& unpacker, Source first);

/// Whether meshes may hold models: triangles, quads that are not flat, smooth normals, faces that overlap.
/// Blobs without their manifest tell so by a layout that stores `shade`.
bool may_hold_models(const BlockTable& blocks, const Layout& layout);

/// Whether there are textures, and the layout has the UVs and the numbers to show them.
bool shows_textures(const BlockTable& blocks, const Layout& layout);

/// How many cells their quads may reach beyond their chunk.
int overhang_of(const BlockTable& blocks, const Layout& layout);

/// What leads from a vertex back to its block, best first. Pictures and models take their colours from that
/// block.
enum class BlockKey : uint8_t { block, color, texture, atlas_cell, entity };

/// The best key that a layout stores.
std::optional<BlockKey> block_key_of(const Layout& layout);

/// The block that each value of a key stands for. A colour's value is its RGB, red lowest. Where blocks
/// share a value, it belongs to the one that shows it most: dirt, not the underside of grass.
std::map<uint32_t, BlockId> blocks_by_key(BlockKey kind, const BlockTable& blocks);

/// The value of a key for a quad, from two opposite vertices.
uint32_t key_value(BlockKey kind, const Layout& layout, const SourceValues& vertex,
                   const SourceValues& opposite);

}  // namespace mesher
