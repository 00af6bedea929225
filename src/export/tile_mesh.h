#pragma once

#include "export/charts.h"
#include "export/geometry/regions.h"

namespace mesher::asset {

/// Triangles whose charts have no place on a page yet.
struct RoughMesh {
  /// Vertices and triangles of one material and chart. Its UVs are in texels of that chart, if it has one.
  struct Piece {
    uint32_t material;
    uint32_t chart;
    uint32_t vertex_count, index_count;
  };
  std::vector<Piece> pieces;
  std::vector<Vertex> vertices;
  std::vector<uint32_t> indices;  ///< From the first vertex of their piece.
  ChartSet charts;
};

struct TileMeshOptions {
  bool is_watertight = true;
  Fineness fineness;
  CutGrid grid;
};

/// The triangles of the faces of one tile, as a mesh for each direction and one for the loose quads. The
/// faces of other tiles only tell where the seams need vertices.
std::vector<RoughMesh> mesh_tile(Faces faces, uint32_t tile, const Appearances& appearances,
                                 const TileMeshOptions& options);

}  // namespace mesher::asset
