#include "world/volumes/volume.h"

#include <fmt/format.h>

#include "core/error.h"
#include "core/text.h"

namespace mesher {

std::shared_ptr<const VolumePalette> palette_of_ids(size_t count) {
  auto palette = std::make_shared<VolumePalette>(count);
  for (size_t id = 0; id < count; ++id) (*palette)[id].id = id;
  return palette;
}

GridTransform along_axes(int fastest, int middle, int slowest) {
  return inverse({.axis = {fastest, middle, slowest}});
}

Extent checked_size(int64_t x, int64_t y, int64_t z, const std::string& place) {
  const auto [shortest, longest] = std::minmax({x, y, z});
  if (shortest >= 0 && longest <= max_volume_side && static_cast<uint64_t>(x * y * z) <= max_volume_cells) {
    return {static_cast<int>(x), static_cast<int>(y), static_cast<int>(z)};
  }
  throw Error(place,
              fmt::format("its size is {}x{}x{}, but the limits are {} cells a side and {} in all", x, y, z,
                          with_commas(max_volume_side), with_commas(max_volume_cells)),
              "check that the file is not damaged, or save the model in several parts");
}

void VolumeFile::add(std::vector<Volume> model, std::string name, GridTransform transform) {
  objects.push_back({.name = std::move(name), .transform = transform, .model = models.size()});
  models.push_back(std::move(model));
}

}  // namespace mesher
