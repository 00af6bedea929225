#include <fmt/format.h>

#include "bake/grids/scene.h"
#include "library/setup.h"
#include "library/vertices.h"
#include "mesh/mesher.h"
#include "world/block_overrides.h"
#include "world/formats.h"
#include "world/opened_world.h"

namespace mesher {
namespace {

void check_length(const std::string& name, size_t length, size_t cells) {
  if (length == cells) return;
  throw Error(name, fmt::format("it has {} cells, and a padded chunk has {}", length, cells),
              "pass the chunk with one more cell on each side; see padded_cells()");
}

/// Splits the ids into the grid's planes. The second is only made for ids that need it.
void set_ids(std::span<const uint16_t> ids, Grid& grid) {
  uint8_t* const low = grid.low.data();
  uint16_t all_bits = 0;
  for (size_t i = 0; i < ids.size(); ++i) {
    low[i] = static_cast<uint8_t>(ids[i]);
    all_bits |= ids[i];
  }
  if (all_bits <= 0xff) return;
  grid.high.assign(grid.low.size(), 0);
  std::ranges::transform(ids, grid.high.begin(), [](uint16_t id) { return static_cast<uint8_t>(id >> 8); });
}

}  // namespace

/// A block table as a world with stored light and no chunks, so that a `Scene` treats it as a bake would.
class BlocksAlone : public OpenedWorld {
 public:
  BlocksAlone(const OpenOptions& options, const std::string& table) {
    info_.chunk_size = {1, 1, 1};
    info_.has_own_chunks = false;
    info_.has_light = true;
    apply_block_overrides(options.blocks, info_.blocks);
    if (!table.empty()) apply_block_overrides(JsonValue::parse(table, "the block table"), info_.blocks);
    dress(options.packs.empty() ? nullptr : open_packs(options.packs).get(), *options.widens_thin_gaps);
  }

  std::shared_ptr<const Chunk> read(ChunkPos /*chunk*/, bool /*with_light*/) const override {
    return std::make_shared<Chunk>();
  }
  uint64_t fingerprint(ChunkPos /*chunk*/) const override { return 0; }
};

struct ArrayMesher::State {
  State(const Recipe& given, const std::string& table)
      : recipe(open_recipe(std::make_unique<BlocksAlone>(open_options_of(given), table), given)) {
    recipe.check_packable();
  }

  OpenRecipe recipe;
  Extent padded_size = recipe.chunk_size + Extent{2, 2, 2};
  Scene scene{*recipe.world, recipe.settings, recipe.chunk_size, channels_of(recipe.layout)};
  Mesher mesher{scene.traits(), scene.mesh_options()};
  VertexMaker maker{recipe.layout, scene.blocks()};
  Grid grid;
  Mesh mesh;
  Vertices vertices;
};

ArrayMesher::ArrayMesher(const Setup& setup, const std::string& block_table)
    : state_(std::make_unique<State>(recipe_of(setup), block_table)) {
  if (state_->scene.light_table() != nullptr) {
    throw Error("light", "computed and coloured light depend on more cells than a padded chunk holds",
                R"(pass the engine's own light, set the flag "light" to "none", or use a WorldReader)");
  }
  if (state_->recipe.settings.border == Border::closed) {
    throw Error("border", "a padded chunk does not tell where the world ends",
                "put an opaque block in the padding there");
  }
}
ArrayMesher::ArrayMesher(ArrayMesher&&) noexcept = default;
ArrayMesher& ArrayMesher::operator=(ArrayMesher&&) noexcept = default;
ArrayMesher::~ArrayMesher() = default;

ChunkSize ArrayMesher::chunk_size() const {
  const Extent size = state_->recipe.chunk_size;
  return {size.x, size.y, size.z};
}

size_t ArrayMesher::padded_cells() const { return volume(state_->padded_size); }

size_t ArrayMesher::index_of(int x, int y, int z) const {
  return cell_index(state_->padded_size, {x + 1, y + 1, z + 1});
}

const Vertices& ArrayMesher::mesh(std::span<const uint16_t> ids, std::span<const uint8_t> light,
                                  ChunkIndex chunk) {
  State& state = *state_;
  check_length("ids", ids.size(), padded_cells());
  if (!light.empty()) check_length("light", light.size(), padded_cells());
  const ChunkPos place = place_of(chunk, state.recipe.chunk_size);

  state.grid.reset(chunk_box(place, state.recipe.chunk_size).grown(1));
  set_ids(ids, state.grid);
  if (state.scene.settings().light == LightMode::stored) std::ranges::copy(light, state.grid.levels.begin());
  state.mesher.mesh(state.grid, state.mesh);
  state.maker.make(state.mesh, {place, state.recipe.chunk_size}, state.vertices);
  return state.vertices;
}

}  // namespace mesher
