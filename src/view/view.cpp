#include "view/view.h"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "diff/diff_sides.h"
#include "view/marks.h"
#include "view/page.h"
#include "view/side.h"

namespace mesher {
namespace {

/// A world is packed as the other side is. `diff` needs no packing, so a layout that cannot hold it must not
/// stop the comparison here either.
MeshFiles packed_world(const Path& path, Recipe recipe) {
  try {
    return open_meshes(path, recipe);
  } catch (const ChangedInput&) {
    throw;
  } catch (const Error& error) {
    recipe.layout.reset();
    recipe.chunk_size.reset();
    recipe.overrides = {};
    MeshFiles meshes = open_meshes(path, recipe);
    meshes.warnings.push_back(
        {error.what(), fmt::format("so {} is shown in the layout {}", path.string(), meshes.layout.name)});
    return meshes;
  }
}

/// The bytes of both sides of a diff.
std::vector<MeshFiles> meshes_of(const DiffSides& sides, std::span<const Path> paths, const Recipe& recipe) {
  std::vector<MeshFiles> both;
  for (const int i : {0, 1}) {
    const MeshFiles* files = sides[i].meshes.get();
    // `sides` has no use for --blocks where a side is meshed already.
    both.push_back(files != nullptr ? open_mesh_files(paths[i], {.input = recipe.input,
                                                                 .layout = recipe.named_layout(),
                                                                 .chunk_size = files->chunk_size})
                                    : packed_world(paths[i], sides.recipe()));
    const Extent size = both[i].chunk_size;
    std::erase_if(both[i].files, [&](const MeshFile& file) {
      return recipe.box &&
             intersection(sides.chunks_around(*recipe.box), chunk_box(file.chunk, size)).empty();
    });
  }
  // Raw dumps name no blocks. With those of the other side, a swap changes only what differs.
  for (const int i : {0, 1}) {
    if (both[i].are_dumps()) both[i].blocks = both[1 - i].blocks;
  }
  return both;
}

void check_size(const MeshFiles& meshes, uint64_t& quads, uint64_t& bytes) {
  const uint64_t own = count_quads(meshes);
  quads += own;
  bytes += own * gpu_records_per_quad(meshes.layout.draw) * meshes.layout.words() * sizeof(uint32_t);
  if (quads <= max_view_quads && bytes <= max_view_record_bytes) return;
  throw Error(meshes.path,
              fmt::format("{} in {} of records are too much for a page, which holds up to {} and {}",
                          counted(quads, "quad"), size_text(bytes), counted(max_view_quads, "quad"),
                          size_text(max_view_record_bytes)),
              "choose a part with --box X,Y,Z:X,Y,Z");
}

}  // namespace

ViewPage make_view_page(std::span<const Path> paths, const Recipe& recipe, const IgnoredSources& ignored) {
  std::optional<DiffSides> sides;
  if (paths.size() == 2) sides.emplace(std::array{paths[0], paths[1]}, recipe);
  std::vector<MeshFiles> meshes =
      sides ? meshes_of(*sides, paths, recipe) : std::vector{open_meshes(paths[0], recipe)};

  ViewPage view;
  uint64_t record_bytes = 0;
  for (const MeshFiles& side : meshes) check_size(side, view.quads, record_bytes);

  Page page;
  Json scene = scene_json();
  Json marks = {{"differences", Json::array()}, {"findings", Json::array()}};
  if (sides) {
    DiffOptions diff_options{.ignored = ignored, .examples = 0};
    if (recipe.box) diff_options.window = sides->chunks_around(*recipe.box);
    const SurfaceDiff diff = diff_surfaces(*(*sides)[0].surface, *(*sides)[1].surface, diff_options);
    view.differing = diff.differing;
    marks["differing"] = diff.differing;
    marks["differences"] =
        difference_groups(*(*sides)[0].surface, *(*sides)[1].surface, diff, diff_options.window);
  }
  for (int i = 0; i < std::ssize(meshes); ++i) {
    const std::vector<Finding> findings = findings_of(meshes[i], !recipe.box);
    view.findings += findings.size();
    drop_unreadable(meshes[i]);
    view.warnings.insert(view.warnings.end(), meshes[i].warnings.begin(), meshes[i].warnings.end());
    scene["sides"].push_back(side_json(meshes[i], page));
    for (Json& group : finding_groups(findings, meshes[i], i)) marks["findings"].push_back(std::move(group));
  }
  view.html = page.html(scene, marks);
  if (view.html.size() <= max_view_page_bytes) return view;
  throw Error(paths[0],
              fmt::format("its page would take {}, but the limit is {}", size_text(view.html.size()),
                          size_text(max_view_page_bytes)),
              "choose a part with --box X,Y,Z:X,Y,Z");
}

}  // namespace mesher
