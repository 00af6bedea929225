#include "diff/diff_sides.h"

#include "bake/recipe/layout_rules.h"

namespace mesher {

DiffSides::DiffSides(const std::array<Path, 2>& paths, Recipe recipe) : recipe_(recipe) {
  const bool has_layout = recipe.layout.has_value();
  const std::array kinds = {kind_of_path(paths[0], has_layout), kind_of_path(paths[1], has_layout)};
  // Blobs decide for worlds, and both for raw dumps. Between two of a kind, the first decides.
  for (const int i : {1, 0}) {
    if (kinds[i] == PathKind::world || kinds[i] == PathKind::dump || kinds[i] == PathKind::dumps) continue;
    sides_[i].meshes = std::make_unique<MeshFiles>(open_mesh_files(paths[i]));
    follow_bake(*sides_[i].meshes, recipe);
  }
  bool has_layouts_details = recipe_.layout.has_value();
  for (const int i : {1, 0}) {
    if (kinds[i] != PathKind::world) continue;
    sides_[i].opened = open_recipe(paths[i], recipe_);
    has_layouts_details = has_layouts_details || sides_[i].world()->info().blocks.art();
  }
  agree_on_defaults();
  if (has_layout && !recipe.layout->chunk_size) recipe.chunk_size = recipe_.chunk_size;
  recipe.input.blocks.reset();

  const SurfaceChannels channels =
      has_layout ? surface_channels_of(*recipe_.layout) : SurfaceChannels().set();
  for (const int i : {0, 1}) {
    auto& [meshes, opened, surface] = sides_[i];
    if (opened) {
      WorldDetails details;
      if (has_layouts_details) {
        check_smoothing(opened->layout, opened->settings);
        details.layout = opened->layout;
      }
      surface = world_surface(*opened->world, opened->settings, opened->chunk_size, channels, details);
    } else {
      if (!meshes) meshes = std::make_unique<MeshFiles>(open_mesh_files(paths[i], recipe));
      surface = mesh_surface(*meshes);
    }
  }
  if (!recipe_.chunk_size) recipe_.chunk_size = sides_[0].surface->info().chunk_size;
}

void DiffSides::follow_bake(const MeshFiles& meshes, const Recipe& given) {
  if (!given.layout) recipe_.layout = meshes.layout;
  if (!given.chunk_size) recipe_.chunk_size = meshes.chunk_size;
  recipe_.mesh = settings_like(meshes.layout, meshes.flags, recipe_.mesh);
}

/// A textured world leads, since its default layout holds the other's quads too.
void DiffSides::agree_on_defaults() {
  const auto rank = [](const SurfaceInput& side) {
    return !side.opened ? 0 : side.world()->info().blocks.art() ? 2 : 1;
  };
  const int leader = rank(sides_[1]) > rank(sides_[0]) ? 1 : 0;
  const std::optional<OpenRecipe>& leading = sides_[leader].opened;
  if (!leading) return;
  recipe_.layout = leading->layout;
  recipe_.overrides = {};
  recipe_.chunk_size = leading->chunk_size;
  if (std::optional<OpenRecipe>& other = sides_[1 - leader].opened) other = OpenRecipe(other->world, recipe_);
}

RecordSource DiffSides::records(int side) const {
  return sides_[side].meshes ? mesh_records(*sides_[side].meshes) : world_records(*sides_[side].opened);
}

Box DiffSides::chunks_around(const Box& box) const {
  const Extent size = *recipe_.chunk_size;
  return hull(chunk_box(chunk_of(box.min, size), size), chunk_box(chunk_of(box.max, size), size));
}

std::vector<Warning> DiffSides::warnings() const {
  std::vector<Warning> all;
  for (const SurfaceInput& side : sides_) std::ranges::move(side.warnings(), std::back_inserter(all));
  return all;
}

}  // namespace mesher
