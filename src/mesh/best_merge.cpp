#include "mesh/best_merge.h"

#include <utility>

#include "mesh/rectangles.h"

namespace mesher {
namespace {

/// All channels of a corner in one number. Each has room for sums and differences, so the numbers add as the
/// channels do.
int corner_value(const Quad& quad, int corner) {
  return quad.ao(corner) << 16 | quad.sky(corner) << 8 | quad.light(corner);
}
int slope_u(const Quad& quad) { return corner_value(quad, 1) - corner_value(quad, 0); }
int slope_v(const Quad& quad) { return corner_value(quad, 3) - corner_value(quad, 0); }
bool is_planar(const Quad& quad) { return corner_value(quad, 2) == corner_value(quad, 3) + slope_u(quad); }

/// Whether `b`, which lies (`du`, `dv`) cells from the planar face `a`, carries its plane on.
bool continues(const Quad& a, const Quad& b, int du, int dv) {
  return a.block == b.block && a.submerged == b.submerged && is_planar(b) && slope_u(a) == slope_u(b) &&
         slope_v(a) == slope_v(b) &&
         corner_value(b, 0) == corner_value(a, 0) + du * slope_u(a) + dv * slope_v(a);
}

/// The faces that lie in one plane of a chunk, by their place in it.
class Sheet {
 public:
  /// Appends the merged quads of `faces` to `out`.
  void merge(std::span<const Quad> faces, Buffer<Quad>& out) {
    for (const Quad& face : faces) waiting(u_of(face), v_of(face)) = &face;
    for (const Quad& face : faces) {
      if (waiting(u_of(face), v_of(face)) == nullptr) continue;
      collect_patch(face);
      if (patch_.size() == 1) {
        out.push_back(face);
      } else {
        cut_patch(out);
      }
    }
  }

 private:
  static constexpr int side = max_chunk_side + 2;

  static int u_of(const Quad& face) { return face.origin[u_axis_of(face.face)] / sixteenths; }
  static int v_of(const Quad& face) { return face.origin[v_axis_of(face.face)] / sixteenths; }
  const Quad*& waiting(int u, int v) { return waiting_[u + 1 + side * (v + 1)]; }

  /// Takes `first` and all faces that are connected to it within one plane of values.
  void collect_patch(const Quad& first) {
    patch_.assign(1, std::exchange(waiting(u_of(first), v_of(first)), nullptr));
    if (!is_planar(first)) return;
    for (size_t i = 0; i < patch_.size(); ++i) {
      const Quad& face = *patch_[i];
      for (const auto& [du, dv] : {std::pair{1, 0}, {-1, 0}, {0, 1}, {0, -1}}) {
        const Quad*& next = waiting(u_of(face) + du, v_of(face) + dv);
        if (next != nullptr && continues(face, *next, du, dv)) patch_.push_back(std::exchange(next, nullptr));
      }
    }
  }

  void cut_patch(Buffer<Quad>& out) const {
    int low_u = side, low_v = side, high_u = 0, high_v = 0;
    for (const Quad* face : patch_) {
      low_u = std::min(low_u, u_of(*face));
      low_v = std::min(low_v, v_of(*face));
      high_u = std::max(high_u, u_of(*face));
      high_v = std::max(high_v, v_of(*face));
    }
    Region region(high_u - low_u + 1, high_v - low_v + 1);
    for (const Quad* face : patch_) region.add(u_of(*face) - low_u, v_of(*face) - low_v);
    for (const Rectangle& part : fewest_rectangles(region)) {
      out.push_back(stretched(*patch_[0], {low_u + part.u, low_v + part.v, part.width, part.height}));
    }
  }

  /// The quad over `place` whose values lie in the plane of `face`.
  static Quad stretched(const Quad& face, const Rectangle& place) {
    Quad quad = face;
    quad.origin[u_axis_of(face.face)] = place.u * sixteenths;
    quad.origin[v_axis_of(face.face)] = place.v * sixteenths;
    quad.size_u = place.width * sixteenths;
    quad.size_v = place.height * sixteenths;
    quad.ao_bits = 0;
    for (int corner = 0; corner < 4; ++corner) {
      const int value = corner_value(face, 0) +
                        slope_u(face) * (place.u + corner_u(corner) * place.width - u_of(face)) +
                        slope_v(face) * (place.v + corner_v(corner) * place.height - v_of(face));
      quad.levels[corner] = (value >> 8 & 15) << 4 | (value & 15);
      quad.ao_bits |= value >> 16 << 2 * corner;
    }
    return quad;
  }

  std::vector<const Quad*> waiting_ =
      std::vector<const Quad*>(size_t{side} * side);  ///< All null between sheets.
  std::vector<const Quad*> patch_;
};

}  // namespace

void merge_best(Buffer<Quad>& quads) {
  if (quads.size() < 2) return;
  const int axis = axis_of(quads[0].face);
  const auto by_plane = [axis](const Quad& a, const Quad& b) { return a.origin[axis] < b.origin[axis]; };
  std::stable_sort(quads.begin(), quads.end(), by_plane);

  thread_local Sheet sheet;
  Buffer<Quad> merged;
  for (auto first = quads.begin(); first != quads.end();) {
    const auto end = std::upper_bound(first, quads.end(), *first, by_plane);
    sheet.merge({first, end}, merged);
    first = end;
  }
  // Back in the order of the cells, which compresses best.
  const auto place = [](const Quad& quad) {
    return uint64_t{quad.origin[1]} << 32 | uint64_t{quad.origin[2]} << 16 | quad.origin[0];
  };
  std::sort(merged.begin(), merged.end(), [&](const Quad& a, const Quad& b) { return place(a) < place(b); });
  quads = std::move(merged);
}

}  // namespace mesher
