#pragma once

#include "diff/patterns.h"

// The work of `mesher diff`. "diff_sides.h" opens the two paths, and "diff_scope.h" decides what both have to
// compare. "compare.h" pairs their facets, a tile of space at a time. This header sums the pairs up, with the
// "patterns.h" that hint at a cause, and draws them. "record_diff.h" compares stored bits instead, for
// --bits.

namespace mesher {

/// The differences in one tile of space.
struct DiffCluster {
  Box bounds;
  uint64_t faces = 0;
};

struct DiffExample {
  Change change;
  Facet place;  ///< `a`, or else `b`.
  std::optional<Facet> a, b;
  std::array<std::vector<double>, 2> details;  ///< By side: the values that differ, for a change in details.
};

/// How two surfaces differ. All counts are of facets: unit faces, and the pieces of smaller shapes.
struct SurfaceDiff {
  DiffScope scope;
  std::array<uint64_t, 2> faces{};
  std::array<uint64_t, 2> inward{};  ///< By side: faces that an engine would cull, which is no difference.
  uint64_t differing = 0;            ///< A face may differ in several ways.
  std::vector<uint64_t> changes;     ///< By change.
  Box bounds;
  std::vector<DiffCluster> clusters;  ///< The largest few, largest first.
  uint64_t cluster_count = 0;
  std::vector<DiffExample> examples;  ///< The first of each kind of change.
  std::vector<DiffPattern> patterns;
};

struct DiffOptions {
  IgnoredSources ignored;
  std::optional<Box> window;  ///< Only the faces of these cells count.
  size_t examples = 2;        ///< Of each kind of change.
};

/// Compares all that both sides have.
SurfaceDiff diff_surfaces(const Surface& a, const Surface& b, const DiffOptions& options);

/// A PNG of the differences that `diff` found, in colour on the grey surface around them, seen from two
/// opposite corners. Where they lie too far apart for one picture, it shows the largest cluster.
Bytes draw_differences(const Surface& a, const Surface& b, const SurfaceDiff& diff);

}  // namespace mesher
