#include "layout/fit.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>
#include <utility>

#include "layout/expression/analysis.h"
#include "layout/quad_values.h"

namespace mesher {
namespace {

/// The longest side that a quad can have, whatever the chunk.
int longest_quad(const Layout& layout) {
  return !allows_merging(layout) || layout.rules.merge == Merge::none
             ? 1
             : layout.rules.max_quad.value_or(max_chunk_side);
}

/// The longest that a quad can be in the direction that a size or a UV measures.
int longest_side(const Layout& layout, Source source, Extent chunk_size) {
  int longest = 1;
  for (const Face face : cube_faces) {
    const UvAxes& axes = layout.uv_axes[index_of(face)];
    const bool is_u = component_of(source) == 0;
    const int axis = is_sort(source, sort::uv) ? axis_of(is_u ? axes.u : axes.v)
                     : is_u                    ? u_axis_of(face)
                                               : v_axis_of(face);
    longest = std::max(longest, chunk_size[axis]);
  }
  return std::min(longest, longest_quad(layout));
}

/// The values `first * step` to `last * step`.
struct Steps {
  int first = 0, last = -1;
  double step = 1;
};

/// The values that cubes give a source, if they grow with the chunk. `world` is that of chunk 0.
Steps lengths_in(const Layout& layout, Source source, Extent chunk_size) {
  if (is_sort(source, sort::place))
    return {0, chunk_size[component_of(source)] - (info_of(source).domain.whole ? 1 : 0)};
  if (is_sort(source, sort::size)) return {1, longest_side(layout, source, chunk_size)};
  if (layout.atlas || !is_sort(source, sort::uv)) return {};
  const int longest = longest_side(layout, source, chunk_size);
  return (info_of(source).parts & part::corner) != 0 ? Steps{0, longest} : Steps{1, longest, 0.5};
}

struct FieldMisfit {
  const Field* field;
  SourceValues values;
};

std::optional<FieldMisfit> find_plain_misfit(const Layout& layout, Extent chunk_size) {
  for (const Field& field : layout.fields) {
    const Steps steps = lengths_in(layout, field.source, chunk_size);
    // From the largest down, so that a remedy covers them all.
    for (int index = steps.last; index >= steps.first; --index) {
      if (encode_value(field, index * steps.step)) continue;
      FieldMisfit misfit{&field};
      misfit.values[field.source] = index * steps.step;
      return misfit;
    }
  }
  return std::nullopt;
}

/// Whether a formula grows with the chunk, and needs nothing else that only a bake can tell.
bool is_of_chunk_size(const Layout& layout, const Formula& formula) {
  const unsigned parts = parts_of(layout, formula.sources());
  constexpr unsigned growing = part::position | part::cell | part::sizes;
  return (parts & growing) != 0 &&
         (parts & ~(growing | part::face | part::corner | part::shape | part::shading)) == 0;
}

/// A face in each cell along the chunk's diagonal, and a quad of each size, from the largest down.
std::vector<Quad> sample_quads(const Layout& layout, Extent chunk_size) {
  const int longest = longest_quad(layout);
  std::vector<Quad> quads;
  for (int step = std::max({chunk_size.x, chunk_size.y, chunk_size.z}); step > 0; --step) {
    for (const Face face : cube_faces) {
      Quad quad{.size_u = sixteenths, .size_v = sixteenths, .ao_bits = 0xff, .face = face};
      for (int axis = 0; axis < 3; ++axis) {
        quad.origin[axis] =
            sixteenths * (std::min(step, chunk_size[axis]) - (face == face_along(axis, true) ? 0 : 1));
      }
      quads.push_back(quad);
      if (step > longest) continue;
      quad.size_u += std::exchange(quad.origin[u_axis_of(face)], 0);
      quad.size_v += std::exchange(quad.origin[v_axis_of(face)], 0);
      quads.push_back(quad);
    }
  }
  return quads;
}

std::optional<FieldMisfit> find_formula_misfit(const Layout& layout, Extent chunk_size) {
  std::vector<Field> tried;  // With only what the chunk size decides.
  for (Field field : layout.fields) {
    std::erase_if(field.guards, [&](const Guard& guard) { return !is_of_chunk_size(layout, guard.value); });
    if (field.formula && !is_of_chunk_size(layout, field.formula)) field.formula = {};
    tried.push_back(field);
  }
  if (std::ranges::all_of(tried, [](const Field& field) { return !field.formula && field.guards.empty(); }))
    return std::nullopt;
  for (const Quad& quad : sample_quads(layout, chunk_size)) {
    for (const SourceValues& values : corner_values(layout, Block{}, quad)) {
      if (layout.is_pulled() && values[Source::corner] != layout.origin[index_of(quad.face)]) continue;
      for (size_t index = 0; const Field& field : tried) {
        const bool holds =
            field.formula
                ? field_bits(field, values).has_value()
                : std::ranges::all_of(field.guards, [&](const Guard& guard) { return guard.holds(values); });
        if (!holds) return FieldMisfit{&layout.fields[index], values};
        ++index;
      }
    }
  }
  return std::nullopt;
}

std::optional<FieldMisfit> find_misfit(const Layout& layout, Extent chunk_size) {
  const std::optional<FieldMisfit> plain = find_plain_misfit(layout, chunk_size);
  return plain ? plain : find_formula_misfit(layout, chunk_size);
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
  for (const SourceValues& values : corners) {
    if (layout.is_pulled() && values[Source::corner] != layout.origin[index_of(quad.face)]) continue;
    for (const Field& field : layout.fields) {
      if (std::ranges::any_of(sources_in(sources_of(field)), is_geometry) && !field_bits(field, values))
        return false;
    }
  }
  return true;
}

/// "face = +y, ao = 3".
std::string values_text(const Layout& layout, const SourceSet& sources, const SourceValues& values) {
  std::vector<std::string> pairs;
  for (const Source source : sources_in(sources))
    pairs.push_back(spelling_of(layout, source) + " = " + value_text(source, values[source]));
  return fmt::to_string(fmt::join(pairs, ", "));
}

Misfit guard_misfit(const Layout& layout, const Field& field, const Guard& guard,
                    const SourceValues& values) {
  const double value = guard.value.evaluate(values);
  const bool is_inside = value >= guard.lowest && value <= guard.highest;
  const std::string room = is_inside ? fmt::format("multiples of {}", guard.step)
                                     : fmt::format("{:.7g} to {:.7g}", guard.lowest, guard.highest);
  const std::string subject = values_text(layout, guard.value.sources(), values);
  return {fmt::format(
              "{} could not be read back from {}, which has room for {}{}", subject, printable(field.text),
              room, guard.value.is(Operation::source) ? "" : fmt::format(" where this gives {:.10g}", value)),
          "make more room for it in the expression"};
}

}  // namespace

bool fits(const Layout& layout, Extent chunk_size) { return !find_misfit(layout, chunk_size); }

void check_fits(const Layout& layout, Extent chunk_size, const std::string& place) {
  const std::optional<FieldMisfit> misfit = find_misfit(layout, chunk_size);
  if (!misfit) return;
  auto [cause, remedy] = misfit_of(layout, *misfit->field, misfit->values);
  const int largest = largest_chunk_side(layout);
  if (largest > 1) remedy = fmt::format("use a chunk size of at most {}, or {}", largest, remedy);
  Layout unmerged = layout;
  unmerged.rules.merge = Merge::none;
  if (fits(unmerged, chunk_size)) {
    remedy +=
        "\nor keep quads short, with --merge none or --max-quad, or with those in the layout's \"rules\"";
  }
  throw Error(
      place,
      fmt::format("field {} of layout {} cannot hold chunks of {}x{}x{}: {}", in_quotes(misfit->field->name),
                  in_quotes(layout.name), chunk_size.x, chunk_size.y, chunk_size.z, cause),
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
  for (const Source source : all_sources) {
    const Field* field = is_sort(source, sort::place | sort::size) ? field_of(layout, source) : nullptr;
    if (field != nullptr) fields.push_back(field);
  }
  return fields;
}

bool keeps_lengths(const Layout& layout, Extent chunk_size) {
  const int longest = std::max({chunk_size.x, chunk_size.y, chunk_size.z});
  for (const Inverse& inverse : layout.inverses) {
    if (inverse.rounding_field >= 0 && is_sort(inverse.source, sort::place | sort::size)) return false;
  }
  for (const Field* field : length_fields(layout)) {
    if (info_of(field->source).domain.whole) continue;
    for (int steps = 0; steps <= longest * sixteenths; ++steps) {
      const double length = steps / double{sixteenths};
      const std::optional<uint32_t> bits = encode_value(*field, length);
      if (bits && intended_length(*field, value_of(*field, *bits)) != length) return false;
    }
  }
  return true;
}

bool can_describe(const Layout& layout, const Quad& quad) {
  const auto has_only_cell = [&](int axis) {
    return uses(layout, Source::cell_x + axis) && !uses(layout, Source::position_x + axis) &&
           !uses(layout, Source::world_x + axis);
  };
  if (!is_whole(quad) && has_only_cell(0) && has_only_cell(1) && has_only_cell(2)) return false;
  if (!layout.is_pulled()) return true;
  return quad.face != Face::none && (quad.size_u == sixteenths || uses(layout, Source::size_u)) &&
         (quad.size_v == sixteenths || uses(layout, Source::size_v));
}

bool holds_shape(const Layout& layout, const Block& block) {
  const std::vector<Quad> quads = lone_quads(block);
  return std::all_of(quads.begin(), quads.end(),
                     [&](const Quad& quad) { return holds_geometry(layout, quad); });
}

Misfit misfit_of(const Layout& layout, const Field& field, const SourceValues& values) {
  const double value = field_value(field, values);
  if (!field.formula) return {misfit_cause(field, value), misfit_remedy(field, value)};
  const std::string given = "with " + values_text(layout, field.formula.sources(), values) + ", ";
  if (std::isnan(value)) {
    return {(field.formula.sources().any() ? given : "") + why_undefined(field.formula, values),
            "change the expression or its table; floor and round make a number whole"};
  }
  const auto broken =
      std::ranges::find_if(field.guards, [&](const Guard& guard) { return !guard.holds(values); });
  if (broken != field.guards.end()) return guard_misfit(layout, field, *broken, values);
  return {given + misfit_cause(field, value), misfit_remedy(field, value)};
}

}  // namespace mesher
