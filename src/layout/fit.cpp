#include "layout/fit.h"

#include <fmt/core.h>

#include "layout/quad_values.h"

namespace mesher {
namespace {

/// The longest that a quad can be in the direction that a size or a UV measures.
int longest_side(const Layout& layout, Source source, Extent chunk_size) {
  if (!allows_merging(layout)) return 1;
  int longest = 1;
  for (const Face face : cube_faces) {
    const UvAxes& axes = layout.uv_axes[index_of(face)];
    const bool is_u = source == Source::uv_u || source == Source::mid_uv_u;
    const int axis = source == Source::size_u   ? u_axis_of(face)
                     : source == Source::size_v ? v_axis_of(face)
                                                : axis_of(is_u ? axes.u : axes.v);
    longest = std::max(longest, chunk_size[axis]);
  }
  return longest;
}

/// The values `first * step` to `last * step`.
struct Steps {
  int first = 0, last = -1;
  double step = 1;
};

/// The values that cubes give a source, if they grow with the chunk.
Steps lengths_in(const Layout& layout, Source source, Extent chunk_size) {
  if (source <= Source::position_z) return {0, chunk_size[index_of(source)]};
  if (is_among(source, Source::size_u, Source::size_v)) return {1, longest_side(layout, source, chunk_size)};
  if (layout.atlas || !is_among(source, Source::uv_u, Source::mid_uv_v)) return {};
  const int longest = longest_side(layout, source, chunk_size);
  return source <= Source::uv_v ? Steps{0, longest} : Steps{1, longest, 0.5};
}

struct Misfit {
  const Field* field;
  double value;
};

std::optional<Misfit> find_misfit(const Layout& layout, Extent chunk_size) {
  for (const Field& field : layout.fields) {
    const Steps steps = lengths_in(layout, field.source, chunk_size);
    // From the largest down, so that a remedy covers them all.
    for (int index = steps.last; index >= steps.first; --index) {
      if (!encode_value(field, index * steps.step)) return Misfit{&field, index * steps.step};
    }
  }
  return std::nullopt;
}

/// The quads that a block shows when it stands alone at the origin.
std::vector<Quad> lone_quads(const Block& block) {
  std::vector<Quad> quads;
  for (uint8_t blade = 0; block.shape == Shape::cross && blade < 4; ++blade) {
    quads.push_back({.size_u = sixteenths, .size_v = sixteenths, .face = Face::none, .blade = blade});
  }
  if (block.shape != Shape::boxes) return quads;
  for (const ShapeBox& box : block.boxes) {
    for (const Face face : cube_faces) {
      Quad quad{.origin = {box.min[0], box.min[1], box.min[2]}, .face = face};
      if (is_positive(face)) quad.origin[axis_of(face)] = box.max[axis_of(face)];
      quad.size_u = box.max[u_axis_of(face)] - box.min[u_axis_of(face)];
      quad.size_v = box.max[v_axis_of(face)] - box.min[v_axis_of(face)];
      quads.push_back(quad);
    }
  }
  return quads;
}

bool holds_geometry(const Layout& layout, const Quad& quad) {
  if (!can_describe(layout, quad)) return false;
  const std::array<SourceValues, 4> corners = corner_values(layout, Block{}, quad);
  for (const SourceValues& values : std::span(corners).first(layout.is_pulled() ? 1 : 4)) {
    for (const Field& field : layout.fields) {
      if (is_geometry(field.source) && !encode_value(field, values[field.source])) return false;
    }
  }
  return true;
}

}  // namespace

bool fits(const Layout& layout, Extent chunk_size) { return !find_misfit(layout, chunk_size); }

void check_fits(const Layout& layout, Extent chunk_size, const std::string& place) {
  const std::optional<Misfit> misfit = find_misfit(layout, chunk_size);
  if (!misfit) return;
  std::string remedy = misfit_remedy(*misfit->field, misfit->value);
  const int largest = largest_chunk_side(layout);
  if (largest > 0) remedy = fmt::format("use a chunk size of at most {}, or {}", largest, remedy);
  throw Error(place,
              fmt::format("field {} of layout {} cannot hold chunks of {}x{}x{}: {}",
                          in_quotes(misfit->field->name), in_quotes(layout.name), chunk_size.x, chunk_size.y,
                          chunk_size.z, misfit_cause(*misfit->field, misfit->value)),
              remedy);
}

int largest_chunk_side(const Layout& layout, int limit) {
  int fitting = 0;
  while (fitting < limit) {
    const int side = (fitting + limit + 1) / 2;
    if (fits(layout, {side, side, side})) {
      fitting = side;
    } else {
      limit = side - 1;
    }
  }
  return fitting;
}

std::vector<const Field*> length_fields(const Layout& layout) {
  std::vector<const Field*> fields;
  for (const Source source :
       {Source::position_x, Source::position_y, Source::position_z, Source::size_u, Source::size_v}) {
    if (const Field* field = field_of(layout, source)) fields.push_back(field);
  }
  return fields;
}

bool keeps_lengths(const Layout& layout, Extent chunk_size) {
  const int longest = std::max({chunk_size.x, chunk_size.y, chunk_size.z});
  for (const Field* field : length_fields(layout)) {
    for (int steps = 0; steps <= longest * sixteenths; ++steps) {
      const double length = steps / double{sixteenths};
      const std::optional<uint32_t> bits = encode_value(*field, length);
      if (bits && intended_length(*field, value_of(*field, *bits)) != length) return false;
    }
  }
  return true;
}

bool can_describe(const Layout& layout, const Quad& quad) {
  if (!layout.is_pulled()) return true;
  return quad.face != Face::none && (quad.size_u == sixteenths || uses(layout, Source::size_u)) &&
         (quad.size_v == sixteenths || uses(layout, Source::size_v));
}

bool holds_shape(const Layout& layout, const Block& block) {
  const std::vector<Quad> quads = lone_quads(block);
  return std::all_of(quads.begin(), quads.end(),
                     [&](const Quad& quad) { return holds_geometry(layout, quad); });
}

}  // namespace mesher
