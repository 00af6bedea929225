#include "shader/infer/shown_quad.h"

#include <cmath>

namespace mesher {
namespace {

bool is_same_length(double a, double b) { return std::abs(a - b) < 0.01; }

}  // namespace

double ShownQuad::size(Face face, int side) const {
  const int axis = side == 0 ? u_axis_of(face) : v_axis_of(face);
  return high[axis] - low[axis];
}

int ShownQuad::corner_at(Face face, const Vector3& point) const {
  const auto is_at = [&](int axis, int end) {
    return is_same_length(point[axis], end == 0 ? low[axis] : high[axis]);
  };
  for (int corner = 0; corner < 4; ++corner) {
    if (is_at(u_axis_of(face), corner_u(corner)) && is_at(v_axis_of(face), corner_v(corner))) return corner;
  }
  return -1;
}

std::vector<int> ShownQuad::corners(Face face) const {
  std::vector<int> all;
  all.reserve(points.size());
  for (const Vector3& point : points) all.push_back(corner_at(face, point));
  return all;
}

std::optional<Face> ShownQuad::face_by_winding() const {
  for (int axis = 0; axis < 3 && points.size() >= 3; ++axis) {
    const auto edge = [&](int point, int step) {
      return points[point][(axis + step) % 3] - points[0][(axis + step) % 3];
    };
    const double area = edge(1, 1) * edge(2, 2) - edge(1, 2) * edge(2, 1);
    if (is_same_length(low[axis], high[axis]) && std::abs(area) > 0.1) return face_along(axis, area > 0);
  }
  return std::nullopt;
}

ShownQuad shown_quad(const Response& response, size_t column) {
  ShownQuad quad{{}, {INFINITY, INFINITY, INFINITY}, {-INFINITY, -INFINITY, -INFINITY}};
  quad.points.resize(response.ids);
  for (size_t id = 0; id < response.ids; ++id) {
    for (int axis = 0; axis < 3; ++axis) {
      const double place = quad.points[id][axis] = response.at(0, column + axis, id);
      quad.low[axis] = std::min(quad.low[axis], place);
      quad.high[axis] = std::max(quad.high[axis], place);
    }
  }
  return quad;
}

}  // namespace mesher
