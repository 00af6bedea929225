#include "export/geometry/region_mesh.h"

#include "mesh/rectangles.h"

namespace mesher::asset {
namespace {

/// Adds the triangles of the last four points, which are a rectangle's corners row by row.
void split_rectangle(bool is_flipped, RegionMesh& mesh) {
  const auto first = static_cast<uint32_t>(mesh.points.size() - 4);
  mesh.triangles.push_back({first, first + 1, is_flipped ? first + 2 : first + 3});
  mesh.triangles.push_back({is_flipped ? first + 1 : first, first + 3, first + 2});
}

void cut_into_rectangles(Runs runs, RegionMesh& mesh) {
  const int low_u = std::ranges::min(runs, {}, &Run::u).u;
  const int low_v = runs.front().v;
  Region cells(std::ranges::max(runs, {}, &Run::end).end - low_u, runs.back().v + 1 - low_v);
  for (const Run& run : runs) {
    for (int u = run.u; u < run.end; ++u) cells.add(u - low_u, run.v - low_v);
  }
  for (const auto [u, v, width, height] : fewest_rectangles(cells)) {
    for (int i = 0; i < 4; ++i)
      mesh.points.push_back({low_u + u + i % 2 * width, low_v + v + i / 2 * height});
    split_rectangle(false, mesh);
  }
}

}  // namespace

void CornerSet::add(const Regions& regions, const Appearances& appearances) {
  std::vector<OutlinePoint> points;
  for (size_t index = 0; index < regions.count(); ++index) {
    const FlatRegion region = regions[index];
    points.clear();
    trace_outline(region.runs, nullptr, points);
    const Solid solid = appearances[region.first().appearance].solid;
    for (const OutlinePoint& point : points) add(solid, region.point_at(point.u, point.v));
  }
}

void CornerSet::add(const CornerSet& other) {
  other.bricks_.for_each([&](const auto& key, uint64_t points) { add(Brick{key[0], points}); });
}

void RegionMesh::cover(const FlatRegion& region, const Appearances& appearances, const CornerSet* corners) {
  points.clear();
  triangles.clear();
  std::function<bool(int, int)> keeps;
  const auto is_corner = [&, solid = appearances[region.first().appearance].solid](int u, int v) {
    return corners->has(solid, region.point_at(u, v));
  };
  if (corners != nullptr) keeps = std::cref(is_corner);
  trace_outline(region.runs, keeps, points);
  if (points.size() == 4) {
    split_rectangle(region.first().is_flipped, *this);
  } else if (corners != nullptr) {
    triangulate(points, triangles);
  } else {
    points.clear();
    cut_into_rectangles(region.runs, *this);
  }
}

}  // namespace mesher::asset
