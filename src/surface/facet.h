#pragma once

#include <vector>

#include "surface/drawn_quad.h"

namespace mesher {

/// Shapes are compared on a grid of this many steps a block, which hides the rounding of small floats.
constexpr int grid_steps = 256;

/// The most faces that merged quads may cover, for each cell of their chunk and of the layer around it.
constexpr uint64_t max_faces_per_cell = 8;

using GridPoint = std::array<int32_t, 3>;
using Outline = std::array<GridPoint, 4>;

/// The part of a quad that belongs to one cell. Most are unit faces. A rectangle that looks along an axis is
/// cut at the cells' borders, and has its corners in the order of `corner_u` and `corner_v`. Any other quad
/// stays in one piece, with its corners in the order of its winding, from the lowest.
struct Facet {
  BlockPos cell;
  Outline outline;  ///< From the lowest corner of `cell`.
  std::array<ShadeValues, 4> shades;
  uint32_t block = 0;
  uint32_t quad = 0;
  uint32_t details = 0;  ///< For whoever cuts it: where they keep its row of details.
  Face face = Face::none;
  Pass pass = Pass::opaque;
  bool is_rectangle = false;
  bool is_merged = false;  ///< Whether its quad has other facets.
  bool is_inward = false;  ///< Whether its quad winds clockwise, seen from where it claims to look.

  bool is_unit_face() const;
  /// The neighbour that it looks at. For `Face::none`, its own cell.
  BlockPos front_cell() const;
};

/// By cell, face, outline and block, so that facets in the same place are neighbours.
bool operator<(const Facet& a, const Facet& b);

/// How much each vertex of a quad counts at one point of it.
using VertexWeights = std::array<double, 4>;

/// Cuts the quads of one chunk into facets, with the shades that a rasteriser would interpolate.
class FacetCutter {
 public:
  /// A quad may reach `overhang` cells beyond its chunk. One that lies further out stays in one piece, and
  /// is counted to the nearest cell of the chunk.
  FacetCutter(const Box& chunk, int overhang) : chunk_(chunk), reach_(chunk.grown(overhang)) {}

  /// The cells that the facets of `quad` belong to.
  Box cells_of(const DrawnQuad& quad) const;

  /// Whether `quad` is made of whole unit faces.
  bool is_whole(const DrawnQuad& quad) const;

  /// Whether cutting would make more facets than any sound mesh of the chunk has. Check before cutting what a
  /// file holds: one small record can claim 65,536 faces. Models fill `margin` cells around the chunk too.
  bool is_overfull(std::span<const DrawnQuad> quads, int margin = 1) const;

  /// Appends the facets whose cells lie in `window`.
  void cut(const DrawnQuad& quad, const Box& window, std::vector<Facet>& facets) const;
  void cut(const DrawnQuad& quad, std::vector<Facet>& facets) const { cut(quad, reach_, facets); }
  /// At each corner of a facet that was cut from `quad`.
  std::array<VertexWeights, 4> weights_of(const DrawnQuad& quad, const Facet& facet) const;

 private:
  struct Form;
  Form form_of(const DrawnQuad& quad) const;

  Box chunk_;
  Box reach_;
};

/// The vertices of a quad on the grid. Numbers that are huge or not finite become the grid's limits.
Outline outline_of(const DrawnQuad& quad);

}  // namespace mesher
