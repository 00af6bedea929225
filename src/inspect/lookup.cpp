#include <glm/common.hpp>
#include <glm/geometric.hpp>

#include "inspect/inspect.h"

namespace mesher {
namespace {

/// `cell` is the facet's, from the lowest of its chunk.
std::array<glm::vec2, 4> uvs_of(const Facet& facet, BlockPos cell, const DrawnQuad& quad) {
  std::array<glm::vec2, 4> uvs;
  for (int corner = 0; corner < 4; ++corner) {
    const auto [x, y, z] = facet.outline[corner];
    const glm::vec3 point = glm::vec3(cell.x, cell.y, cell.z) + glm::vec3(x, y, z) / float{grid_steps};
    const auto distance = [&](glm::vec3 position) { return glm::distance(position, point); };
    uvs[corner] = quad.uvs[facet.is_merged ? 0
                                           : std::ranges::min_element(quad.positions, {}, distance) -
                                                 quad.positions.begin()];
    // A merged quad is a rectangle, over which UVs change evenly.
    for (int next = 1; next < 4 && facet.is_merged; next += 2) {
      const glm::vec3 side = quad.positions[next] - quad.positions[0];
      uvs[corner] +=
          (quad.uvs[next] - quad.uvs[0]) * glm::dot(point - quad.positions[0], side) / glm::dot(side, side);
    }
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
    const BlockPos local = cell - chunk_box(chunk, info.chunk_size).min;
    for (const DrawnQuad& quad : surface.quads(chunk)) {
      std::vector<Facet> facets;
      info.cutter(chunk).cut(quad, {cell, cell}, facets);
      for (const Facet& facet : facets)
        found.push_back({chunk, facet, quad.texture, quad.color, uvs_of(facet, local, quad)});
    }
    std::sort(found.begin() + static_cast<ptrdiff_t>(first), found.end(),
              [](const FoundFacet& a, const FoundFacet& b) { return a.facet < b.facet; });
  }
  return found;
}

}  // namespace mesher
