#include "surface/input.h"

#include <fmt/format.h>

#include "bake/bake.h"
#include "core/file_record.h"
#include "core/temporary.h"
#include "world/damage_log.h"

namespace mesher {
namespace {

/// It is a real bake, so it cannot differ from one. The folder goes at once, so that a command that is
/// stopped later leaves nothing behind.
MeshFiles bake_into_memory(const Path& path, const Recipe& recipe) {
  const TemporaryFolder folder;
  const BakeReport report = bake_world(path, folder.path(), recipe, {.stamps = false});
  const Unrecorded unrecorded;
  MeshFiles meshes = open_mesh_files(folder.path());
  meshes.kind = PathKind::world;
  meshes.path = path;
  for (MeshFile& file : meshes.files) {
    file.blob = std::make_shared<const Bytes>(read_file(file.path, max_blob_bytes));
    file.path = file.path.filename();
  }
  for (const DamagedChunk& chunk : report.skipped) meshes.warnings.push_back(chunk.warning());
  meshes.warnings.insert(meshes.warnings.end(), report.warnings.begin(), report.warnings.end());
  return meshes;
}

}  // namespace

MeshFiles open_meshes(const Path& path, const Recipe& recipe, BadAtlas bad_atlas) {
  if (kind_of_path(path, recipe.layout.has_value()) == PathKind::world) return bake_into_memory(path, recipe);
  MeshFiles meshes = open_mesh_files(path, recipe, bad_atlas);
  if (!meshes.are_dumps() && recipe.layout && recipe.named_layout()->fields != meshes.layout.fields) {
    meshes.warnings.push_back(
        {fmt::format("{}: --layout is not used, since blobs carry their own: {}", path.string(),
                     in_quotes(meshes.layout.name)),
         "to read their bytes in another layout, save them with mesher decode --format raw"});
  }
  if (!recipe.mesh.chosen.empty()) {
    meshes.warnings.push_back({fmt::format("{}: --{} has no effect, since this is meshed already",
                                           path.string(), recipe.mesh.chosen.front()),
                               "give the flag to mesher bake, or name the world here"});
  }
  std::erase_if(meshes.files, [&](const MeshFile& file) {
    return recipe.box && intersection(*recipe.box, chunk_box(file.chunk, meshes.chunk_size)).empty();
  });
  return meshes;
}

std::vector<Warning> SurfaceInput::warnings() const {
  return meshes ? meshes->warnings : all_warnings(*world());
}

SurfaceInput open_surface(const Path& path, const Recipe& recipe) {
  SurfaceInput input;
  if (kind_of_path(path, recipe.layout.has_value()) != PathKind::world) {
    input.meshes = std::make_unique<MeshFiles>(open_meshes(path, recipe));
    input.surface = mesh_surface(*input.meshes);
    return input;
  }
  Recipe unrounded = recipe;
  if (!recipe.layout) unrounded.input.widens_thin_gaps = false;
  const OpenRecipe& opened = input.opened.emplace(open_recipe(path, unrounded));
  input.surface = world_surface(*opened.world, opened.settings, opened.chunk_size, SurfaceChannels().set());
  return input;
}

}  // namespace mesher
