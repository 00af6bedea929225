#include "diff/compare.h"

#include <cmath>
#include <map>

#include "surface/in_order.h"

namespace mesher {
namespace {

/// A box of space, and the chunks of each side that have facets in it.
struct CompareTile {
  Box cells;
  std::array<std::vector<ChunkPos>, 2> chunks;
};

/// What one side has in a tile.
struct TileSide {
  std::vector<Facet> facets;    ///< Sorted.
  std::vector<double> details;  ///< The rows that the facets name.
};

struct ComparedTile {
  std::array<TileSide, 2> sides;
  std::vector<FacetPair> pairs;  ///< They point into `sides`.
};

/// A multiple of the larger chunk, so that no chunk lies in more than two tiles along an axis.
Extent tile_size_for(Extent a, Extent b) {
  constexpr int least_side = 16;
  Extent size;
  for (int axis = 0; axis < 3; ++axis) {
    const int side = std::max(a[axis], b[axis]);
    size[axis] = side * ((least_side + side - 1) / side);
  }
  return size;
}

Box cells_reached(const Surface& surface, ChunkPos chunk) {
  const SurfaceInfo& info = surface.info();
  if (info.overhang == 0) return chunk_box(chunk, info.chunk_size);
  const FacetCutter cutter = info.cutter(chunk);
  Box cells;
  for (const DrawnQuad& quad : surface.quads(chunk)) cells = hull(cells, cutter.cells_of(quad));
  return cells;
}

std::vector<CompareTile> plan_tiles(const std::array<const Surface*, 2>& sides,
                                    const std::optional<Box>& window) {
  const Extent size = tile_size_for(sides[0]->info().chunk_size, sides[1]->info().chunk_size);
  const auto clipped = [&](const Box& cells) { return window ? intersection(cells, *window) : cells; };
  std::map<ChunkPos, CompareTile> tiles;
  for (int side = 0; side < 2; ++side) {
    const std::vector<ChunkPos>& chunks = sides[side]->info().chunks;
    const auto reach = [&](size_t index) {
      return std::pair(chunks[index], clipped(cells_reached(*sides[side], chunks[index])));
    };
    map_in_order(chunks.size(), reach, [&](const std::pair<ChunkPos, Box>& reached) {
      const auto& [chunk, cells] = reached;
      if (cells.empty()) return;
      const ChunkPos first = chunk_of(cells.min, size);
      const ChunkPos last = chunk_of(cells.max, size);
      for (int64_t x = first.x; x <= last.x; ++x) {
        for (int64_t y = first.y; y <= last.y; ++y) {
          for (int64_t z = first.z; z <= last.z; ++z) tiles[{x, y, z}].chunks[side].push_back(chunk);
        }
      }
    });
  }
  std::vector<CompareTile> plan;
  plan.reserve(tiles.size());
  for (auto& [place, tile] : tiles) plan.push_back({clipped(chunk_box(place, size)), std::move(tile.chunks)});
  return plan;
}

/// Appends the row of a facet, from that of its quad.
void append_facet_details(const double* row, std::span<const Detail> wanted,
                          const std::array<VertexWeights, 4>& weights, std::vector<double>& rows) {
  for (const Detail& detail : wanted) {
    const double* const values = std::exchange(row, row + detail.width());
    if (!detail.varies()) {
      rows.push_back(*values);
      continue;
    }
    std::array<double, 4> corners{};
    for (int corner = 0; corner < 4; ++corner) {
      for (int vertex = 0; vertex < 4; ++vertex) {
        if (weights[corner][vertex] != 0) corners[corner] += weights[corner][vertex] * values[vertex];
      }
    }
    const bool is_tiled = detail.kind == Detail::Kind::tiled;
    const double tile =
        is_tiled ? std::floor((corners[0] + corners[1] + corners[2] + corners[3]) / 4 + 0x1p-10) : 0;
    for (const double value : corners) rows.push_back(value - tile);
  }
}

TileSide read_side(const Surface& surface, std::span<const Detail> wanted, size_t row_width,
                   const std::vector<ChunkPos>& chunks, const Box& cells) {
  const bool any_varies = std::ranges::any_of(wanted, &Detail::varies);
  TileSide side;
  for (const ChunkPos chunk : chunks) {
    const FacetCutter cutter = surface.info().cutter(chunk);
    std::vector<double> rows;
    size_t row = 0;
    for (const DrawnQuad& quad : surface.detailed_quads(chunk, wanted, rows)) {
      const size_t first = side.facets.size();
      cutter.cut(quad, cells, side.facets);
      for (size_t i = first; i < side.facets.size(); ++i) {
        Facet& facet = side.facets[i];
        if (any_varies || i == first) {
          const auto weights = any_varies ? cutter.weights_of(quad, facet) : std::array<VertexWeights, 4>();
          append_facet_details(rows.data() + row, wanted, weights, side.details);
        }
        facet.details = (side.details.size() - row_width) / std::max<size_t>(row_width, 1);
      }
      row += row_width;
    }
  }
  std::sort(side.facets.begin(), side.facets.end());
  return side;
}

bool is_near(double a, double b, double tolerance) {
  return a == b || std::abs(a - b) <= tolerance || (std::isnan(a) && std::isnan(b));
}

/// Tells how the facets of one tile differ.
class FacetJudge {
 public:
  FacetJudge(const DiffScope& scope, const std::array<TileSide, 2>& sides) : scope_(scope), sides_(sides) {}

