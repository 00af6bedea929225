#pragma once

#include "core/lru.h"

namespace mesher {

/// Decides which bucket lives in which of a fixed number of slots. A full pool evicts the bucket that was
/// used least recently.
class BucketPool {
 public:
  explicit BucketPool(uint32_t slots) : slots_(slots) {}

  struct Placement {
    uint32_t slot;
    bool fresh;    ///< The slot does not hold the bucket yet: upload it.
    bool evicted;  ///< Another bucket had to make room.
  };

  /// Marks `bucket` as used now. It keeps its slot at least until `slots` other buckets have been placed.
  Placement place(uint64_t bucket) {
    if (slot_of_.peek(bucket) != nullptr) return {slot_of_.use(bucket), false, false};
    const bool is_full = slot_of_.size() == slots_;
    const uint32_t slot = is_full ? slot_of_.drop_oldest() : static_cast<uint32_t>(slot_of_.size());
    slot_of_.use(bucket) = slot;
    return {.slot = slot, .fresh = true, .evicted = is_full};
  }

 private:
  uint32_t slots_;
  Lru<uint64_t, uint32_t> slot_of_;
};

}  // namespace mesher
