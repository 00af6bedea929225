#include "blob/blob.h"
#include "layout/draw.h"

namespace mesher {
namespace {

/// Grows the summary's box around quads that all look along `face`.
void bound_quads(std::span<const Quad> quads, Face face, ChunkSummary& summary) {
  // A cross's quads may be taken to fill their cell.
  const bool flat = face != Face::none;
  const int u = flat ? u_axis_of(face) : 0;
  const int v = flat ? v_axis_of(face) : 1;
  const int w = 3 - u - v;
  std::array<int, 3> low = {summary.min[u], summary.min[v], summary.min[w]};
  std::array<int, 3> high = {summary.max[u], summary.max[v], summary.max[w]};
  for (const Quad& quad : quads) {
    low = {std::min<int>(low[0], quad.origin[u]), std::min<int>(low[1], quad.origin[v]),
           std::min<int>(low[2], quad.origin[w])};
    high = {std::max(high[0], quad.origin[u] + quad.size_u), std::max(high[1], quad.origin[v] + quad.size_v),
            std::max(high[2], quad.origin[w] + (flat ? 0 : sixteenths))};
  }
  for (int i = 0; const int axis : {u, v, w}) {
    summary.min[axis] = static_cast<uint16_t>(low[i]);
    summary.max[axis] = static_cast<uint16_t>(high[i++]);
  }
}

}  // namespace

uint64_t ChunkSummary::quad_count() const { return mesher::quad_count(quads); }

ChunkSummary summarize(ChunkPos chunk, Extent chunk_size, const Mesh& mesh) {
  ChunkSummary summary{.chunk = chunk, .chunk_size = chunk_size};
  if (mesh.quad_count() == 0) return summary;
  summary.min.fill(UINT16_MAX);
  summary.faces = static_cast<uint32_t>(mesh.face_count());
  for (int range = 0; range < range_count; ++range) {
    summary.quads[range] = static_cast<uint32_t>(mesh.ranges[range].size());
    bound_quads(mesh.ranges[range], face_of_range(range), summary);
  }
  return summary;
}

}  // namespace mesher
