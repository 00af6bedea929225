#include "world/luanti/map_block.h"

#include <fmt/format.h>

#include "core/byte_reader.h"
#include "core/decompress.h"
#include "core/text.h"
#include "voxel/block_json.h"

namespace mesher::luanti {
namespace {

constexpr int oldest_version = 25;
constexpr int version_with_lighting_flags = 27;
constexpr int version_with_zstd = 29;
constexpr size_t node_count = volume(map_block_size);
constexpr size_t node_bytes =
    4 * node_count;  ///< All contents of two bytes, then all param1, then all param2.

Error bad_block(const std::string& place, const std::string& cause) {
  return {place, cause, "restore the world from a backup, or leave the block out with --skip-damaged"};
}

std::vector<std::pair<uint16_t, std::string>> read_names(ByteReader& reader) {
  reader.take(4 + 1);  // A timestamp, and the version of the list.
  std::vector<std::pair<uint16_t, std::string>> names;
  for (size_t count = reader.be<uint16_t>(); count > 0; --count) {
    const auto number = reader.be<uint16_t>();
    const std::string_view name = chars_of(reader.take(reader.be<uint16_t>()));
    if (name.empty() || name.size() > max_block_name_bytes) {
      throw bad_block(reader.place(), fmt::format("a node's name is empty, or past the limit of {} bytes",
                                                  with_commas(max_block_name_bytes)));
    }
    names.emplace_back(number, name);
  }
  return names;
}

void check_widths(ByteReader& reader) {
  if (reader.be<uint16_t>() != 0x0202)
    throw bad_block(reader.place(), "its nodes do not have two bytes of content and two of parameters");
}

void skip_objects(ByteReader& reader) {
  reader.take(1);  // The version of the list.
  for (size_t count = reader.be<uint16_t>(); count > 0; --count) {
    reader.take(1 + 3 * 4);  // Its type and its position.
    reader.take(reader.be<uint16_t>());
  }
}

}  // namespace

MapBlock::MapBlock(ByteSpan stored, const std::string& place) : place_(place) {
  if (stored.empty()) throw bad_block(place, "is empty");
  const int version = stored[0];
  if (version < oldest_version || version > version_with_zstd) {
    throw Error(place,
                fmt::format("has format version {}, but mesher reads {} to {}", version, oldest_version,
                            version_with_zstd),
                "if the block is old and not damaged, run the server once with --recompress");
  }
  version == version_with_zstd ? read_whole(stored.subspan(1)) : read_parts(version, stored.subspan(1));
}

void MapBlock::read_whole(ByteSpan compressed) {
  bytes_.reserve(2 * node_bytes);
  decompress(Compression::zstd, compressed, max_map_block_bytes, place_, bytes_);
  ByteReader reader(bytes_, place_);
  reader.take(1 + 2);  // Flags, and those of lighting.
  names_ = read_names(reader);
  check_widths(reader);
  nodes_at_ = reader.offset();
  reader.take(node_bytes);
}

void MapBlock::read_parts(int version, ByteSpan rest) {
  ByteReader head(rest, place_);
  head.take(version >= version_with_lighting_flags ? 1 + 2 : 1);
  check_widths(head);
  rest = rest.subspan(head.offset());
  bytes_ = take_zlib_stream(rest, node_bytes, place_);
  if (bytes_.size() != node_bytes) throw bad_block(place_, "does not hold 16x16x16 nodes");
  take_zlib_stream(rest, max_map_block_bytes, place_);  // The nodes' metadata.
  ByteReader tail(rest, place_);
  skip_objects(tail);
  names_ = read_names(tail);
}

void MapBlock::decode(const NodeIds& ids, bool with_light, Chunk& chunk) const {
  std::vector<const NodeIds::Node*> nodes;
  for (const auto& [number, name] : names_) {
    nodes.resize(std::max<size_t>(nodes.size(), number + 1));
    nodes[number] = ids.find(name);
  }
  const uint8_t* const contents = &bytes_[nodes_at_];
  const uint8_t* const lights = contents + 2 * node_count;
  const uint8_t* const turns = lights + node_count;
  std::array<BlockId, node_count> cells;
  Bytes levels(node_count);
  for (size_t node = 0; node < node_count; ++node) {
    const size_t number = contents[2 * node] << 8 | contents[2 * node + 1];
    if (number >= nodes.size() || nodes[number] == nullptr) {
      throw bad_block(place_, fmt::format("a node has the number {}, which the block does not name", number));
    }
    const size_t cell = node % 16 + 16 * (15 - node / 256) + 256 * (node / 16 % 16);
    cells[cell] = nodes[number]->id(turns[node]);
    // The low half is the light by day, and the high half that by night.
    levels[cell] = nodes[number]->is_missing ? open_sky : lights[node] << 4 | lights[node] >> 4;
  }
  chunk.set_ids(cells);
  if (with_light) chunk.levels = make_plane(std::move(levels));
}

}  // namespace mesher::luanti
