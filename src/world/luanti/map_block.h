#pragma once

#include "core/bytes.h"
#include "voxel/chunk.h"
#include "world/luanti/nodes.h"

namespace mesher::luanti {

constexpr Extent map_block_size = {16, 16, 16};
/// Stored or decompressed. The nodes take 16 KiB, and the rest is what chests and signs hold.
constexpr size_t max_map_block_bytes = size_t{32} << 20;

/// A stored block of 16x16x16 nodes, in the versions 25 to 29 of Luanti's doc/world_format.md.
class MapBlock {
 public:
  MapBlock(ByteSpan stored, const std::string& place);

  /// The names of its nodes, by the number that this block gives them.
  const std::vector<std::pair<uint16_t, std::string>>& names() const { return names_; }

  /// Sets the planes of `chunk`. Luanti's z points north, so it is reversed.
  void decode(const NodeIds& ids, bool with_light, Chunk& chunk) const;

 private:
  void read_whole(ByteSpan compressed);
  void read_parts(int version, ByteSpan rest);

  std::string place_;
  std::vector<std::pair<uint16_t, std::string>> names_;
  Bytes bytes_;
  size_t nodes_at_ = 0;  ///< In `bytes_`.
};

}  // namespace mesher::luanti
