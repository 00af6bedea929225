#include <tbb/enumerable_thread_specific.h>

#include "bake/plan.h"
#include "bake/recipe/layout_rules.h"
#include "bake/world_mesher.h"
#include "library/setup.h"
#include "library/vertices.h"
#include "world/damage_log.h"

namespace mesher {

struct WorldReader::State {
  State(const Path& input, const Recipe& given)
      : box(given.box), shard(given.shard), recipe(open_recipe(input, given)) {
    recipe.check_packable();
  }

  std::optional<Box> box;
  std::optional<Shard> shard;
  OpenRecipe recipe;
  WorldMesher mesher{*recipe.world, recipe.settings, recipe.chunk_size, channels_of(recipe.layout)};
  tbb::enumerable_thread_specific<Mesh> meshes;
  tbb::enumerable_thread_specific<VertexMaker> makers{std::cref(recipe.layout), std::cref(mesher.blocks())};
};

WorldReader::WorldReader(const std::filesystem::path& input, const Setup& setup)
    : state_(std::make_unique<State>(input, recipe_of(setup))) {}
WorldReader::WorldReader(WorldReader&&) noexcept = default;
WorldReader& WorldReader::operator=(WorldReader&&) noexcept = default;
WorldReader::~WorldReader() = default;

std::vector<ChunkIndex> WorldReader::chunks() const {
  std::vector<ChunkIndex> indices;
  const OpenRecipe& recipe = state_->recipe;
  for (const ChunkPos chunk :
       chunks_of_part(recipe.world->info(), recipe.chunk_size, state_->box, state_->shard))
    indices.push_back({chunk.x, chunk.y, chunk.z});
  return indices;
}

Vertices WorldReader::mesh(ChunkIndex chunk) const {
  const ChunkPos place = place_of(chunk, state_->recipe.chunk_size);
  Mesh& mesh = state_->meshes.local();
  state_->mesher.mesh(place, mesh);
  Vertices vertices;
  state_->makers.local().make(mesh, {place, state_->recipe.chunk_size}, vertices);
  return vertices;
}

std::vector<Warning> WorldReader::warnings() const {
  std::vector<Warning> warnings = all_warnings(*state_->recipe.world);
  std::ranges::move(missing_properties(state_->recipe.layout, state_->mesher.blocks()),
                    std::back_inserter(warnings));
  return warnings;
}

}  // namespace mesher
