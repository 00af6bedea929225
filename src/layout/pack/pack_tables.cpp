#include "layout/pack/pack_tables.h"

#include <utility>

#include "layout/packer.h"
#include "layout/placed_values.h"

namespace mesher {
namespace {

// These bound the memory of a packer that meets ever new shapes and chunks.
constexpr size_t max_learnt_shapes = 1 << 16;
constexpr size_t max_known_axes = 64;

constexpr std::array shading_tables = {PackTable::flags,    PackTable::levels,   PackTable::ao,
                                       PackTable::levels_0, PackTable::levels_1, PackTable::levels_2,
                                       PackTable::levels_3};
/// The first two are those of a whole quad's block, and all but the first those of a placed quad's shape.
constexpr std::array shape_tables = {PackTable::color,  PackTable::block,  PackTable::size_u,
                                     PackTable::size_v, PackTable::span_u, PackTable::span_v};
constexpr std::span<const PackTable> block_tables = std::span(shape_tables).first(2);
constexpr std::span<const PackTable> placed_tables = std::span(shape_tables).subspan(1);

SourceValues values_on(Face face) {
  SourceValues values;
  values[Source::face] = index_of(face);
  return values;
}

}  // namespace

PackTables::PackTables(const Layout& layout, const BlockTable& blocks)
    : layout_(&layout),
      blocks_(&blocks),
      pieces_(layout),
      words_(row_words(layout.words())),
      may_merge_(allows_merging(layout)),
      learnt_(4, 0) {
  const auto goes_by_face = [&](PackTable table) { return (pieces_.parts_in(table) & part::face) != 0; };
  shading_by_face_ = std::ranges::any_of(shading_tables, goes_by_face);
  for (int axis = 0; axis < 3; ++axis)
    axis_by_face_[axis] = goes_by_face(PackTable::x + axis) || goes_by_face(PackTable::cell_x + axis);
  for (Direction& direction : directions_) direction.sizes.fill(Rows(4 * words_, 0));
  for (size_t word = 0; word < words_; ++word) groups_at_.push_back(groups_in(word, 4));
  enter({});
  learn_shading(Face::neg_x);
}

unsigned PackTables::groups_in(size_t first_word, size_t words) const {
  const auto any_of = [&](PackTable first, int count, unsigned group) {
    bool reaches = false;
    for (int later = 0; later < count; ++later)
      reaches = reaches || pieces_.reaches(first + later, first_word, words);
    return reaches ? group : 0U;
  };
  const bool corners_differ = (pieces_.parts_in(PackTable::block) & part::corner) != 0;
  const unsigned origins = layout_->origin != std::array<int, 6>{} ? by_cell : 0U;
  return any_of(PackTable::block, corners_differ ? 1 : 0, by_corner) | any_of(PackTable::x, 3, by_position) |
         any_of(PackTable::cell_x, 3, by_cell) | any_of(PackTable::flags, 3, by_shading) |
         any_of(PackTable::levels_0, 4, by_corner_levels) | any_of(PackTable::size_u, 4, by_size) |
         any_of(PackTable::color, 1, by_color) | origins;
}

void PackTables::enter(const ChunkPlace& place) {
  place_ = place;
  for (int axis = 0; axis < 3; ++axis) {
    const unsigned parts = pieces_.parts_in(PackTable::x + axis) | pieces_.parts_in(PackTable::cell_x + axis);
    const auto key = (parts & part::chunk) != 0 ? std::pair(place.chunk[axis], place.size[axis])
                                                : std::pair<int64_t, int>();
    if (known_axes_[axis].size() == max_known_axes && !known_axes_[axis].contains(key))
      known_axes_[axis].clear();
    axes_[axis] = &known_axes_[axis][key];
  }
}

const uint32_t* PackTables::shading(Face face) const {
  const std::optional<Rows>& rows = shading_[shading_by_face_ ? index_of(face) : 0];
  return rows && !rows->empty() ? rows->data() : nullptr;
}

bool PackTables::append_row(PackTable table, const SourceValues& values, Rows& rows) {
  rows.resize(rows.size() + words_, 0);
  return pieces_.write(table, values, std::span(rows).last(words_));
}

/// Appends a row for each corner of a quad, with the pieces of all these tables; or nothing.
bool PackTables::append_corners(const std::array<SourceValues, 4>& corners, std::span<const PackTable> tables,
                                Rows& rows) {
  const auto face = static_cast<size_t>(corners[0][Source::face]);
  const size_t start = rows.size();
  rows.resize(start + 4 * words_, 0);
  std::array<uint32_t, max_record_words> piece;
  for (int slot = 0; slot < records_per_quad(layout_->draw); ++slot) {
    const int corner = layout_->is_pulled() ? layout_->origin[face] : slot;
    for (const PackTable table : tables) {
      std::fill_n(piece.begin(), words_, 0);
      if (!pieces_.write(table, corners[corner], piece)) {
        rows.resize(start);
        return false;
      }
      add_rows(piece, layout_->words(), std::span(rows).subspan(start + slot * words_, words_));
    }
  }
  return true;
}

bool PackTables::append_corners(const Quad& quad, std::span<const PackTable> tables, Rows& rows) {
  return append_corners(corner_values(*layout_, blocks_->get(quad.block), quad), tables, rows);
}

uint32_t PackTables::learn_corners(const std::array<SourceValues, 4>& corners) {
  const auto start = static_cast<uint32_t>(learnt_.size());
  return append_corners(corners, placed_tables, learnt_) ? start : 0;
}

SourceSet PackTables::corner_sources() const {
  SourceSet sources;
  for (const PackTable table : placed_tables) sources |= pieces_.sources_of_table(table);
  return sources;
}

const uint32_t* PackTables::add_sparse(SparseRows& known, uint64_t key, std::span<const uint32_t> rows) {
  ++sparse_count_;
  known.starts[{key}] = known.rows.size();
  return &*known.rows.insert(known.rows.end(), rows.begin(), rows.end());
}

const uint32_t* PackTables::learn_color(const PlacedQuad& placed, uint64_t key) {
  SourceValues values = values_on(placed.quad.face);
  set_color(placed.color, values);
  Rows row;
  return append_row(PackTable::color, values, row) ? add_sparse(colors_[index_of(placed.quad.face)], key, row)
                                                   : nullptr;
}

const uint32_t* PackTables::learn_model(const PlacedQuad& placed, int axis, uint64_t key) {
  SourceValues values = values_on(placed.quad.face);
  Rows rows;
  rows.reserve(4 * words_);
  for (const ModelVertex& corner : corners_of(placed)) {
    values[Source::position_x + axis] = corner.position[axis];
    set_world(place_, values);
    if (!append_row(PackTable::x + axis, values, rows)) return nullptr;
  }
  return add_sparse((*axes_[axis])[variant_of(axis, placed.quad.face)].models, key, rows);
}

void PackTables::learn_shading(Face face) {
  std::optional<Rows>& known = shading_[shading_by_face_ ? index_of(face) : 0];
  if (known) return;
  Rows& rows = known.emplace();
  SourceValues values = values_on(face);
  bool fits = true;
  for (int row = 0; row < 4; ++row) {
    values[Source::submerged] = row >> 1;
    values[Source::flip] = row & 1;
    fits = fits && append_row(PackTable::flags, values, rows);
  }
  const auto append_levels = [&](PackTable table, Source sky, Source light) {
    for (int levels = 0; levels < 256; ++levels) {
      values[Source::sky] = values[sky] = sky_of(levels);
      values[Source::light] = values[light] = light_of(levels);
      fits = fits && append_row(table, values, rows);
    }
  };
  append_levels(PackTable::levels, Source::sky, Source::light);
  for (int row = 0; row < 4 * 256; ++row) {
    for (int corner = 0; corner < 4; ++corner) values[Source::ao_0 + corner] = row >> (2 + 2 * corner) & 3;
    values[Source::corner] = row % 4;
    values[Source::ao] = values[Source::ao_0 + row % 4];
    fits = fits && append_row(PackTable::ao, values, rows);
  }
  const bool has_corner_levels = (groups_in(0, words_) & (by_corner_levels | by_cell)) != 0;
  for (int corner = 0; corner < 4 && has_corner_levels; ++corner) {
    append_levels(PackTable::levels_0 + corner, Source::sky_0 + corner, Source::light_0 + corner);
  }
  if (!fits) rows.clear();
}

/// Adds whole blocks, while they fit.
void PackTables::learn_points(int axis, Face face, size_t reach) {
  const int variant = variant_of(axis, face);
  Axis& table = (*axes_[axis])[variant];
  SourceValues values = values_on(face);
  const auto append_point = [&](size_t point) {
    values[Source::position_x + axis] = static_cast<double>(point) / sixteenths;
    set_world(place_, values);
    return append_row(PackTable::x + axis, values, table.points);
  };
  while (table.point_count <= reach) {
    table.points.resize(table.point_count * words_);
    if (table.point_count == 0) {
      // No quad that looks up an axis lies at its start, so a field may take 1 from their coordinate.
      if (!append_point(0) && !(axis_by_face_[axis] && face == face_along(axis, true))) return;
      table.point_count = 1;
      continue;
    }
    unsigned fractions = 0;
    for (int step = 1; step < sixteenths; ++step)
      fractions |= append_point(table.point_count + step - 1) ? 1U << step : 0;
    if (!append_point(table.point_count + sixteenths - 1)) return;
    table.point_count += sixteenths;
    // A shape is learnt in one block for all, so its fractions must fit in all.
    if (std::exchange(fractions_[axis][variant], fractions).value_or(fractions) != fractions) {
      learns_shapes_ = false;
      shapes_ = {};
    }
  }
}

void PackTables::learn_cells(int axis, Face face, size_t reach) {
  Axis& table = (*axes_[axis])[variant_of(axis, face)];
  SourceValues values = values_on(face);
  set_world(place_, values);
  for (; table.cell_count <= reach; ++table.cell_count) {
    table.cells.resize(table.cell_count * words_);
    values[Source::cell_x + axis] = static_cast<double>(table.cell_count);
    if (!append_row(PackTable::cell_x + axis, values, table.cells)) return;
  }
}

void PackTables::learn_whole(const Quad& quad) {
  // A longer quad would teach the wrong `mid_block` and atlas UVs.
  const std::array<unsigned, 2> sizes = {quad.size_u, quad.size_v};
  if (std::max(sizes[0], sizes[1]) > sixteenths && !may_merge_) return;
  Direction& direction = directions_[index_of(quad.face)];
  const bool u_follows_u = axis_of(layout_->uv_axes[index_of(quad.face)].u) == u_axis_of(quad.face);
  for (int side = 0; side < 2; ++side) {
    const std::array tables = {PackTable::size_u + side, PackTable::span_u + (u_follows_u ? side : 1 - side)};
    for (unsigned& longest = direction.longest[side]; longest < sizes[side]; longest += sixteenths) {
      Quad square = quad;
      square.size_u = square.size_v = longest + sixteenths;
      if (!append_corners(square, tables, direction.sizes[side])) break;
    }
  }
  if (quad.block >= direction.blocks.size()) direction.blocks.resize(quad.block + 1);
  const size_t start = learnt_.size();
  if (direction.blocks[quad.block] == 0 && append_corners(quad, block_tables, learnt_)) {
    direction.blocks[quad.block] = start;
  }
}

void PackTables::learn_shape(const Quad& quad) {
  const auto start = static_cast<uint32_t>(learnt_.size());
  if (!learns_shapes_ || shape(quad) != 0 || shapes_.size() == max_learnt_shapes) return;
  // A fraction that only fits together with the rest of this quad has no right row.
  for (const Point& corner : corners_of(quad)) {
    for (int axis = 0; axis < 3; ++axis) {
      const unsigned fitting = fractions_[axis][variant_of(axis, quad.face)].value_or(0) | 1;
      if ((fitting >> corner[axis] % sixteenths & 1) == 0) return;
    }
  }
  if (append_corners(quad, shape_tables, learnt_)) shapes_[{shape_key(quad)}] = start;
}

void PackTables::learn_place(const Quad& quad) {
  learn_shading(quad.face);
  for (int axis = 0; axis < 3; ++axis) {
    for (const Point& corner : corners_of(quad)) learn_points(axis, quad.face, corner[axis]);
    learn_cells(axis, quad.face, std::max(cell_of(quad)[axis], 0));
  }
}

void PackTables::pack_and_learn(const Quad& quad, uint32_t* out, const LightColors& colors) {
  const size_t quad_words = records_per_quad(layout_->draw) * layout_->words();
  pack_quad(*layout_, blocks_->get(quad.block), quad, {out, quad_words}, {place_, colors});
  learn_place(quad);
  if (is_whole(quad)) {
    learn_whole(quad);
  } else {
    learn_shape(quad);
  }
}

}  // namespace mesher