  FacetPair pair_of(const Facet* a, const Facet* b) const {
    FacetPair pair{a, b, {}, {row_of(0, a), row_of(1, b)}};
    if (a == nullptr || b == nullptr) {
      pair.changes.set(index_of(a != nullptr ? Change::only_a : Change::only_b));
      return pair;
    }
    SurfaceChannels changed;
    for (int corner = 0; corner < 4; ++corner) {
      for (int channel = 0; channel < shade_count; ++channel) {
        if (!is_near(a->shades[corner][channel], b->shades[corner][channel], shade_tolerance))
          changed.set(channel);
      }
    }
    const bool shades_differ = changed.any();
    changed[index_of(SurfaceChannel::block)] = a->block != b->block;
    pair.changes = (changed & scope_.channels).to_ulong();
    compare_details(shades_differ, pair);
    return pair;
  }

 private:
  const double* row_of(int side, const Facet* facet) const {
    return facet != nullptr ? sides_[side].details.data() + facet->details * scope_.row_width : nullptr;
  }

  /// What follows from a difference that is counted already is no second difference.
  void compare_details(bool shades_differ, FacetPair& pair) const {
    if (pair.changes[index_of(Change::block)]) return;
    for (size_t i = 0; i < scope_.shared.size(); ++i) {
      const auto& [change, column, tolerance] = scope_.shared[i];
      const Detail& detail = scope_.details[0][i];
      if (detail.kind == Detail::Kind::diagonal && shades_differ) continue;
      // An engine's sums are floats.
      const double slack = detail.kind == Detail::Kind::tiled ? 1e-3 : 1e-6;
      for (size_t k = column; k < column + detail.width(); ++k) {
        if (!is_near(pair.details[0][k], pair.details[1][k], tolerance + slack))
          pair.changes.set(index_of(change));
      }
    }
  }

