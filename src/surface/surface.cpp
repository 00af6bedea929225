#include "surface/surface.h"

#include <fmt/format.h>

#include "bake/recipe/layout_rules.h"
#include "surface/read_quads.h"

namespace mesher {
namespace {

/// Models that reach no further are cut alike in chunks of any size. The layout `textured` holds no others.
constexpr int max_cut_overhang = 32;

int shortest_side(Extent size) { return std::min({size.x, size.y, size.z}); }

class MeshSurface : public Surface {
 public:
  explicit MeshSurface(const MeshFiles& meshes) : meshes_(meshes), info_(surface_info_of(meshes)) {}

  const SurfaceInfo& info() const override { return info_; }

  std::vector<DrawnQuad> detailed_quads(ChunkPos chunk, std::span<const Detail> wanted,
                                        std::vector<double>& rows) const override {
    std::vector<DrawnQuad> quads;
    for (const MeshFile& file : meshes_.files_of(chunk)) {
      std::vector<DrawnQuad> more =
          read_quads(meshes_.read(file), meshes_.layout, meshes_.blocks, wanted, &rows);
      more.insert(more.begin(), quads.begin(), quads.end());
      quads = std::move(more);
      if (!info_.cutter(chunk).is_overfull(quads, meshes_.are_dumps() ? 1 : std::max(info_.overhang, 1)))
        continue;
      throw Error(
          file.path,
          fmt::format("its quads cover more than {} faces for each cell of the chunk", max_faces_per_cell),
          "check --layout and --chunk-size; mesher validate tells what else is wrong");
    }
    return quads;
  }

 private:
  const MeshFiles& meshes_;
  SurfaceInfo info_;
};

}  // namespace

std::string cut_of(const MeshSettings& settings, Extent chunk_size, const Layout& layout) {
  if (settings.merge == Merge::none) return to_string(chunk_size);
  // Each channel that is stored keeps some faces from merging.
  const Channels stored = channels_of(layout);
  return fmt::format("{} {} {} {:d}{:d}{:d}{:d}{:d}", to_string(chunk_size),
                     merge_names[static_cast<size_t>(settings.merge)],
                     settings.max_quad.value_or(max_chunk_side), stored.ao, stored.sky, stored.light,
                     stored.submerged, stored.light_color);
}

int facet_overhang(const BlockTable& blocks, const Layout& layout, Extent chunk_size) {
  if (!may_hold_models(blocks, layout)) return 0;
  // A quad in the wall of its cell that looks inwards is a face of the cell behind it.
  return 1 + std::min(overhang_of(blocks, layout), std::max(max_cut_overhang, shortest_side(chunk_size)));
}

SurfaceInfo surface_info_of(const MeshFiles& meshes) {
  const Extent size = meshes.chunk_size;
  SurfaceInfo info{.chunk_size = size,
                   .channels = surface_channels_of(meshes.layout),
                   .blocks = &meshes.blocks,
                   .overhang = meshes.are_dumps() ? shortest_side(size)
                                                  : facet_overhang(meshes.blocks, meshes.layout, size),
                   .details = details_of(meshes.layout),
                   .layout = &meshes.layout};
  if (!meshes.are_dumps() || reads_back(meshes.layout, Source::pass))
    info.details.push_back(pass_detail(&meshes.layout));
  add_image_detail(meshes.blocks, &meshes.layout, info.details);
  // Without a manifest, only a layout that never merges tells how its quads are cut.
  const MeshSettings settings = settings_for(meshes.layout, settings_like(meshes.layout, meshes.flags, {}));
  if (!meshes.flags.empty() || settings.merge == Merge::none)
    info.cut = cut_of(settings, size, meshes.layout);
  for (const MeshFile& file : meshes.files) {
    if (info.chunks.empty() || info.chunks.back() != file.chunk) info.chunks.push_back(file.chunk);
  }
  return info;
}

std::unique_ptr<Surface> mesh_surface(const MeshFiles& meshes) {
  if (!has_positions(meshes.layout)) {
    throw Error(meshes.path,
                fmt::format("layout {} stores no whole position, so there is no surface",
                            in_quotes(meshes.layout.name)),
                "mesher decode --format csv shows what it does store");
  }
  return std::make_unique<MeshSurface>(meshes);
}

bool Surface::holds(BlockPos cell) const {
  return std::binary_search(info().chunks.begin(), info().chunks.end(), chunk_of(cell, info().chunk_size));
}

}  // namespace mesher
