#include <glm/common.hpp>

#include "inspect/inspect.h"

namespace mesher {
namespace {

/// At the corners of a facet. Those of a merged quad start in the first repeat of its texture.
std::array<glm::vec2, 4> uvs_of(const Facet& facet, const DrawnQuad& quad, const FacetCutter& cutter) {
  const std::array<VertexWeights, 4> weights = cutter.weights_of(quad, facet);
  std::array<glm::vec2, 4> uvs{};
  for (int corner = 0; corner < 4; ++corner) {
    for (int vertex = 0; vertex < 4; ++vertex)
      uvs[corner] += static_cast<float>(weights[corner][vertex]) * quad.uvs[vertex];
  }
  const glm::vec2 repeats = glm::floor((uvs[0] + uvs[2]) / 2.0F);
  for (glm::vec2& uv : uvs) uv -= facet.is_merged ? repeats : glm::vec2(0);
  return uvs;
}

}  // namespace

std::optional<FoundRecords> find_records(const MeshFiles& meshes, uint64_t index, int count,
                                         uint64_t& total) {
  const Layout& layout = meshes.layout;
  total = 0;
  for (const MeshFile& file : meshes.files) {
    const uint64_t held = meshes.are_dumps()
                              ? record_count(meshes.read_leniently(file), layout)
                              : MeshFiles::header_of(file).quad_count() * gpu_records_per_quad(layout.draw);
    const uint64_t before = std::exchange(total, total + held / count);
    if (index >= total) continue;
    const ChunkMesh mesh = meshes.read_leniently(file);
    const RecordList records(mesh, layout, record_count(mesh, layout));
    FoundRecords found{
        .file = file, .first = (index - before) * count, .size_fault = dump_size_fault(mesh, layout)};
    for (uint64_t i = found.first; i < std::min<uint64_t>(found.first + count, records.size()); ++i) {
      found.words.emplace_back(records[i].begin(), records[i].end());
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
    const size_t first = found.size();
    const FacetCutter cutter = info.cutter(chunk);
    for (const DrawnQuad& quad : surface.quads(chunk)) {
      std::vector<Facet> facets;
      cutter.cut(quad, {cell, cell}, facets);
      for (const Facet& facet : facets)
        found.push_back({chunk, facet, quad.texture, quad.color, uvs_of(facet, quad, cutter)});
    }
    std::sort(found.begin() + static_cast<ptrdiff_t>(first), found.end(),
              [](const FoundFacet& a, const FoundFacet& b) { return a.facet < b.facet; });
  }
  return found;
}

}  // namespace mesher
