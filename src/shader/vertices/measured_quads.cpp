#include "shader/vertices/batch.h"

#include <cmath>

#include "layout/quad_values.h"
#include "layout/unpacker.h"
#include "layout/vertex_order.h"
#include "shader/vertices/reference.h"

namespace mesher {
namespace {

/// A quad along an axis, and the corner at each of its vertices.
struct Outline {
  Quad quad{};
  std::vector<int> corners;
};

class QuadGauge {
 public:
  QuadGauge(const Layout& layout, Batch& batch) : layout_(layout), batch_(batch), unpacker_(layout) {}

  void measure(size_t first, size_t count) {
    vertices_.clear();
    for (size_t row = first; row < first + count; ++row) {
      vertices_.push_back(unpack_vertex(layout_, unpacker_, batch_, row));
    }
    const std::optional<Outline> outline = outline_by_positions(batch_.vertices[first].face);
    if (!outline) return;
    const bool has_texture = unpacker_.gives(Source::texture) && vertices_[0][Source::texture] >= 0;
    block_.textures.fill(has_texture ? static_cast<uint32_t>(std::min(vertices_[0][Source::texture], 4e9))
                                     : 0);
    const std::array<SourceValues, 4> values =
        corner_values(layout_, block_, outline->quad, {{batch_.vertices[first].chunk, batch_.chunk_size}});
    for (size_t i = 0; i < count; ++i) {
      SourceValues& known = batch_.known[first + i];
      for (const Source source : all_sources) {
        const bool needs_texture = is_sort(source, sort::uv) && layout_.atlas && !has_texture;
        if (is_measured(source) && !needs_texture) known[source] = values[outline->corners[i]][source];
      }
      known[Source::flip] = is_split_from_1_to_3(*outline) ? 1 : 0;
    }
  }

 private:
  static bool is_measured(Source source) {
    return is_sort(source, sort::geometry | sort::place) || source == Source::corner ||
           is_among(source, Source::chunk_x, Source::chunk_z);
  }

  /// In sixteenths, unless it lies outside any chunk.
  static std::optional<uint16_t> to_sixteenths(double length) {
    const double rounded = std::round(length * sixteenths);
    return rounded >= 0 && rounded <= max_chunk_side * sixteenths
               ? std::optional(static_cast<uint16_t>(rounded))
               : std::nullopt;
  }

  std::optional<std::vector<Point>> points() const {
    std::vector<Point> points(vertices_.size());
    for (size_t i = 0; i < points.size(); ++i) {
      for (int axis = 0; axis < 3; ++axis) {
        const std::optional<uint16_t> length = to_sixteenths(vertices_[i][Source::position_x + axis]);
        if (!length || !unpacker_.gives(Source::position_x + axis)) return std::nullopt;
        points[i][axis] = *length;
      }
    }
    return points;
  }

  std::optional<Outline> outline_by_positions(Face range_face) const {
    const std::optional<std::vector<Point>> all = points();
    if (!all) return std::nullopt;
    const auto [low, high] = std::ranges::minmax(*all);
    const auto axis =
        static_cast<int>(std::ranges::mismatch(low, high, std::not_equal_to()).in1 - low.begin());
    if (axis == 3) return std::nullopt;
    const Face face = face_along(axis, true);
    Outline outline{{.origin = low,
                     .size_u = static_cast<uint16_t>(high[u_axis_of(face)] - low[u_axis_of(face)]),
                     .size_v = static_cast<uint16_t>(high[v_axis_of(face)] - low[v_axis_of(face)]),
                     .face = face}};
    const std::array<Point, 4> corners = corners_of(outline.quad);
    for (const Point& point : *all) {
      outline.corners.push_back(static_cast<int>(std::ranges::find(corners, point) - corners.begin()));
      if (outline.corners.back() == 4) return std::nullopt;
    }
    outline.quad.face = stated_face(range_face);
    if (outline.quad.face == Face::none || axis_of(outline.quad.face) != axis) {
      outline.quad.face = face_by_winding(outline, face);
    }
    return outline;
  }

  Face stated_face(Face range_face) const {
    const double face = vertices_[0][Source::face];
    return unpacker_.gives(Source::face) && face >= 0 && face < 6 ? static_cast<Face>(face) : range_face;
  }

  /// The corner of the k-th vertex of the two triangles.
  int triangle_corner(const Outline& outline, int k) const {
    return outline.corners[outline.corners.size() == 6 ? k : layout_.indices[k]];
  }

  Face face_by_winding(const Outline& outline, Face positive) const {
    const auto steps = [&](int k) {
      return (triangle_corner(outline, k) - triangle_corner(outline, 0) + 4) % 4;
    };
    const bool runs_forward = steps(1) < steps(2);
    const bool is_front = runs_forward == (winds_forward(positive) != is_clockwise(layout_, positive));
    return face_along(axis_of(positive), is_front);
  }

  /// The triangles share two corners, so the sum of all six is 6 plus those two.
  bool is_split_from_1_to_3(const Outline& outline) const {
    int sum = 0;
    for (int k = 0; k < 6; ++k) sum += triangle_corner(outline, k);
    return sum == 6 + 1 + 3;
  }

  const Layout& layout_;
  Batch& batch_;
  Unpacker unpacker_;
  Block block_;
  std::vector<SourceValues> vertices_;  ///< Of the quad in hand.
};

}  // namespace

void measure_quads(const Layout& layout, Batch& batch) {
  SourceValues unknown;
  unknown.values.fill(NAN);
  batch.known.assign(batch.vertices.size(), unknown);
  if (!batch.has_quads) return;
  const size_t each = layout.is_pulled() ? batch.quad_ids : gpu_records_per_quad(layout.draw);
  QuadGauge gauge(layout, batch);
  for (size_t first = 0; first + each <= batch.vertices.size(); first += each) gauge.measure(first, each);
}

}  // namespace mesher
