// Each inward corner of a region needs a cut. A chord, a straight cut from one such corner to another, serves
// two at once. So the fewest rectangles come from the most chords that do not meet. Only chords of different
// directions can meet, which makes that a largest independent set of a bipartite graph, found by matching.
#include "mesh/rectangles.h"

#include <array>
#include <cstddef>

namespace mesher {
namespace {

/// A point between cells: (u, v) is the low corner of the cell (u, v).
using Node = std::array<int, 2>;

struct Chord {
  Node from;
  int length;
};

/// The edges inside a region, and which of them are cut.
class Cuts {
 public:
  explicit Cuts(const Region& region) : region_(region), cut_(node_count()) {}

  size_t node_count() const { return static_cast<size_t>(region_.width() + 1) * (region_.height() + 1); }
  size_t index(Node node) const { return node[0] + static_cast<size_t>(region_.width() + 1) * node[1]; }

  /// Whether the edge from `node` to the next node along `axis` has the region on both sides, and is not cut.
  bool is_open(Node node, int axis) const {
    return region_.has(node[0], node[1]) && region_.has(node[0] - axis, node[1] - (1 - axis)) &&
           (cut_[index(node)] >> axis & 1) == 0;
  }
  void cut(Node node, int axis) { cut_[index(node)] |= 1 << axis; }

  int open_edges(Node node) const {
    return is_open(node, 0) + is_open(node, 1) + is_open({node[0] - 1, node[1]}, 0) +
           is_open({node[0], node[1] - 1}, 1);
  }

  /// Whether three of the four cells around `node` are in the region, with no cut between them.
  bool is_inward_corner(Node node) const {
    const auto [u, v] = node;
    return region_.has(u, v) + region_.has(u - 1, v) + region_.has(u, v - 1) + region_.has(u - 1, v - 1) ==
               3 &&
           open_edges(node) == 2;
  }

 private:
  const Region& region_;
  std::vector<uint8_t> cut_;
};

Node moved(Node node, int axis, int steps) {
  node[axis] += steps;
  return node;
}

std::vector<Chord> find_chords(const Cuts& cuts, const std::vector<Node>& corners, int axis) {
  std::vector<Chord> chords;
  for (const Node corner : corners) {
    int length = 0;
    while (cuts.is_open(moved(corner, axis, length), axis)) ++length;
    if (length > 0 && cuts.is_inward_corner(moved(corner, axis, length))) chords.push_back({corner, length});
  }
  return chords;
}

/// A largest matching between the chords along u and those along v that they meet.
class Matching {
 public:
  Matching(std::vector<std::vector<int>> meets, size_t count_v)
      : meets_(std::move(meets)), partner_(count_v, -1), seen_u_(meets_.size()), seen_v_(count_v) {
    std::vector<bool> matched(meets_.size());
    // The last round finds nothing, and so leaves marked all that unmatched chords reach.
    for (bool grew = true; grew;) {
      grew = false;
      seen_u_.assign(seen_u_.size(), false);
      seen_v_.assign(seen_v_.size(), false);
      for (size_t chord = 0; chord < meets_.size(); ++chord) {
        if (!matched[chord] && augment(static_cast<int>(chord))) matched[chord] = grew = true;
      }
    }
  }

  /// By König's theorem, these chords are a largest set in which none meet.
  bool keeps(int axis, size_t chord) const { return axis == 0 ? seen_u_[chord] : !seen_v_[chord]; }

 private:
  /// Looks for an alternating path from `start` to a free chord, and swaps the pairs along it.
  bool augment(int start) {
    std::vector<std::pair<int, size_t>> path = {
        {start, 0}};  // Each chord, and how many of its edges were tried.
    while (!path.empty()) {
      auto& [chord, tried] = path.back();
      seen_u_[chord] = true;
      if (tried == meets_[chord].size()) {
        path.pop_back();
        continue;
      }
      const int other = meets_[chord][tried++];
      if (seen_v_[other]) continue;
      seen_v_[other] = true;
      if (partner_[other] < 0) {
        for (const auto& [step, count] : path) partner_[meets_[step][count - 1]] = step;
        return true;
      }
      path.emplace_back(partner_[other], 0);
    }
    return false;
  }

  std::vector<std::vector<int>> meets_;
  std::vector<int> partner_;
  std::vector<bool> seen_u_, seen_v_;
};

void cut_chords(const std::vector<Node>& corners, Cuts& cuts) {
  const std::array chords = {find_chords(cuts, corners, 0), find_chords(cuts, corners, 1)};
  std::vector<int> chord_along_v(cuts.node_count(), -1);
  for (size_t i = 0; i < chords[1].size(); ++i) {
    for (int step = 0; step <= chords[1][i].length; ++step) {
      chord_along_v[cuts.index(moved(chords[1][i].from, 1, step))] = static_cast<int>(i);
    }
  }
  std::vector<std::vector<int>> meets(chords[0].size());
  for (size_t i = 0; i < chords[0].size(); ++i) {
    for (int step = 0; step <= chords[0][i].length; ++step) {
      const int other = chord_along_v[cuts.index(moved(chords[0][i].from, 0, step))];
      if (other >= 0) meets[i].push_back(other);
    }
  }
  const Matching matching(std::move(meets), chords[1].size());
  for (const int axis : {0, 1}) {
    for (size_t i = 0; i < chords[axis].size(); ++i) {
      if (!matching.keeps(axis, i)) continue;
      for (int step = 0; step < chords[axis][i].length; ++step) {
        cuts.cut(moved(chords[axis][i].from, axis, step), axis);
      }
    }
  }
}

/// Cuts along u from a corner that no chord served, up to the outline or another cut.
void cut_from(Node node, Cuts& cuts) {
  const int step = cuts.is_open(node, 0) ? 1 : -1;
  do {
    cuts.cut(step > 0 ? node : moved(node, 0, -1), 0);
    node[0] += step;
  } while (cuts.open_edges(node) == 3);
}

}  // namespace

std::vector<Rectangle> fewest_rectangles(const Region& region) {
  Cuts cuts(region);
  std::vector<Node> corners;
  for (int v = 1; v < region.height(); ++v) {
    for (int u = 1; u < region.width(); ++u) {
      if (cuts.is_inward_corner({u, v})) corners.push_back({u, v});
    }
  }
  if (corners.size() > 1) cut_chords(corners, cuts);
  for (const Node corner : corners) {
    if (cuts.is_inward_corner(corner)) cut_from(corner, cuts);
  }

  std::vector<Rectangle> rectangles;
  for (int v = 0; v < region.height(); ++v) {
    for (int u = 0; u < region.width(); ++u) {
      if (!region.has(u, v) || cuts.is_open({u, v}, 0) || cuts.is_open({u, v}, 1)) continue;
      Rectangle& found = rectangles.emplace_back(Rectangle{u, v, 1, 1});
      while (cuts.is_open({u + found.width, v}, 1)) ++found.width;
      while (cuts.is_open({u, v + found.height}, 0)) ++found.height;
    }
  }
  return rectangles;
}

}  // namespace mesher
