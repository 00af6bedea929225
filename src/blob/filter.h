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

    bool serves(const Run& run) const { return (ranges >> run.range & 1) != 0; }
  };

  void predict(const Records& records, const Run& run);
  uint32_t varying_in(const Slot& slot, const Run& run) const;
  void plan_planes();
  void add_pieces(const Slot& slot, uint32_t varying, int place);
  void write_recipe(const Records& records);
  void write_planes();

  size_t column_of(const Digit& digit) const { return model_.column_of(digit.word, digit.corner); }
  ResidualColumns columns_of(const Run& run) { return {&columns_[run.first], quads_ + filter_slack}; }

  FilterModel model_;
  std::vector<Run> runs_;
  size_t quads_ = 0;
  Buffer<uint32_t> columns_;
  std::array<std::array<uint32_t, 4 * max_record_words>, range_count> varying_{};  ///< By range and column.
  std::vector<Piece> pieces_;
  int plane_count_ = 0;
  Bytes content_;
};

}  // namespace mesher