  const DiffScope& scope_;
  const std::array<TileSide, 2>& sides_;
};

/// Takes the facets at the front of `facets` that lie where `place` does.
std::span<const Facet> take_at(const Facet& place, std::span<const Facet>& facets) {
  const auto end = std::find_if(facets.begin(), facets.end(), [&](const Facet& facet) {
    return facet.cell != place.cell || facet.face != place.face || facet.outline != place.outline;
  });
  const std::span<const Facet> run(facets.begin(), end);
  facets = facets.subspan(run.size());
  return run;
}

/// Takes a few facets from the front of each side, and pairs up the most alike first. The rest stay alone.
void pair_up_by_likeness(std::span<const Facet>& a, std::span<const Facet>& b, const FacetJudge& judge,
                         std::vector<FacetPair>& pairs) {
  // More than any model has in one place. It keeps a wrong dump from taking quadratic time.
  constexpr size_t most = 32;
  const std::array counts = {std::min(a.size(), most), std::min(b.size(), most)};
  std::vector<FacetPair> possible;
  for (const Facet& one : a.first(counts[0])) {
    for (const Facet& other : b.first(counts[1])) possible.push_back(judge.pair_of(&one, &other));
  }
  std::ranges::stable_sort(possible, {}, [](const FacetPair& pair) {
    return std::pair(pair.changes.test(index_of(Change::block)), pair.changes.count());
  });
  std::array<std::bitset<most>, 2> is_paired;
  for (const FacetPair& pair : possible) {
    if (is_paired[0][pair.a - a.data()] || is_paired[1][pair.b - b.data()]) continue;
    is_paired[0].set(pair.a - a.data());
    is_paired[1].set(pair.b - b.data());
    pairs.push_back(pair);
  }
  for (size_t i = 0; i < std::max(counts[0], counts[1]); ++i) {
    if (i < counts[0] && !is_paired[0][i]) pairs.push_back(judge.pair_of(&a[i], nullptr));
    if (i < counts[1] && !is_paired[1][i]) pairs.push_back(judge.pair_of(nullptr, &b[i]));
  }
  a = a.subspan(counts[0]);
  b = b.subspan(counts[1]);
}

/// Several facets share a place where a block is waterlogged, a face has layers, or models overlap. Their
/// order depends on the chunks, but is mostly the same on both sides.
void pair_up_place(std::span<const Facet> a, std::span<const Facet> b, const FacetJudge& judge,
                   std::vector<FacetPair>& pairs) {
  for (; !a.empty() && !b.empty(); a = a.subspan(1), b = b.subspan(1)) {
    const FacetPair pair = judge.pair_of(a.data(), b.data());
    if (a.size() + b.size() > 2 && pair.changes.any()) break;
    pairs.push_back(pair);
  }
  while (!a.empty() || !b.empty()) pair_up_by_likeness(a, b, judge, pairs);
}

std::vector<FacetPair> pair_up(std::span<const Facet> a, std::span<const Facet> b, const FacetJudge& judge) {
  std::vector<FacetPair> pairs;
  pairs.reserve(std::max(a.size(), b.size()));
  while (!a.empty() || !b.empty()) {
    const Facet& place = b.empty() || (!a.empty() && a.front() < b.front()) ? a.front() : b.front();
    pair_up_place(take_at(place, a), take_at(place, b), judge, pairs);
  }
  return pairs;
}

}  // namespace

void compare_surfaces(const Surface& a, const Surface& b, const DiffScope& scope,
                      const std::optional<Box>& window,
                      const std::function<void(std::span<const FacetPair>)>& visit) {
  const std::vector<CompareTile> plan = plan_tiles({&a, &b}, window);
  const auto compare_tile = [&](size_t index) {
    const auto& [cells, chunks] = plan[index];
    auto tile = std::make_shared<ComparedTile>();
    tile->sides = {read_side(a, scope.details[0], scope.row_width, chunks[0], cells),
                   read_side(b, scope.details[1], scope.row_width, chunks[1], cells)};
    tile->pairs = pair_up(tile->sides[0].facets, tile->sides[1].facets, FacetJudge(scope, tile->sides));
    return tile;
  };
  map_in_order(plan.size(), compare_tile,
               [&](const std::shared_ptr<ComparedTile>& tile) { visit(tile->pairs); });
}

}  // namespace mesher
