#include <cmath>
#include <random>

#include "layout/fit.h"
#include "layout/packer.h"
#include "layout/quad_values.h"
#include "shader/vertices/batch.h"

namespace mesher {
namespace {

constexpr size_t quads_a_face = 96;

/// All that a quad's vertices are made from.
struct QuadRecipe {
  Block block;
  Quad quad{.size_u = sixteenths, .size_v = sixteenths, .block = 1, .face = Face::pos_y};
  QuadDetail detail;

  /// For a source that comes from the block or from the chunk's index.
  void set(const Layout& layout, Source source, double value) {
    const int part = component_of(source);
    if (source == Source::block) quad.block = static_cast<BlockId>(value);
    if (source == Source::texture) block.textures.fill(static_cast<uint32_t>(value));
    if (source == Source::rotation) block.rotation = static_cast<Face>(value);
    if (source == Source::entity) block.entity = static_cast<int32_t>(value);
    if (source == Source::emission) block.emission = static_cast<uint8_t>(value);
    if (source == Source::fluid) block.fluid = value != 0;
    if (source == Source::pass) block.pass = static_cast<Pass>(value);
    if (is_among(source, Source::color_r, Source::color_a)) {
      block.color[part] = static_cast<uint8_t>(std::lround(value * 255));
    }
    if (is_among(source, Source::chunk_x, Source::chunk_z)) {
      detail.place.chunk[part] = static_cast<int>(value);
    }
    for (int index = 0; index < std::ssize(layout.properties); ++index) {
      if (source == Source::property_0 + index) block.properties[layout.properties[index]].fill(value);
    }
  }
};

/// Values that tell a wrong mask, shift or table entry. Only some of them may fit the layout.
std::vector<double> telling_values(const Layout& layout, Source source) {
  if (is_among(source, Source::chunk_x, Source::chunk_z)) return {0, 1, 2, 3};
  const bool is_color = is_among(source, Source::color_r, Source::color_a);
  std::vector<double> values(16);
  for (int number = 0; number < 16; ++number) values[number] = is_color ? number * 17 / 255.0 : number;
  for (int64_t power = 32; power <= int64_t{1} << 24; power *= 2) {
    for (const int64_t number : {power / 2, power * 2 / 3, power - 1}) {
      values.push_back(static_cast<double>(number));
    }
  }
  for (const Field& field : layout.fields) {
    for (size_t i = 0; field.source == source && i < std::min<size_t>(field.map.size(), 64); ++i) {
      values.push_back(static_cast<double>(field.map[i].value));
    }
  }
  const Domain domain = info_of(source).domain;
  const double cells =
      layout.atlas && source == Source::texture ? layout.atlas->columns * layout.atlas->rows : INFINITY;
  std::erase_if(values, [&](double value) {
    return value < domain.lowest || value > domain.highest || value >= cells ||
           (source == Source::block && value == air);
  });
  return values;
}

class QuadMaker {
 public:
  explicit QuadMaker(const Layout& layout) : layout_(layout), channels_(channels_of(layout)) {
    const int side = layout.chunk_size ? 0 : largest_chunk_side(layout);
    recipe_.detail.place.size = layout.chunk_size.value_or(Extent{side, side, side});
    for (const Source source : all_sources) {
      if (is_free(source)) find_choices(source);
    }
  }

  Extent chunk_size() const { return recipe_.detail.place.size; }

  /// Adds a quad, unless the values that it draws do not fit together.
  void try_quad(Face face, Batch& batch) {
    for (const auto& [source, values] : choices_) recipe_.set(layout_, source, values[below(values.size())]);
    draw_shape(face);
    draw_shading();
    const std::array<SourceValues, 4> corners =
        corner_values(layout_, recipe_.block, recipe_.quad, recipe_.detail);
    const auto fits_all = [&](const SourceValues& values) {
      return std::ranges::all_of(layout_.fields,
                                 [&](const Field& field) { return field_bits(field, values).has_value(); });
    };
    const std::vector<int> drawn = drawn_corners(layout_, batch, face, corners[0][Source::flip] != 0);
    const std::vector<int> packed = layout_.is_pulled() ? std::vector{layout_.origin[index_of(face)]} : drawn;
    if (!std::ranges::all_of(packed, [&](int corner) { return fits_all(corners[corner]); })) return;
    for (const int corner : packed) {
      batch.words.resize(batch.words.size() + batch.stride);
      pack_record(layout_, corners[corner], std::span(batch.words).last(batch.stride));
    }
    batch.add_vertices(packed.size(), face, recipe_.detail.place.chunk);
    for (const int corner : drawn) batch.known.push_back(corners[corner]);
  }

