#pragma once

#include <bit>
#include <unordered_map>
#include <vector>

#include "export/colors.h"
#include "export/geometry/regions.h"

namespace mesher::asset {

/// Texels around a chart that repeat its edge, so that no rounding reaches a neighbour's.
constexpr int chart_padding = 1;

struct Texel {
  static constexpr uint32_t matt = UINT32_MAX - 1;
  static constexpr uint32_t unused = UINT32_MAX;

  ColorBytes color{};
  uint32_t finish =
      unused;  ///< The appearance whose metal, roughness and emission it has, or one of the above.
  friend bool operator==(Texel a, Texel b) {
    return std::bit_cast<uint64_t>(a) == std::bit_cast<uint64_t>(b);
  }
};

/// The texels along a side of a face, where its shading changes and where only the colours of faces do.
struct Fineness {
  int shading = 3;  ///< At least 2.
  int color = 1;    ///< 1, or the same as `shading`.
};

/// The piece of a texture that some triangles show, with its padding.
struct Chart {
  int width = 0, height = 0;
  std::array<bool, 2> is_fine{};  ///< Whether its width and its height follow `Fineness::shading`.
  std::vector<Texel> texels;      ///< Row by row.
  friend bool operator==(const Chart&, const Chart&) = default;
};

/// Numbers charts, and keeps equal ones once.
class ChartSet {
 public:
  uint32_t add(Chart chart);
  const std::vector<Chart>& all() const { return charts_; }
  /// Moves another set's charts in. Returns their new numbers.
  std::vector<uint32_t> take(ChartSet other);

 private:
  std::vector<Chart> charts_;
  std::unordered_multimap<uint64_t, uint32_t> by_hash_;
};

/// The cells of a plane from `low` up to `end`, along u and v.
struct Window {
  std::array<int, 2> low, end;

  int size(int side) const { return end[side] - low[side]; }
};

/// Where the points of a plane lie in a chart.
struct ChartMap {
  std::array<int, 2> low;
  std::array<int, 2> density;  ///< Texels a cell, along u and v. With 0, one texel is stretched over all.
  bool is_turned;              ///< Whether u runs down the chart, so that it is wider than high.

  /// In texels from the chart's corner.
  glm::vec2 operator()(int u, int v) const;
};

/// Paints the faces of a region that lie in `window`, with as few texels as show all of them.
///
/// Along a side on which a face's shading changes, the first and the last texel have the values of its
/// corners, and those between are evenly spaced.
std::pair<Chart, ChartMap> paint_chart(const FlatRegion& region, const Window& window,
                                       const Appearances& appearances, Fineness fineness);

/// The greatest `Fineness::shading` from `painted` up to `most` at which charts that were painted with the
/// former would fit on one page of `side` texels, if there is any.
std::optional<int> finest_fit(std::span<const Chart> charts, int painted, int most, int side);

/// Whether one texel shows all of a region.
bool is_plain(const FlatRegion& region, const Appearances& appearances);

}  // namespace mesher::asset
