#include "blob/filter_model.h"

#include <map>
#include <tuple>

#include "layout/draw.h"

namespace mesher {
namespace {

constexpr int digit_bits = 4;

/// The part of a field that lies in one word, or a run of unused bits.
struct Lane {
  Source source = Source::constant;
  int word = 0, shift = 0, bits = 0;
  int unit = 0;          ///< The bit that is worth one block, in a length.
  int needed = 32;       ///< The low bits that the source's values fill.
  bool primary = false;  ///< Whether it starts the field from which its source is decoded.

  uint32_t mask() const { return ~uint32_t{0} >> (32 - bits) << shift; }
};

bool is_position(Source source) { return is_among(source, Source::position_x, Source::position_z); }
bool is_size(Source source) { return is_among(source, Source::size_u, Source::size_v); }
bool is_name(Source source) { return is_among(source, Source::block, Source::color_a); }

Lane first_lane(const Layout& layout, const Field& field) {
  Lane lane{field.source, field.word(), field.shift(), std::min(field.bits, 32 - field.shift())};
  lane.primary = field_of(layout, field.source) == &field;
  if (!field.is_integer() || !field.map.empty() || field.scale < 1 || field.scale > 65536) return lane;
  const auto scale = static_cast<uint32_t>(field.scale);
  if (is_position(field.source) || is_size(field.source)) lane.unit = std::countr_zero(scale);
  if (is_among(field.source, Source::ao, Source::light) && field.bias == 0) {
    lane.needed = std::bit_width(static_cast<uint32_t>(info_of(field.source).domain.highest) * scale);
  }
  return lane;
}

std::vector<Lane> lanes_of(const Layout& layout) {
  std::vector<Lane> lanes;
  for (const Field& field : layout.fields) {
    lanes.push_back(first_lane(layout, field));
    if (field.crosses_words()) {
      lanes.push_back({field.source, field.word() + 1, 0, field.bits - lanes.back().bits});
    }
  }
  for (int word = 0; uint32_t unused : unused_bits(layout)) {
    for (; unused != 0; unused &= ~lanes.back().mask()) {
      const int shift = std::countr_zero(unused);
      lanes.push_back({Source::constant, word, shift, std::countr_one(unused >> shift)});
    }
    ++word;
  }
  return lanes;
}

/// The axis of the edge from corner 0 to stored corner 1 or 3.
int edge_axis(Face face, int corner) {
  if (face == Face::none) return corner == 1 ? 0 : 1;
  return winds_forward(face) == (corner == 1) ? u_axis_of(face) : v_axis_of(face);
}

/// Slots are sorted by this, and digits with the same key share a slot.
using SlotKey = std::tuple<Family, int, int, int>;

/// `digit` counts from the lane's unit bit. `number` tells lanes apart.
SlotKey slot_key(const Lane& lane, int number, Face face, int corner, int digit) {
  const Source source = lane.source;
  if (is_position(source) && lane.primary) {
    const int axis = index_of(source) - index_of(Source::position_x);
    // Quads come with x changing fastest, then z, then y.
    if (corner == 0 && digit >= 0) return {Family::step, std::array{0, 2, 1}[axis], 0, digit};
    const int role = corner % 2 == 0 ? axis : (axis - edge_axis(face, corner) + 3) % 3;
    const bool is_length = corner % 2 == 1 && role == 0 && digit == 0;
    return {is_length ? Family::size : Family::rare, role, corner, digit};
  }
  if (is_size(source)) return {digit == 0 ? Family::size : Family::rare, 3 + number, corner, digit};
  const auto is_channel = [&](Source per_vertex, Source per_quad) {
    return source == per_vertex || is_among(source, per_quad, per_quad + 3);
  };
  const int paired = std::array{0, 2, 1, 3}[corner];  // The two edges from corner 0 change together.
  if (is_channel(Source::ao, Source::ao_0)) return {Family::ao, number, paired, digit};
  if (is_channel(Source::sky, Source::sky_0)) return {Family::sky, number, paired, digit};
  if (is_channel(Source::light, Source::light_0)) return {Family::light, number, paired, digit};
  const bool is_kind = is_name(source) || source == Source::flip || source == Source::submerged;
  return {is_kind ? Family::kind : Family::other, source == Source::flip ? -1 : number, corner, digit};
}

void add_digits(const Lane& lane, int number, int corner, std::map<SlotKey, Slot>& slots) {
  for (int low = 0; low < lane.bits;) {
    const auto digit = static_cast<int>(floor_div(low - lane.unit, digit_bits));
    const int end = std::min(lane.unit + (digit + 1) * digit_bits, lane.bits);
    for (int face = 0; face < face_count; ++face) {
      const SlotKey key = slot_key(lane, number, static_cast<Face>(face), corner, digit);
      Slot& slot = slots[key];
      slot.family = std::get<Family>(key);
      slot.by_face[face] = {static_cast<uint8_t>(lane.word), static_cast<uint8_t>(corner),
                            static_cast<uint8_t>(lane.shift + low), static_cast<uint8_t>(end - low)};
    }
    low = end;
  }
}

/// Whether neighbours in scan order have nearly the same value. Shadows change too often for that.
bool is_carried(Source source) {
  return is_position(source) || is_name(source) || source == Source::sky || source == Source::light ||
         source == Source::submerged || is_among(source, Source::mid_uv_u, Source::mid_uv_v) ||
         is_among(source, Source::sky_0, Source::light_3);
}

}  // namespace

FilterModel::FilterModel(const Layout& layout)
    : corners(records_per_quad(layout.draw)),
      tops(layout.words()),
      carried(layout.words()),
      positions(layout.words()) {
  std::map<SlotKey, Slot> by_key;
  for (int number = 0; const Lane& lane : lanes_of(layout)) {
    tops[lane.word] |=
        1U << (lane.shift + lane.bits - 1) | 1U << (lane.shift + std::min(lane.bits, lane.needed) - 1);
    // Ids have no order. With each bit a field of its own, a difference is an exclusive or.
    if (is_name(lane.source)) tops[lane.word] |= lane.mask();
    if (is_carried(lane.source)) carried[lane.word] |= lane.mask();
    if (is_position(lane.source)) positions[lane.word] |= lane.mask();
    for (int corner = 0; corner < corners; ++corner) add_digits(lane, number, corner, by_key);
    ++number;
  }
  for (const auto& [key, slot] : by_key) slots.push_back(slot);
}

}  // namespace mesher
