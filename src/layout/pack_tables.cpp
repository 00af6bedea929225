#include "layout/pack_tables.h"

#include <utility>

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
    write_bits(field, *bits, std::span(rows).last(row_words(layout.words())));
  }
  return true;
}

void add_row(const Layout& layout, Rows& rows) { rows.resize(rows.size() + row_words(layout.words()), 0); }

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

Rows ao_table(const Layout& layout) {
  const size_t words = row_words(layout.words());
  const Rows own = pair_rows(layout, Source::ao, Source::ao, 2);
  const Rows first_two = pair_rows(layout, Source::ao_1, Source::ao_0, 2);
  const Rows last_two = pair_rows(layout, Source::ao_3, Source::ao_2, 2);
  Rows rows(1024 * words);
  for (size_t row = 0; row < 1024; ++row) {
    const size_t ao_bits = row / 4;
    const size_t ao = ao_bits >> 2 * (row % 4) & 3;
    for (size_t word = 0; word < words; ++word) {
      rows[row * words + word] = own[ao * words + word] | first_two[ao_bits % 16 * words + word] |
                                 last_two[ao_bits / 16 * words + word];
    }
  }
  return rows;
}

Rows shading_tables(const Layout& layout) {
  Rows all = pair_rows(layout, Source::submerged, Source::flip, 1);
  const auto add = [&](const Rows& table) { all.insert(all.end(), table.begin(), table.end()); };
  add(pair_rows(layout, Source::sky, Source::light, 4));
  add(ao_table(layout));
  for (int corner = 0; corner < 4 && uses(layout, Source::sky_0, Source::light_3); ++corner) {
    add(pair_rows(layout, Source::sky_0 + corner, Source::light_0 + corner, 4));
  }
  return all;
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

/// 0 for a source that the block and the face alone decide.
unsigned table_group(const Layout& layout, Source source) {
  if (source <= Source::position_z) return by_position;
  if (source >= Source::sky_0) return by_corner_levels;
  if (source >= Source::ao_0 || is_among(source, Source::ao, Source::submerged)) return by_shading;
  if (is_among(source, Source::size_u, Source::size_v)) return by_size;
  if (is_among(source, Source::uv_u, Source::mid_uv_v) && !layout.atlas) return by_size;
  return is_among(source, Source::uv_u, Source::mid_block_z) || source == Source::corner ? by_corner : 0U;
}

}  // namespace

PackTables::PackTables(const Layout& layout, const BlockTable& blocks)
    : layout_(&layout),
      blocks_(&blocks),
      words_(row_words(layout.words())),
      shading_(shading_tables(layout)),
      learnt_(4, 0),
      shapes_(64) {
  for (int axis = 0; axis < 3; ++axis) {
    add_row(layout, coordinates_[axis]);
    set_source(layout, Source::position_x + axis, 0, coordinates_[axis]);
  }
  for (Direction& direction : directions_) direction.sizes.fill(Rows(4 * words_, 0));
}

unsigned PackTables::groups_in(size_t first_word, size_t words) const {
  unsigned groups = 0;
  for (const Field& field : layout_->fields) {
    const size_t first = field.word();
    const size_t last = first + (field.crosses_words() ? 1 : 0);
    if (first < first_word + words && last >= first_word) groups |= table_group(*layout_, field.source);
  }
  return groups;
}

/// Keeps a quad's records by corner, without its position, its shading and the `skipped_groups`.
uint32_t PackTables::learn_corners(const Quad& quad, const uint32_t* records, unsigned skipped_groups) {
  const size_t start = learnt_.size();
  learnt_.resize(start + 4 * words_, 0);
  const std::array<int, 4> order = vertex_corners(quad.face, is_flipped(quad) && !layout_->is_pulled());
  for (int index = 0; index < records_per_quad(layout_->draw); ++index) {
    const std::span<uint32_t> row(&learnt_[start + order[index] * words_], words_);
    std::copy_n(records + index * layout_->words(), layout_->words(), row.begin());
    for (const Field& field : layout_->fields) {
      const unsigned skipped = skipped_groups | by_position | by_shading | by_corner_levels;
      if ((table_group(*layout_, field.source) & skipped) != 0) write_bits(field, 0, row);
    }
  }
  return start;
}

/// Adds whole blocks, while they fit. Between two whole coordinates that fit, a fraction fits if it does in
/// any other block.
void PackTables::learn_coordinates(int axis, size_t reach) {
  Rows& rows = coordinates_[axis];
  for (size_t& last = last_coordinates_[axis]; last < reach; last += sixteenths) {
    rows.resize((last + 1) * words_);
    bool fitting = true;
    for (size_t next = last + 1; next <= last + sixteenths; ++next) {
      add_row(*layout_, rows);
      fitting = set_source(*layout_, Source::position_x + axis, static_cast<double>(next) / sixteenths, rows);
    }
    if (!fitting) return;
  }
}

void PackTables::learn_whole(const Quad& quad, const uint32_t* records) {
  const std::array<unsigned, 2> sizes = {quad.size_u, quad.size_v};
  // A longer quad would teach the wrong `mid_block` and atlas UVs.
  if (std::max(sizes[0], sizes[1]) > sixteenths && !allows_merging(*layout_)) return;
  Direction& direction = directions_[index_of(quad.face)];
  for (int side = 0; side < 2; ++side) {
    for (unsigned& longest = direction.longest[side]; longest < sizes[side]; longest += sixteenths) {
      const unsigned next = longest / sixteenths + 1;
      direction.sizes[side].resize(4 * words_ * next);
      if (!add_size_rows(*layout_, quad.face, side, next, direction.sizes[side])) break;
    }
  }
  if (quad.block >= direction.blocks.size()) direction.blocks.resize(quad.block + 1);
  if (direction.blocks[quad.block] == 0) direction.blocks[quad.block] = learn_corners(quad, records, by_size);
}

void PackTables::learn_shape(const Quad& quad, const uint32_t* records) {
  if (shape(quad) != 0 || shape_count_ == max_learnt_shapes) return;
  if (2 * ++shape_count_ > shapes_.size()) {
    for (const Shape& known : std::exchange(shapes_, std::vector<Shape>(2 * shapes_.size()))) {
      if (known.rows != 0) shapes_[shape_slot(known.key)] = known;
    }
  }
  shapes_[shape_slot(shape_key(quad))] = {shape_key(quad), learn_corners(quad, records, 0)};
}

void PackTables::pack_and_learn(const Quad& quad, uint32_t* out) {
  const size_t quad_words = records_per_quad(layout_->draw) * layout_->words();
  pack_quad(*layout_, blocks_->get(quad.block), quad, {out, quad_words});
  for (const Point& corner : corners_of(quad)) {
    for (int axis = 0; axis < 3; ++axis) learn_coordinates(axis, corner[axis]);
  }
  if (is_whole(quad)) {
    learn_whole(quad, out);
  } else {
    learn_shape(quad, out);
  }
}

}  // namespace mesher
