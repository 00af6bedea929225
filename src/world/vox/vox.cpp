#include "world/vox/vox.h"

#include <fmt/format.h>

#include "world/arrays/cell_array.h"
#include "world/block_overrides.h"
#include "world/chunk_pieces.h"
#include "world/vox/vox_blocks.h"
#include "world/vox/vox_scene.h"

namespace mesher::vox {
namespace {

/// The voxels of a model that lie in one block of 16x16x16 cells. A chunk reads only the bricks that reach
/// it.
struct Brick {
  Box box;
  std::vector<Voxel> voxels;
  uint64_t hash = 0;
};

BlockPos position_of(Voxel voxel) { return {voxel.x, voxel.y, voxel.z}; }

std::vector<Brick> cut_into_bricks(const std::vector<Voxel>& voxels) {
  std::vector<Brick> bricks;
  std::array<uint16_t, 4096> slots{};  // 1 + the place in `bricks`, or 0.
  for (const Voxel voxel : voxels) {
    uint16_t& slot = slots[voxel.x / 16 + 16 * (voxel.y / 16 + 16 * (voxel.z / 16))];
    if (slot == 0) {
      bricks.emplace_back();
      slot = bricks.size();
    }
    Brick& brick = bricks[slot - 1];
    brick.box = hull(brick.box, {position_of(voxel), position_of(voxel)});
    brick.voxels.push_back(voxel);
  }
  for (Brick& brick : bricks) {
    brick.hash = hash_bytes({&brick.voxels.front().x, brick.voxels.size() * sizeof(Voxel)});
  }
  return bricks;
}

/// A file with its voxels in bricks. A scene and the worlds of its single models share one.
struct Content {
  File file;
  std::string place;
  std::vector<std::vector<Brick>> bricks;  ///< By model.
};

class VoxWorld final : public OpenedWorld {
 public:
  VoxWorld(std::shared_ptr<const Content> content, std::vector<Placement> placements, BlockTable blocks)
      : content_(std::move(content)), placements_(std::move(placements)) {
    info_.format = "vox";
    info_.blocks = std::move(blocks);
    info_.materials = materials_of(content_->file);
    info_.frame_count = int64_t{last_frame(content_->file)} + 1;
    cut_into_chunks();
  }

  std::vector<SceneObject> objects(int frame) const override {
    return objects_at(content_->file, frame, content_->place);
  }

  std::unique_ptr<World> open_model(size_t model) const override {
    return std::make_unique<VoxWorld>(content_, std::vector{place_model(content_->file, model, {})},
                                      info_.blocks);
  }

  std::shared_ptr<const Chunk> read(ChunkPos position, bool /*with_light*/) const override {
    const auto pieces = pieces_.of(position);
    Box reach;
    for (const auto& [chunk, piece] : pieces) reach = hull(reach, moved(piece.brick->box, *piece.to_world));
    const Box box = intersection(reach, info_.box_of(position));
    const Extent size = box.size();
    Bytes ids(volume(size), air);
    for (const auto& [chunk, piece] : pieces) {
      const Transform to_world = *piece.to_world;
      for (const Voxel voxel : piece.brick->voxels) {
        const BlockPos cell = to_world(position_of(voxel));
        if (!box.contains(cell)) continue;
        const auto [x, y, z] = cell - box.min;
        ids[cell_index(size, {static_cast<int>(x), static_cast<int>(y), static_cast<int>(z)})] = voxel.color;
      }
    }
    return std::make_shared<Chunk>(Chunk{.box = box, .low = make_plane(std::move(ids))});
  }

  uint64_t fingerprint(ChunkPos position) const override {
    Hasher hasher;
    for (const auto& [chunk, piece] : pieces_.of(position)) {
      hasher.add_value(piece.brick->hash).add_value(*piece.to_world);
    }
    return hasher.value();
  }

 private:
  struct PlacedBrick {
    const Brick* brick;
    const Transform* to_world;
  };

  void cut_into_chunks() {
    const auto each_brick = [&](const auto& visit) {
      for (const Placement& placement : placements_) {
        for (const Brick& brick : content_->bricks[placement.model]) {
          visit(PlacedBrick{&brick, &placement.to_world}, moved(brick.box, placement.to_world));
        }
      }
    };
    const Error too_many(content_->place,
                         fmt::format("the scene has more than the limit of {} pieces of 16x16x16 cells",
                                     with_commas(max_vox_pieces)),
                         "split it into several files");
    pieces_.cut(each_brick, max_vox_pieces, too_many, info_);
  }

  std::shared_ptr<const Content> content_;
  std::vector<Placement> placements_;
  ChunkPieces<PlacedBrick> pieces_;
};

int32_t choose_frame(const File& file, std::optional<int> frame, const std::string& place,
                     std::vector<Warning>& warnings) {
  const int32_t last = last_frame(file);
  if (!frame && file.nodes.empty() && last > 0) {
    warnings.push_back({fmt::format("{}: with no scene graph its {} are frames, and only the first is read",
                                    place, counted(file.models.size(), "model")),
                        fmt::format("choose one with --frame, from 0 to {}", last)});
  }
  if (!frame || (*frame >= 0 && (*frame <= last || has_loop(file)))) return frame.value_or(0);
  if (last > 0) {
    throw Error(place, fmt::format("there is no frame {}", *frame),
                fmt::format("give --frame from 0 to {}", last));
  }
  warnings.push_back({place + ": the scene is not animated, so --frame has no effect", "leave the flag out"});
  return 0;
}

std::unique_ptr<World> open_file(File file, const std::string& place, const OpenOptions& options) {
  std::vector<Warning> warnings = file.warnings;
  BlockTable blocks = blocks_of(file);
  apply_block_overrides(options.blocks, blocks);
  std::vector<Placement> placements =
      place_models(file, choose_frame(file, options.frame, place, warnings), place);
  if (file.version != 150 && file.version != 200) {
    warnings.push_back(
        {fmt::format("{}: version {} is not known, and is read as version 200", place, file.version),
         "look at the result with `mesher render`"});
  }
  if (placements.empty()) {
    warnings.push_back({place + ": the scene has no visible voxels",
                        "check for hidden layers and objects, or choose another --frame"});
  }

  const auto content = std::make_shared<Content>(Content{std::move(file), place});
  for (Model& model : content->file.models) {
    model.moved_voxels = model.voxels.size();
    content->bricks.push_back(cut_into_bricks(std::exchange(model.voxels, {})));
  }
  auto world = std::make_unique<VoxWorld>(content, std::move(placements), std::move(blocks));
  for (Warning& warning : warnings) world->warn(std::move(warning));
  return world;
}

}  // namespace
}  // namespace mesher::vox

std::unique_ptr<mesher::World> mesher::open_vox(ByteSpan bytes, const std::string& place,
                                                const OpenOptions& options) {
  return vox::open_file(vox::parse_file(bytes, place), place, options);
}
