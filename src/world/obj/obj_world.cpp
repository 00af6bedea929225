#include "world/readers.h"

#include <cmath>
#include <map>
#include "core/files.h"
#include "model/dress.h"
#include "model/obj_model.h"
#include "model/shape_quads.h"
#include "voxel/model.h"
#include "world/block_overrides.h"
#include "world/opened_world.h"

namespace mesher {
namespace {

/// An .obj file as a world of its own: blocks whose looks are its faces.
struct ObjBlocks {
  BlockTable blocks;
  std::map<BlockPos, BlockId> cells;
  std::vector<Warning> warnings;
};

constexpr int obj_part_side = 16;
constexpr float small_model_reach = 30;

bool is_small(const ModelQuad& quad) {
  return std::ranges::all_of(quad.corners, [](const ModelVertex& corner) {
    return std::ranges::all_of(corner.position, [](float at) { return std::abs(at) <= small_model_reach; });
  });
}

/// Moves the quad into the cell that it returns.
BlockPos move_to_part(ModelQuad& quad) {
  BlockPos cell;
  std::array<ModelVertex, 4> vertices = quad.vertices();
  for (int axis = 0; axis < 3; ++axis) {
    const float middle =
        (vertices[0].position[axis] + vertices[1].position[axis] + vertices[2].position[axis]) / 3;
    cell[axis] = obj_part_side * static_cast<int64_t>(std::floor(middle / obj_part_side));
    for (ModelVertex& vertex : vertices) vertex.position[axis] -= static_cast<float>(cell[axis]);
  }
  return quad.set_vertices(vertices) ? cell : BlockPos{};
}

/// A small model is one block at the origin, and so one blob. A large one is a block for every 16 by 16 by 16
/// cells, with the faces whose middles lie there. Either way, each vertex is where the file puts it.
ObjBlocks read_obj_blocks(const Path& file) {
  const PackStack no_packs;
  MissingFiles missing;
  TextureLibrary textures(no_packs, {}, missing);
  std::vector<ModelQuad> quads = read_obj(file, textures, missing);
  const bool is_one_part = std::ranges::all_of(quads, is_small);
  std::map<BlockPos, std::vector<ModelQuad>> parts;
  for (ModelQuad& quad : quads) {
    quad.smooth = false;
    const BlockPos cell = is_one_part ? BlockPos{} : move_to_part(quad);
    parts[cell].push_back(quad);
  }
  if (parts.size() >= block_id_count) {
    throw Error(file.string(), "the model is spread over too much room",
                "scale it down: one unit is one block");
  }

  ObjBlocks model;
  Art art = art_of(textures);
  for (auto& [cell, part] : parts) {
    const auto id = static_cast<BlockId>(model.cells.size() + 1);
    Block block = {.name = stem_of(file).substr(0, 255), .shape = Shape::model};
    block.textures.fill(part.front().texture);
    Look look = look_of_quads(std::move(part));
    look.complete();
    art.include(look);
    block.look = std::make_shared<const Look>(std::move(look));
    model.blocks.set(id, std::move(block));
    model.cells[cell] = id;
  }
  model.blocks.set_art(std::make_shared<const Art>(std::move(art)));
  if (const auto warning = missing.warning(loose_files_remedy)) model.warnings.push_back(*warning);
  return model;
}

/// Each of its blocks is a chunk, so that no air has to be read.
class ObjWorld final : public OpenedWorld {
 public:
  ObjWorld(ObjBlocks model, const OpenOptions& options) : cells_(std::move(model.cells)) {
    info_.format = "obj";
    info_.blocks = std::move(model.blocks);
    apply_block_overrides(options.blocks, info_.blocks);
    info_.chunk_size = {1, 1, 1};
    info_.has_own_chunks = false;
    Box box;
    for (const auto& [cell, id] : cells_) {
      info_.chunks.push_back({cell.x, cell.y, cell.z});
      box = hull(box, {cell, cell});
    }
    info_.box = box.grown(1);
    for (Warning& warning : model.warnings) warn(std::move(warning));
  }

  std::shared_ptr<const Chunk> read(ChunkPos position, bool /*with_light*/) const override {
    auto chunk = std::make_shared<Chunk>();
    chunk->box = info_.box_of(position);
    chunk->set_ids({&cells_.at(chunk->box.min), 1});
    return chunk;
  }

  uint64_t fingerprint(ChunkPos position) const override { return cells_.at(info_.box_of(position).min); }

 private:
  std::map<BlockPos, BlockId> cells_;
};

}  // namespace

std::unique_ptr<World> open_obj(const Path& file, const OpenOptions& options) {
  auto world = std::make_unique<ObjWorld>(read_obj_blocks(file), options);
  if (!options.packs.empty())
    world->warn({file.string() + ": --pack has no effect on this input", "it is for worlds of blocks"});
  return world;
}

}  // namespace mesher
