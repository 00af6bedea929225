#include "view/view.h"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "diff/diff_sides.h"
#include "validate/validate.h"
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

/// Comes before anything is read, so that a refusal is quick.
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
  std::vector<MeshFiles> meshes = sides ? meshes_of(*sides, paths, recipe)
                                        : std::vector{open_meshes(paths[0], recipe, BadAtlas::leave_out)};

  uint64_t listed_quads = 0;
  uint64_t record_bytes = 0;
  for (const MeshFiles& side : meshes) check_size(side, listed_quads, record_bytes);

  ViewPage view;
  Page page;
  Json scene = scene_json();
  Json marks = {{"differences", Json::array()}, {"findings", Json::array()}};
  const std::optional<Box> window = sides && recipe.box ? sides->chunks_around(*recipe.box) : recipe.box;
  if (sides) {
    const Surface& a = *(*sides)[0].surface;
    const Surface& b = *(*sides)[1].surface;
    const SurfaceDiff diff = diff_surfaces(a, b, {.ignored = ignored, .window = window, .examples = 0});
    view.differing = diff.differing;
    view.scope = diff.scope.summary();
    if (window)
      view.scope += fmt::format(" Only the blocks from {} to {} count.", to_string(window->min),
                                to_string(window->max));
    marks.update({{"differing", diff.differing},
                  {"scope", view.scope},
                  {"differences", difference_groups(a, b, diff, window)}});
  }
  for (int i = 0; i < std::ssize(meshes); ++i) {
    const std::vector<Finding> findings = validate_meshes(meshes[i], window).findings;
    view.findings += findings.size();
    view.quads += drop_unreadable(meshes[i]);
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
