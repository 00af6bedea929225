#include "diff/diff_sides.h"

#include "bake/bake.h"
#include "bake/recipe/layout_rules.h"
#include "layout/default_layout.h"

namespace mesher {

DiffSides::DiffSides(const std::array<Path, 2>& paths, InputOptions input_options)
    : options_(std::move(input_options)),
      layout_(options_.layout ? *options_.layout : load_layout(std::string(default_layout_name))) {
  MeshFileOptions options{options_.layout, options_.chunk_size};
  // Raw dumps are opened last, since they may need the other side's chunk size.
  std::optional<Extent> baked_size;
  std::optional<Extent> world_size;
  bool is_textured = false;
  for (const int i : {1, 0}) {
    const PathKind kind = kind_of_path(paths[i], options.layout.has_value());
    if (kind == PathKind::world) {
      sides_[i].world = open_world(paths[i], options_.world);
      const BlockTable& blocks = sides_[i].world->info().blocks;
      is_textured = is_textured || blocks.art();
      if (blocks.art() && !options.layout && !baked_size)
        layout_ = default_layout(blocks, options_.overrides);
      world_size = default_chunk_size(layout_, sides_[i].world->info());
    } else if (kind != PathKind::dump && kind != PathKind::dumps) {
      sides_[i].meshes = std::make_unique<MeshFiles>(open_mesh_files(paths[i]));
      const MeshFiles& meshes = *sides_[i].meshes;
      baked_size = meshes.chunk_size;
      if (!options.layout) layout_ = meshes.layout;
      options_.settings = settings_like(meshes.layout, meshes.flags, options_.settings);
    }
  }
  if (!options.layout) layout_ = with_overrides(layout_, options_.overrides);
  const std::optional<Extent> given_size = options.chunk_size;
  if (!given_size && !layout_.chunk_size) options.chunk_size = baked_size ? baked_size : world_size;
  chunk_size_ = given_size.value_or(
      baked_size.value_or(world_size.value_or(layout_.chunk_size.value_or(default_dump_chunk_size))));

  const SurfaceChannels channels =
      options.layout ? surface_channels_of(*options.layout) : SurfaceChannels().set();
  for (const int i : {0, 1}) {
    auto& [meshes, world, surface] = sides_[i];
    if (world) {
      WorldDetails details{.blocks = blocks_of(*world)};
      if (options.layout || baked_size || is_textured) details.layout = layout_;
      surface = world_surface(*world, options_.settings, chunk_size_, channels, std::move(details));
    } else {
      if (!meshes) meshes = std::make_unique<MeshFiles>(open_mesh_files(paths[i], options));
      surface = mesh_surface(*meshes);
    }
  }
}

BlockTable DiffSides::blocks_of(const World& world) const {
  BlockTable blocks = world.info().blocks;
  if (options_.entities) options_.entities->apply(blocks);
  return blocks;
}

RecordSource DiffSides::records(int side) const {
  const auto& [meshes, world, surface] = sides_[side];
  if (meshes) return mesh_records(*meshes);
  return world_records(*world, options_.settings, chunk_size_, layout_, blocks_of(*world));
}

Box DiffSides::chunks_around(const Box& box) const {
  return hull(chunk_box(chunk_of(box.min, chunk_size_), chunk_size_),
              chunk_box(chunk_of(box.max, chunk_size_), chunk_size_));
}

std::vector<Warning> DiffSides::warnings() const {
  std::vector<Warning> all;
  for (const SurfaceInput& side : sides_) std::ranges::move(side.warnings(), std::back_inserter(all));
  return all;
}

}  // namespace mesher
