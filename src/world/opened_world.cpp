#include "world/opened_world.h"

#include <fmt/format.h>

#include "core/text.h"
#include "model/dress.h"

namespace mesher {

void OpenedWorld::dress(const Packs* packs, bool widens_thin_gaps) {
  if (info_.blocks.art()) return;
  const DressOptions options = {packs, info_.has_game_blocks, info_.blocks_in_use, decorator_.get(),
                                widens_thin_gaps};
  for (Warning& warning : dress_blocks(info_.blocks, options)) warn(std::move(warning));
  if (const auto warning = decorator_ ? decorator_->warning() : std::nullopt) warn(*warning);
}

void check_chunk_place(ChunkPos chunk, Extent chunk_size, const std::string& place) {
  if (is_within_limits(chunk, chunk_size)) return;
  throw Error(place,
              fmt::format("the chunk lies beyond the limit of {} blocks from the origin",
                          with_commas(max_coordinate)),
              "check its coordinates, or remove it");
}

void check_chunk_count(uint64_t count, const std::string& place) {
  if (count <= max_input_chunks) return;
  throw Error(place, fmt::format("more than the limit of {} chunks", with_commas(max_input_chunks)),
              "split the world, and bake each part");
}

}  // namespace mesher
