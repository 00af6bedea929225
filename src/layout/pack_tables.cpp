#include "layout/pack_tables.h"

#include "layout/packer.h"
#include "layout/quad_values.h"

namespace mesher {
namespace {

/// Bounds the memory of a packer that meets ever new shapes.
constexpr size_t max_learnt_shapes = 1 << 16;

/// Sets the fields of `source` in the last row. False if the value does not fit.
bool set_source(const Layout& layout, Source source, double value, Rows& rows) {
  for (const Field& field : layout.fields) {
    if (field.source != source) continue;
    const std::optional<uint32_t> bits = encode_value(field, value);
    if (!bits) return false;
    write_bits(field, *bits, std::span(rows).last(layout.words()));
  }
  return true;
}

void add_row(const Layout& layout, Rows& rows) { rows.resize(rows.size() + layout.words(), 0); }

void or_row(const uint32_t* row, size_t words, uint32_t* record) {
  for (size_t word = 0; word < words; ++word) record[word] |= row[word];
}

/// A table for a byte or less that holds two numbers: `high << low_bits | low`.
Rows pair_rows(const Layout& layout, Source high, Source low, int low_bits) {
  Rows rows;
  for (int index = 0; index < 1 << 2 * low_bits; ++index) {
    add_row(layout, rows);
    set_source(layout, high, index >> low_bits, rows);
    set_source(layout, low, index % (1 << low_bits), rows);
  }
  return rows;
}

Rows ao_rows(const Layout& layout) {
  const size_t words = layout.words();
  const std::array halves = {pair_rows(layout, Source::ao_1, Source::ao_0, 2),
                             pair_rows(layout, Source::ao_3, Source::ao_2, 2)};
  const Rows own = pair_rows(layout, Source::ao, Source::ao, 2);
  Rows rows(1024 * words, 0);
  for (size_t row = 0; row < 1024; ++row) {
    const size_t ao_bits = row / 4;
    or_row(&own[(ao_bits >> 2 * (row % 4) & 3) * words], words, &rows[row * words]);
    or_row(&halves[0][ao_bits % 16 * words], words, &rows[row * words]);
    or_row(&halves[1][ao_bits / 16 * words], words, &rows[row * words]);
  }
  return rows;
}

PackTables::Shading shading_tables(const Layout& layout) {
  PackTables::Shading tables{.flags = pair_rows(layout, Source::submerged, Source::flip, 1),
                             .ao = ao_rows(layout),
                             .levels = pair_rows(layout, Source::sky, Source::light, 4)};
  for (int corner = 0; corner < 4 && uses(layout, Source::sky_0, Source::light_3); ++corner) {
    tables.corner_levels[corner] = pair_rows(layout, Source::sky_0 + corner, Source::light_0 + corner, 4);
  }
  return tables;
}

Rows coordinate_rows(const Layout& layout, int axis) {
  Rows rows;
  for (int coordinate = 0; coordinate <= max_chunk_side; ++coordinate) {
    add_row(layout, rows);
    if (set_source(layout, Source::position_x + axis, coordinate, rows)) continue;
    rows.resize(rows.size() - layout.words());
    break;
  }
  return rows;
}

/// Appends the four corners' rows for a quad that is `length` blocks long on its side u (0) or v (1).
bool add_size_rows(const Layout& layout, Face face, int side, double length, Rows& rows) {
  const std::array<Vector2, 4> uvs = corner_uvs(layout, face, {}, {length, length});
  const bool u_follows_u = axis_of(layout.uv_axes[index_of(face)].u) == u_axis_of(face);
  const int part = u_follows_u ? side : 1 - side;
  bool fitting = true;
  for (const Vector2& uv : uvs) {
    add_row(layout, rows);
    fitting = fitting && set_source(layout, Source::size_u + side, length, rows);
    if (layout.atlas) continue;
    fitting = fitting && set_source(layout, Source::uv_u + part, uv[part], rows) &&
              set_source(layout, Source::mid_uv_u + part, length / 2, rows);
  }
  return fitting;
}

bool is_position(Source source) { return source <= Source::position_z; }

bool is_shading(Source source) {
  return is_among(source, Source::ao, Source::submerged) || source >= Source::ao_0;
}

bool follows_size(const Layout& layout, Source source) {
  return is_among(source, Source::size_u, Source::size_v) ||
         (!layout.atlas && is_among(source, Source::uv_u, Source::mid_uv_v));
}

/// All that tells two quads apart, but for their cells and their shading.
uint64_t shape_key(const Quad& quad) {
  uint64_t key = index_of(quad.face) << 2 | quad.blade;
  for (const uint16_t coordinate : quad.origin) key = key << 4 | coordinate % sixteenths;
  return ((key << 16 | quad.block) << 13 | quad.size_u) << 13 | quad.size_v;
}

}  // namespace

PackTables::PackTables(const Layout& layout, const BlockTable& blocks)
    : layout_(&layout),
      blocks_(&blocks),
      words_(layout.words()),
      shading_(shading_tables(layout)),
      coordinates_{coordinate_rows(layout, 0), coordinate_rows(layout, 1), coordinate_rows(layout, 2)},
      learnt_(4, 0) {}

const PackTables::Direction& PackTables::direction(Face face) {
  std::optional<Direction>& known = directions_[index_of(face)];
  if (known) return *known;
  Direction& direction = known.emplace();
  const unsigned limit = allows_merging(*layout_) ? max_chunk_side : 1;
  const bool has_sizes = std::any_of(layout_->fields.begin(), layout_->fields.end(), [&](const Field& field) {
    return follows_size(*layout_, field.source);
  });
  for (int side = 0; side < 2; ++side) {
    Rows& rows = direction.sizes[side];
    unsigned& longest = direction.longest[side] = has_sizes ? 0 : limit;
    rows.assign(4 * words_ * (longest + 1), 0);
    while (longest < limit && add_size_rows(*layout_, face, side, longest + 1, rows)) ++longest;
  }
  return direction;
}

template <class Wanted>
Rows PackTables::mask_of(Wanted wanted) const {
  Rows mask(words_, 0);
  for (const Field& field : layout_->fields) {
    if (wanted(field.source)) write_bits(field, field.mask(), mask);
  }
  return mask;
}

/// The records that `pack_quad` makes, by corner.
Rows PackTables::plain_corners(const Quad& quad) const {
  Rows vertices(4 * words_, 0);
  pack_quad(*layout_, blocks_->get(quad.block), quad, vertices);
  if (layout_->is_pulled()) return vertices;
  Rows corners(4 * words_);
  const std::array<int, 4> order = vertex_corners(quad.face, is_flipped(quad));
  for (int index = 0; index < 4; ++index)
    std::copy_n(&vertices[index * words_], words_, &corners[order[index] * words_]);
  return corners;
}

uint32_t PackTables::learn(const Rows& corners, const Rows& mask) {
  const size_t start = learnt_.size();
  for (size_t index = 0; index < corners.size(); ++index)
    learnt_.push_back(corners[index] & mask[index % words_]);
  return start;
}

void PackTables::learn_block(const Quad& quad) {
  std::optional<Direction>& direction = directions_[index_of(quad.face)];
  // A longer quad would teach the wrong `mid_block` and atlas UVs.
  if (!direction || quad.size_u > direction->longest[0] * sixteenths ||
      quad.size_v > direction->longest[1] * sixteenths)
    return;
  std::vector<uint32_t>& rows = direction->block_rows;
  if (quad.block >= rows.size()) rows.resize(quad.block + 1);
  if (rows[quad.block] != 0) return;
  rows[quad.block] =
      learn(plain_corners(quad), mask_of([&](Source source) {
              return !is_position(source) && !is_shading(source) && !follows_size(*layout_, source);
            }));
}

/// The four corners' rows with all but position and shading, or null once too many shapes are known.
const uint32_t* PackTables::shape_rows(const Quad& quad) {
  auto known = shapes_.find(shape_key(quad));
  if (known == shapes_.end()) {
    if (shapes_.size() >= max_learnt_shapes) return nullptr;
    const Rows mask = mask_of([](Source source) { return !is_position(source) && !is_shading(source); });
    known = shapes_.emplace(shape_key(quad), learn(plain_corners(quad), mask)).first;
  }
  return &learnt_[known->second];
}

/// Null if the coordinate does not fit.
const uint32_t* PackTables::fine_coordinate(int axis, unsigned sixteenth) {
  Rows& rows = fine_coordinates_[axis];
  std::vector<bool>& fitting = fine_fits_[axis];
  while (fitting.size() <= sixteenth) {
    add_row(*layout_, rows);
    fitting.push_back(set_source(*layout_, Source::position_x + axis,
                                 static_cast<double>(fitting.size()) / sixteenths, rows));
  }
  return fitting[sixteenth] ? &rows[sixteenth * words_] : nullptr;
}

void PackTables::add_shading(const Quad& quad, int corner, uint32_t* record) const {
  or_row(&shading_.ao[(4 * quad.ao_bits + corner) * words_], words_, record);
  or_row(&shading_.levels[quad.levels[corner] * words_], words_, record);
  for (int other = 0; other < 4 && !shading_.corner_levels[0].empty(); ++other) {
    or_row(&shading_.corner_levels[other][quad.levels[other] * words_], words_, record);
  }
}

void PackTables::pack_any(const Quad& quad, uint32_t* out) {
  const int records = records_per_quad(layout_->draw);
  const auto pack_plainly = [&] {
    pack_quad(*layout_, blocks_->get(quad.block), quad, {out, records * words_});
  };
  if (is_whole(quad)) {
    learn_block(quad);
    return pack_plainly();
  }
  const uint32_t* shape = shape_rows(quad);
  if (shape == nullptr) return pack_plainly();

  const bool flipped = is_flipped(quad);
  const uint32_t* flags = &shading_.flags[(2 * quad.submerged + flipped) * words_];
  const std::array<Point, 4> points = corners_of(quad);
  const std::array<int, 4> order = vertex_corners(quad.face, flipped && !layout_->is_pulled());
  for (int index = 0; index < records; ++index) {
    const int corner = order[index];
    uint32_t* record = out + index * words_;
    for (size_t word = 0; word < words_; ++word) record[word] = shape[corner * words_ + word] | flags[word];
    add_shading(quad, corner, record);
    for (int axis = 0; axis < 3; ++axis) {
      const uint32_t* position = fine_coordinate(axis, points[corner][axis]);
      if (position == nullptr) return pack_plainly();
      or_row(position, words_, record);
    }
  }
}

}  // namespace mesher
