#include "bake/grids/scene.h"

#include "light/light.h"
#include "model/dress.h"

namespace mesher {
namespace {

MeshSettings decided(MeshSettings settings, const WorldInfo& info, Channels channels) {
  if (!channels.sky && !channels.light && !channels.light_color) settings.light = LightMode::none;
  if (settings.light == LightMode::automatic) {
    settings.light = info.has_light && info.trusts_light ? LightMode::stored : LightMode::compute;
  }
  if (settings.light == LightMode::stored && !info.has_light && !info.chunks.empty()) {
    throw Error("--light stored", "not every chunk of the input has stored light",
                "use --light compute, or leave the flag out");
  }
  // Without light and without a sky, all would be black. That takes an explicit --sky off.
  if (!settings.sky) settings.sky = info.has_sky || settings.light == LightMode::none;
  return settings;
}

std::optional<BlockTable> reshaped(std::optional<BlockTable> blocks, const BlockTable& original,
                                   ShapeMode mode) {
  if (mode == ShapeMode::exact) return blocks;
  if (!blocks) blocks = original;
  for (const BlockId id : blocks->ids()) {
    Block block = blocks->get(id);
    // A look that fills its cell, as a fluid's or an opaque model's does, is not left out but made plain.
    const bool is_rough_cube =
        block.shape == Shape::cube && block.look && (!block.look->is_cube || block.look->fluid);
    if (!is_rough_cube && (block.shape == Shape::cube || block.shape == Shape::none)) continue;
    const bool becomes_cube = is_rough_cube || mode == ShapeMode::cubes;
    if (block.look) block.look = becomes_cube ? look_as_cube(block) : nullptr;
    block.boxes.clear();
    block.shape = becomes_cube ? Shape::cube : Shape::none;
    if (mode == ShapeMode::cubes) block.waterlogged = air;
    blocks->set(id, std::move(block));
  }
  return blocks;
}

}  // namespace

Scene::Scene(const World& world, const MeshSettings& settings, Extent chunk_size, Channels channels,
             std::optional<BlockTable> blocks, bool skip_damaged)
    : world_(world),
      shape_(world.info()),
      chunk_size_(chunk_size),
      settings_(decided(settings, world.info(), channels)),
      mesh_options_(mesh_options_of(settings_, channels)),
      own_blocks_(reshaped(std::move(blocks), world.info().blocks, settings.shapes)),
      traits_(this->blocks()),
      color_tables_(channels.light_color && settings_.light != LightMode::none
                        ? mesher::color_tables(this->blocks())
                        : nullptr),
      light_table_(settings_.light == LightMode::compute || color_tables_
                       ? mesher::light_table(this->blocks())
                       : nullptr),
      light_walls_(light_table_ ? LightWalls::of(this->blocks()) : nullptr),
      cache_(world, settings_.light == LightMode::stored, skip_damaged) {}

}  // namespace mesher
