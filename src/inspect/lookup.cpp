#include "inspect/lookup.h"

namespace mesher {

std::optional<FoundRecords> find_records(const MeshFiles& meshes, uint64_t first, int count,
                                         uint64_t& total) {
  total = 0;
  for (const MeshFile& file : meshes.files) {
    const uint64_t quads =
        meshes.are_dumps() ? meshes.read(file).quads() : read_blob_header(file.path).quad_count();
    FoundRecords found{.file = file, .first = first - total};
    total += quads * gpu_records_per_quad(meshes.layout.draw);
    if (first + count > total) continue;
    const RecordList records(meshes.read(file), meshes.layout);
    for (uint64_t index = found.first; index < std::min<uint64_t>(found.first + count, records.size());
         ++index) {
      found.words.emplace_back(records[index].begin(), records[index].end());
    }
    return found;
  }
  return std::nullopt;
}

std::vector<FoundFacet> find_facets(const Surface& surface, BlockPos cell) {
  const SurfaceInfo& info = surface.info();
  std::vector<FoundFacet> found;
  for (const ChunkPos chunk : info.chunks) {
    if (!chunk_box(chunk, info.chunk_size).grown(info.overhang).contains(cell)) continue;
    std::vector<Facet> facets;
    for (const Patch& patch : surface.patches(chunk)) info.cutter(chunk).cut(patch, {cell, cell}, facets);
    std::sort(facets.begin(), facets.end());
    for (const Facet& facet : facets) found.push_back({chunk, facet});
  }
  return found;
}

}  // namespace mesher
