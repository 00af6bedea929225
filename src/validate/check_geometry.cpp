#include <fmt/format.h>

#include <glm/geometric.hpp>

#include "surface/facet.h"
#include "surface/layout_traits.h"
#include "validate/check_mesh.h"

namespace mesher {
namespace {

std::string position_text(glm::vec3 position) {
  return fmt::format("({}, {}, {})", position.x, position.y, position.z);
}

std::string direction_text(glm::vec3 direction) {
  const Face face = face_towards(direction);
  return face != Face::none ? std::string(name_of(face)) : position_text(glm::normalize(direction));
}

class GeometryCheck {
 public:
  /// `overhang` is set for a mesh that may hold models.
  GeometryCheck(const Box& chunk, std::optional<int> overhang, FileFindings& findings)
      : chunk_(chunk), overhang_(overhang), cutter_(chunk, 0), findings_(findings) {}

  void check_quad(const DrawnQuad& quad) {
    // A model may have any shape, and rounding may leave a thin part of it no area.
    if (overhang_ && (quad.face == Face::none || winding_normal(quad) == glm::vec3(0))) {
      check_place(quad);
      return;
    }
    if (quad.is_triangle && std::exchange(last_split_, quad.number) != quad.number) {
      note(Fault::split_quad, quad,
           [] { return "its two triangles share no edge, or wind in opposite ways"; });
    }
    if (quad.has_seam) {
      note(Fault::mixed_quad, quad, [] { return "its triangles shade a shared vertex differently"; });
    }
    if (check_place(quad)) check_winding(quad);
  }

  /// `quad` is filed under `face` in its blob's ranges.
  void check_range(const DrawnQuad& quad, Face face) {
    if (quad.face == face) return;
    note(Fault::wrong_range, quad, [&] {
      return fmt::format("its face is {}, but it is in the range of {}", name_of(quad.face), name_of(face));
    });
  }

 private:
  template <class Describe>
  void note(Fault fault, const DrawnQuad& quad, const Describe& describe) {
    findings_.note_at(quad.number, fault, [&] {
      return fmt::format("quad {} at {}: {}", quad.number, to_string(cutter_.cells_of(quad).min), describe());
    });
  }

  /// Returns whether the positions are numbers that more can be told from.
  bool check_place(const DrawnQuad& quad) {
    const Extent size = chunk_.size();
    const Outline outline = outline_of(quad);
    for (int vertex = 0; vertex < 4; ++vertex) {
      for (int axis = 0; axis < 3; ++axis) {
        const int64_t margin = int64_t{overhang_.value_or(0)} * grid_steps;
        if (outline[vertex][axis] >= -margin && outline[vertex][axis] <= size[axis] * grid_steps + margin)
          continue;
        note(Fault::outside_chunk, quad, [&] {
          return fmt::format("a vertex is at {} in a chunk of {}", position_text(quad.positions[vertex]),
                             to_string(size));
        });
        return std::isfinite(glm::length(winding_normal(quad)));
      }
    }
    // A face on the chunk's wall that looks inwards is the face of a block next door, or the inside of a
    // model.
    if (!overhang_ && quad.face != Face::none && !quad.is_triangle && winding_normal(quad) != glm::vec3(0)) {
      const int axis = axis_of(quad.face);
      const int wall = is_positive(quad.face) ? 0 : size[axis] * grid_steps;
      if (std::all_of(outline.begin(), outline.end(),
                      [&](const GridPoint& point) { return point[axis] == wall; })) {
        note(Fault::outside_chunk, quad, [&] {
          return fmt::format("it is the {} face of a block in the next chunk", name_of(quad.face));
        });
      }
    }
    return true;
  }

  void check_winding(const DrawnQuad& quad) {
    const auto& [a, b, c, d] = quad.positions;
    const glm::vec3 first = winding_normal(a, b, c);
    const glm::vec3 second = quad.is_triangle ? first : winding_normal(a, c, d);
    const auto cosine = [](glm::vec3 p, glm::vec3 q) {
      return glm::dot(glm::normalize(p), glm::normalize(q));
    };
    constexpr float parallel = 0.99F;
    const glm::vec3 stated = quad.stated_normal;
    if (glm::length(first) == 0 || glm::length(second) == 0) {
      note(Fault::degenerate_quad, quad, [] { return "a triangle of it has no area"; });
    } else if (cosine(first, second) < -parallel) {
      note(Fault::inward_winding, quad,
           [] { return "its triangles wind in opposite ways, as if in strip order"; });
    } else if (cosine(first, second) < parallel) {
      note(Fault::degenerate_quad, quad, [] { return "its four vertices do not lie in one plane"; });
    } else if (stated != glm::vec3(0) && cosine(first, stated) < -parallel) {
      note(Fault::inward_winding, quad, [&] {
        return fmt::format("it looks towards {}, but winds clockwise seen from there",
                           direction_text(stated));
      });
    } else if (stated != glm::vec3(0) && cosine(first, stated) < parallel) {
      note(Fault::wrong_face, quad, [&] {
        return fmt::format("it claims to look towards {}, but its vertices look towards {}",
                           direction_text(stated), direction_text(first));
      });
    }
  }

