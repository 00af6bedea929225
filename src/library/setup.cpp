#include "library/setup.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "world/opened_world.h"

namespace mesher {

Recipe recipe_of(const Setup& setup) {
  Recipe recipe;
  if (!setup.layout.empty()) recipe.layout = load_layout(setup.layout);
  if (!setup.draw.empty()) set_recipe_flag(recipe, "draw", setup.draw);
  if (setup.chunk_size)
    set_recipe_flag(recipe, "chunk-size", fmt::to_string(fmt::join(*setup.chunk_size, ",")));
  recipe.input.blocks = setup.blocks;
  for (const auto& [name, value] : setup.flags) set_recipe_flag(recipe, name, value);
  return recipe;
}

ChunkPos place_of(ChunkIndex chunk, Extent chunk_size) {
  const ChunkPos place = {chunk[0], chunk[1], chunk[2]};
  check_chunk_place(place, chunk_size, "chunk " + to_string(place));
  return place;
}

}  // namespace mesher
