#include "surface/facet.h"

#include <limits>

#include "support/support.h"

namespace mesher {
namespace {

const Box facet_chunk = box_at({-32, 64, 1'000'000'000}, {16, 16, 16});

/// The top of the cells 0,0,0 to 1,0,1, with ao 3 at three corners and 0 at the origin.
DrawnQuad dented_top(int first_vertex) {
  const std::array<glm::vec3, 4> rim = {{{0, 1, 0}, {0, 1, 2}, {2, 1, 2}, {2, 1, 0}}};
  DrawnQuad quad{.face = Face::pos_y};
  for (int i = 0; i < 4; ++i) {
    const int vertex = (first_vertex + i) % 4;
    quad.positions[i] = rim[vertex];
    quad.shades[i] = {vertex == 0 ? 0.0F : 3.0F, 15, 0};
  }
  return quad;
}

std::vector<Facet> cut_up(const DrawnQuad& quad, int overhang = 0) {
  std::vector<Facet> facets;
  FacetCutter(facet_chunk, overhang).cut(quad, facets);
  return facets;
}

std::array<float, 4> ao_corners(const Facet& facet) {
  return {facet.shades[0][0], facet.shades[1][0], facet.shades[2][0], facet.shades[3][0]};
}

TEST_CASE("a merged quad is interpolated over the two triangles that are drawn") {
  const std::vector<Facet> through_dent = cut_up(dented_top(0));
  REQUIRE(through_dent.size() == 4);
  CHECK(through_dent[0].cell == facet_chunk.min);
  CHECK(ao_corners(through_dent[0]) == std::array{0.0F, 1.5F, 1.5F, 1.5F});
  CHECK(ao_corners(through_dent[3]) == std::array{1.5F, 3.0F, 3.0F, 3.0F});

  const std::vector<Facet> past_dent = cut_up(dented_top(1));
  CHECK(ao_corners(past_dent[0]) == std::array{0.0F, 1.5F, 3.0F, 1.5F});
  CHECK(ao_corners(past_dent[3]) == std::array{3.0F, 3.0F, 3.0F, 3.0F});
}

TEST_CASE("each face of a block belongs to that block, with its corners in order") {
  for (const Face face : cube_faces) {
    Quad quad{.origin = {32, 48, 64}, .size_u = 16, .size_v = 16, .ao_bits = 0b11'01'10'00, .face = face};
    if (is_positive(face)) quad.origin[axis_of(face)] += 16;
    const DrawnQuad drawn = drawn_quad_of(quad, Pass::opaque);
    CHECK(face_towards(winding_normal(drawn)) == face);
    const std::vector<Facet> facets = cut_up(drawn);
    REQUIRE(facets.size() == 1);
    CHECK(facets[0].is_unit_face());
    CHECK(facets[0].cell == facet_chunk.min + BlockPos{2, 3, 4});
    CHECK(ao_corners(facets[0]) == std::array{0.0F, 2.0F, 1.0F, 3.0F});
  }
}

TEST_CASE("merged tops of slabs have the facets of single ones, which are no unit faces") {
  const Quad one{.origin = {16, 8, 0}, .size_u = 16, .size_v = 16, .face = Face::pos_y};
  const Quad both{.origin = {0, 8, 0}, .size_u = 32, .size_v = 16, .face = Face::pos_y};
  const Facet single = cut_up(drawn_quad_of(one, Pass::opaque)).at(0);
  const Facet part = cut_up(drawn_quad_of(both, Pass::opaque)).at(1);
  CHECK(part.cell == single.cell);
  CHECK(part.outline == single.outline);
  CHECK_FALSE(part.is_unit_face());
}

TEST_CASE("a plant's quad has one outline whichever way it is split, and another from behind") {
  Quad quad{.origin = {16, 0, 0}, .size_u = 16, .size_v = 16, .face = Face::none};
  const Facet front = cut_up(drawn_quad_of(quad, Pass::cutout)).at(0);
  CHECK(front.cell == facet_chunk.min + BlockPos{1, 0, 0});
  quad.ao_bits = 0b11'00;
  REQUIRE(is_flipped(quad));
  CHECK(cut_up(drawn_quad_of(quad, Pass::cutout)).at(0).outline == front.outline);
  quad.blade = 2;
  CHECK(cut_up(drawn_quad_of(quad, Pass::cutout)).at(0).outline != front.outline);
}

TEST_CASE("a huge or undefined quad is one facet in its chunk") {
  for (const float far :
       {4000.0F, -1e30F, std::numeric_limits<float>::infinity(), std::numeric_limits<float>::quiet_NaN()}) {
    DrawnQuad quad = dented_top(0);
    quad.positions = {{{0, 1, 0}, {0, 1, far}, {far, 1, far}, {far, 1, 0}}};
    const std::vector<Facet> facets = cut_up(quad, 16);
    REQUIRE(facets.size() == 1);
    CHECK(facet_chunk.contains(facets[0].cell));
  }
}

}  // namespace
}  // namespace mesher
