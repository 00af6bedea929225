#include "model/thin_gaps.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

namespace mesher {
namespace {

/// A plane moves away from the nearest multiple of this many steps, so those at round places stay.
constexpr int steps_between_anchors = 16;
/// Far enough towards the next step to be rounded to it, also after a cell's place is added.
constexpr float past_half_a_step = 0.5F + 1.0F / 64;

int step_of(float at) { return static_cast<int>(std::lround(at * thin_gap_steps)); }

int anchor_of(float at) {
  return static_cast<int>(std::lround(static_cast<float>(step_of(at)) / steps_between_anchors)) *
         steps_between_anchors;
}

/// The bounds of the faces in one plane, along its two axes.
struct PlaneBounds {
  std::array<float, 2> low = {INFINITY, INFINITY}, high = {-INFINITY, -INFINITY};

  void include(float u, float v) {
    low = {std::min(low[0], u), std::min(low[1], v)};
    high = {std::max(high[0], u), std::max(high[1], v)};
  }
  bool overlaps(const PlaneBounds& other) const {
    return low[0] < other.high[0] && other.low[0] < high[0] && low[1] < other.high[1] &&
           other.low[1] < high[1];
  }
};

/// By their place along the axis.
using Planes = std::map<float, PlaneBounds>;
/// From old places along one axis to new ones.
using PlaneMoves = std::map<float, float>;

/// The planes of the faces that look one way. One is that of the neighbour behind them, such as the ground.
Planes planes_facing(const std::vector<ModelQuad*>& quads, Face face) {
  Planes planes = {{is_positive(face) ? 0.0F : 1.0F, {{0, 0}, {1, 1}}}};
  for (const ModelQuad* quad : quads) {
    const float at = quad->corners[0].position[axis_of(face)];
    const auto is_in_plane = [&](const ModelVertex& corner) { return corner.position[axis_of(face)] == at; };
    if (quad->lit_as != face || !std::ranges::all_of(quad->corners, is_in_plane)) continue;
    for (const ModelVertex& corner : quad->corners)
      planes[at].include(corner.position[u_axis_of(face)], corner.position[v_axis_of(face)]);
  }
  return planes;
}

/// Walks away from each anchor in the direction `sign`, and puts each plane a step beyond those that it
/// covers.
template <class Iterator>
void spread_planes(Iterator first, Iterator last, int sign, PlaneMoves& moves) {
  std::vector<std::pair<int, const PlaneBounds*>> passed;  // With their steps from the anchor.
  std::optional<int> last_anchor;
  for (; first != last; ++first) {
    const auto& [at, bounds] = *first;
    const int anchor = anchor_of(at);
    if (std::exchange(last_anchor, anchor) != anchor) passed.clear();
    const int own = (step_of(at) - anchor) * sign;
    if (own < 0) continue;
    int steps = own;
    for (const auto& [other_steps, other] : passed) {
      if (other->overlaps(bounds))
        steps = std::max(steps, std::min(other_steps + 1, steps_between_anchors / 2));
    }
    if ((at * thin_gap_steps - static_cast<float>(anchor)) * static_cast<float>(sign) <= 0) steps = own;
    passed.emplace_back(steps, &bounds);
    if (steps == own) continue;
    const float distance = static_cast<float>(steps - 1) + past_half_a_step;
    moves[at] = (static_cast<float>(anchor) + static_cast<float>(sign) * distance) / thin_gap_steps;
  }
}

}  // namespace

void widen_thin_gaps(Look& look) {
  std::vector<ModelQuad*> quads;
  for (ModelPart& part : look.parts) {
    for (ModelVariant& variant : part) {
      for (ModelQuad& quad : variant.quads) quads.push_back(&quad);
    }
  }
  std::array<PlaneMoves, 3> moves;
  for (const Face face : cube_faces) {
    const Planes planes = planes_facing(quads, face);
    spread_planes(planes.begin(), planes.end(), 1, moves[axis_of(face)]);
    spread_planes(planes.rbegin(), planes.rend(), -1, moves[axis_of(face)]);
  }
  // All vertices in a plane move with it, so that boxes stay closed.
  for (int axis = 0; axis < 3; ++axis) {
    if (moves[axis].empty()) continue;
    for (ModelQuad* quad : quads) {
      std::array<ModelVertex, 4> vertices = quad->vertices();
      for (ModelVertex& vertex : vertices) {
        const auto move = moves[axis].find(vertex.position[axis]);
        if (move != moves[axis].end()) vertex.position[axis] = move->second;
      }
      if (vertices != quad->vertices()) quad->set_vertices(vertices);
    }
  }
}

}  // namespace mesher
