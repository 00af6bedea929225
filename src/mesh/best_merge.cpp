#include "mesh/best_merge.h"

#include <utility>

#include "mesh/rectangles.h"

namespace mesher {
namespace {

/// A quad of whole faces with all its light, for the steps that join and cut quads one by one.
struct LitQuad : Quad {
  LightColors colors;

  /// All channels of a corner in one number. Each has room for sums and differences, so the numbers add as
  /// the channels do.
  int64_t value(int corner) const {
    return int64_t{ao(corner)} << 40 | int64_t{sky(corner)} << 32 | light(corner) << 24 |
           colors.at(corner, 0) << 16 | colors.at(corner, 1) << 8 | colors.at(corner, 2);
  }
  bool is_planar() const { return value(2) - value(3) == value(1) - value(0); }

  /// Its place in its plane, in cells.
  Rectangle place() const {
    return {origin[u_axis_of(face)] / sixteenths, origin[v_axis_of(face)] / sixteenths, size_u / sixteenths,
            size_v / sixteenths};
  }
};

/// The quad over `place` whose values lie in the plane of a planar quad's.
LitQuad stretched(const LitQuad& quad, const Rectangle& place) {
  const Rectangle own = quad.place();
  const int64_t slope_u = (quad.value(1) - quad.value(0)) / own.width;
  const int64_t slope_v = (quad.value(3) - quad.value(0)) / own.height;
  LitQuad result = quad;
  result.origin[u_axis_of(quad.face)] = place.u * sixteenths;
  result.origin[v_axis_of(quad.face)] = place.v * sixteenths;
  result.size_u = place.width * sixteenths;
  result.size_v = place.height * sixteenths;
  result.ao_bits = 0;
  for (int corner = 0; corner < 4; ++corner) {
    const int64_t value = quad.value(0) + slope_u * (place.u + corner_u(corner) * place.width - own.u) +
                          slope_v * (place.v + corner_v(corner) * place.height - own.v);
    const auto channel = [value](int shift) { return static_cast<Levels>(value >> shift & 15); };
    result.ao_bits |= channel(40) << 2 * corner;
    result.levels[corner] = channel(32) << 4 | channel(24);
    result.colors.red_green[corner] = channel(16) << 4 | channel(8);
    result.colors.blue[corner] = channel(0);
  }
  return result;
}

/// `colors` has one for each quad, or none.
std::vector<LitQuad> lit_quads(std::span<const Quad> quads, std::span<const LightColors> colors) {
  std::vector<LitQuad> lit;
  lit.reserve(quads.size());
  for (const Quad& quad : quads) lit.push_back({quad, colors.empty() ? LightColors{} : colors[lit.size()]});
  return lit;
}

/// The other way round. `colors` stays empty if it is.
void set_quads(std::span<const LitQuad> lit, Buffer<Quad>& quads, std::vector<LightColors>& colors) {
  quads.assign(lit.begin(), lit.end());
  if (colors.empty()) return;
  colors.resize(lit.size());
  std::ranges::transform(lit, colors.begin(), &LitQuad::colors);
}

/// Whether `b`, which lies (`du`, `dv`) cells from the planar face `a`, carries its plane on. Without
/// `gradients`, the plane must be level that way.
bool continues(const LitQuad& a, const LitQuad& b, int du, int dv, bool gradients) {
  if (a.block != b.block || a.submerged != b.submerged) return false;
  const int64_t rise = du * (a.value(1) - a.value(0)) + dv * (a.value(3) - a.value(0));
  for (int corner = 0; corner < 4; ++corner) {
    if (b.value(corner) != a.value(corner) + rise) return false;
  }
  return gradients || rise == 0;
}

/// The faces that lie in one plane of a chunk, by their place in it.
class Sheet {
 public:
  /// Appends the merged quads of `faces` to `out`.
  void merge(std::span<const LitQuad> faces, bool gradients, std::vector<LitQuad>& out) {
    for (const LitQuad& face : faces) waiting(u_of(face), v_of(face)) = &face;
    for (const LitQuad& face : faces) {
      if (waiting(u_of(face), v_of(face)) == nullptr) continue;
      collect_patch(face, gradients);
      if (patch_.size() == 1) {
        out.push_back(face);
      } else {
        cut_patch(out);
      }
    }
  }

