#pragma once

#include "bake/recipe/mesh_settings.h"
#include "blob/blob.h"
#include "blob/manifest_folder.h"
#include "layout/layout_file.h"
#include "shaderpack/entities.h"
#include "world/world.h"

// All that decides what becomes of a world is one value:
//
//     command line, config file, library ─▶ recipe_flags() ─▶ Recipe ─▶ open_recipe() ─▶ OpenRecipe
//                                                               ╰─▶ hash_of(), for reuse

namespace mesher {

/// What the flags say, before any default is decided. Blobs and raw dumps are read under one too.
struct Recipe {
  OpenOptions input;             ///< Its `blocks` also name and colour the ids of blobs and raw dumps.
  std::optional<Layout> layout;  ///< That of raw dumps, or the one to pack a world in, without `overrides`.
  LayoutOverrides overrides;
  std::optional<Extent> chunk_size;
  MeshSettings mesh;
  std::optional<Path> entities;
  std::vector<std::string> defines;  ///< For `entities`.
  Filter filter = Filter::planes;
  int level = default_level;
  std::optional<Box> box;
  std::optional<Shard> shard;
  std::optional<Box> crop;  ///< The world is only these cells, with air around them.

  /// `layout` with `overrides`.
  std::optional<Layout> named_layout() const;
};

/// One flag of a recipe. Its row gives it to the commands, to config files, to the library and to the hash.
struct RecipeFlag {
  enum class Group { vertices, input, surface, blobs, parts, pictures };
  enum class Takes { one, many, nothing };

  std::string_view name;  ///< Without dashes.
  std::string values;     ///< For the help: "FILE", "on|off".
  std::string_view help;
  Group group;
  /// Takes one value, or for a switch "true" or "false". The `Error` for a bad one may have no place.
  std::function<void(Recipe&, const std::string&)> set;
  std::function<uint64_t(const Recipe&)> hash;
  Takes takes = Takes::one;
  char letter = 0;  ///< Of its short name.
};

std::span<const RecipeFlag> recipe_flags();

/// Throws an `Error` for an unknown name, and one that names the flag for a bad value.
void set_recipe_flag(Recipe& recipe, std::string_view name, const std::string& value);

/// Of all that flags set. It has the names of files, and leaves their contents to the record of files.
uint64_t hash_of(const Recipe& recipe);

/// "X,Y,Z", or an `Error` with no place.
BlockPos parse_position(std::string_view text);

/// A world, and what a recipe comes to for it. Every default is decided here.
struct OpenRecipe {
  OpenRecipe(std::shared_ptr<const World> opened, const Recipe& recipe);

  std::shared_ptr<const World> world;
  Layout layout;
  MeshSettings settings;  ///< With the layout's rules.
  Extent chunk_size;

  /// Throws unless the layout can hold such chunks, so shaded and merged. A surface needs no such check.
  void check_packable() const;
};

/// With a box and no shard, they let a reader list only the chunks near the box.
OpenOptions open_options_of(const Recipe& recipe);

/// The one way to open a world.
OpenRecipe open_recipe(const Path& input, const Recipe& recipe);

/// The same for a world that is open already, which gets the recipe's entities.
OpenRecipe open_recipe(std::unique_ptr<World> world, const Recipe& recipe);

}  // namespace mesher
