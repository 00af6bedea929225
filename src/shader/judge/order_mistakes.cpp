#include "shader/judge/diagnose.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>
#include <map>

#include "layout/quad_values.h"

namespace mesher {
namespace {

/// Where each of the failure's vertices is in its quad.
struct QuadPlaces {
  Values face, corner, size, flip;

  explicit QuadPlaces(const Failure& failure) {
    const std::vector<Term> terms = {{"face", {}, Source::face, {}, false},
                                     {"corner", {}, Source::corner, {}, false},
                                     {"size", {Scalar::real, 2}, Source::size_u, {}, false},
                                     {"flip", {}, Source::flip, {}, false}};
    const std::vector<Values> values = reference_values(failure.layout, terms, failure.batch);
    std::tie(face, corner, size, flip) = std::tie(values[0], values[1], values[2], values[3]);
  }

  bool is_on(size_t row, Face side) const {
    return face[row][0] == index_of(side) && corner[row][0] >= 0 && corner[row][0] < 4;
  }
};

/// Whether the output is the UVs of these axes at each vertex of one face.
bool follows_axes(const Failure& failure, const QuadPlaces& places, Face face, UvAxes axes,
                  bool is_stretched) {
  Layout turned;
  turned.uv_axes[index_of(face)] = axes;
  for (size_t row = 0; row < failure.actual.size(); ++row) {
    if (!places.is_on(row, face)) continue;
    const Vector2 size = is_stretched || std::isnan(places.size[row][0])
                             ? Vector2{1, 1}
                             : Vector2{places.size[row][0], places.size[row][1]};
    const Vector2 uv = corner_uvs(turned, face, {}, size)[static_cast<size_t>(places.corner[row][0])];
    const std::span<const double> actual = failure.actual[row];
    if (!(std::hypot(actual[0] - uv[0], actual[1] - uv[1]) <= failure.tolerance)) return false;
  }
  return true;
}

/// The entries of "uv_axes" that differ from the layout's, if some axes explain every face.
std::optional<std::vector<std::string>> fitting_axes(const Failure& failure, const QuadPlaces& places,
                                                     bool is_stretched) {
  std::vector<std::string> entries;
  for (const Face face : cube_faces) {
    std::vector<UvAxes> choices = {failure.layout.uv_axes[index_of(face)]};
    for (const Face u : cube_faces) {
      for (const Face v : cube_faces) {
        if (axis_of(u) != axis_of(v) && axis_of(u) != axis_of(face) && axis_of(v) != axis_of(face)) {
          choices.push_back({u, v});
        }
      }
    }
    const auto axes = std::ranges::find_if(
        choices, [&](UvAxes one) { return follows_axes(failure, places, face, one, is_stretched); });
    if (axes == choices.end()) return std::nullopt;
    if (axes != choices.begin()) {
      entries.push_back(
          fmt::format(R"("{}": ["{}", "{}"])", name_of(face), name_of(axes->u), name_of(axes->v)));
    }
  }
  return entries;
}

std::optional<Cause> find_uv_mistake(const Failure& failure) {
  const QuadPlaces places(failure);
  for (const bool is_stretched : {false, true}) {
    const std::optional<std::vector<std::string>> entries = fitting_axes(failure, places, is_stretched);
    if (entries && !entries->empty()) {
      return Cause{
          "uv-axes",
          fmt::format(
              R"(the texture is turned or mirrored: if that is meant, give the layout "uv_axes": {{{}}})",
              fmt::join(*entries, ", "))};
    }
    if (entries && is_stretched) {
      return Cause{
          "stretched-uv",
          R"(the texture is stretched over merged quads: give the layout "rules": {"merge": "none"})"};
    }
  }
  const auto is_whole = [](double number) { return number == std::trunc(number); };
  if (!failure.is_by_vertex_number || !std::ranges::all_of(failure.actual.numbers, is_whole)) {
    return std::nullopt;
  }
  return Cause{"vertex-order",
               "the shader takes UVs from the vertex's number, and counts a quad's corners in another "
               R"(order: give the layout your engine's "vertex_order")"};
}

/// For a pulled quad: whether each vertex is right for another of the quad's ids, and then for which corner.
std::optional<Cause> find_corner_mistake(const Failure& failure) {
  const QuadPlaces places(failure);
  const uint32_t ids = failure.batch.quad_ids;
  std::map<std::pair<Face, bool>, std::vector<std::string>> orders;
  std::vector<bool> is_explained(failure.actual.size());
  Batch shifted = failure.batch;
  shifted.known.clear();
  for (uint32_t id = 0; id < ids; ++id) {
    for (Batch::Vertex& vertex : shifted.vertices) vertex.id = id;
    for (const uint32_t row :
         Comparison(failure.actual, failure.expression.evaluate(failure.layout, shifted), failure.tolerance)
             .right) {
      is_explained[row] = true;
      // A quad with no length has two corners in one place.
      if (!(places.face[row][0] >= 0 && places.face[row][0] < 6) || places.size[row][0] == 0 ||
          places.size[row][1] == 0) {
        continue;
      }
      const std::pair key(static_cast<Face>(places.face[row][0]), places.flip[row][0] != 0);
      orders.try_emplace(key, ids, "?").first->second[failure.batch.vertices[row].id % ids] =
          std::to_string(drawn_corners(failure.layout, shifted, key.first, key.second)[id]);
    }
  }
  if (std::ranges::count(is_explained, false) != 0) return std::nullopt;
  std::vector<std::string> entries;
  for (const Face face : cube_faces) {
    const auto list = [&](bool flipped) {
      return fmt::format("[{}]", fmt::join(orders[{face, flipped}], ", "));
    };
    if (!orders.contains({face, false})) continue;
    entries.push_back(orders.contains({face, true}) ? fmt::format(R"("{}": {{"plain": {}, "flipped": {}}})",
                                                                  name_of(face), list(false), list(true))
                                                    : fmt::format(R"("{}": {})", name_of(face), list(false)));
  }
  return Cause{"vertex-order",
               fmt::format(R"(the shader makes a quad's corners in another order: "vertex_order": {{{}}})",
                           fmt::join(entries, ", "))};
}

}  // namespace

std::optional<Cause> find_order_mistake(const Failure& failure) {
  const Layout& layout = failure.layout;
  const bool is_made_by_shader = !uses(layout, Source::uv_u, Source::uv_v) && !layout.atlas;
  if (failure.expression.text() == "uv" && failure.actual.type.width() == 2 && is_made_by_shader) {
    return find_uv_mistake(failure);
  }
  const bool has_position = std::ranges::count(failure.expression.terms(), "position", &Term::name) != 0;
  return layout.is_pulled() && has_position && failure.actual.type.width() >= 3 ? find_corner_mistake(failure)
                                                                                : std::nullopt;
}

}  // namespace mesher
