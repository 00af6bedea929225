#pragma once

#include "export/geometry/appearances.h"
#include "export/geometry/faces.h"
#include "export/geometry/outline.h"

namespace mesher::asset {

/// Planes along which regions are cut, so that none is too large for one texture.
struct CutGrid {
  int64_t step = 0;  ///< 0 for none.
  BlockPos phase;    ///< How far the faces' base lies beyond a corner of the grid.

  bool cuts_before(SmallPos cell, int axis) const {
    return step != 0 && (cell[axis] + phase[axis]) % step == 0;
  }
};

/// Faces that lie side by side in one plane, and may share their triangles.
struct FlatRegion {
  Runs runs;
  const UnitFace* faces;  ///< For `Run::first_face`.

  const UnitFace& first() const { return faces[runs.front().first_face]; }
  /// The point (u, v) of its plane.
  SmallPos point_at(int u, int v) const;
};

/// The faces that look in one direction, sorted into regions.
class Regions {
 public:
  /// Takes those of `faces` that look towards `direction`.
  Regions(std::span<const UnitFace> faces, Face direction, const Appearances& appearances,
          const CutGrid& grid);

  size_t count() const { return first_runs_.size() - 1; }
  FlatRegion operator[](size_t index) const {
    return {Runs(runs_).subspan(first_runs_[index], first_runs_[index + 1] - first_runs_[index]),
            faces_.data()};
  }

 private:
  std::vector<UnitFace> faces_;
  std::vector<Run> runs_;             ///< By region.
  std::vector<uint32_t> first_runs_;  ///< By region, and one more.
};

/// A point of one solid as a number. Numbers sort by solid, then by the point's three coordinates as given.
inline uint64_t point_key(Solid solid, int first, int second, int third) {
  const auto field = [](int coordinate) { return static_cast<uint64_t>(coordinate - INT16_MIN); };
  return uint64_t{solid} << 48 | field(first) << 32 | field(second) << 16 | field(third);
}

}  // namespace mesher::asset
