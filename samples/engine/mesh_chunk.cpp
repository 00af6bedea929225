// Meshes one chunk at run time, as an engine does after an edit, and packs it for the GPU.

#include <cstdio>

#include "layout/layout_file.h"
#include "layout/packer.h"
#include "mesh/mesher.h"

int main() {
  using namespace mesher;
  constexpr BlockId stone = 1;
  BlockTable blocks;
  blocks.set(stone, {.name = "stone"});
  const Layout layout = load_layout("compact");
  const BlockTraits traits(blocks);

  // Keep these for each thread: they reuse their memory.
  Mesher chunk_mesher(traits, {.channels = channels_of(layout)});
  Packer packer(layout, blocks);
  Grid grid;
  Mesh mesh;
  Records records;
  Bytes vertices;

  // The grid holds the chunk, and one layer of its neighbours' cells around it.
  grid.reset(chunk_box({0, 0, 0}, {16, 16, 16}).grown(1));
  grid.set_id({5, 5, 5}, stone);
  grid.set_id({6, 5, 5}, stone);

  chunk_mesher.mesh(grid, mesh);
  packer.pack(mesh, records);
  arrange(layout, records, vertices);
  std::printf("%zu faces in %zu quads, %zu bytes of vertices\n", mesh.face_count(), mesh.quad_count(),
              vertices.size());
}
