#include "surface/layout_traits.h"

#include <bit>
#include <cmath>

#include "voxel/model.h"

namespace mesher {
namespace {

uint32_t rgb_key(std::array<uint8_t, 4> color) { return std::bit_cast<uint32_t>(color) & 0xffffffU; }

/// The values of a block, once for each face that has it.
std::vector<uint32_t> values_of_block(BlockKey kind, BlockId id, const Block& block) {
  switch (kind) {
    case BlockKey::block: return {id};
    case BlockKey::color: return {rgb_key(block.color)};
    case BlockKey::texture:
    case BlockKey::atlas_cell: return {block.textures.begin(), block.textures.end()};
    case BlockKey::entity: return {static_cast<uint32_t>(block.entity)};
  }
  return {};
}

/// Any number is safe. Negative ones wrap, as entities do.
uint32_t wrapped_key(double value) {
  return std::abs(value) <= UINT32_MAX ? static_cast<uint32_t>(static_cast<int64_t>(value)) : 0;
}

}  // namespace

SurfaceChannels surface_channels_of(const Layout& layout) {
  const Unpacker unpacker(layout);
  SurfaceChannels channels = channels_by_corner(layout);
  for (size_t i = 0; i < channels.size(); ++i)
    channels[i] = channels[i] || unpacker.gives(channel_sources[i]);
  return channels;
}

SurfaceChannels channels_by_corner(const Layout& layout) {
  SurfaceChannels channels;
  for (size_t i = 0; const auto& [channel, first] : corner_channels) {
    int stored = 0;
    while (stored < 4 && reads_back(layout, first + stored)) ++stored;
    channels[i++] = stored == 4 && !reads_back(layout, channel);
  }
  return channels;
}

bool has_positions(const Layout& layout) { return gives_vector(Unpacker(layout), Source::position_x); }

bool gives_vector(const Unpacker& unpacker, Source first) {
  return unpacker.gives(first) && unpacker.gives(first + 1) && unpacker.gives(first + 2);
}

bool may_hold_models(const BlockTable& blocks, const Layout& layout) {
  return blocks.art() || reads_back(layout, Source::shade);
}

bool shows_textures(const BlockTable& blocks, const Layout& layout) {
  const Unpacker unpacker(layout);
  return blocks.art() && unpacker.gives(Source::uv_u) && unpacker.gives(Source::uv_v) &&
         (unpacker.gives(Source::texture) || layout.atlas);
}

int overhang_of(const BlockTable& blocks, const Layout& layout) {
  if (blocks.art()) return blocks.art()->overhang;
  return may_hold_models(blocks, layout) ? max_chunk_side : 0;
}

std::optional<BlockKey> block_key_of(const Layout& layout) {
  const Unpacker unpacker(layout);
  if (unpacker.gives(Source::block)) return BlockKey::block;
  if (unpacker.gives(Source::color_r)) return BlockKey::color;
  if (unpacker.gives(Source::texture)) return BlockKey::texture;
  if (layout.atlas && unpacker.gives(Source::uv_u)) return BlockKey::atlas_cell;
  if (unpacker.gives(Source::entity)) return BlockKey::entity;
  return std::nullopt;
}

std::map<uint32_t, BlockId> blocks_by_key(BlockKey kind, const BlockTable& blocks) {
  std::map<uint32_t, BlockId> owners;
  std::map<uint32_t, int64_t> most_faces;
  for (const BlockId id : blocks.ids()) {
    const std::vector<uint32_t> values = values_of_block(kind, id, *blocks.find(id));
    for (const uint32_t value : values) {
      const int64_t faces = std::ranges::count(values, value);
      if (faces <= most_faces[value]) continue;
      most_faces[value] = faces;
      owners[value] = id;
    }
  }
  return owners;
}

uint32_t key_value(BlockKey kind, const Layout& layout, const SourceValues& vertex,
                   const SourceValues& opposite) {
  const auto whole = [&](Source source, double scale = 1) {
    return wrapped_key(std::round(vertex[source] * scale));
  };
  const auto cell = [&](Source part, int cells) {
    return wrapped_key((vertex[part] + opposite[part]) / 2 * cells);
  };
  switch (kind) {
    case BlockKey::block: return whole(Source::block);
    case BlockKey::color:
      return whole(Source::color_r, 255) | whole(Source::color_g, 255) << 8 |
             whole(Source::color_b, 255) << 16;
    case BlockKey::texture: return whole(Source::texture);
    case BlockKey::atlas_cell:
      return cell(Source::uv_v, layout.atlas->rows) * layout.atlas->columns +
             cell(Source::uv_u, layout.atlas->columns);
    case BlockKey::entity: return whole(Source::entity);
  }
  return 0;
}

}  // namespace mesher
