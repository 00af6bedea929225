#include "world/minecraft/builds/build.h"

#include <fmt/format.h>

#include "core/decompress.h"
#include "core/text.h"
#include "world/minecraft/builds/build_file.h"
#include "world/minecraft/entities/of_build.h"
#include "world/minecraft/save/warnings.h"
#include "world/volumes/volume.h"

namespace mesher {
namespace minecraft {
namespace {

Bytes decompress_build(ByteSpan bytes, const std::string& place) {
  const std::optional<Compression> compression = detect_compression(bytes);
  if (!compression) return {bytes.begin(), bytes.end()};
  Bytes nbt;
  if (compression == Compression::gzip) {
    // gzip ends in the size, so a bomb is refused unread. A file that is cut short ends in anything.
    const auto claimed = load_le<uint32_t>(bytes.last(4).data());
    constexpr uint64_t best_ratio = 1032;
    const bool is_possible = claimed / best_ratio <= bytes.size();
    if (is_possible && claimed > max_volume_file_bytes) {
      throw Error(place,
                  fmt::format("is cut short, or would unpack to {}, which is past the limit of {}",
                              size_text(claimed), size_text(max_volume_file_bytes)),
                  "copy it again, or save the build in several parts");
    }
    if (is_possible) nbt.reserve(claimed);
  }
  decompress(*compression, bytes, max_volume_file_bytes, place, nbt);
  return nbt;
}

void read_blocks_of_build(const Members& root, BuildFile& file) {
  if (root.has("Regions")) return read_litematic(root, file);
  if (root.has("Blocks", Tag::byte_array)) return read_mcedit(root, file);
  if (root.has("Width") && (root.has("Version") || root.has("BlockData"))) return read_sponge(root, file);
  if (root.has("size") && root.has("blocks")) return read_structure(root, file);
  throw Error(file.place(), "holds NBT, but no schematic, litematic or structure",
              "for a save, name its folder or its level.dat");
}

}  // namespace

void read_build(ByteSpan bytes, const std::string& place, const Catalog& catalog, bool has_packs,
                VolumeFile& volumes) {
  BuildFile file(decompress_build(bytes, place), place, catalog, volumes);
  file.has_packs = has_packs;
  Members root(NbtReader::document(*file.nbt(), place));
  if (root.has("Schematic", Tag::compound)) root = Members(root.at("Schematic"));
  read_blocks_of_build(root, file);
  if (has_packs) read_build_entities(root, file);
}

}  // namespace minecraft

bool starts_like_nbt(ByteSpan start) {
  constexpr size_t enough = 192;
  const std::optional<Compression> compression = detect_compression(start);
  const Bytes plain =
      compression && compression != Compression::zstd ? inflate_start(start, enough) : Bytes();
  ByteSpan nbt = compression ? plain : start;
  // A compound with a name, which is often empty, and then a member with a name in plain letters.
  for (const bool is_root : {true, false}) {
    if (nbt.size() < 3 || (is_root ? nbt[0] != 10 : nbt[0] < 1 || nbt[0] > 12)) return false;
    const size_t length = load_be<uint16_t>(&nbt[1]);
    if (length > std::min<size_t>(64, nbt.size() - 3) || (length == 0 && !is_root)) return false;
    if (!is_root &&
        !std::ranges::all_of(nbt.subspan(3, length), [](uint8_t c) { return c >= ' ' && c <= '~'; }))
      return false;
    nbt = nbt.subspan(3 + length);
  }
  return true;
}

std::unique_ptr<World> open_build(ByteSpan bytes, const std::string& place, const OpenOptions& options) {
  VolumeFile volumes;
  const minecraft::Catalog catalog(options.blocks, volumes.blocks, options.opened_packs.get());
  minecraft::read_build(bytes, place, catalog, options.opened_packs != nullptr, volumes);
  minecraft::UnknownBlocks unknown;
  for (const std::string& name : volumes.unknown_names) unknown.add(name);
  if (const std::optional<Warning> warning = unknown.warning()) volumes.warnings.push_back(*warning);
  return open_volumes(std::move(volumes), bytes, place);
}

}  // namespace mesher
