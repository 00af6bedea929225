#include "world/arrays/sprite.h"

#include "world/arrays/cell_array.h"
#include "world/block_overrides.h"
#include "world/opened_world.h"
#include "world/volumes/colors.h"

namespace mesher {
namespace {

class Sprite final : public OpenedWorld {
 public:
  Sprite(const Image& pixels, const std::string& place, const OpenOptions& options)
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
  void number_colors(const Image& pixels, const std::string& place) {
    ColorNumbers colors(place);
    ids_.resize(pixels.pixel_count());
    for (size_t i = 0; i < ids_.size(); ++i)
      ids_[i] = colors.number_of(load_be<uint32_t>(&pixels.rgba[4 * i]));
    const VolumePalette palette = colors.finish(info_.blocks);
    for (BlockId& id : ids_) id = palette[id].id;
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
