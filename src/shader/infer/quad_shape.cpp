#include "shader/infer/steps.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>
#include <map>

#include "layout/quad_values.h"
#include "layout/vertex_order.h"
#include "shader/infer/rig.h"

namespace mesher {
namespace {

/// The points that a shader has made of one pulled record.
struct ShownQuad {
  std::vector<Vector3> points;  ///< By id.
  Vector3 low, high;

  /// Its length along the face's u (`side` 0) or v.
  double size(Face face, int side) const;
  /// The corner that lies at a point, seen along the face's axis; or -1.
  int corner_at(Face face, const Vector3& point) const;
  std::vector<int> corners(Face face) const;
  /// The direction from which its first three points run counter-clockwise, if it is flat along one axis.
  std::optional<Face> face_by_winding() const;
};

bool is_same_length(double a, double b) { return std::abs(a - b) < 0.01; }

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

/// Of the response's first record. `column` is that of x.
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

using SlotList = std::vector<const RecordSlot*>;

class ShapeReader {
 public:
  ShapeReader(Rig& rig, const PositionFields& position, SlotList movers, LayoutDraft& draft)
      : rig_(rig), position_(position), movers_(std::move(movers)), draft_(draft) {}

  void read() {
    if (!draft_.stores(Source::face)) find_face_by_shape();
    list_sides();
    if (sides_.empty()) return;
    std::erase_if(movers_, [&](const RecordSlot* slot) { return draft_.covers(slot->field.offset); });
    for (const int side : {0, 1}) find_size(side);
    read_places();
    if (sides_.size() == cube_faces.size()) add_vertex_order();
  }

 private:
  /// A face, and a record that the shader draws as such a face, one block on each side.
  struct Side {
    Face face;
    RecordWords record;
  };

  ShownQuad show(const RecordWords& record, Face face) {
    return shown_quad(rig_.run({record}, face), position_.column);
  }

  /// With all these bits set, no size is 0.
  RecordWords stretched() const {
    RecordWords record(rig_.layout().words());
    for (const RecordSlot* slot : movers_) record = with_number(record, slot->field, 1);
    return record;
  }

  /// Without a normal, three bits that turn the quad to each axis twice are the face.
  void find_face_by_shape() {
    for (size_t first = 0; first + 3 <= movers_.size(); ++first) {
      Field field{"face", Source::face, movers_[first]->field.offset, 3};
      if (!movers_[first]->is_bit() || movers_[first + 2]->field.offset != field.offset + 2) continue;
      std::map<int, double> numbers;
      for (int number = 7; number >= 0; --number) {
        const ShownQuad quad = show(with_number(stretched(), field, number), Face::pos_y);
        if (const std::optional<Face> face = quad.face_by_winding()) numbers[index_of(*face)] = number;
      }
      if (numbers.size() != cube_faces.size()) continue;
      for (const auto& [face, number] : numbers) field.map.push_back({face, number});
      draft_.fields.push_back({field,
                               {"these numbers turn the quad to these axes",
                                "the signs, which take a quad's front to be counter-clockwise"}});
      return;
    }
  }

  void list_sides() {
    const auto stored = std::ranges::find(draft_.fields, Source::face,
                                          [](const DraftField& one) { return one.field.source; });
    const RecordWords zeros(rig_.layout().words());
    if (stored != draft_.fields.end()) {
      for (const auto& [face, number] : stored->field.map) {
        sides_.push_back({static_cast<Face>(face), with_number(zeros, stored->field, number)});
      }
    } else if (rig_.shader_run().engine().tells_face()) {
      for (const Face face : cube_faces) sides_.push_back({face, zeros});
    } else if (const std::optional<Face> face = show(stretched(), Face::pos_y).face_by_winding()) {
      sides_.push_back({*face, zeros});
      draft_.remarks.emplace_back(
          "The record does not tell the face, so only one was seen. Say how your engine tells it, as with "
          "--uniform NAME=face or --base-instance, and the origin and the order of the corners are found "
          "too.");
    }
  }

  /// How much one slot adds to the quad's length along u or v, if that is the same for all faces.
  std::optional<double> growth(const RecordSlot& slot, int side) {
    std::set<double> growths;
    for (const auto& [face, record] : sides_) {
      growths.insert(rounded_offset(show(with_number(record, slot.field, 1), face).size(face, side) -
                                    show(record, face).size(face, side)));
    }
    return growths.size() == 1 && *growths.begin() > 0 ? std::optional(*growths.begin()) : std::nullopt;
  }

  void find_size(int side) {
    std::optional<Field> field;
    double step = 0;
    for (const RecordSlot* slot : movers_) {
      const std::optional<double> more = growth(*slot, side);
      if (more && !field) {
        field = slot->field;
        step = *more;
      } else if (more && slot->field.offset == field->offset + field->bits &&
                 *more == std::ldexp(step, field->bits)) {
        ++field->bits;
      }
    }
    if (!field) return;
    const double at_zero =
        rounded_offset(show(sides_.front().record, sides_.front().face).size(sides_.front().face, side));
    std::tie(field->name, field->source, field->scale, field->bias) =
        std::tuple(side == 0 ? "width" : "height", Source::size_u + side, 1 / step, -at_zero / step);
    draft_.fields.push_back({*field, {"the quad grows with it, along this side"}});
    for (Side& one : sides_) one.record = with_number(one.record, *field, field->scale + field->bias);
  }

