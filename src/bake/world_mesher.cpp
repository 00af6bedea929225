#include "bake/world_mesher.h"

#include <tbb/enumerable_thread_specific.h>

#include "bake/grids/grid_maker.h"
#include "bake/plan.h"
#include "mesh/mesher.h"

namespace mesher {

struct WorldMesher::State {
  struct Tools {
    explicit Tools(const Scene* scene)
        : grids(*scene, stopwatch), mesher(scene->traits(), scene->mesh_options()) {}
    Stopwatch stopwatch;
    GridMaker grids;
    Mesher mesher;
  };

  Scene scene;
  tbb::enumerable_thread_specific<Tools> tools{&scene};
};

WorldMesher::WorldMesher(const World& world, const MeshSettings& settings, Extent chunk_size,
                         Channels channels)
    : state_(new State{.scene = Scene(world, settings, chunk_size, channels)}) {}

WorldMesher::~WorldMesher() = default;

const BlockTable& WorldMesher::blocks() const { return state_->scene.blocks(); }

std::vector<ChunkPos> WorldMesher::chunks() const {
  return chunks_to_bake(state_->scene.world().info(), state_->scene.chunk_size());
}

void WorldMesher::mesh(ChunkPos chunk, Mesh& mesh) const {
  State::Tools& tools = state_->tools.local();
  if (tools.grids.may_have_blocks(chunk)) {
    tools.mesher.mesh(tools.grids.padded_grid(chunk), mesh);
  } else {
    mesh.clear();
  }
}

}  // namespace mesher
