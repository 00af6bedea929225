#pragma once

#include "blob/filter_kernels.h"
#include "blob/filter_model.h"
#include "layout/draw.h"

namespace mesher {

/// The filter `planes`. It turns quads into residuals, what a prediction misses of each corner, and gathers
/// the bits of these that are not constant into planes of one byte a quad. "mesher_blob.h" undoes it.
class PlaneFilter {
 public:
  explicit PlaneFilter(const Layout& layout) : model_(layout) {}

  /// Valid until the next call.
  struct Output {
    ByteSpan content;  ///< The recipe, then the planes.
    size_t recipe_bytes;
    size_t plane_count;
  };
  Output apply(const Records& records);

 private:
  /// The quads of a range that has some.
  struct Run {
    int range;
    size_t first, quads;
  };
  /// A digit of the residuals that a plane holds, for some ranges.
  struct Piece {
    Digit digit;
    int plane, plane_shift;
    uint32_t ranges;
  };

  void find_flips(const Records& records, const Run& run);
  void predict(const Records& records, const Run& run);
  uint32_t varying_in(const Slot& slot, const Run& run) const;
  void plan_planes();
  void add_pieces(const Slot& slot, uint32_t varying, int place);
  void write_recipe(const Records& records);
  void write_planes();

  size_t words() const { return model_.tops.size(); }
  size_t column_of(size_t word, int corner) const { return word * model_.corners + corner; }
  const uint32_t* column(size_t index, const Run& run) const { return &columns_[index * pitch_ + run.first]; }

  FilterModel model_;
  std::vector<Run> runs_;
  size_t quads_ = 0;
  size_t pitch_ = 0;
  Bytes starts_;              ///< For each quad, the record that holds corner 0.
  Buffer<uint32_t> columns_;  ///< The residuals, `pitch_` apart.
  std::array<std::array<uint32_t, 4 * max_record_words>, range_count> varying_{};  ///< By range and column.
  std::vector<Piece> pieces_;
  int plane_count_ = 0;
  Bytes content_;
};

}  // namespace mesher
