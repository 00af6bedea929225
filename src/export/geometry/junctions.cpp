#include "export/geometry/junctions.h"

#include <bit>
#include <glm/common.hpp>

#include "export/geometry/disjoint_sets.h"

namespace mesher::asset {
namespace {

constexpr float inset = 1.0F / 1024;
/// Along each axis.
constexpr float pinch_gap = 1.0F / 2048;
constexpr int slot_count = 4 * 6;

int slot_of(Face face, int corner) { return 4 * index_of(face) + corner; }

SmallPos corner_point(const UnitFace& face, int corner) {
  SmallPos point = is_positive(face.face) ? face.front_cell() : face.cell;
  const int u = u_axis_of(face.face);
  const int v = v_axis_of(face.face);
  point[u] = static_cast<int16_t>(point[u] + corner_u(corner));
  point[v] = static_cast<int16_t>(point[v] + corner_v(corner));
  return point;
}

glm::vec3 vector_of(SmallPos point) { return {point.x, point.y, point.z}; }

/// The faces at a point, sorted into fans: the sheets of the surface that pass through it.
class Fans {
 public:
  explicit Fans(uint32_t slots) {
    std::vector<Blade> blades;
    for (const Face face : cube_faces) {
      for (int corner = 0; corner < 4; ++corner) {
        if ((slots >> slot_of(face, corner) & 1) != 0) blades.push_back(blade_of(face, corner));
      }
    }
    DisjointSets fans(slot_count);
    for (const Face edge : cube_faces) join_along(edge, blades, fans);

    // Each of several fans moves towards its own middle, and so away from the others.
    std::array<glm::vec3, slot_count> middles{};
    for (const Blade& blade : blades) {
      middles[fans.find(blade.slot)] += blade.middle;
      has_several_ = has_several_ || fans.find(blade.slot) != fans.find(blades.front().slot);
    }
    if (!has_several_) return;
    for (const Blade& blade : blades)
      shifts_[blade.slot] = pinch_gap * glm::sign(middles[fans.find(blade.slot)]);
  }

  bool is_pinched() const { return has_several_ || crowded_.any(); }
  /// Whether four faces share the edge that leaves the point in this direction.
  bool is_crowded(Face edge) const { return crowded_[index_of(edge)]; }
  glm::vec3 shift_of(Face face, int corner) const { return shifts_[slot_of(face, corner)]; }

 private:
  /// A face, with the directions from the point to its middle and to that of its cube.
  struct Blade {
    uint32_t slot;
    glm::vec3 middle, cube;
  };

  static Blade blade_of(Face face, int corner) {
    glm::vec3 middle(0);
    middle[u_axis_of(face)] = corner_u(corner) == 0 ? 1 : -1;
    middle[v_axis_of(face)] = corner_v(corner) == 0 ? 1 : -1;
    return {static_cast<uint32_t>(slot_of(face, corner)), middle, middle - outward_of(face)};
  }

  /// Of four faces at an edge, those of one cube belong together.
  void join_along(Face edge, std::vector<Blade> blades, DisjointSets& fans) {
    std::erase_if(blades, [&](const Blade& blade) { return blade.middle[axis_of(edge)] != sign_of(edge); });
    crowded_[index_of(edge)] = blades.size() > 2;
    for (const Blade& a : blades) {
      for (const Blade& b : blades) {
        if (!is_crowded(edge) || a.cube == b.cube) fans.join(a.slot, b.slot);
      }
    }
  }

  bool has_several_ = false;
  std::bitset<6> crowded_;
  std::array<glm::vec3, slot_count> shifts_{};
};

/// A crowded edge gets a vertex in its middle, since the fans at both of its ends may be one.
void add_triangles(const UnitFace& face, const std::array<const Fans*, 4>& fans,
                   std::vector<FreeTriangle>& triangles) {
  const glm::vec3 cube = vector_of(face.cell) + 0.5F;
  std::vector<glm::vec3> rim;
  for (int corner = 0; corner < 4; ++corner) {
    const glm::vec3 from = vector_of(corner_point(face, corner));
    const glm::vec3 to = vector_of(corner_point(face, (corner + 1) % 4));
    rim.push_back(from + fans[corner]->shift_of(face.face, corner));
    const glm::vec3 middle = (from + to) / 2.0F;
    if (fans[corner]->is_crowded(face_towards(to - from)))
      rim.push_back(middle + pinch_gap * glm::sign(cube - middle));
  }
  if (!winds_forward(face.face)) std::ranges::reverse(rim);
  if (rim.size() == 4) {
    triangles.push_back({rim[0], rim[1], rim[2]});
    triangles.push_back({rim[0], rim[2], rim[3]});
    return;
  }
  const glm::vec3 centre = cube + 0.5F * outward_of(face.face);
  for (size_t i = 0; i < rim.size(); ++i) triangles.push_back({centre, rim[i], rim[(i + 1) % rim.size()]});
}

}  // namespace

void Junctions::add(Solid solid, const UnitFace& face) {
  for (int corner = 0; corner < 4; ++corner) {
    const SmallPos point = corner_point(face, corner);
    faces_[{point_key(solid, point.x, point.y, point.z)}] |= uint64_t{1} << slot_of(face.face, corner);
  }
}

uint32_t Junctions::at(Solid solid, SmallPos point) const {
  const uint64_t* slots = faces_.find({point_key(solid, point.x, point.y, point.z)});
  return slots != nullptr ? static_cast<uint32_t>(*slots) : 0;
}

glm::vec3 Junctions::inset_at(Solid solid, SmallPos point) const {
  const uint32_t slots = at(solid, point);
  glm::vec3 outwards(0);
  for (const Face face : cube_faces)
    outwards += static_cast<float>(std::popcount(slots >> slot_of(face, 0) & 0xfU)) * outward_of(face);
  return -inset * glm::sign(outwards);
}

std::vector<FreeTriangle> open_pinches(std::vector<UnitFace>& faces, uint32_t tile, CornerSet& corners) {
  Junctions junctions;
  for (const UnitFace& face : faces) junctions.add(opaque_solid, face);
  std::map<uint32_t, Fans> known;
  std::vector<FreeTriangle> triangles;
  std::vector<UnitFace> kept;
  for (const UnitFace& face : faces) {
    if (face.tile == tile) {
      std::array<const Fans*, 4> fans{};
      for (int corner = 0; corner < 4; ++corner) {
        const uint32_t slots = junctions.at(opaque_solid, corner_point(face, corner));
        fans[corner] = &known.try_emplace(slots, slots).first->second;
      }
      if (std::ranges::none_of(fans, &Fans::is_pinched)) {
        kept.push_back(face);
        continue;
      }
      add_triangles(face, fans, triangles);
    }
    // This tile cannot see all pinches of the next, so both have a vertex at every point of their seam.
    for (int corner = 0; corner < 4; ++corner) corners.add(opaque_solid, corner_point(face, corner));
  }
  faces = std::move(kept);
  return triangles;
}

}  // namespace mesher::asset
