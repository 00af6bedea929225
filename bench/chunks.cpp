#include <random>

#include "bake/bake.h"
#include "bake/grids/grid_maker.h"
#include "bake/plan.h"
#include "layout/layout_file.h"
#include "mesh/mesher.h"
#include "stages.h"

namespace mesher::bench {
namespace {

/// About 400,000 cells in chunks of `side`, each cell from `id_at` and `levels_at`.
template <class Ids, class Light>
Chunks made_chunks(int side, Ids id_at, Light levels_at) {
  Chunks chunks;
  const Extent size = {side, side, side};
  for (size_t cells = 0; cells < 400'000; cells += volume(size)) {
    Grid& grid = chunks.grids.emplace_back();
    grid.reset(chunk_box({}, size).grown(1));
    for (size_t i = 0; i < grid.cell_count(); ++i) {
      const int row = static_cast<int>(i) / (side + 2);
      const LocalPos cell = {static_cast<int>(i) % (side + 2), row / (side + 2), row % (side + 2)};
      grid.set_id(cell, id_at(cell));
      grid.levels[i] = levels_at();
    }
  }
  return chunks;
}

}  // namespace

Chunks chunks_of(const Path& input, const std::vector<Path>& packs) {
  const std::unique_ptr<World> world = open_world(input, {.packs = packs});
  const Extent size = default_chunk_size(load_layout(std::string(default_layout_name)), world->info());
  const Scene scene(*world, {}, size, {});
  Stopwatch stopwatch;
  GridMaker grids(scene, stopwatch);
  Chunks chunks = {.blocks = world->info().blocks};
  for (const ChunkPos chunk : chunks_to_bake(world->info(), size)) {
    if (grids.may_have_blocks(chunk)) chunks.grids.push_back(grids.padded_grid(chunk));
  }
  return chunks;
}

std::vector<Mesh> meshes_of(const Chunks& chunks, Channels channels) {
  const BlockTraits traits(chunks.blocks);
  Mesher mesher(traits, {.channels = channels});
  std::vector<Mesh> meshes;
  Mesh mesh;
  for (const Grid& grid : chunks.grids) {
    mesher.mesh(grid, mesh);
    meshes.push_back(mesh);
  }
  return meshes;
}

std::vector<std::pair<std::string, Chunks>> worst_cases() {
  std::mt19937 random(1);
  const auto checkerboard = [](LocalPos cell) { return (cell.x + cell.y + cell.z) % 2; };
  const auto half_full = [&](LocalPos) { return random() % 2; };
  const auto many_kinds = [&](LocalPos) { return random() % 2 * (1 + random() % 4000); };
  const auto daylight = [] { return open_sky; };
  std::vector<std::pair<std::string, Chunks>> cases;
  cases.emplace_back("checkerboard", made_chunks(48, checkerboard, daylight));
  cases.emplace_back("random ids, 4,000 kinds", made_chunks(48, many_kinds, daylight));
  cases.emplace_back("random light", made_chunks(48, half_full, [&] { return random() % 256; }));
  cases.emplace_back("random cells", made_chunks(48, half_full, daylight));
  cases.emplace_back("random cells, chunks of 16", made_chunks(16, half_full, daylight));
  return cases;
}

}  // namespace mesher::bench
