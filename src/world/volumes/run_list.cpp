#include "world/volumes/run_list.h"

#include <algorithm>
#include "world/opened_world.h"

namespace mesher {

// A binary search with no branch for the processor to guess.
size_t RunList::run_at(uint64_t index) const {
  size_t run = 0;
  for (size_t count = ends_.size(); count > 1; count -= count / 2) {
    run += ends_[run + count / 2 - 1] <= index ? count / 2 : 0;
  }
  return run;
}

RowReader RunList::reader() && {
  return [runs = std::make_shared<const RunList>(std::move(*this))](uint64_t first, std::span<uint16_t> out) {
    for (size_t run = runs->run_at(first); !out.empty(); ++run) {
      const size_t count = std::min<uint64_t>(runs->ends_[run] - first, out.size());
      std::fill_n(out.begin(), count, runs->values_[run]);
      out = out.subspan(count);
      first += count;
    }
  };
}

/// None unless they would spare most of the work of a large array.
std::optional<std::vector<Box>> RunList::filled(Extent size) const {
  const auto chunks_around = [](Extent cells) {
    return volume(
        {cells.x / cut_chunk_size.x + 2, cells.y / cut_chunk_size.y + 2, cells.z / cut_chunk_size.z + 2});
  };
  constexpr uint64_t few_chunks = 4096;
  uint64_t chunks_left = chunks_around(size) / 2;
  if (chunks_left < few_chunks) return std::nullopt;
  const auto cell_at = [&](int64_t index) {
    return BlockPos{index % size.x, index / size.x % size.y, index / size.x / size.y};
  };
  std::vector<Box> boxes;
  for (size_t run = 0; run < ends_.size(); ++run) {
    if (values_[run] == 0) continue;
    Box box = {cell_at(run == 0 ? 0 : ends_[run - 1]), cell_at(ends_[run] - 1)};
    // A run that leaves its row or its slice may reach any part of the next.
    const int whole_axes = box.min.z != box.max.z ? 2 : box.min.y != box.max.y ? 1 : 0;
    for (int axis = 0; axis < whole_axes; ++axis) {
      box.min[axis] = 0;
      box.max[axis] = size[axis] - 1;
    }
    if (chunks_around(box.size()) > chunks_left) return std::nullopt;
    chunks_left -= chunks_around(box.size());
    boxes.push_back(box);
  }
  return boxes;
}

Volume RunList::volume_of(Extent size, GridTransform transform,
                          std::shared_ptr<const VolumePalette> palette) && {
  std::optional<std::vector<Box>> boxes = filled(size);
  return {size, transform, std::move(*this).reader(), std::move(palette), LayerMode::cover, std::move(boxes)};
}

}  // namespace mesher
