// Luanti's schematic, versions 1 to 4, as its src/mapgen/mg_schematic.h describes it.

#include <fmt/format.h>

#include "core/byte_reader.h"
#include "core/decompress.h"
#include "core/text.h"
#include "world/luanti/nodes.h"
#include "world/readers.h"
#include "world/volumes/volume.h"

namespace mesher {
namespace luanti {
namespace {

Error bad_mts(const std::string& place, const std::string& cause) {
  return {place, cause, "the file is damaged; copy or save it again"};
}

std::vector<std::string> read_mts_names(ByteReader& reader) {
  std::vector<std::string> names(reader.be<uint16_t>());
  for (std::string& name : names) name = chars_of(reader.take(reader.be<uint16_t>()));
  if (std::ranges::count(names, "") != 0) throw bad_mts(reader.place(), "a node has no name");
  return names;
}

/// All contents of two bytes, then each node's chance of being placed, then its param2.
Bytes read_mts_nodes(ByteReader& reader, uint64_t cells) {
  const ByteSpan compressed = reader.take(reader.remaining());
  constexpr uint64_t best_ratio = 1032;
  if (4 * cells > max_volume_file_bytes) {
    throw Error(reader.place(),
                fmt::format("has {}, but the limit is {}", counted(cells, "node"),
                            with_commas(max_volume_file_bytes / 4)),
                "check that the file is not damaged, or save the build in several parts");
  }
  const Error miscounted =
      bad_mts(reader.place(),
              fmt::format("is cut short, or does not hold the {} of its size", counted(cells, "node")));
  if (4 * cells / best_ratio > compressed.size()) throw Error(miscounted);
  Bytes nodes(4 * cells);
  if (decompress_into(Compression::zlib, compressed, nodes, reader.place()) != nodes.size())
    throw Error(miscounted);
  return nodes;
}

/// The chance is in the low seven bits from version 4 on, and before that in the high seven. Version 1 has
/// none.
bool is_never_placed(int version, uint8_t chance) {
  return version >= 4 ? (chance & 0x7f) == 0 : version > 1 && chance < 2;
}

}  // namespace
}  // namespace luanti

std::unique_ptr<World> open_mts(ByteSpan bytes, const std::string& place, const OpenOptions& options) {
  ByteReader reader(bytes, place);
  reader.take(mts_magic.size());
  const int version = reader.be<uint16_t>();
  if (version < 1 || version > 4) {
    throw Error(place, fmt::format("version {} of Luanti's schematic is not known", version),
                "save it in version 4");
  }
  const std::array sides = {reader.be<int16_t>(), reader.be<int16_t>(), reader.be<int16_t>()};
  const Extent size = checked_size(sides[0], sides[1], sides[2], place);
  if (version >= 3) reader.take(size.y);  // The chance of each layer.
  const std::vector<std::string> names = luanti::read_mts_names(reader);
  const uint64_t cells = volume(size);
  const auto nodes = std::make_shared<Bytes>(luanti::read_mts_nodes(reader, cells));

  VolumeFile volumes{.format = "mts"};
  const luanti::NodeIds ids({names.begin(), names.end()}, options.blocks, volumes.blocks, place);
  std::vector<luanti::NodeIds::Node> known;
  known.reserve(names.size());
  for (const std::string& name : names) known.push_back(*ids.find(name));
  // Each content becomes its id, in place.
  for (uint64_t cell = 0; cell < cells; ++cell) {
    uint8_t* const content = &(*nodes)[2 * cell];
    const size_t number = content[0] << 8 | content[1];
    if (number >= known.size())
      throw luanti::bad_mts(place, fmt::format("a node has the number {}, which it does not name", number));
    const bool is_placed = !luanti::is_never_placed(version, (*nodes)[2 * cells + cell]);
    store_le(content, is_placed ? known[number].id((*nodes)[3 * cells + cell]) : air);
  }
  const auto read = [nodes](uint64_t first, std::span<uint16_t> out) {
    std::memcpy(out.data(), &(*nodes)[2 * first], out.size_bytes());
  };
  const std::vector<BlockId> used = volumes.blocks.ids();
  // Luanti's z points north, so it is reversed.
  volumes.add({{size,
                {.sign = {1, 1, -1}, .offset = {0, 0, size.z}},
                read,
                palette_of_ids(used.empty() ? 1 : used.back() + 1)}});
  return open_volumes(std::move(volumes), bytes, place);
}

}  // namespace mesher
