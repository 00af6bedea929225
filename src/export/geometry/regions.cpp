#include "export/geometry/regions.h"

#include <numeric>

#include "export/geometry/disjoint_sets.h"

namespace mesher::asset {
namespace {

/// The key of a face is that of its solid, plane, v and u. So the next face in its row has the next key, and
/// the one above it has this much more.
constexpr uint64_t row_step = 1 << 16;

/// The keys of a run's faces.
struct KeyRange {
  uint64_t first, end;
};

class Joiner {
 public:
  Joiner(const Appearances& appearances, const CutGrid& grid) : appearances_(appearances), grid_(grid) {}

  /// Whether `b`, which follows `a` along u (0) or v (1), is of its region.
  bool operator()(const UnitFace& a, const UnitFace& b, int side) const {
    const std::optional<uint32_t>& sharing = appearances_[a.appearance].sharing;
    if (a.tile != b.tile || !sharing || sharing != appearances_[b.appearance].sharing) return false;
    if (grid_.cuts_before(b.cell, side == 0 ? u_axis_of(b.face) : v_axis_of(b.face))) return false;
    // Vertex colours can only be stretched along a direction in which they do not change.
    return appearances_.coloring() != Coloring::vertex || (a.corners == b.corners && a.is_even_along(side));
  }

 private:
  const Appearances& appearances_;
  const CutGrid& grid_;
};

/// Each face's key and place, sorted.
std::vector<std::pair<uint64_t, uint32_t>> sorted_faces(std::span<const UnitFace> faces, Face direction,
                                                        const Appearances& appearances) {
  std::vector<std::pair<uint64_t, uint32_t>> order;
  for (uint32_t i = 0; i < faces.size(); ++i) {
    if (faces[i].face != direction) continue;
    const SmallPos cell = faces[i].cell;
    order.emplace_back(point_key(appearances[faces[i].appearance].solid, cell[axis_of(direction)],
                                 cell[v_axis_of(direction)], cell[u_axis_of(direction)]),
                       i);
  }
  std::ranges::stable_sort(order, {}, [](const auto& entry) { return entry.first; });
  return order;
}

Run run_of(const UnitFace& face, size_t place) {
  const int u = face.cell[u_axis_of(face.face)];
  return {face.cell[v_axis_of(face.face)], u, u + 1, static_cast<uint32_t>(place)};
}

}  // namespace

SmallPos FlatRegion::point_at(int u, int v) const {
  const UnitFace& face = first();
  SmallPos point = is_positive(face.face) ? face.front_cell() : face.cell;
  point[u_axis_of(face.face)] = static_cast<int16_t>(u);
  point[v_axis_of(face.face)] = static_cast<int16_t>(v);
  return point;
}

Regions::Regions(std::span<const UnitFace> faces, Face direction, const Appearances& appearances,
                 const CutGrid& grid) {
  const Joiner joins(appearances, grid);
  std::vector<Run> runs;
  std::vector<KeyRange> keys;
  std::vector<uint32_t> overlays;  // Further faces in a place that has one. Each is a region of its own.
  const auto order = sorted_faces(faces, direction, appearances);
  faces_.reserve(order.size());
  for (const auto& [key, index] : order) {
    if (!keys.empty() && key < keys.back().end) {
      overlays.push_back(index);
      continue;
    }
    if (!keys.empty() && key == keys.back().end && joins(faces_.back(), faces[index], 0)) {
      ++keys.back().end;
      ++runs.back().end;
    } else {
      keys.push_back({key, key + 1});
      runs.push_back(run_of(faces[index], faces_.size()));
    }
    faces_.push_back(faces[index]);
  }
  for (const uint32_t index : overlays) {
    runs.push_back(run_of(faces[index], faces_.size()));
    faces_.push_back(faces[index]);
  }

  DisjointSets sets(runs.size());
  for (uint32_t run = 0, lowest = 0; run < keys.size(); ++run) {
    while (keys[lowest].end + row_step <= keys[run].first) ++lowest;
    for (uint32_t below = lowest; keys[below].first + row_step < keys[run].end; ++below) {
      if (joins(faces_[runs[below].first_face], faces_[runs[run].first_face], 1)) sets.join(below, run);
    }
  }

  // A counting sort by region, which keeps the order within each.
  const std::vector<uint32_t> regions = sets.numbered();
  first_runs_.assign(regions.empty() ? 1 : std::ranges::max(regions) + 2, 0);
  for (const uint32_t region : regions) ++first_runs_[region + 1];
  std::partial_sum(first_runs_.begin(), first_runs_.end(), first_runs_.begin());
  std::vector<uint32_t> next = first_runs_;
  runs_.resize(runs.size());
  for (size_t run = 0; run < runs.size(); ++run) runs_[next[regions[run]]++] = runs[run];
}

}  // namespace mesher::asset
