#pragma once

#include <cassert>

#include "core/error.h"
#include "world/world.h"

namespace mesher {

class Decorator;

constexpr size_t max_input_chunks = size_t{1} << 24;

/// The chunks that an array, a scene or an image is cut into. They line up with those of a default bake.
constexpr Extent cut_chunk_size{48, 48, 48};

/// The air around a scene or an image that belongs to its world, so that light can spread there.
constexpr int scene_margin = 16;

/// Refuses a chunk whose cells lie beyond `max_coordinate`.
void check_chunk_place(ChunkPos chunk, Extent chunk_size, const std::string& place);

/// Refuses more than `max_input_chunks`.
void check_chunk_count(uint64_t count, const std::string& place);

/// The place of `chunk` in `info.chunks`, which must hold it.
inline size_t slot_of(const WorldInfo& info, ChunkPos chunk) {
  const auto found = std::lower_bound(info.chunks.begin(), info.chunks.end(), chunk);
  assert(found != info.chunks.end() && *found == chunk);
  return found - info.chunks.begin();
}

/// A world that answers `info` from what its constructor found.
class OpenedWorld : public World {
 public:
  const WorldInfo& info() const final { return info_; }
  BlockTable& blocks() { return info_.blocks; }

  /// Gives the blocks their looks, if there are packs or the table names textures or models.
  void dress(const Packs* packs, bool widens_thin_gaps = false);

 protected:
  WorldInfo info_;
  std::shared_ptr<Decorator> decorator_;  ///< For `dress`, if single cells have looks of their own.
};

}  // namespace mesher
