#pragma once

#include "world/volumes/volume.h"

namespace mesher {

/// An array as runs of equal numbers, so that its memory follows the size of its file and not its volume.
class RunList {
 public:
  /// The caller keeps `size()` within `max_volume_cells`.
  void append(uint16_t value, uint64_t count = 1) {
    if (count == 0) return;
    if (values_.empty() || values_.back() != value) {
      ends_.push_back(size());
      values_.push_back(value);
    }
    ends_.back() += count;
  }

  uint64_t size() const { return ends_.empty() ? 0 : ends_.back(); }

  /// Moves the runs into a reader of them.
  RowReader reader() &&;
  /// Moves them into an array of this size, in which number 0 is air.
  Volume volume_of(Extent size, GridTransform transform, std::shared_ptr<const VolumePalette> palette) &&;

 private:
  std::optional<std::vector<Box>> filled(Extent size) const;
  size_t run_at(uint64_t index) const;

  std::vector<uint32_t> ends_;
  std::vector<uint16_t> values_;
};

}  // namespace mesher
