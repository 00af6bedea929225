#include "world/cropped.h"

#include "core/hash.h"
#include "world/damage_log.h"
#include "world/opened_world.h"

namespace mesher {
namespace {

class CroppedWorld final : public OpenedWorld {
 public:
  CroppedWorld(const World& world, const Box& box) : world_(world), box_(box) {
    info_ = world.info();
    std::erase_if(info_.chunks,
                  [&](ChunkPos chunk) { return intersection(info_.box_of(chunk), box).empty(); });
  }

  std::shared_ptr<const Chunk> read(ChunkPos position, bool with_light) const override {
    std::shared_ptr<const Chunk> whole = read_chunk(world_, position, with_light);
    const Box kept = intersection(whole->box, box_);
    if (kept == whole->box) return whole;
    const auto chunk = std::make_shared<Chunk>(*whole);
    for (const auto& [plane, outside] :
         {std::pair<Plane*, uint8_t>(&chunk->low, 0), {&chunk->high, 0}, {&chunk->levels, open_sky}}) {
      *plane = keep_only(kept, *plane, whole->box, outside);
    }
    return chunk;
  }

  uint64_t fingerprint(ChunkPos chunk) const override {
    return Hasher().add_value(world_.fingerprint(chunk)).add_value(box_).value();
  }

  std::vector<Warning> warnings() const override { return all_warnings(world_); }

 private:
  static Plane keep_only(const Box& kept, const Plane& plane, const Box& cells, uint8_t outside) {
    if (kept.empty()) return {{}, outside};
    const Extent size = cells.size();
    const BlockPos low = kept.min - cells.min;
    const BlockPos high = kept.max - cells.min;
    Bytes bytes(volume(size), outside);
    for (int y = low.y; y <= high.y; ++y) {
      for (int z = low.z; z <= high.z; ++z) {
        for (int x = low.x; x <= high.x; ++x)
          bytes[cell_index(size, {x, y, z})] = plane[cell_index(size, {x, y, z})];
      }
    }
    return make_plane(std::move(bytes));
  }

  const World& world_;
  Box box_;
};

}  // namespace

std::unique_ptr<World> cropped(const World& world, const Box& box) {
  return std::make_unique<CroppedWorld>(world, box);
}

}  // namespace mesher
