#include "voxel/model.h"

#include <cmath>

#include "core/hash.h"

namespace mesher {
namespace {

using Float3 = std::array<float, 3>;

/// Rotations leave errors far below this, and models have no detail as small.
constexpr float model_tolerance = 1e-5F;

Float3 area_vector(const std::array<ModelVertex, 4>& vertices) {
  const auto diagonal = [&](int from, int axis) {
    return vertices[from + 2].position[axis % 3] - vertices[from].position[axis % 3];
  };
  Float3 area;
  for (int axis = 0; axis < 3; ++axis) {
    area[axis] =
        diagonal(0, axis + 1) * diagonal(1, axis + 2) - diagonal(0, axis + 2) * diagonal(1, axis + 1);
  }
  return area;
}

/// A tie goes to y and then to z, so that rounding cannot decide for a quad at 45 degrees.
Face nearest_face(const Float3& unit) {
  int best = 1;
  for (const int axis : {2, 0}) {
    if (std::abs(unit[axis]) > std::abs(unit[best]) + 100 * model_tolerance) best = axis;
  }
  return face_along(best, unit[best] > 0);
}

/// The vertices by corner, if they make a flat-shaded rectangle whose sides run along the face's axes.
std::optional<std::array<ModelVertex, 4>> as_rectangle(const std::array<ModelVertex, 4>& vertices,
                                                       Face face) {
  const std::array<int, 4> order = vertex_corners(face, false);
  for (int first = 0; first < 4; ++first) {
    std::array<ModelVertex, 4> corners;
    for (int i = 0; i < 4; ++i) corners[order[i]] = vertices[(first + i) % 4];
    const Float3 low = corners[0].position;
    const Float3 high = corners[2].position;
    const int u = u_axis_of(face);
    const int v = v_axis_of(face);
    bool fits = low[u] < high[u] && low[v] < high[v];
    for (int corner = 0; corner < 4; ++corner) {
      Float3 expected = low;
      expected[u] = (corner_u(corner) == 1 ? high : low)[u];
      expected[v] = (corner_v(corner) == 1 ? high : low)[v];
      fits = fits && corners[corner].position == expected &&
             corners[corner].normal[axis_of(face)] * static_cast<float>(sign_of(face)) > 1 - model_tolerance;
    }
    if (fits) return corners;
  }
  return std::nullopt;
}

/// The squares of a wall under a rectangle. `slack`, in squares, is what it may lack of those at its edge.
Cover squares_under(const ModelQuad& quad, float slack) {
  const auto span_along = [&](int axis) {
    const auto square = [](float at) { return static_cast<int>(std::clamp<float>(at, 0, sixteenths)); };
    return std::pair(square(std::ceil(quad.corners[0].position[axis] * sixteenths - slack)),
                     square(std::floor(quad.corners[2].position[axis] * sixteenths + slack)));
  };
  const auto [u_first, u_end] = span_along(u_axis_of(quad.face));
  const auto [v_first, v_end] = span_along(v_axis_of(quad.face));
  Cover cover;
  if (u_first >= u_end) return cover;
  const Cover row = (uint64_t{1} << u_end) - (uint64_t{1} << u_first);
  for (int v = v_first; v < v_end; ++v) cover |= row << (static_cast<size_t>(sixteenths) * v);
  return cover;
}

Cover cover_of(const std::vector<ModelPart>& parts, Face face, Pass clearest) {
  Cover of_parts;
  for (const ModelPart& part : parts) {
    Cover of_all_variants = ~Cover();
    for (const ModelVariant& variant : part) {
      Cover cover;
      for (const ModelQuad& quad : variant.quads) {
        if (quad.face == face && quad.pass <= clearest && quad.is_on_border())
          cover |= squares_under(quad, 0.01F);
      }
      of_all_variants &= cover;
    }
    of_parts |= of_all_variants;
  }
  return of_parts;
}

/// Parts without a choice become one, which spares the mesher their loop.
std::vector<ModelPart> joined_parts(std::vector<ModelPart> parts) {
  std::vector<ModelPart> joined;
  std::vector<ModelQuad> fixed;
  for (ModelPart& part : parts) {
    if (part.size() == 1) fixed.insert(fixed.end(), part[0].quads.begin(), part[0].quads.end());
    if (part.size() > 1) joined.push_back(std::move(part));
  }
  if (!fixed.empty()) joined.emplace(joined.begin())->push_back({std::move(fixed)});
  return joined;
}

int overhang_of(const ModelQuad& quad, float movement) {
  float furthest = 0;
  for (const ModelVertex& corner : quad.corners) {
    for (const float at : corner.position) furthest = std::max({furthest, movement - at, at + movement - 1});
  }
  return static_cast<int>(std::ceil(furthest));
}

}  // namespace

Rgba multiplied(Rgba a, Rgba b) {
  for (size_t channel = 0; channel < a.size(); ++channel) a[channel] = (a[channel] * b[channel] + 127) / 255;
  return a;
}

bool ModelQuad::set_vertices(std::array<ModelVertex, 4> vertices) {
  Float3 normal = area_vector(vertices);
  const float length = std::hypot(normal[0], normal[1], normal[2]);
  if (!(length > 0)) return false;
  for (float& part : normal) part = part / length + 0.0F;  // Never -0, which would show in float fields.
  for (ModelVertex& vertex : vertices) {
    if (vertex.normal == Float3{}) vertex.normal = normal;
  }
  lit_as = nearest_face(normal);
  const auto rectangle = as_rectangle(vertices, lit_as);
  face = rectangle ? lit_as : Face::none;
  corners = rectangle.value_or(vertices);
  const auto spans = [&](int axis) {
    return corners[0].position[axis] == 0 && corners[2].position[axis] == 1;
  };
  is_cube_face = is_on_border() && spans(u_axis_of(face)) && spans(v_axis_of(face));
  return true;
}

std::array<ModelVertex, 4> ModelQuad::vertices() const {
  const auto [a, b, c, d] = vertex_corners(face, false);
  return {corners[a], corners[b], corners[c], corners[d]};
}

bool ModelQuad::is_on_border() const {
  return face != Face::none && corners[0].position[axis_of(face)] == (is_positive(face) ? 1.0F : 0.0F);
}

bool ModelQuad::tiles() const {
  const auto is_edge = [](float uv) { return uv == 0 || uv == 1; };
  return face != Face::none && std::ranges::all_of(corners, [&](const ModelVertex& at) {
           return is_edge(at.uv[0]) && is_edge(at.uv[1]);
         });
}

Cover footprint_of(const ModelQuad& quad) { return squares_under(quad, 0.99F); }

void Look::complete() {
  parts = joined_parts(std::move(parts));
  is_cube = parts.size() == 1;
  for (const Face face : cube_faces) {
    opaque_cover[index_of(face)] = cover_of(parts, face, Pass::opaque);
    any_cover[index_of(face)] = cover_of(parts, face, Pass::translucent);
    is_cube = is_cube && any_cover[index_of(face)].all();
  }
  Hasher hasher;
  hasher.add_value(std::bit_cast<uint64_t>(std::array{scatter, sink}));
  hasher.add_value(std::array{hides_own_kind, stops_light, dims_sky});
  if (fluid) hasher.add_value(fluid->ninths).add_value(fluid->flow_texture);
  for (const auto& [cell, variant] : variant_of_cell) hasher.add_value(cell).add_value(variant);
  overhang = 0;
  for (ModelPart& part : parts) {
    for (ModelVariant& variant : part) {
      // Quads that are lit alike lie together, so that the mesher looks at their neighbours once.
      std::ranges::stable_sort(variant.quads, {}, &ModelQuad::lit_as);
      for (const ModelQuad& quad : variant.quads) {
        is_cube = is_cube && quad.is_cube_face && quad.cull == quad.face;
        overhang = std::max(overhang, overhang_of(quad, std::max(scatter, sink)));
      }
      static_assert(sizeof(ModelQuad) == 4 * 8 * sizeof(float) + 16, "padding would be hashed");
      hasher.add_value(variant.weight).add_value(part.size());
      hasher.add(
          {reinterpret_cast<const uint8_t*>(variant.quads.data()), variant.quads.size() * sizeof(ModelQuad)});
    }
  }
  hash = hasher.value();
}

void Art::include(const Look& look) {
  overhang = std::max(overhang, look.overhang);
  for (const ModelPart& part : look.parts) {
    for (const ModelVariant& variant : part) {
      for (const ModelQuad& quad : variant.quads) {
        for (const ModelVertex& corner : quad.corners) {
          lowest_uv = std::min({lowest_uv, corner.uv[0], corner.uv[1]});
          highest_uv = std::max({highest_uv, corner.uv[0], corner.uv[1]});
        }
      }
    }
  }
}

std::array<ModelVertex, 4> corners_of(const PlacedQuad& placed) {
  const Quad& quad = placed.quad;
  std::array<ModelVertex, 4> corners = placed.shape->corners;
  if (quad.size_u != sixteenths || quad.size_v != sixteenths) {
    const std::array<float, 2> cells = {static_cast<float>(quad.size_u) / sixteenths,
                                        static_cast<float>(quad.size_v) / sixteenths};
    for (int part = 0; part < 2; ++part) {
      const bool follows_u = corners[0].uv[part] != corners[1].uv[part];
      for (ModelVertex& corner : corners) corner.uv[part] *= cells[follows_u ? 0 : 1];
    }
    for (ModelVertex& corner : corners) {
      corner.position[u_axis_of(quad.face)] *= cells[0];
      corner.position[v_axis_of(quad.face)] *= cells[1];
    }
  }
  const LocalPos cell = cell_of(quad);
  for (ModelVertex& corner : corners) {
    for (int axis = 0; axis < 3; ++axis) {
      corner.position[axis] +=
          static_cast<float>(cell[axis]) + static_cast<float>(placed.offset[axis]) / offset_steps;
    }
  }
  return corners;
}

}  // namespace mesher