  /// With the position's fields at 0, a cell's faces lie round one block. A corner's faces all touch one
  /// point.
  void read_places() {
    if (sides_.size() != cube_faces.size() ||
        std::ranges::count(position_.by_axis, std::optional<size_t>()) != 0) {
      return;
    }
    std::vector<ShownQuad> quads;
    for (const auto& [face, record] : sides_) quads.push_back(show(record, face));
    const auto plane = [&](int axis, bool is_high) {
      return quads[index_of(face_along(axis, is_high))].low[axis];
    };
    const bool is_cell = std::abs(plane(0, true) - plane(0, false) - 1) < 0.01;
    for (int axis = 0; axis < 3; ++axis) {
      auto& [field, grounds] = draft_.fields[position_.by_axis[axis].value_or(0)];
      field.bias = -rounded_offset(plane(axis, false)) * field.scale;
      grounds.found = grounds.found.substr(0, grounds.found.find(", from")) +
                      (is_cell ? ", and the faces lie round this cell" : "");
      if (is_cell) field.source = Source::cell_x + axis;
    }
    std::vector<std::string> origins;
    for (const Face face : cube_faces) {
      const int corner =
          quads[index_of(face)].corner_at(face, {plane(0, false), plane(1, false), plane(2, false)});
      if (!is_cell && corner > 0) origins.push_back(fmt::format(R"("{}": {})", name_of(face), corner));
    }
    if (origins.empty()) return;
    draft_.keys.push_back({"origin",
                           fmt::format("{{{}}}", fmt::join(origins, ", ")),
                           {"these faces start at another corner than 0"}});
  }

  void add_vertex_order() {
    std::vector<std::string> orders;
    bool is_usual = true;
    bool is_ring = true;
    for (const auto& [face, record] : sides_) {
      const std::vector<int> corners = show(record, face).corners(face);
      if (std::ranges::count(corners, -1) != 0) return;
      const Triangles usual = triangle_corners(Layout(), face, false);
      is_usual = is_usual && (std::ranges::equal(corners, usual) ||
                              std::ranges::equal(corners, vertex_corners(face, false)));
      is_ring = is_ring && (corners[0] ^ corners[2]) == 2;
      orders.push_back(fmt::format(R"("{}": [{}])", name_of(face), fmt::join(corners, ", ")));
    }
    draft_.keys.push_back({"flip", R"("never")", {"", "the shader always splits a quad the same way"}});
    if (is_usual) return;
    draft_.keys.push_back({"vertex_order",
                           fmt::format("{{\n    {}\n  }}", fmt::join(orders, ",\n    ")),
                           {"the corner that each id makes"}});
    if (is_ring || show(sides_.front().record, sides_.front().face).points.size() == 6) return;
    const Face face = sides_.front().face;
    const bool is_forward = show(sides_.front().record, face).face_by_winding() == face;
    draft_.keys.push_back({"indices",
                           is_forward ? "[0, 1, 2, 2, 1, 3]" : "[0, 2, 1, 1, 2, 3]",
                           {"", "two triangles as a strip makes them, counter-clockwise"}});
  }

  Rig& rig_;
  const PositionFields& position_;
  SlotList movers_;
  LayoutDraft& draft_;
  std::vector<Side> sides_;  ///< In the order of the faces.
};

/// Each vertex has a record, but the shader adds a corner from a table that its other fields or its number
/// index.
void read_cell_and_corner(Rig& rig, const std::vector<RecordSlot>& slots, const PositionFields& position,
                          LayoutDraft& draft) {
  std::vector<RecordWords> records = base_records(rig.layout(), slots);
  for (RecordWords& record : records) {
    for (const DraftField& one : position.fields) record = with_number(record, one.field, 0);
  }
  const Response response = rig.run(records);
  for (int axis = 0; axis < 3; ++axis) {
    if (!position.by_axis[axis]) continue;
    std::set<double> offsets;
    for (size_t vertex = 0; vertex < records.size() * response.ids; ++vertex) {
      const double offset = response.at(vertex / response.ids, position.column + axis, vertex % response.ids);
      if (std::isfinite(offset)) offsets.insert(rounded_offset(offset));
    }
    if (offsets.empty() || *offsets.rbegin() - *offsets.begin() != 1) continue;
    auto& [field, grounds] = draft.fields[*position.by_axis[axis]];
    field.source = Source::cell_x + axis;
    field.bias = -*offsets.begin() * field.scale;
    grounds.found =
        grounds.found.substr(0, grounds.found.find(", from")) + ", and the shader adds up to one block";
    grounds.guess = "so this is the cell, and the rest is a corner of it";
  }
}

}  // namespace

void read_quad_shape(Rig& rig, const std::vector<RecordSlot>& slots, const Influence& influence,
                     const PositionFields& position, LayoutDraft& draft) {
  SlotList movers;
  for (const size_t slot : other_movers(position, slots, influence)) movers.push_back(&slots[slot]);
  if (rig.layout().is_pulled()) {
    ShapeReader(rig, position, movers, draft).read();
  } else {
    read_cell_and_corner(rig, slots, position, draft);
  }
}

}  // namespace mesher
