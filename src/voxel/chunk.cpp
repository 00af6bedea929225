#include "voxel/chunk.h"

namespace mesher {

Plane make_plane(Bytes bytes) {
  if (bytes.empty()) return {};
  if (std::memcmp(bytes.data(), bytes.data() + 1, bytes.size() - 1) == 0) return {.fill = bytes[0]};
  return {.bytes = std::move(bytes)};
}

void Chunk::set_ids(std::span<const BlockId> ids) {
  Bytes lows(ids.size());
  Bytes highs(ids.size());
  uint8_t* const low_bytes = lows.data();
  uint8_t* const high_bytes = highs.data();
  for (size_t i = 0; i < ids.size(); ++i) {
    low_bytes[i] = ids[i] & 0xff;
    high_bytes[i] = ids[i] >> 8;
  }
  low = make_plane(std::move(lows));
  high = make_plane(std::move(highs));
}

}  // namespace mesher
