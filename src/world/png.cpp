#include "world/png.h"

#include <fmt/core.h>
#include <spng.h>

#include <set>
#include <unordered_map>

#include "world/block_overrides.h"
#include "world/cell_array.h"
#include "world/chunk_index.h"

namespace mesher {
namespace {

struct Pixels {
  int width = 0, height = 0;
  Bytes rgba;  ///< Rows from the top.

  /// 0xrrggbbaa, or 0 for any invisible pixel.
  uint32_t color(size_t index) const {
    return rgba[4 * index + 3] == 0 ? 0 : load_be<uint32_t>(&rgba[4 * index]);
  }
  size_t count() const { return rgba.size() / 4; }
};

Pixels decode_png(ByteSpan bytes, const std::string& place) {
  const std::unique_ptr<spng_ctx, decltype(&spng_ctx_free)> decoder(spng_ctx_new(0), spng_ctx_free);
  if (!decoder) throw std::bad_alloc();
  const auto check = [&](int status) {
    if (status == 0) return;
    throw Error(place, fmt::format("the image is damaged or cut short: {}", spng_strerror(status)),
                "copy or export it again");
  };
  constexpr size_t max_metadata_bytes = size_t{64} << 20;
  check(spng_set_chunk_limits(decoder.get(), max_metadata_bytes, max_metadata_bytes));
  // A damaged transparency chunk would otherwise be dropped in silence.
  check(spng_set_crc_action(decoder.get(), SPNG_CRC_ERROR, SPNG_CRC_ERROR));
  check(spng_set_png_buffer(decoder.get(), bytes.data(), bytes.size()));
  spng_ihdr header{};
  const int status = spng_get_ihdr(decoder.get(), &header);
  if (status != SPNG_EOVERFLOW) check(status);
  const uint64_t count = uint64_t{header.width} * header.height;
  if (status == SPNG_EOVERFLOW || std::max(header.width, header.height) > max_image_side ||
      count > max_image_pixels) {
    throw Error(place,
                fmt::format("the image is too large: the limits are {} pixels a side and {} in all",
                            with_commas(max_image_side), with_commas(max_image_pixels)),
                "scale it down, or cut it into tiles");
  }
  Pixels pixels{static_cast<int>(header.width), static_cast<int>(header.height), Bytes(count * 4)};
  check(spng_decode_image(decoder.get(), pixels.rgba.data(), pixels.rgba.size(), SPNG_FMT_RGBA8,
                          SPNG_DECODE_TRNS));
  check(spng_decode_chunks(decoder.get()));
  return pixels;
}

std::set<uint32_t> visible_colors(const Pixels& pixels, const std::string& place) {
  std::set<uint32_t> colors;
  uint32_t previous = 0;
  for (size_t i = 0; i < pixels.count(); ++i) {
    const uint32_t color = pixels.color(i);
    if (color == 0 || color == std::exchange(previous, color)) continue;
    colors.insert(color);
    if (colors.size() == block_id_count) {
      throw Error(place, fmt::format("more than the limit of {} colours", with_commas(block_id_count - 1)),
                  "reduce the colours, for instance by saving the image with a palette");
    }
  }
  return colors;
}

Block block_of_color(BlockId id, uint32_t color) {
  Block block = default_block(id);
  for (int channel = 0; channel < 4; ++channel) block.color[channel] = color >> (24 - 8 * channel) & 0xff;
  const bool is_solid = block.color[3] == 255;
  block.name = is_solid ? fmt::format("#{:06x}", color >> 8) : fmt::format("#{:08x}", color);
  block.pass = is_solid ? Pass::opaque : Pass::translucent;
  return block;
}

class Sprite final : public OpenedWorld {
 public:
  Sprite(const Pixels& pixels, const std::string& place, const OpenOptions& options)
      : is_flat_(options.flat),
        size_(is_flat_ ? Extent{pixels.width, 1, pixels.height} : Extent{pixels.width, pixels.height, 1}) {
    info_.format = "png";
    info_.chunk_size = cut_chunk_size;
    info_.has_own_chunks = false;
    info_.box = box_at({}, size_).grown(scene_margin);
    number_colors(pixels, place);
    apply_block_overrides(options.blocks, info_.blocks);
    list_chunks();
    if (info_.chunks.empty()) {
      warn({place + ": every pixel is transparent", "check the image's alpha channel"});
    }
  }

  std::shared_ptr<const Chunk> read(ChunkPos position, bool /*with_light*/) const override {
    auto chunk = std::make_shared<Chunk>();
    chunk->box = intersection(info_.box_of(position), box_at({}, size_));
    const auto& [min, max] = chunk->box;
    std::vector<BlockId> ids;
    // One of y and z is 0 throughout.
    for (int64_t line = min.y + min.z; line <= max.y + max.z; ++line) {
      const auto row = ids_.begin() + (is_flat_ ? line : size_.y - 1 - line) * size_.x;
      ids.insert(ids.end(), row + min.x, row + max.x + 1);
    }
    chunk->set_ids(ids);
    return chunk;
  }

  uint64_t fingerprint(ChunkPos position) const override { return hash_cells(*read(position, false)); }

 private:
  void number_colors(const Pixels& pixels, const std::string& place) {
    std::unordered_map<uint32_t, BlockId> id_of = {{0, air}};
    for (const uint32_t color : visible_colors(pixels, place)) {
      const BlockId id = id_of.size();
      id_of[color] = id;
      info_.blocks.set(id, block_of_color(id, color));
    }
    ids_.resize(pixels.count());
    for (size_t i = 0; i < ids_.size(); ++i) ids_[i] = id_of[pixels.color(i)];
  }

  void list_chunks() {
    const ChunkPos last = chunk_of(box_at({}, size_).max, cut_chunk_size);
    for (int64_t x = 0; x <= last.x; ++x) {
      for (int64_t line = 0; line <= last.y + last.z; ++line) {
        const ChunkPos position = is_flat_ ? ChunkPos{x, 0, line} : ChunkPos{x, line, 0};
        if (!Sprite::read(position, false)->is_air()) info_.chunks.push_back(position);
      }
    }
  }

  bool is_flat_;
  Extent size_;
  Buffer<BlockId> ids_;  ///< By pixel.
};

}  // namespace

std::unique_ptr<World> open_png(ByteSpan bytes, const std::string& place, const OpenOptions& options) {
  return std::make_unique<Sprite>(decode_png(bytes, place), place, options);
}

}  // namespace mesher
