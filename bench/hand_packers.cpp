#include "hand_packers.h"

namespace mesher {
namespace {

/// Packs vertices of 64 bits. `shared(quad, flip)` gives all that a quad's vertices share, with the position
/// of corner 0. `step(axis, sixteenths)` is what moving along an axis adds, and `shade(ao, levels)` the rest.
template <class Shared, class Step, class Shade>
void pack_by_hand(const Mesh& mesh, Records& out, Shared shared, Step step, Shade shade) {
  out.words.clear();
  out.words.resize(8 * mesh.quad_count());
  auto* next = reinterpret_cast<uint8_t*>(out.words.data());
  for (int range = 0; range < range_count; ++range) {
    const Face face = face_of_range(range);
    const int u_axis = u_axis_of(face);
    const int v_axis = v_axis_of(face);
    std::array<std::array<size_t, 4>, 2> offsets{};
    for (int index = 0; index < 8; ++index) {
      offsets[index / 4][vertex_corners(face, index >= 4)[index % 4]] = index % 4 * sizeof(uint64_t);
    }
    out.counts[range] = mesh.ranges[range].size();
    for (const Quad quad : mesh.ranges[range]) {
      const uint64_t flip = is_flipped(quad) ? 1 : 0;
      uint64_t origin = shared(quad, flip);
      uint64_t along_u = step(u_axis, quad.size_u);
      uint64_t along_v = step(v_axis, quad.size_v);
      if (face == Face::none) {
        const auto foot = [&](int corner) {
          return step(0, sixteenths * corner_u(corner)) + step(2, sixteenths * corner_v(corner));
        };
        origin += foot(quad.blade);
        along_u = foot((quad.blade + 2) % 4) - foot(quad.blade);
        along_v = step(1, sixteenths);
      }
      store_le(next + offsets[flip][0], origin | shade(quad.ao(0), quad.levels[0]));
      store_le(next + offsets[flip][1], (origin + along_u) | shade(quad.ao(1), quad.levels[1]));
      store_le(next + offsets[flip][2], (origin + along_u + along_v) | shade(quad.ao(2), quad.levels[2]));
      store_le(next + offsets[flip][3], (origin + along_v) | shade(quad.ao(3), quad.levels[3]));
      next += 4 * sizeof(uint64_t);
    }
  }
}

}  // namespace

std::vector<uint8_t> rotations_by_id(const BlockTable& blocks) {
  std::vector<uint8_t> rotations(block_id_count, index_of(Block{}.rotation));
  for (const BlockId id : blocks.ids()) rotations[id] = index_of(blocks.find(id)->rotation);
  return rotations;
}

void pack_compact_by_hand(const Mesh& mesh, const std::vector<uint8_t>& rotations, Records& out) {
  const auto shared = [rotation = rotations.data()](const Quad& quad, uint64_t /*flip*/) {
    const uint64_t high = quad.block | index_of(quad.face) << 24 | rotation[quad.block] << 27;
    return high << 32 | quad.origin[0] | quad.origin[1] << 10 | quad.origin[2] << 20;
  };
  pack_by_hand(
      mesh, out, shared, [](int axis, uint64_t length) { return length << 10 * axis; },
      [](uint64_t ao, uint64_t levels) { return ao << 30 | levels << 48; });
}

void pack_pyrite_by_hand(const Mesh& mesh, Records& out) {
  static constexpr std::array<uint64_t, face_count> face_ids = {3, 2, 1, 0, 4, 5};
  const auto shared = [](const Quad& quad, uint64_t flip) {
    return uint64_t{quad.origin[0]} << 22 | quad.origin[1] << 16 | quad.origin[2] << 10 |
           quad.submerged << 13 | quad.block << 6 | face_ids[index_of(quad.face)] << 3 | flip;
  };
  pack_by_hand(
      mesh, out, shared, [](int axis, uint64_t length) { return length << (22 - 6 * axis); },
      [](uint64_t ao, uint64_t levels) { return ao << 1 | levels << 32; });
}

}  // namespace mesher
