#include "mesh/shapes/blend.h"

namespace mesher {
namespace {

/// Ao, sky and light in 16 bits each, so that one multiplication weighs all three.
constexpr uint64_t in_each_channel = 1 | uint64_t{1} << 16 | uint64_t{1} << 32;
constexpr uint64_t ao_channel = 0xffff;

using FaceValues = std::array<uint64_t, 4>;

/// The corner values of a cube's face that looks into the cell `front`.
FaceValues face_values(const Cells& cells, ptrdiff_t front, Face face, const MeshOptions& options) {
  const auto open_cell = [&](ptrdiff_t index) {
    const Levels levels = cells.levels[options.smooth ? index : front];
    return 1 | static_cast<uint64_t>(sky_of(levels)) << 16 | static_cast<uint64_t>(light_of(levels)) << 32;
  };
  const uint64_t own = open_cell(front) & ~ao_channel;
  const auto value_at = [&](ptrdiff_t step) {
    const uint64_t open = open_cell(front + step);
    return (cells.traits[front + step] & trait::shut_count) != 0 ? own : open;
  };
  const ptrdiff_t u = cells.strides[u_axis_of(face)];
  const ptrdiff_t v = cells.strides[v_axis_of(face)];
  const std::array sides_u = {value_at(-u), value_at(u)};
  const std::array sides_v = {value_at(-v), value_at(v)};
  FaceValues values;
  for (int corner = 0; corner < 4; ++corner) {
    const uint64_t sides = sides_u[corner_u(corner)] + sides_v[corner_v(corner)];
    const uint64_t diagonal = value_at((corner_u(corner) * 2 - 1) * u + (corner_v(corner) * 2 - 1) * v);
    const bool sealed = options.corners == Corners::sealed && (sides & ao_channel) == 0;
    const uint64_t sum = own + sides + (sealed ? own : diagonal);
    values[corner] = (sum & ao_channel) | (sum / 4 & max_level * (in_each_channel - 1));
  }
  return values;
}

uint64_t between(uint64_t from, uint64_t to, int sixteenth) {
  return from * (sixteenths - sixteenth) + to * sixteenth;
}

}  // namespace

Blend::Blend(const Cells& cells, ptrdiff_t index, Face face, const MeshOptions& options)
    : face_(face), smooth_(options.smooth) {
  const ptrdiff_t front = index + cells.step(face);
  // An opaque model has no light of its own.
  back_ = face_values(cells, cells.is_shut(index) ? front : index, face, options);
  front_ = cells.is_shut(front) ? back_ : face_values(cells, front, face, options);
}

Blend::Values Blend::at(Point point, bool on_border) const {
  const int along = point[axis_of(face_)];
  const int depth = is_positive(face_) ? along : sixteenths - along;
  const int u = point[u_axis_of(face_)];
  const int v = point[v_axis_of(face_)];
  const auto on_face = [&](const FaceValues& corners) {
    return between(between(corners[0], corners[1], u), between(corners[3], corners[2], u), v);
  };
  const uint64_t back = on_face(back_);
  uint64_t sum = between(back, on_face(front_), depth);
  // Flat light is one cell's: the front cell's on the border, else the block's own.
  if (!smooth_ && !on_border) sum = (sum & ao_channel) | (back * sixteenths & ~ao_channel);
  constexpr int whole = sixteenths * sixteenths * sixteenths;
  sum += whole / 2 * in_each_channel;
  const auto channel = [sum](int index) { return static_cast<uint16_t>(sum >> 16 * index) / whole; };
  return {channel(0), channel(1), channel(2)};
}

void Blend::shade(const std::array<Point, 4>& points, bool on_border, Channels channels, Quad& quad) const {
  quad.ao_bits = 0;
  for (int corner = 0; corner < 4; ++corner) {
    const auto [ao, sky, light] = at(points[corner], on_border);
    quad.ao_bits |= (channels.ao ? ao : 3) << 2 * corner;
    quad.levels[corner] = (sky << 4 | light) & wanted_levels(channels);
  }
}

}  // namespace mesher
