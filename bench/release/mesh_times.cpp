// Prints how long meshing takes, with shading and without, on each wide instruction set.
#include <hwy/targets.h>

#include <cstdio>

#include "../race.h"
#include "bake/bake.h"
#include "bake/grids/grid_maker.h"
#include "bake/plan.h"
#include "core/text.h"
#include "layout/layout_file.h"
#include "mesh/mesher.h"

namespace mesher::bench {
namespace {

void print_mesh_times(const World& world, const char* name, const MeshSettings& settings, int rounds) {
  const Extent size = default_chunk_size(load_layout("compact"), world.info());
  const Scene scene(world, settings, size, {});
  Stopwatch stopwatch;
  GridMaker maker(scene, stopwatch);
  std::vector<Grid> grids;
  for (const ChunkPos chunk : chunks_to_bake(world.info(), size)) {
    if (maker.may_have_blocks(chunk)) grids.push_back(maker.padded_grid(chunk));
  }

  Mesher mesher(scene.traits(), scene.mesh_options());
  Mesh mesh;
  const std::vector<int64_t> targets = hwy::SupportedAndGeneratedTargets();
  for (const int64_t target : targets) {
    if (target != targets.front() && target != HWY_AVX2) continue;
    hwy::SetSupportedTargetsForTest(target);
    size_t quads = 0;
    const auto mesh_all = [&] {
      quads = 0;
      for (const Grid& grid : grids) {
        mesher.mesh(grid, mesh);
        quads += mesh.quad_count();
      }
    };
    const double seconds = race(rounds, {mesh_all}).front();
    std::printf("%s %s %zu %.6f\n", name, hwy::TargetName(target), quads, seconds);
  }
  hwy::SetSupportedTargetsForTest(0);
}

}  // namespace
}  // namespace mesher::bench

int main(int argc, char** argv) try {
  using namespace mesher;
  const auto rounds = static_cast<int>(argc == 3 ? parse_integer(argv[2]).value_or(0) : 0);
  if (rounds < 1) {
    std::fputs("usage: bench_mesh_times INPUT ROUNDS\n", stderr);
    return 2;
  }
  const std::unique_ptr<World> world = open_world(argv[1]);
  bench::print_mesh_times(*world, "unshaded", {.light = LightMode::none, .ao = false}, rounds);
  bench::print_mesh_times(*world, "shaded", {}, rounds);
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "bench_mesh_times: %s\n", mesher::printable(error.what()).c_str());
  return 2;
}
