#include "bake/grids/grid_maker.h"

#include "voxel/model.h"

namespace mesher {
namespace {

Box padded_box(const Scene& scene, ChunkPos chunk) { return chunk_box(chunk, scene.chunk_size()).grown(1); }

bool has_biomes(const Scene& scene) { return scene.blocks().art() && !scene.blocks().art()->biomes.empty(); }

}  // namespace

GridMaker::GridMaker(const Scene& scene, Stopwatch& stopwatch) : scene_(scene), stopwatch_(stopwatch) {
  if (scene.light_table() != nullptr)
    cover_.emplace(scene, lighter_.emplace(*scene.light_table(), scene.light_walls()));
}

bool GridMaker::may_have_blocks(ChunkPos chunk) const {
  const Box box = chunk_box(chunk, scene_.chunk_size());
  return std::ranges::any_of(scene_.shape().chunks_in(box), [&](size_t index) {
    const auto source = scene_.source(index);
    return !source->is_air() && !intersection(source->box, box).empty();
  });
}

void GridMaker::expect(std::span<const ChunkPos> chunks) {
  expected_ = {};
  for (const ChunkPos chunk : chunks) expected_ = hull(expected_, padded_box(scene_, chunk));
}

const Grid& GridMaker::padded_grid(ChunkPos chunk) {
  const Box box = padded_box(scene_, chunk);
  const auto holds_box = [&](const Box& outer) { return intersection(outer, box) == box; };
  if (lighter_ && !holds_box(lit_)) light_around(holds_box(expected_) ? expected_ : box);
  padded_.reset(box);
  if (scene_.settings().light == LightMode::compute) {
    padded_.paste(region_);
  } else {
    for (const size_t index : scene_.shape().chunks_in(box)) padded_.paste(*scene_.source(index));
    padded_.paste_light_colors(region_);
  }
  if (scene_.settings().border == Border::closed) padded_.walls = scene_.shape().beside_or_below(box);
  if (has_biomes(scene_)) {
    for (const size_t index : scene_.shape().chunks_in(box.grown(biome_blend_reach - 1))) {
      if (auto biomes = scene_.source(index)->biomes) padded_.biomes.push_back(std::move(biomes));
    }
  }
  return padded_;
}

void GridMaker::light_around(const Box& wanted) {
  lit_ = {};
  const WorldShape& shape = scene_.shape();
  // One layer of the cells outside the world stands for all of them. Under an open sky, a padded grid has the
  // others from the start.
  const Box world = shape.bounds().grown(1);
  const bool is_open_outside = scene_.settings().border == Border::open &&
                               scene_.mesh_options().channels.sky && !intersection(world, wanted).empty();
  const Box needed = intersection(wanted.grown(light_reach), is_open_outside ? world : hull(world, wanted));
  Box box = needed;
  box.max.x += (light_segment - box.size().x % light_segment) % light_segment;

  region_.reset(box, false);
  // Chunks side by side along x fill the same lines of the processor's cache.
  std::vector<size_t> sources = shape.chunks_in(needed);
  std::ranges::stable_sort(sources, {}, [&](size_t index) { return scene_.world().info().chunks[index].z; });
  for (const size_t index : sources) region_.paste(*scene_.source(index));
  Surroundings surroundings = {.sky = scene_.mesh_options().channels.sky,
                               .covered = cover_->above(needed, box)};
  (scene_.settings().border == Border::closed ? region_.walls : surroundings.outside) =
      shape.beside_or_below(box);
  surroundings.outside.push_back(shape.above(box));

  stopwatch_.lap(Stage::read);
  if (scene_.settings().light == LightMode::compute) lighter_->light(region_, surroundings);
  if (scene_.color_tables() != nullptr) lighter_->light_colors(region_, surroundings, *scene_.color_tables());
  stopwatch_.lap(Stage::light);
  lit_ = wanted;
}

Box reach_of(const Scene& scene, ChunkPos chunk) {
  Box reach = padded_box(scene, chunk);
  if (scene.light_table() == nullptr) return reach.grown(has_biomes(scene) ? biome_blend_reach - 1 : 0);
  reach = reach.grown(light_reach);
  reach.max.y = std::max(reach.max.y, scene.shape().bounds().max.y);
  return reach;
}

}  // namespace mesher
