#include "surface/surface.h"

#include <fmt/format.h>

#include "bake/recipe/layout_rules.h"
#include "layout/unpacker.h"
#include "surface/read_quads.h"

namespace mesher {
namespace {

void append_stored_details(const ChunkMesh& mesh, const Layout& layout, const BlockTable& blocks,
                           std::span<const DrawnQuad> quads, std::span<const Detail> wanted,
                           std::vector<double>& rows) {
  const Unpacker unpacker(layout);
  const RecordList records(mesh, layout);
  const size_t count = gpu_records_per_quad(layout.draw);
  std::vector<SourceValues> vertices(count);
  for (const DrawnQuad& quad : quads) {
    const size_t first = quad.number * count;
    for (size_t i = 0; i < count; ++i)
      vertices[i] = unpacker.unpack(records[first + i], {mesh.place(), static_cast<int>(i)});
    append_details(quad, blocks, vertices, wanted, rows, [&](const Field& field, size_t vertex) {
      return read_bits(field, records[first + vertex]);
    });
  }
}

class MeshSurface : public Surface {
 public:
  explicit MeshSurface(const MeshFiles& meshes) : meshes_(meshes), info_(surface_info_of(meshes)) {}

  const SurfaceInfo& info() const override { return info_; }

  std::vector<DrawnQuad> detailed_quads(ChunkPos chunk, std::span<const Detail> wanted,
                                        std::vector<double>& rows) const override {
    std::vector<DrawnQuad> quads;
    for (const MeshFile& file : meshes_.files_of(chunk)) {
      const ChunkMesh mesh = meshes_.read(file);
      std::vector<DrawnQuad> more = read_quads(mesh, meshes_.layout, meshes_.blocks);
      if (!wanted.empty()) append_stored_details(mesh, meshes_.layout, meshes_.blocks, more, wanted, rows);
      more.insert(more.begin(), quads.begin(), quads.end());
      quads = std::move(more);
      if (!info_.cutter(chunk).is_overfull(quads)) continue;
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

std::string cut_of(const MeshSettings& settings, Extent chunk_size) {
  const int longest = settings.merge == Merge::none ? 1 : settings.max_quad.value_or(max_chunk_side);
  return fmt::format("{} {} {}", to_string(chunk_size), merge_names[static_cast<size_t>(settings.merge)],
                     longest);
}

SurfaceInfo surface_info_of(const MeshFiles& meshes) {
  const Extent size = meshes.chunk_size;
  SurfaceInfo info{
      .chunk_size = size,
      .channels = surface_channels_of(meshes.layout),
      .blocks = &meshes.blocks,
      .overhang = std::min({size.x, size.y, size.z,
                            meshes.are_dumps() ? max_chunk_side : overhang_of(meshes.blocks, meshes.layout)}),
      .details = details_of(meshes.layout),
      .layout = &meshes.layout};
  if (!meshes.are_dumps() || reads_back(meshes.layout, Source::pass)) info.details.push_back(pass_detail());
  add_image_detail(meshes.blocks, &meshes.layout, info.details);
  // Without a manifest, only a layout that never merges tells how its quads are cut.
  const MeshSettings settings = settings_for(meshes.layout, settings_like(meshes.layout, meshes.flags, {}));
  if (!meshes.flags.empty() || settings.merge == Merge::none) info.cut = cut_of(settings, size);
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
