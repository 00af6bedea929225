#include "layout/unpacker.h"

#include "layout/quad_values.h"

namespace mesher {
namespace {

/// Each shading channel, with the source of its corner 0.
constexpr std::array<std::pair<Source, Source>, 3> corner_channels = {
    {{Source::ao, Source::ao_0}, {Source::sky, Source::sky_0}, {Source::light, Source::light_0}}};

bool is_brighter_from_1_to_3(const SourceValues& quad) {
  double excess = 0;
  for (const auto& [channel, first] : corner_channels) {
    excess += quad[first + 1] + quad[first + 3] - quad[first] - quad[first + 2];
  }
  return excess > 0;
}

}  // namespace

Unpacker::Unpacker(const Layout& layout) : layout_(&layout) {
  for (int index = 0; index < source_count; ++index) {
    const Field* field = field_of(layout, static_cast<Source>(index));
    stored_[index] = field != nullptr;
    if (field != nullptr) fields_.push_back(field);
  }
  given_ = stored_;
  if (!layout.is_pulled()) return;
  for (const Source source : {Source::position_x, Source::position_y, Source::position_z, Source::face,
                              Source::uv_u, Source::uv_v, Source::flip, Source::corner}) {
    given_.set(index_of(source));
  }
  for (const auto& [channel, first] : corner_channels) {
    given_[index_of(channel)] = stores(first) && stores(first + 1) && stores(first + 2) && stores(first + 3);
  }
}

SourceValues Unpacker::unpack(Record record) const {
  SourceValues values;
  for (const Field* field : fields_) values[field->source] = value_of(*field, read_bits(*field, record));
  return values;
}

std::array<SourceValues, 4> Unpacker::expand_values(SourceValues quad, Face range_face) const {
  if (!stores(Source::face)) quad[Source::face] = index_of(range_face);
  if (!stores(Source::flip)) quad[Source::flip] = is_brighter_from_1_to_3(quad) ? 1 : 0;
  std::array<SourceValues, 4> vertices = {quad, quad, quad, quad};
  if (!(quad[Source::face] >= 0 && quad[Source::face] < 6)) return vertices;

  const Face face = cube_faces[static_cast<size_t>(quad[Source::face])];
  const Vector3 origin = {quad[Source::position_x], quad[Source::position_y], quad[Source::position_z]};
  const Vector2 size = {stores(Source::size_u) ? quad[Source::size_u] : 1,
                        stores(Source::size_v) ? quad[Source::size_v] : 1};
  const std::array<Vector2, 4> uvs = corner_uvs(*layout_, face, origin, size);
  const std::array<int, 4> corners = vertex_corners(face, quad[Source::flip] != 0);
  for (int index = 0; index < 4; ++index) {
    SourceValues& vertex = vertices[index];
    const int corner = corners[index];
    vertex[Source::corner] = corner;
    vertex[Source::position_x + u_axis_of(face)] += size[0] * corner_u(corner);
    vertex[Source::position_x + v_axis_of(face)] += size[1] * corner_v(corner);
    for (const auto& [channel, first] : corner_channels) {
      vertex[channel] = gives(channel) ? quad[first + corner] : 0;
    }
    if (stores(Source::uv_u) || stores(Source::uv_v)) continue;
    vertex[Source::uv_u] = uvs[corner][0];
    vertex[Source::uv_v] = uvs[corner][1];
  }
  return vertices;
}

}  // namespace mesher