 private:
  int below(size_t count) { return static_cast<int>(random_() % count); }

  bool is_free(Source source) const {
    if (source == Source::texture && layout_.atlas) return true;
    if (is_among(source, Source::chunk_x, Source::chunk_z)) {
      return uses(layout_, source) || uses(layout_, Source::world_x + component_of(source));
    }
    return uses(layout_, source) && (info_of(source).parts & part::block) != 0;
  }

  /// Keeps the values that fit each field which they change.
  void find_choices(Source source) {
    std::vector<double> values = telling_values(layout_, source);
    std::erase_if(values, [&](double value) {
      QuadRecipe recipe = recipe_;
      recipe.set(layout_, source, value);
      const SourceValues corner = corner_values(layout_, recipe.block, recipe.quad, recipe.detail)[0];
      return std::ranges::any_of(layout_.fields, [&](const Field& field) {
        return sources_of(field)[index_of(source)] && !field_bits(field, corner);
      });
    });
    if (values.empty()) return;
    recipe_.set(layout_, source, values.front());
    choices_.emplace_back(source, std::move(values));
  }

  void draw_shape(Face face) {
    const bool merges = allows_merging(layout_) && layout_.rules.merge != Merge::none && below(2) == 0;
    Quad& quad = recipe_.quad;
    quad.face = face;
    for (int axis = 0; axis < 3; ++axis) {
      const int side = recipe_.detail.place.size[axis];
      const int length = merges && axis != axis_of(face)
                             ? 1 + below(std::min(side, layout_.rules.max_quad.value_or(side)))
                             : 1;
      const int outward = axis == axis_of(face) && is_positive(face) ? 1 : 0;
      quad.origin[axis] = static_cast<uint16_t>((below(side - length + 1) + outward) * sixteenths);
      if (axis != axis_of(face)) {
        (axis == u_axis_of(face) ? quad.size_u : quad.size_v) = static_cast<uint16_t>(length * sixteenths);
      }
    }
  }

  /// A channel that the layout lacks is the same at all corners, so it flips no quad.
  void draw_shading() {
    const bool is_smooth = layout_.rules.smooth != false && !has_flat_light(layout_);
    const auto draw_levels = [&](std::array<Levels, 4>& levels, bool has_high, bool has_low) {
      for (Levels& level : levels) {
        level = static_cast<Levels>(below(256) & ((has_high ? 0xf0 : 0) | (has_low ? 0x0f : 0)));
      }
      if (!is_smooth) levels.fill(Levels{levels[0]});
    };
    Quad& quad = recipe_.quad;
    quad.ao_bits = static_cast<uint8_t>(channels_.ao && layout_.rules.ao != false ? below(256) : 255);
    quad.submerged = channels_.submerged && below(2) == 0;
    draw_levels(quad.levels, channels_.sky, channels_.light);
    draw_levels(recipe_.detail.light_colors.red_green, channels_.light_color, channels_.light_color);
    draw_levels(recipe_.detail.light_colors.blue, false, channels_.light_color);
  }

  const Layout& layout_;
  Channels channels_;
  QuadRecipe recipe_;
  std::vector<std::pair<Source, std::vector<double>>> choices_;
  std::mt19937 random_{
      1};  // Its numbers are the same in every library, which those of distributions are not.
};

}  // namespace

Batch made_up_quads(const Layout& layout, uint32_t quad_ids) {
  constexpr size_t tries_a_quad = 8;
  QuadMaker maker(layout);
  Batch batch = empty_batch(layout, quad_ids);
  batch.chunk_size = maker.chunk_size();
  batch.has_quads = true;
  for (const Face face : cube_faces) {
    const size_t enough = batch.record_count() + quads_a_face * gpu_records_per_quad(layout.draw);
    for (size_t tries = 0; batch.record_count() < enough && tries < tries_a_quad * quads_a_face; ++tries) {
      maker.try_quad(face, batch);
    }
  }
  return batch;
}

}  // namespace mesher
