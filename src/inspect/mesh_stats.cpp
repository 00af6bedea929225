#include "inspect/inspect.h"
#include "surface/in_order.h"
#include "surface/read_quads.h"

namespace mesher {
namespace {

FieldUse measure_field(const Field& field, const RecordList& records) {
  FieldUse use;
  for (size_t index = 0; index < records.size(); ++index) {
    const uint32_t bits = read_bits(field, records[index]);
    use.ever_set |= bits;
    use.ever_clear |= ~bits;
    if (const double number = stored_number(field, bits); std::isfinite(number)) {
      use.lowest = std::min(use.lowest, number);
      use.highest = std::max(use.highest, number);
    }
  }
  return use;
}

void count_quad(const DrawnQuad& quad, MeshStats& stats) {
  ++stats.ranges[range_of(quad.pass, quad.face)];
  // The garbage of a wrong dump could otherwise make the map as large as the dump.
  if (quad.block < block_id_count) ++stats.block_quads[quad.block];
  for (const ShadeValues& corner : quad.shades) {
    for (int channel = 0; channel < shade_count; ++channel) {
      const float level = std::round(corner[channel]);
      if (level >= 0 && level <= static_cast<float>(highest_shade[channel])) {
        ++stats.levels[channel][static_cast<size_t>(level)];
      }
    }
  }
}

/// Without positions, only a blob's header tells where its quads are.
void take_header_geometry(const ChunkMesh& mesh, MeshStats& stats) {
  stats.whole_quads = stats.quads;
  stats.faces = 0;
  stats.bounds = {};
  if (!mesh.header || stats.quads == 0) return;
  const BlockPos corner = chunk_box(mesh.chunk, mesh.header->chunk_size).min;
  for (int axis = 0; axis < 3; ++axis) {
    const int64_t last = std::max(mesh.header->max[axis] - 1, 0) / sixteenths;
    stats.bounds.min[axis] = corner[axis] + std::min<int64_t>(mesh.header->min[axis] / sixteenths, last);
    stats.bounds.max[axis] = corner[axis] + last;
  }
}

MeshStats measure_mesh(const MeshFiles& meshes, const ChunkMesh& mesh, const FacetCutter& cutter) {
  MeshStats stats{.quads = mesh.quads(),
                  .raw_bytes = mesh.bytes.size(),
                  .stored_bytes = mesh.header ? mesh.header->stored_bytes : mesh.bytes.size(),
                  .buckets = commands_in(mesh).size()};
  if (mesh.header) stats.filter = mesh.header->filter;
  uint32_t next_quad = 0;
  for (const DrawnQuad& quad : read_quads(mesh, meshes.layout, meshes.blocks)) {
    const Box cells = cutter.cells_of(quad);
    stats.bounds = hull(stats.bounds, cells);
    if (cutter.is_whole(quad)) {
      ++stats.whole_quads;
      stats.faces += volume(cells.size());
    }
    // Two loose triangles count as the one quad that they should be.
    if (std::exchange(next_quad, quad.number + 1) == quad.number) count_quad(quad, stats);
  }
  if (!has_positions(meshes.layout)) take_header_geometry(mesh, stats);
  if (mesh.header) {
    // Vertices do not tell a cube's face from a model's quad that happens to lie on the grid.
    stats.faces = mesh.header->faces;
    stats.whole_quads = std::min(stats.whole_quads, stats.faces);
  }
  const RecordList records(mesh, meshes.layout);
  for (const Field& field : meshes.layout.fields) stats.fields.push_back(measure_field(field, records));
  return stats;
}

template <size_t size>
void add_each(const std::array<uint64_t, size>& part, std::array<uint64_t, size>& total) {
  for (size_t i = 0; i < size; ++i) total[i] += part[i];
}

void add_stats(const MeshStats& part, MeshStats& total) {
  for (const auto sum : {&MeshStats::quads, &MeshStats::faces, &MeshStats::whole_quads, &MeshStats::raw_bytes,
                         &MeshStats::stored_bytes, &MeshStats::buckets}) {
    total.*sum += part.*sum;
  }
  total.filter = part.filter;
  total.bounds = hull(total.bounds, part.bounds);
  add_each(part.ranges, total.ranges);
  for (int channel = 0; channel < shade_count; ++channel) {
    add_each(part.levels[channel], total.levels[channel]);
  }
  for (const auto& [block, quads] : part.block_quads) total.block_quads[block] += quads;
  for (size_t i = 0; i < part.fields.size(); ++i) {
    const FieldUse& more = part.fields[i];
    FieldUse& use = total.fields[i];
    use = {std::min(use.lowest, more.lowest), std::max(use.highest, more.highest),
           use.ever_set | more.ever_set, use.ever_clear | more.ever_clear};
  }
}

}  // namespace

MeshStats measure_meshes(const MeshFiles& meshes) {
  const SurfaceInfo info = surface_info_of(meshes);
  MeshStats total{.chunks = info.chunks.size(), .fields = std::vector<FieldUse>(meshes.layout.fields.size())};
  const auto measure_file = [&](size_t index) {
    const MeshFile& file = meshes.files[index];
    return measure_mesh(meshes, meshes.read(file), info.cutter(file.chunk));
  };
  map_in_order(meshes.files.size(), measure_file, [&](const MeshStats& part) { add_stats(part, total); });
  return total;
}

}  // namespace mesher