  Box chunk_;
  std::optional<int> overhang_;
  FacetCutter cutter_;
  FileFindings& findings_;
  std::optional<uint32_t> last_split_;
};

/// For two facets of one cell and face.
bool covers_some_of(const Facet& a, const Facet& b) {
  if (!a.is_rectangle || !b.is_rectangle) return a.outline == b.outline;
  const auto meet = [&](int axis) {
    return std::max(a.outline[0][axis], b.outline[0][axis]) <
           std::min(a.outline[2][axis], b.outline[2][axis]);
  };
  return a.outline[0][axis_of(a.face)] == b.outline[0][axis_of(a.face)] && meet(u_axis_of(a.face)) &&
         meet(v_axis_of(a.face));
}

/// The fluid in a waterlogged block has faces where the block has.
bool may_share_place(const Facet& a, const Facet& b, const BlockTable& blocks) {
  const auto is_fluid = [&](const Facet& facet) {
    const Block* block = find_block(blocks, facet.block);
    return block != nullptr && block->fluid;
  };
  return a.pass != b.pass || is_fluid(a) != is_fluid(b);
}

void check_overlaps(std::span<const DrawnQuad> quads, const Box& chunk, const BlockTable& blocks,
                    bool has_models, FileFindings& findings) {
  const FacetCutter cutter(chunk, 1);
  if (cutter.is_overfull(quads)) {
    findings.note(Fault::overlapping_quads,
                  [] { return "the quads cover more faces than the chunk has room for"; });
    return;
  }
  std::vector<Facet> facets;
  for (const DrawnQuad& quad : quads) {
    if (winding_normal(quad) != glm::vec3(0) && (!has_models || cutter.is_whole(quad)))
      cutter.cut(quad, facets);
  }
  // The parts of a model may overlap, and a face may have layers, but not the same one twice.
  const auto is_other_layer = [&](const Facet& a, const Facet& b) {
    const auto quad_of_facet = [&](const Facet& facet) {
      return std::ranges::lower_bound(quads, facet.quad, {}, &DrawnQuad::number);
    };
    return has_models &&
           (quad_of_facet(a)->texture != quad_of_facet(b)->texture ||
            quad_of_facet(a)->color != quad_of_facet(b)->color || quad_of_facet(a)->texture == UINT32_MAX);
  };
  std::sort(facets.begin(), facets.end());
  // Enough for the faces of any block's shape; it keeps a wrong dump from taking quadratic time.
  constexpr size_t look_back = 256;
  for (size_t i = 1; i < facets.size(); ++i) {
    const Facet& facet = facets[i];
    for (size_t back = 1; back <= std::min(i, look_back); ++back) {
      const Facet& other = facets[i - back];
      if (other.cell != facet.cell || other.face != facet.face) break;
      if (!covers_some_of(other, facet) || may_share_place(other, facet, blocks) ||
          is_other_layer(other, facet))
        continue;
      findings.note_at(facet.quad, Fault::overlapping_quads, [&] {
        return fmt::format("quads {} and {} overlap at {}, face {}", other.quad, facet.quad,
                           to_string(facet.cell), name_of(facet.face));
      });
      break;
    }
  }
}

}  // namespace

void check_geometry(const ChunkMesh& mesh, std::span<const DrawnQuad> quads, Extent chunk_size,
                    const BlockTable& blocks, const Layout& layout, FileFindings& findings) {
  const Box chunk = chunk_box(mesh.chunk, chunk_size);
  const bool has_models = may_hold_models(blocks, layout);
  GeometryCheck check(chunk, has_models ? std::optional(overhang_of(blocks, layout)) : std::nullopt,
                      findings);
  int range = -1;
  uint64_t range_end = 0;
  for (const DrawnQuad& quad : quads) {
    while (quad.number >= range_end) range_end += mesh.counts[++range];
    check.check_quad(quad);
    if (mesh.header) check.check_range(quad, face_of_range(range));
  }
  // A bake keeps every quad of its models, and nothing tells one of those from a cube's face that is there
  // twice.
  if (!has_models || !mesh.header) check_overlaps(quads, chunk, blocks, has_models, findings);
}

}  // namespace mesher
