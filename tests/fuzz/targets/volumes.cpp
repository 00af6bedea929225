// Where a format compresses its contents, these targets take them plain, so that mutations reach the parser.

#include <zstd.h>

#include "core/byte_reader.h"
#include "fuzz/harness.h"
#include "fuzz/targets.h"
#include "fuzz/world_checks.h"
#include "world/luanti/map_block.h"
#include "world/minecraft/builds/build.h"
#include "world/minecraft/builds/build_file.h"
#include "world/readers.h"
#include "world/volumes/volume.h"

namespace mesher::fuzz {
namespace {

void explore_with_objects(const World& world) {
  explore_world(world, /*mesh_one_in=*/64);
  const std::vector<SceneObject> objects = world.objects(0);
  if (!objects.empty()) check_chunk_list(world.open_model(objects.back().model.value_or(0))->info());
}

void decode_map_block(ByteSpan stored) {
  const luanti::MapBlock block(stored, input_name);
  std::set<std::string, std::less<>> names;
  for (const auto& [number, name] : block.names()) names.insert(name);
  BlockTable blocks;
  Chunk chunk;
  block.decode(luanti::NodeIds(names, std::nullopt, blocks, input_name), /*with_light=*/true, chunk);
  require(chunk.id(0) == air || blocks.find(chunk.id(0)) != nullptr, "each id has a block");
}

/// A block of version 29 with these contents, and zeros for the nodes that they lack.
Bytes packed_map_block(ByteSpan contents) {
  Bytes plain(contents.begin(), contents.end());
  plain.resize(plain.size() + 4 * volume(luanti::map_block_size), 0);
  Bytes stored(1 + ZSTD_compressBound(plain.size()), 29);
  stored.resize(1 + ZSTD_compress(&stored[1], stored.size() - 1, plain.data(), plain.size(), 1));
  return stored;
}

}  // namespace

void fuzz_build(ByteSpan input) {
  static BlockTable blocks;
  static const minecraft::Catalog catalog(std::nullopt, blocks);
  starts_like_nbt(input);
  VolumeFile volumes;
  minecraft::read_build(input, input_name, catalog, /*has_packs=*/false, volumes);
  explore_with_objects(*open_volumes(std::move(volumes), input, input_name));
}

void fuzz_luanti(ByteSpan input) {
  if (chars_of(input).starts_with("SQLite"))
    return explore_world(*open_luanti(scratch_file("map.sqlite", input), {}));
  if (!accepts([&] { decode_map_block(input); })) decode_map_block(packed_map_block(input));
}

void fuzz_mts(ByteSpan input) {
  ByteReader reader(input, input_name);
  const ByteSpan head = reader.take(reader.le<uint8_t>());
  Bytes file(head.begin(), head.end());
  append(file, zlib_stream(reader.take(reader.remaining())));
  explore_with_objects(*open_mts(file, input_name, {}));
}

void fuzz_qb(ByteSpan input) { explore_with_objects(*open_qubicle(input, input_name, {})); }
void fuzz_gox(ByteSpan input) { explore_with_objects(*open_goxel(input, input_name, {})); }
void fuzz_binvox(ByteSpan input) { explore_with_objects(*open_binvox(input, input_name, {})); }

void fuzz_archive(ByteSpan input) {
  // Archives that were opened are known by their names and times, and a file's time is coarse.
  static int count = 0;
  const Path file = scratch_file("archive" + std::to_string(++count % 8), input);
  explore_world(*open_world(file), /*mesh_one_in=*/64);
}

}  // namespace mesher::fuzz
