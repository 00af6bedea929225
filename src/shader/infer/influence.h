#pragma once

#include "shader/infer/rig.h"

namespace mesher {

/// What a change of one slot does to one column, over many records.
struct Effect {
  int trend = 0;       ///< How much more often the column rises with the slot than it falls.
  double largest = 0;  ///< The greatest change; 0 if there is none.
  std::optional<double>
      slope;  ///< The change for each unit of the slot, if that is the same for all records.
};

/// Slots that make one number, of which a column is a multiple plus what other slots add.
struct LinearSpan {
  Field field;
  size_t first_slot, column;
  double slope;

  double range() const;
};

/// The effect of each slot on each column, found by changing the slots one by one in random records.
class Influence {
 public:
  Influence(Rig& rig, const std::vector<RecordSlot>& slots);

  const Effect& effect(size_t slot, size_t column) const { return effects_[slot * columns_ + column]; }
  /// The column's value for a record of zeros.
  double at_zero(size_t column) const { return at_zero_[column]; }

  /// Each float that a column is linear in, and each run of bits whose effects on it double from bit to bit.
  std::vector<LinearSpan> linear_spans(size_t column) const;

 private:
  const std::vector<RecordSlot>& slots_;
  size_t columns_;
  std::vector<Effect> effects_;
  std::vector<double> at_zero_;
};

/// A record of zeros, and then random ones with modest floats. They are the same on every run.
std::vector<RecordWords> base_records(const Layout& layout, const std::vector<RecordSlot>& slots);

/// The nearest round number, such as 16, 1/16 or 1/255, if a float's errors explain the difference.
double rounded_ratio(double ratio);
double rounded_offset(double offset);

}  // namespace mesher
