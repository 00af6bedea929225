#pragma once

#include "core/hash.h"
#include "export/geometry/regions.h"

namespace mesher::asset {

/// The points at which some region of a solid has a corner. If each region whose outline passes such a point
/// has a vertex there, every edge meets its match.
class CornerSet {
 public:
  /// Adds the corners of all regions.
  void add(const Regions& regions, const Appearances& appearances);
  void add(const CornerSet& other);
  void add(Solid solid, SmallPos point) { add(brick_of(solid, point)); }

  bool has(Solid solid, SmallPos point) const {
    const Brick brick = brick_of(solid, point);
    const uint64_t* points = bricks_.find({brick.key});
    return points != nullptr && (*points & brick.points) != 0;
  }

 private:
  /// Four points a side, a bit each. Outlines ask about neighbours in a row, which then share a cache line.
  struct Brick {
    uint64_t key = 0;  ///< Never 0 once it is in use.
    uint64_t points = 0;
  };

  static Brick brick_of(Solid solid, SmallPos point) {
    return {point_key(solid, point.x >> 2, point.y >> 2, point.z >> 2),
            uint64_t{1} << ((point.x & 3) << 4 | (point.y & 3) << 2 | (point.z & 3))};
  }
  void add(Brick brick) { bricks_[{brick.key}] |= brick.points; }

  HashTable<1, uint64_t, 2> bricks_;
};

/// The triangles of one region.
struct RegionMesh {
  std::vector<OutlinePoint> points;
  std::vector<Triangle> triangles;

  /// Replaces all. Without `corners`, edges need not match, and the region is cut into the fewest rectangles.
  void cover(const FlatRegion& region, const Appearances& appearances, const CornerSet* corners);
};

}  // namespace mesher::asset
