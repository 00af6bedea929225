#include "bake/bake.h"
#include "bake/recipe/recipe.h"

namespace mesher {

BakeReport bake(const Path& input, const Path& output, const BakeOptions& options,
                const BakeObserver& observer) {
  Recipe recipe = {.input = options.input,
                   .layout = options.layout,
                   .chunk_size = options.chunk_size,
                   .mesh = options.mesh,
                   .filter = options.filter,
                   .level = options.level,
                   .box = options.box,
                   .shard = options.shard};
  recipe.input.skip_damaged = options.skip_damaged || options.input.skip_damaged;
  const auto open = [&](const Path& path, Recipe used) {
    if (options.default_layout_with) used.input.widens_thin_gaps = true;
    std::unique_ptr<World> world = open_world(path, open_options_of(used));
    if (options.entities) edit_blocks(*world, [&](BlockTable& blocks) { options.entities->apply(blocks); });
    if (options.default_layout_with && world->info().blocks.art()) {
      used.layout.reset();
      used.overrides = *options.default_layout_with;
    }
    return open_recipe(std::move(world), used);
  };
  return bake_world(input, output, recipe, {options.force, false, observer, open});
}

}  // namespace mesher
