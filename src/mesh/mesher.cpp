#include "mesh/mesher.h"

#include <stdexcept>

#include "mesh/best_merge.h"
#include "mesh/cubes.h"
#include "mesh/looks/cube_dresser.h"
#include "mesh/looks/fluid_surface.h"
#include "mesh/shapes/shapes.h"

namespace mesher {
namespace {

Cells cells_of(const Grid& grid, const Bytes& traits, Channels channels) {
  const size_t first = cell_index(grid.size(), {1, 1, 1});
  const auto colors = [&](const Bytes& plane) {
    return channels.light_color && !plane.empty() ? &plane[first] : nullptr;
  };
  return {.low = &grid.low[first],
          .high = grid.is_wide() ? &grid.high[first] : nullptr,
          .levels = &grid.levels[first],
          .traits = &traits[first],
          .strides = grid.strides(),
          .size = grid.size() - Extent{2, 2, 2},
          .light_colors = {colors(grid.light_colors[0]), colors(grid.light_colors[1])}};
}

void check_grid(const Grid& grid) {
  const Extent size = grid.size();
  if (std::min({size.x, size.y, size.z}) < 3 || std::max({size.x, size.y, size.z}) > max_chunk_side + 2 ||
      grid.levels.size() != grid.low.size()) {
    throw std::invalid_argument("a padded grid has light, and 3 to 258 cells a side");
  }
}

}  // namespace

struct Mesher::State {
  const BlockTraits& blocks;
  MeshOptions options;
  ShapeMesher shapes;
  Bytes traits;
  TileMemory memory;
  std::vector<LocalPos> shaped_cells;
  std::optional<Tinter> tinter;  ///< In a textured world, as is the next.
  std::optional<CubeDresser> dresser;
  ShapeMesher color_shapes{blocks, options_for_colors(options)};
  std::array<Mesh, 2> color_meshes;

  /// Moves the cubes' faces from `mesh.ranges` to `mesh.placed`, and adds the models in `shaped_cells`.
  void add_looks(const Grid& grid, const Cells& cells, Mesh& mesh) {
    tinter->start(grid);
    const Neighbourhood around = {cells, blocks, grid.box().min + BlockPos{1, 1, 1}};
    const QuadPlacer placer = {around, options, *tinter, mesh};

    for (int range = 0; range < range_count; ++range) {
      const Buffer<Quad>& faces = mesh.ranges[range];
      for (size_t i = 0; i < faces.size(); ++i)
        dresser->add(placer, faces[i], mesh.detail(range, i).light_colors);
      mesh.ranges[range].clear();
      mesh.light_colors[range].clear();
    }
    for (const LocalPos cell : covered_fluid_cells(around)) {
      const BlockId fluid = blocks.cubes()[cells.id(cells.index_of(cell))];
      if (around.look_of(fluid).fluid)
        dresser->add(placer, QuadPlacer::face_of_cell(cell, Face::pos_y, fluid), {});
    }
    for (const LocalPos cell : shaped_cells) place_model(placer, cell);
  }

  /// The shapes give the same quads under any light, so each plane of colours is a mesh of its own.
  void add_shape_colors(const Cells& cells, Mesh& mesh) {
    for (size_t plane = 0; plane < color_meshes.size(); ++plane) {
      color_meshes[plane].clear();
      for (const LocalPos cell : shaped_cells)
        color_shapes.add(cells.lit_by(plane), cell, color_meshes[plane]);
    }
    for (int range = 0; range < range_count; ++range) {
      for (size_t index = 0; index < color_meshes[0].ranges[range].size(); ++index) {
        mesh.light_colors[range].push_back(
            {color_meshes[0].ranges[range][index].levels, color_meshes[1].ranges[range][index].levels});
      }
    }
  }
};

Mesher::Mesher(const BlockTraits& traits, const MeshOptions& options)
    : state_(new State{.blocks = traits, .options = options, .shapes = ShapeMesher(traits, options)}) {
  if (!traits.blocks().art()) return;
  state_->tinter.emplace(traits.blocks().art()->biomes);
  state_->dresser.emplace();
}
Mesher::Mesher(Mesher&&) noexcept = default;
Mesher::~Mesher() = default;

void Mesher::mesh(const Grid& grid, Mesh& mesh) {
  check_grid(grid);
  State& state = *state_;
  mesh.clear();
  state.shaped_cells.clear();

  translate_ids(grid, state.blocks.bytes(), state.traits);
  for (const Box& wall : grid.walls) grid.fill(state.traits, wall, trait::opaque);
  const Cells cells = cells_of(grid, state.traits, state.options.channels);
  mesh.place = {chunk_of(grid.box().min + BlockPos{1, 1, 1}, cells.size), cells.size};

  mesh_cubes(cells, state.blocks, state.options, state.memory, mesh, state.shaped_cells);
  for (int range = 0; range < range_count; ++range) {
    if (state.options.merge == Merge::best)
      merge_best(mesh.ranges[range], mesh.light_colors[range], state.options.channels.gradients);
    if (state.options.max_quad < max_chunk_side)
      cut_long_quads(state.options.max_quad, mesh.ranges[range], mesh.light_colors[range]);
  }
  if (state.dresser) return state.add_looks(grid, cells, mesh);
  for (const LocalPos cell : state.shaped_cells) state.shapes.add(cells, cell, mesh);
  if (cells.has_colors()) state.add_shape_colors(cells, mesh);
}

}  // namespace mesher
