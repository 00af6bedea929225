#pragma once

#include "surface/surface.h"

// How a command takes a world, a bake or raw dumps, under the flags of a recipe.

namespace mesher {

/// The vertex bytes at any path, of the chunks that touch the recipe's box. A world is baked for it, into
/// memory.
MeshFiles open_meshes(const Path& path, const Recipe& recipe, BadAtlas bad_atlas = BadAtlas::refuse);

/// A surface, with what it is read from: either `meshes` or a world.
struct SurfaceInput {
  std::unique_ptr<MeshFiles> meshes;
  std::optional<OpenRecipe> opened;
  std::unique_ptr<Surface> surface;

  /// Null for meshes.
  const World* world() const { return opened ? opened->world.get() : nullptr; }
  /// Ask after reading.
  std::vector<Warning> warnings() const;
};

/// The surface at any path. A world is meshed as it is read, by its layout's rules but within none of its
/// limits. Its surface has at least the chunks that touch the box.
SurfaceInput open_surface(const Path& path, const Recipe& recipe);

}  // namespace mesher
