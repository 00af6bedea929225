#include "surface/facet.h"

#include <cmath>
#include <glm/geometric.hpp>
#include <optional>
#include <tuple>

namespace mesher {

/// A quad that is a rectangle across the axis of its face.
struct GridRectangle {
  GridPoint low, high;
  std::array<int, 4> vertex_at;  ///< By corner.
};

namespace {

int32_t to_grid(float blocks) {
  constexpr float limit = 1 << 28;  // Leaves room for sums of four.
  const float steps = blocks * grid_steps;
  if (!(steps > -limit)) return -limit;
  return static_cast<int32_t>(std::min(steps, limit) + (steps < 0 ? -0.5F : 0.5F));
}

std::optional<GridRectangle> rectangle_of(const Outline& outline, Face face) {
  if (face == Face::none) return std::nullopt;
  GridRectangle rectangle{.vertex_at = {-1, -1, -1, -1}};
  auto& [low, high, vertex_at] = rectangle;
  for (int axis = 0; axis < 3; ++axis) {
    std::tie(low[axis], high[axis]) = std::minmax(outline[0][axis], outline[2][axis]);
  }
  const int u = u_axis_of(face);
  const int v = v_axis_of(face);
  for (int vertex = 0; vertex < 4; ++vertex) {
    const GridPoint& point = outline[vertex];
    const bool far_u = point[u] != low[u];
    const bool far_v = point[v] != low[v];
    const int corner = far_v ? 3 - static_cast<int>(far_u) : static_cast<int>(far_u);
    const bool is_on_corner = point[axis_of(face)] == low[axis_of(face)] && (!far_u || point[u] == high[u]) &&
                              (!far_v || point[v] == high[v]);
    if (!is_on_corner || vertex_at[corner] != -1) return std::nullopt;
    vertex_at[corner] = vertex;
  }
  return rectangle;
}

/// The cells under a rectangle, from the lowest cell of its chunk.
Box cells_under(const GridRectangle& rectangle, Face face) {
  Box cells;
  for (int axis = 0; axis < 3; ++axis) {
    cells.min[axis] = floor_div(rectangle.low[axis], grid_steps);
    cells.max[axis] = floor_div(rectangle.high[axis] - 1, grid_steps);
  }
  // On a border between two cells, it belongs to the one behind it.
  const int axis = axis_of(face);
  cells.min[axis] = cells.max[axis] = is_positive(face) ? cells.max[axis] : cells.min[axis];
  return cells;
}

/// What a rasteriser weighs the vertices of a rectangle by, at a point of it.
/// Floats do for shading, but not for a stored number, which may have 32 bits.
template <class Real = float>
std::array<Real, 4> weights_at(const GridRectangle& rectangle, Face face, const GridPoint& point) {
  const auto fraction = [&](int axis) {
    return static_cast<Real>(point[axis] - rectangle.low[axis]) /
           static_cast<Real>(rectangle.high[axis] - rectangle.low[axis]);
  };
  using Weights = std::array<Real, 4>;
  const Real s = fraction(u_axis_of(face));
  const Real t = fraction(v_axis_of(face));
  Weights by_corner;
  if (rectangle.vertex_at[0] % 2 == 0) {
    by_corner = s >= t ? Weights{1 - s, s - t, t, 0} : Weights{1 - t, 0, s, t - s};
  } else {
    by_corner = s + t <= 1 ? Weights{1 - s - t, s, 0, t} : Weights{0, 1 - t, s + t - 1, 1 - s};
  }
  Weights weights;
  for (int corner = 0; corner < 4; ++corner) weights[rectangle.vertex_at[corner]] = by_corner[corner];
  return weights;
}

ShadeValues interpolate(const DrawnQuad& quad, const std::array<float, 4>& weights) {
  ShadeValues shades{};
  for (int vertex = 0; vertex < 4; ++vertex) {
    if (weights[vertex] == 0) continue;
    for (int channel = 0; channel < shade_count; ++channel) {
      shades[channel] += weights[vertex] * quad.shades[vertex][channel];
    }
  }
  return shades;
}

GridPoint grid_point_of(BlockPos local_cell) {
  return {static_cast<int32_t>(local_cell.x * grid_steps), static_cast<int32_t>(local_cell.y * grid_steps),
          static_cast<int32_t>(local_cell.z * grid_steps)};
}

/// Sets the outline and shades of the part of a rectangle over the cell at `base`.
void take_part(const DrawnQuad& quad, const GridRectangle& rectangle, const GridPoint& base, Facet& facet) {
  const auto& [low, high, vertex_at] = rectangle;
  const int u = u_axis_of(quad.face);
  const int v = v_axis_of(quad.face);
  for (int corner = 0; corner < 4; ++corner) {
    GridPoint point = low;
    point[u] = std::clamp(base[u] + corner_u(corner) * grid_steps, low[u], high[u]);
    point[v] = std::clamp(base[v] + corner_v(corner) * grid_steps, low[v], high[v]);
    facet.outline[corner] = {point[0] - base[0], point[1] - base[1], point[2] - base[2]};
    facet.shades[corner] = facet.is_merged ? interpolate(quad, weights_at(rectangle, quad.face, point))
                                           : quad.shades[vertex_at[corner]];
  }
}

/// The vertex at a corner of a facet that is a whole quad.
int vertex_of_corner(const DrawnQuad& quad, const Outline& outline, int corner) {
  const int count = quad.is_triangle ? 3 : 4;
  const auto first = std::min_element(outline.begin(), outline.begin() + count) - outline.begin();
  return static_cast<int>(first + std::min(corner, count - 1)) % count;
}

void take_all(const DrawnQuad& quad, const Outline& outline, const GridPoint& base, Facet& facet) {
  for (int corner = 0; corner < 4; ++corner) {
    const int vertex = vertex_of_corner(quad, outline, corner);
    for (int axis = 0; axis < 3; ++axis) facet.outline[corner][axis] = outline[vertex][axis] - base[axis];
    facet.shades[corner] = quad.shades[vertex];
  }
}

}  // namespace

Outline outline_of(const DrawnQuad& quad) {
  Outline outline;
  for (int vertex = 0; vertex < 4; ++vertex) {
    const glm::vec3& position = quad.positions[vertex];
    outline[vertex] = {to_grid(position.x), to_grid(position.y), to_grid(position.z)};
  }
  return outline;
}

bool Facet::is_unit_face() const {
  if (!is_rectangle) return false;
  const auto spans = [&](int axis) { return outline[2][axis] - outline[0][axis] == grid_steps; };
  return outline[0][axis_of(face)] % grid_steps == 0 && spans(u_axis_of(face)) && spans(v_axis_of(face));
}

BlockPos Facet::front_cell() const {
  BlockPos front = cell;
  if (face != Face::none) front[axis_of(face)] += sign_of(face);
  return front;
}

bool operator<(const Facet& a, const Facet& b) {
  if (a.cell != b.cell) return a.cell < b.cell;
  return std::tie(a.face, a.outline, a.block, a.quad) < std::tie(b.face, b.outline, b.block, b.quad);
}

struct FacetCutter::Form {
  Outline outline;
  std::optional<GridRectangle> rectangle;
  Box cells;
};

FacetCutter::Form FacetCutter::form_of(const DrawnQuad& quad) const {
  Form form{.outline = outline_of(quad)};
  form.rectangle = rectangle_of(form.outline, quad.face);
  if (form.rectangle) {
    const Box local = cells_under(*form.rectangle, quad.face);
    form.cells = {chunk_.min + local.min, chunk_.min + local.max};
    if (reach_.contains(form.cells.min) && reach_.contains(form.cells.max)) return form;
    form.rectangle.reset();
  }
  BlockPos middle = chunk_.min;
  for (int axis = 0; axis < 3; ++axis) {
    const auto& [a, b, c, d] = form.outline;
    middle[axis] += floor_div(int64_t{a[axis]} + b[axis] + c[axis] + d[axis], int64_t{4} * grid_steps);
  }
  if (!reach_.contains(middle)) {
    for (int axis = 0; axis < 3; ++axis) {
      middle[axis] = std::clamp(middle[axis], chunk_.min[axis], chunk_.max[axis]);
    }
  }
  form.cells = {middle, middle};
  return form;
}

Box FacetCutter::cells_of(const DrawnQuad& quad) const { return form_of(quad).cells; }

bool FacetCutter::is_whole(const DrawnQuad& quad) const {
  const std::optional<GridRectangle> rectangle = form_of(quad).rectangle;
  if (!rectangle) return false;
  const auto& [low, high, vertex_at] = *rectangle;
  return (low[0] | low[1] | low[2] | high[0] | high[1] | high[2]) % grid_steps == 0;
}

std::array<VertexWeights, 4> FacetCutter::weights_of(const DrawnQuad& quad, const Facet& facet) const {
  const Form form = form_of(quad);
  const GridPoint base = grid_point_of(facet.cell - chunk_.min);
  std::array<VertexWeights, 4> weights{};
  for (int corner = 0; corner < 4; ++corner) {
    const auto& [x, y, z] = facet.outline[corner];
    if (form.rectangle) {
      weights[corner] =
          weights_at<double>(*form.rectangle, quad.face, {base[0] + x, base[1] + y, base[2] + z});
    } else {
      weights[corner][vertex_of_corner(quad, form.outline, corner)] = 1;
    }
  }
  return weights;
}

bool FacetCutter::is_overfull(std::span<const DrawnQuad> quads, int margin) const {
  uint64_t gained = 0;
  for (const DrawnQuad& quad : quads) gained += volume(cells_of(quad).size()) - 1;
  return gained > max_faces_per_cell * volume(chunk_.grown(margin).size());
}

void FacetCutter::cut(const DrawnQuad& quad, const Box& window, std::vector<Facet>& facets) const {
  const Form form = form_of(quad);
  const Box cells = intersection(form.cells, window);
  if (cells.empty()) return;
  Facet facet{.block = quad.block,
              .quad = quad.number,
              .face = quad.face,
              .pass = quad.pass,
              .is_rectangle = form.rectangle.has_value(),
              .is_merged = form.cells.min != form.cells.max,
              .is_inward = glm::dot(winding_normal(quad), quad.stated_normal) < 0};
  for (int64_t x = cells.min.x; x <= cells.max.x; ++x) {
    for (int64_t z = cells.min.z; z <= cells.max.z; ++z) {
      for (int64_t y = cells.min.y; y <= cells.max.y; ++y) {
        facet.cell = {x, y, z};
        const GridPoint base = grid_point_of(facet.cell - chunk_.min);
        if (form.rectangle) {
          take_part(quad, *form.rectangle, base, facet);
        } else {
          take_all(quad, form.outline, base, facet);
        }
        facets.push_back(facet);
      }
    }
  }
}

}  // namespace mesher
