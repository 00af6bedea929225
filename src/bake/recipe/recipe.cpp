#include "bake/recipe/recipe.h"

#include "bake/bake.h"
#include "bake/recipe/layout_rules.h"
#include "layout/default_layout.h"
#include "layout/fit.h"
#include "model/thin_gaps.h"
#include "world/cropped.h"

namespace mesher {
namespace {

constexpr int default_chunk_side = 48;

/// The layout with the rules for merging that the settings come to. They decide which chunks it `fits`.
Layout as_merged(Layout layout, const MeshSettings& settings) {
  layout.rules = {.merge = settings.merge, .max_quad = settings.max_quad};
  return layout;
}

std::shared_ptr<const World> owning_crop(std::unique_ptr<World> world, const Box& box) {
  struct Both {
    std::unique_ptr<World> whole, part;
  };
  const auto both = std::make_shared<Both>();
  both->part = cropped(*world, box);
  both->whole = std::move(world);
  return {both, both->part.get()};
}

}  // namespace

std::optional<Layout> Recipe::named_layout() const {
  return layout ? std::optional(with_overrides(*layout, overrides)) : std::nullopt;
}

Extent default_chunk_size(const Layout& layout, const WorldInfo& world) {
  if (layout.chunk_size) return *layout.chunk_size;
  const Extent own = world.chunk_size;
  const bool is_cube = world.has_own_chunks && !world.has_columns && own.x == own.y && own.x == own.z;
  if (is_cube && own.x <= max_chunk_side && fits(layout, own)) return own;
  const int side = largest_chunk_side(layout, default_chunk_side);
  return {side, side, side};
}

OpenRecipe::OpenRecipe(std::shared_ptr<const World> opened, const Recipe& recipe)
    : world(std::move(opened)),
      layout(recipe.layout ? *recipe.named_layout() : default_layout(world->info().blocks, recipe.overrides)),
      settings(settings_for(layout, recipe.mesh)),
      chunk_size(recipe.chunk_size ? *recipe.chunk_size
                                   : default_chunk_size(as_merged(layout, settings), world->info())) {
  // A wall around the world would hide the sides of the cut.
  if (recipe.crop) settings.border = Border::open;
}

void OpenRecipe::check_packable() const {
  check_smoothing(layout, settings);
  check_fits(as_merged(layout, settings), chunk_size, "--chunk-size");
}

OpenRecipe open_recipe(std::unique_ptr<World> world, const Recipe& recipe) {
  if (recipe.entities) {
    const Entities entities = Entities::read(*recipe.entities, recipe.defines);
    for (const Warning& warning : entities.warnings()) world->warn(warning);
    edit_blocks(*world, [&](BlockTable& blocks) { entities.apply(blocks); });
  }
  if (recipe.crop) return {owning_crop(std::move(world), *recipe.crop), recipe};
  return {std::move(world), recipe};
}

OpenOptions open_options_of(const Recipe& recipe) {
  OpenOptions options = recipe.input;
  if (!options.widens_thin_gaps) {
    const Field* const height = recipe.layout ? field_of(*recipe.layout, Source::position_y) : nullptr;
    options.widens_thin_gaps = !recipe.layout || (height != nullptr && height->scale == thin_gap_steps);
  }
  // Shards divide the whole world among them, so each must see all of it.
  if (const std::optional<Box> box = recipe.box ? recipe.box : recipe.crop; box && !recipe.shard) {
    std::optional<Extent> size = recipe.chunk_size;
    if (!size && recipe.layout) size = recipe.layout->chunk_size;
    options.interest = box->grown(size ? std::max(size->x, size->z) : default_chunk_side);
  }
  return options;
}

OpenRecipe open_recipe(const Path& input, const Recipe& recipe) {
  return open_recipe(open_world(input, open_options_of(recipe)), recipe);
}

}  // namespace mesher
