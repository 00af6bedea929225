#include "library/recipe.h"

#include <fmt/format.h>

#include "bake/bake.h"
#include "bake/recipe/layout_rules.h"
#include "core/text.h"
#include "layout/default_layout.h"
#include "world/opened_world.h"

namespace mesher {
namespace {

Layout layout_of(const Setup& setup, const BlockTable& blocks) {
  LayoutOverrides overrides;
  if (!setup.draw.empty()) {
    const std::optional<size_t> draw = find_word(setup.draw, draw_names);
    if (!draw) throw Error("draw", "unknown value " + in_quotes(setup.draw), suggest(setup.draw, draw_names));
    overrides.draw = static_cast<Draw>(*draw);
  }
  return setup.layout.empty() ? default_layout(blocks, overrides)
                              : with_overrides(load_layout(setup.layout), overrides);
}

MeshSettings settings_of(const Setup& setup) {
  MeshSettings settings;
  for (const auto& [name, word] : setup.flags) {
    const MeshFlag* const flag = find_mesh_flag(name);
    if (flag == nullptr) {
      std::vector<std::string_view> names;
      for (const MeshFlag& known : mesh_flags()) names.push_back(known.name);
      throw Error("flags", "unknown flag " + in_quotes(name), suggest(name, names));
    }
    try {
      set_mesh_flag(settings, *flag, word);
    } catch (const Error& error) {
      throw error.within(name);
    }
  }
  return settings;
}

Extent checked_extent(ChunkSize size) {
  const Extent extent = {size[0], size[1], size[2]};
  if (std::ranges::min(size) < 1 || std::ranges::max(size) > max_chunk_side) {
    throw Error("chunk_size", to_string(extent) + " is not the size of a chunk",
                fmt::format("give 1 to {} cells a side", max_chunk_side));
  }
  return extent;
}

}  // namespace

Recipe::Recipe(const Setup& setup, const WorldInfo& world)
    : layout(layout_of(setup, world.blocks)),
      settings(settings_for(layout, settings_of(setup))),
      chunk_size(setup.chunk_size ? checked_extent(*setup.chunk_size)
                                  : default_chunk_size(as_merged(layout, settings), world)) {
  check_fits(layout, settings, chunk_size);
}

ChunkPos Recipe::place_of(ChunkIndex chunk) const {
  const ChunkPos place = {chunk[0], chunk[1], chunk[2]};
  check_chunk_place(place, chunk_size, "chunk " + to_string(place));
  return place;
}

}  // namespace mesher