 private:
  static constexpr int side = max_chunk_side + 2;

  static int u_of(const LitQuad& face) { return face.origin[u_axis_of(face.face)] / sixteenths; }
  static int v_of(const LitQuad& face) { return face.origin[v_axis_of(face.face)] / sixteenths; }
  const LitQuad*& waiting(int u, int v) { return waiting_[u + 1 + side * (v + 1)]; }

  /// Takes `first` and all faces that are connected to it within one plane of values.
  void collect_patch(const LitQuad& first, bool gradients) {
    patch_.assign(1, std::exchange(waiting(u_of(first), v_of(first)), nullptr));
    if (!first.is_planar()) return;
    for (size_t i = 0; i < patch_.size(); ++i) {
      const LitQuad& face = *patch_[i];
      for (const auto& [du, dv] : {std::pair{1, 0}, {-1, 0}, {0, 1}, {0, -1}}) {
        const LitQuad*& next = waiting(u_of(face) + du, v_of(face) + dv);
        if (next != nullptr && continues(face, *next, du, dv, gradients))
          patch_.push_back(std::exchange(next, nullptr));
      }
    }
  }

  void cut_patch(std::vector<LitQuad>& out) const {
    int low_u = side, low_v = side, high_u = 0, high_v = 0;
    for (const LitQuad* face : patch_) {
      low_u = std::min(low_u, u_of(*face));
      low_v = std::min(low_v, v_of(*face));
      high_u = std::max(high_u, u_of(*face));
      high_v = std::max(high_v, v_of(*face));
    }
    Region region(high_u - low_u + 1, high_v - low_v + 1);
    for (const LitQuad* face : patch_) region.add(u_of(*face) - low_u, v_of(*face) - low_v);
    for (const Rectangle& part : fewest_rectangles(region)) {
      out.push_back(stretched(*patch_[0], {low_u + part.u, low_v + part.v, part.width, part.height}));
    }
  }

  std::vector<const LitQuad*> waiting_ =
      std::vector<const LitQuad*>(size_t{side} * side);  ///< All null between sheets.
  std::vector<const LitQuad*> patch_;
};

}  // namespace

void merge_best(Buffer<Quad>& quads) {
  std::vector<LightColors> none;
  merge_best(quads, none, true);
}

void merge_best(Buffer<Quad>& faces, std::vector<LightColors>& colors, bool gradients) {
  if (faces.size() < 2) return;
  std::vector<LitQuad> quads = lit_quads(faces, colors);
  const int axis = axis_of(quads[0].face);
  const auto by_plane = [axis](const Quad& a, const Quad& b) { return a.origin[axis] < b.origin[axis]; };
  std::stable_sort(quads.begin(), quads.end(), by_plane);

  thread_local Sheet sheet;
  std::vector<LitQuad> merged;
  for (auto first = quads.begin(); first != quads.end();) {
    const auto end = std::upper_bound(first, quads.end(), *first, by_plane);
    sheet.merge({first, end}, gradients, merged);
    first = end;
  }
  // Back in the order of the cells, which compresses best.
  const auto place = [](const Quad& quad) {
    return uint64_t{quad.origin[1]} << 32 | uint64_t{quad.origin[2]} << 16 | quad.origin[0];
  };
  std::sort(merged.begin(), merged.end(), [&](const Quad& a, const Quad& b) { return place(a) < place(b); });
  set_quads(merged, faces, colors);
}

void cut_long_quads(int longest, Buffer<Quad>& quads, std::vector<LightColors>& colors) {
  const auto is_long = [&](const Quad& quad) {
    return std::max(quad.size_u, quad.size_v) > longest * sixteenths;
  };
  if (std::ranges::none_of(quads, is_long)) return;
  std::vector<LitQuad> pieces;
  for (const LitQuad& quad : lit_quads(quads, colors)) {
    if (!is_long(quad)) {
      pieces.push_back(quad);
      continue;
    }
    const Rectangle whole = quad.place();
    for (int v = 0; v < whole.height; v += longest) {
      for (int u = 0; u < whole.width; u += longest) {
        pieces.push_back(stretched(quad, {whole.u + u, whole.v + v, std::min(longest, whole.width - u),
                                          std::min(longest, whole.height - v)}));
      }
    }
  }
  set_quads(pieces, quads, colors);
}

}  // namespace mesher
