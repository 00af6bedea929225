#include "render/scene.h"

#include <cmath>

#include "bake/recipe/mesh_settings.h"
#include "layout/unpacker.h"
#include "surface/layout_traits.h"

namespace mesher {
namespace {

/// Sets the box of a chunk from the positions in its bytes. Stray vertices must not push the camera so far
/// back that the rest vanishes, so none counts as further out than `overhang`.
void measure_chunk(const Layout& layout, ByteSpan bytes, double overhang, RenderChunk& chunk) {
  chunk.low = glm::dvec3(HUGE_VAL);
  chunk.high = glm::dvec3(-HUGE_VAL);
  const auto add = [&](const SourceValues& vertex) {
    for (int axis = 0; axis < 3; ++axis) {
      const double position = vertex[Source::position_x + axis];
      const double place = position > -overhang ? std::min(position, max_chunk_side + overhang) : -overhang;
      chunk.low[axis] = std::min(chunk.low[axis], place);
      chunk.high[axis] = std::max(chunk.high[axis], place);
    }
  };
  const Unpacker unpacker(layout);
  const Buffer<uint32_t> words =
      interleave(layout, bytes, chunk.quad_count() * gpu_records_per_quad(layout.draw));
  for (size_t first = 0; first < words.size(); first += layout.words()) {
    const Record record = Record(words).subspan(first, layout.words());
    const RecordPlace place{{chunk.chunk, chunk.chunk_size},
                            static_cast<int>(first / layout.words() % gpu_records_per_quad(layout.draw))};
    if (layout.is_pulled()) {
      std::ranges::for_each(unpacker.expand(record, Face::none, place.chunk), add);
    } else {
      add(unpacker.unpack(record, place));
    }
  }
}

RenderChunk chunk_for_scene(const MeshFiles& meshes, const MeshFile& file) {
  if (meshes.are_dumps()) {
    const ChunkMesh mesh = meshes.read(file);
    RenderChunk chunk{{.chunk = file.chunk, .chunk_size = meshes.chunk_size, .quads = mesh.counts}};
    measure_chunk(meshes.layout, mesh.bytes, 0, chunk);
    return chunk;
  }
  RenderChunk chunk{MeshFiles::header_of(file)};
  // A header's box ends at the chunk's walls. Reading the vertices pays only where models reach far beyond.
  const int overhang = overhang_of(meshes.blocks, meshes.layout);
  for (int axis = 0; axis < 3; ++axis) {
    chunk.low[axis] = chunk.min[axis] / double{sixteenths} - (chunk.min[axis] == 0 ? overhang : 0);
    chunk.high[axis] = chunk.max[axis] / double{sixteenths};
    if (chunk.high[axis] == chunk.chunk_size[axis]) chunk.high[axis] += overhang;
  }
  constexpr uint64_t few_quads = 1000;
  if (overhang > 1 || (overhang == 1 && chunk.quad_count() < few_quads))
    measure_chunk(meshes.layout, meshes.read(file).bytes, overhang, chunk);
  return chunk;
}

}  // namespace

RenderScene render_scene_of(const MeshFiles& meshes) {
  RenderScene scene{.place = meshes.path.string(), .layout = meshes.layout, .blocks = meshes.blocks};
  // A dump need not hold indices.
  if (meshes.are_dumps() && scene.layout.draw == Draw::buckets) scene.layout.draw = Draw::quads;
  scene.has_sky = with_defaults({}, meshes.flags).sky.value_or(true);
  scene.has_ranges = !meshes.are_dumps();
  std::vector<const MeshFile*> files;
  for (const MeshFile& file : meshes.files) {
    const RenderChunk summary = chunk_for_scene(meshes, file);
    if (summary.quad_count() == 0) continue;
    scene.chunks.push_back(summary);
    files.push_back(&file);
  }
  scene.read = [&meshes, files](size_t index) { return meshes.read(*files[index]).bytes; };
  return scene;
}

}  // namespace mesher
