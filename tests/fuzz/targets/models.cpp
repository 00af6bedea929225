#include "bake/world_mesher.h"
#include "core/zip.h"
#include "fuzz/harness.h"
#include "fuzz/targets.h"
#include "image/png.h"
#include "layout/default_layout.h"
#include "layout/packer.h"
#include "world/minecraft/packs/game_packs.h"

namespace mesher::fuzz {
namespace {

/// Whatever is accepted must mesh, and fit the layout that it gets by default.
void pack_first_chunk(const World& world) {
  const BlockTable& blocks = world.info().blocks;
  const Layout layout = default_layout(blocks);
  const WorldMesher mesher(world, {.light = LightMode::none}, {4, 4, 4});
  Mesh mesh;
  mesher.mesh(chunk_of(world.info().box_of(world.info().chunks.front()).min, {4, 4, 4}), mesh);
  Records records;
  must_accept([&] { Packer(layout, blocks).pack(mesh, records); });
}

Bytes small_png() { return encode_png({1, 2, Bytes{9, 9, 9, 255, 9, 9, 9, 0}}); }

}  // namespace

void fuzz_zip(ByteSpan input) {
  const Path file = scratch_file("a.zip", input);
  const ZipArchive zip(file);
  for (const ZipEntry& entry : std::span(zip.entries()).first(std::min<size_t>(zip.entries().size(), 8))) {
    accepts([&] {
      require(zip.read(entry, 1 << 20).size() == entry.size, "an entry has the size that it claims");
    });
  }
  accepts([&] { Pack{file}; });
}

void fuzz_pack(ByteSpan input) {
  for (const char* file :
       {"assets/mod/blockstates/a.json", "assets/mod/models/block/a.json", "assets/mod/models/block/b.json",
        "assets/mod/textures/block/a.png.mcmeta", "pack.mcmeta", "assets/minecraft/atlases/blocks.json",
        "assets/mod/models/a.obj", "assets/mod/models/a.mtl"}) {
    const ByteSpan part = take_part(input);
    scratch_file(Path("pack") / file, part.empty() ? bytes_of("{}") : part);
  }
  scratch_file("pack/assets/mod/textures/block/a.png", small_png());
  scratch_file("packed/c_0_0_0.raw", Bytes{1, 2, 1, 1, 0, 2, 0, 1});
  const Path world = scratch_file("packed/world.json",
                                  bytes_of(R"({"chunk_size": 2, "files": "c_{x}_{y}_{z}.raw", "type": "u8",
    "blocks": [{"id": 1, "name": "mod:a", "state": "up=true"}, {"id": 2, "name": "mod:a", "state": "facing=north"}]})"));
  const std::vector<Path> packs = {world.parent_path().parent_path() / "pack"};
  blocks_in_packs(PackStack(packs), [](const std::string& /*name*/) { return false; });
  pack_first_chunk(*open_world(world, {.packs = packs}));
}

void fuzz_obj(ByteSpan input) {
  const Path model = scratch_file("obj/a.obj", take_part(input));
  scratch_file("obj/a.mtl", input);
  scratch_file("obj/a.png", small_png());
  pack_first_chunk(*open_world(model));
}

}  // namespace mesher::fuzz
