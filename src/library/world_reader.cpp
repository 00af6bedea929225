#include <tbb/enumerable_thread_specific.h>

#include "bake/recipe/layout_rules.h"
#include "bake/world_mesher.h"
#include "library/recipe.h"
#include "library/vertices.h"

namespace mesher {

struct WorldReader::State {
  State(const Path& input, const Setup& setup)
      : world(open_world(input, {.blocks = setup.blocks})), recipe(setup, world->info()) {}

  std::unique_ptr<World> world;
  Recipe recipe;
  WorldMesher mesher{*world, recipe.settings, recipe.chunk_size, channels_of(recipe.layout)};
  tbb::enumerable_thread_specific<Mesh> meshes;
  tbb::enumerable_thread_specific<VertexMaker> makers{std::cref(recipe.layout), std::cref(mesher.blocks())};
};

WorldReader::WorldReader(const std::filesystem::path& input, const Setup& setup)
    : state_(std::make_unique<State>(input, setup)) {}
WorldReader::WorldReader(WorldReader&&) noexcept = default;
WorldReader& WorldReader::operator=(WorldReader&&) noexcept = default;
WorldReader::~WorldReader() = default;

std::vector<ChunkIndex> WorldReader::chunks() const {
  std::vector<ChunkIndex> indices;
  for (const ChunkPos chunk : state_->mesher.chunks()) indices.push_back({chunk.x, chunk.y, chunk.z});
  return indices;
}

Vertices WorldReader::mesh(ChunkIndex chunk) const {
  const ChunkPos place = state_->recipe.place_of(chunk);
  Mesh& mesh = state_->meshes.local();
  state_->mesher.mesh(place, mesh);
  Vertices vertices;
  state_->makers.local().make(mesh, {place, state_->recipe.chunk_size}, vertices);
  return vertices;
}

std::vector<Warning> WorldReader::warnings() const {
  std::vector<Warning> warnings = state_->world->warnings();
  std::ranges::move(missing_properties(state_->recipe.layout, state_->mesher.blocks()),
                    std::back_inserter(warnings));
  return warnings;
}

}  // namespace mesher
