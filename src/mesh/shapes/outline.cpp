#include "mesh/shapes/outline.h"

#include <bitset>
#include <set>

#include "mesh/rectangles.h"

namespace mesher {
namespace {

/// The parts of a cell's 16 by 16 cross-section that boxes fill, in the slice `depth` along a face's axis.
std::bitset<256> slice_of(std::span<const ShapeBox> boxes, Face face, int depth) {
  std::bitset<256> slice;
  for (const ShapeBox& box : boxes) {
    if (depth < box.min[axis_of(face)] || depth >= box.max[axis_of(face)]) continue;
    for (int v = box.min[v_axis_of(face)]; v < box.max[v_axis_of(face)]; ++v) {
      for (int u = box.min[u_axis_of(face)]; u < box.max[u_axis_of(face)]; ++u) slice.set(u + sixteenths * v);
    }
  }
  return slice;
}

void add_plane(std::span<const ShapeBox> boxes, Face face, int plane, std::vector<Quad>& quads) {
  const int behind = is_positive(face) ? plane - 1 : plane;
  const std::bitset<256> seen =
      slice_of(boxes, face, behind) & ~slice_of(boxes, face, behind + sign_of(face));
  Region region(sixteenths, sixteenths);
  for (int i = 0; i < sixteenths * sixteenths; ++i) {
    if (seen[i]) region.add(i % sixteenths, i / sixteenths);
  }
  for (const Rectangle& part : fewest_rectangles(region)) {
    Quad& quad = quads.emplace_back(Quad{.face = face});
    quad.origin[axis_of(face)] = plane;
    quad.origin[u_axis_of(face)] = part.u;
    quad.origin[v_axis_of(face)] = part.v;
    quad.size_u = part.width;
    quad.size_v = part.height;
  }
}

}  // namespace

std::vector<Quad> outline_of(std::span<const ShapeBox> boxes) {
  std::vector<Quad> quads;
  for (const Face face : cube_faces) {
    std::set<int> planes;
    for (const ShapeBox& box : boxes) planes.insert((is_positive(face) ? box.max : box.min)[axis_of(face)]);
    for (const int plane : planes) add_plane(boxes, face, plane, quads);
  }
  return quads;
}

}  // namespace mesher
