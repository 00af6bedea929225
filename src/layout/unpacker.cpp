#include "layout/unpacker.h"

#include <cmath>

#include "layout/quad_values.h"
#include "layout/vertex_order.h"

namespace mesher {
namespace {

std::optional<Face> cube_face(double number) {
  return number >= 0 && number < 6 ? std::optional(cube_faces[static_cast<size_t>(number)]) : std::nullopt;
}

/// Whether a vertex's number tells its corner without the quad's flip.
bool ignores_flips(const Layout& layout) {
  return layout.flip == Formula(0.0) || std::ranges::all_of(cube_faces, [&](Face face) {
           return gpu_corners(layout, face, false) == gpu_corners(layout, face, true);
         });
}

}  // namespace

Unpacker::Unpacker(const Layout& layout) : layout_(&layout) {
  for (const Source source : all_sources) {
    const Field* field = field_of(layout, source);
    stored_[index_of(source)] = field != nullptr;
    if (field != nullptr) fields_.push_back(field);
  }
  for (const Inverse& inverse : layout.inverses) stored_.set(index_of(inverse.source));
  given_ = stored_;

  for (int axis = 0; axis < 3; ++axis) {
    const auto has_corner = [&] {
      return stores(Source::face) &&
             (stores(Source::corner) || stores(Source::flip) || ignores_flips(layout));
    };
    positions_[axis] = stores(Source::position_x + axis) ? PositionFrom::position
                       : stores(Source::world_x + axis)  ? PositionFrom::world
                       : stores(Source::cell_x + axis) && (layout.is_pulled() || has_corner())
                           ? PositionFrom::cell
                           : PositionFrom::nothing;
    given_[index_of(Source::position_x + axis)] =
        positions_[axis] != PositionFrom::nothing || layout.is_pulled();
    derives_position_ = derives_position_ || positions_[axis] == PositionFrom::world ||
                        positions_[axis] == PositionFrom::cell;
  }
  if (!layout.is_pulled()) return;
  for (const Source source : {Source::face, Source::uv_u, Source::uv_v, Source::flip, Source::corner})
    given_.set(index_of(source));
  for (const auto& [channel, first] : corner_channels) {
    if (stores(first) && stores(first + 1) && stores(first + 2) && stores(first + 3))
      given_.set(index_of(channel));
  }
}

SourceValues Unpacker::read_sources(Record record) const {
  SourceValues values;
  for (const Field* field : fields_) values[field->source] = value_of(*field, read_bits(*field, record));
  if (layout_->inverses.empty()) return values;
  std::array<double, max_fields> numbers;  // NOLINT(*-member-init): inverses read only what is set here.
  for (size_t index = 0; const Field& field : layout_->fields)
    numbers[index++] = field.formula ? number_of(field, read_bits(field, record)) : 0;
  for (const Inverse& inverse : layout_->inverses)
    values[inverse.source] = inverse.formula.evaluate(values, numbers) + 0.0;
  return values;
}

double Unpacker::size_of(const SourceValues& values, int side) const {
  return stores(Source::size_u + side) ? values[Source::size_u + side] : 1;
}

/// A pulled record's position from its cell waits for `expand_values`, which knows the face.
void Unpacker::add_position(const RecordPlace& place, SourceValues& values) const {
  const std::optional<Face> face = cube_face(values[Source::face]);
  for (int axis = 0; axis < 3; ++axis) {
    double& position = values[Source::position_x + axis];
    if (positions_[axis] == PositionFrom::world)
      position = values[Source::world_x + axis] - static_cast<double>(place.chunk.origin()[axis]);
    if (positions_[axis] != PositionFrom::cell) continue;
    position = values[Source::cell_x + axis];
    if (!face || layout_->is_pulled()) continue;
    const int corner = stores(Source::corner)
                           ? static_cast<int>(std::fmod(std::fmax(values[Source::corner], 0), 4))
                           : gpu_corners(*layout_, *face, values[Source::flip] != 0).at(place.vertex);
    position += axis == axis_of(*face)     ? (is_positive(*face) ? 1 : 0)
                : axis == u_axis_of(*face) ? size_of(values, 0) * corner_u(corner)
                                           : size_of(values, 1) * corner_v(corner);
  }
}

SourceValues Unpacker::unpack(Record record, const RecordPlace& place) const {
  SourceValues values = read_sources(record);
  if (derives_position_) add_position(place, values);
  return values;
}

SourceValues Unpacker::unpack_intended(Record record, const RecordPlace& place) const {
  constexpr unsigned lengths = sort::place | sort::size;
  SourceValues values = read_sources(record);
  for (const Field* field : fields_) {
    if (is_sort(field->source, lengths))
      values[field->source] = intended_length(*field, values[field->source]);
  }
  for (const Inverse& inverse : layout_->inverses) {
    if (inverse.rounding_field < 0 || !is_sort(inverse.source, lengths)) continue;
    const double decoded = values[inverse.source];
    const double sixteenth = std::round(decoded * sixteenths) / sixteenths;
    if (sixteenth == decoded) continue;
    // A number may be split over several fields, and the one that rounds it has only its lowest bits.
    const auto keeps_bits = [&](const Field& field) {
      const bool holds_it = &field == &layout_->fields[inverse.rounding_field] ||
                            (field.is_inverted && field.formula.sources()[index_of(inverse.source)]);
      return !holds_it || field_bits(field, values) == read_bits(field, record);
    };
    for (const double length : {std::round(decoded), sixteenth, decoded}) {
      values[inverse.source] = length + 0.0;
      if (length == decoded || std::ranges::all_of(layout_->fields, keeps_bits)) break;
    }
  }
  if (derives_position_) add_position(place, values);
  return values;
}

double Unpacker::flip_of(const SourceValues& quad) const {
  if (stores(Source::flip)) return quad[Source::flip];
  if (layout_->flip) return own_flip(*layout_, quad) == 1 ? 1 : 0;
  const auto brightness = [&](int corner) {
    return quad[Source::ao_0 + corner] + quad[Source::sky_0 + corner] + quad[Source::light_0 + corner];
  };
  return is_brighter_from_1_to_3(brightness) ? 1 : 0;
}

std::array<SourceValues, 4> Unpacker::expand_values(SourceValues quad, Face range_face) const {
  if (!stores(Source::face)) quad[Source::face] = index_of(range_face);
  quad[Source::flip] = flip_of(quad);
  std::array<SourceValues, 4> vertices = {quad, quad, quad, quad};
  if (!cube_face(quad[Source::face])) return vertices;

  const Face face = cube_faces[static_cast<size_t>(quad[Source::face])];
  const Vector2 size = {size_of(quad, 0), size_of(quad, 1)};
  const auto offset_of = [&](int corner, int axis) {
    return axis == axis_of(face)     ? 0
           : axis == u_axis_of(face) ? size[0] * corner_u(corner)
                                     : size[1] * corner_v(corner);
  };
  Vector3 origin{};  // Corner 0.
  for (int axis = 0; axis < 3; ++axis) {
    const double to_corner_0 = positions_[axis] != PositionFrom::cell
                                   ? -offset_of(layout_->origin[index_of(face)], axis)
                               : face == face_along(axis, true) ? 1
                                                                : 0;
    origin[axis] = quad[Source::position_x + axis] + to_corner_0;
  }
  const std::array<Vector2, 4> uvs = corner_uvs(*layout_, face, origin, size);
  const std::array<int, 4> corners = vertex_corners(face, quad[Source::flip] != 0);
  for (int index = 0; index < 4; ++index) {
    SourceValues& vertex = vertices[index];
    const int corner = corners[index];
    vertex[Source::corner] = corner;
    for (int axis = 0; axis < 3; ++axis) {
      vertex[Source::position_x + axis] = origin[axis] + offset_of(corner, axis);
      if (stores(Source::world_x + axis))
        vertex[Source::world_x + axis] +=
            offset_of(corner, axis) - offset_of(layout_->origin[index_of(face)], axis);
    }
    for (const auto& [channel, first] : corner_channels) {
      if (gives(channel) && !stores(channel)) vertex[channel] = quad[first + corner];
    }
    if (stores(Source::uv_u) || stores(Source::uv_v)) continue;
    vertex[Source::uv_u] = uvs[corner][0];
    vertex[Source::uv_v] = uvs[corner][1];
  }
  return vertices;
}

}  // namespace mesher
