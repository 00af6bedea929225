#include "export/tile_mesh.h"

#include <climits>

#include "export/charts.h"
#include "export/geometry/junctions.h"
#include "layout/draw.h"
#include "surface/in_order.h"

namespace mesher::asset {
namespace {

/// Triangles that share a chart.
struct Island {
  std::span<const Triangle> triangles;
  Window window;
};

/// The cells that an island costs beyond its window: for its padding, and the vertices along its cuts.
int64_t cost_of(const Window& window) {
  constexpr int64_t cuts = 16;
  return int64_t{window.size(0) + 1} * (window.size(1) + 1) + cuts;
}

/// Appends the islands of some triangles, and returns their cost.
int64_t split_islands(std::span<Triangle> triangles, std::span<const OutlinePoint> points,
                      std::vector<Island>& islands) {
  Window window{{INT_MAX, INT_MAX}, {INT_MIN, INT_MIN}};
  int64_t twice_area = 0;
  for (const Triangle& triangle : triangles) {
    for (const uint32_t index : triangle) {
      const OutlinePoint& point = points[index];
      window.low = {std::min(window.low[0], point.u), std::min(window.low[1], point.v)};
      window.end = {std::max(window.end[0], point.u), std::max(window.end[1], point.v)};
    }
    twice_area += turn_of(triangle, points);
  }
  const int64_t cost = cost_of(window);
  const size_t before = islands.size();
  const bool is_worth_trying = triangles.size() > 1 && cost > twice_area + 2 * cost_of({});
  if (is_worth_trying) {
    const auto along = window.size(0) > window.size(1) ? &OutlinePoint::u : &OutlinePoint::v;
    const auto centre = [&](const Triangle& t) {
      return std::pair(points[t[0]].*along + points[t[1]].*along + points[t[2]].*along, t);
    };
    std::ranges::sort(triangles, {}, centre);
    const size_t half = triangles.size() / 2;
    const int64_t first_cost = split_islands(triangles.first(half), points, islands);
    const int64_t split_cost = first_cost + split_islands(triangles.subspan(half), points, islands);
    if (split_cost < cost) return split_cost;
  }
  islands.resize(before);
  islands.push_back({triangles, window});
  return cost;
}

/// Reorders the triangles of a region into islands. Most regions are one. A ring or a winding strip would
/// leave most of one chart empty, so it is several.
void find_islands(RegionMesh& mesh, std::vector<Island>& islands) {
  islands.clear();
  split_islands(mesh.triangles, mesh.points, islands);
}

class RoughMesher {
 public:
  RoughMesher(const Appearances& appearances, Fineness fineness, const Junctions& insets)
      : appearances_(appearances), fineness_(fineness), insets_(insets) {}

  RoughMesh mesh;

  void add_region(const FlatRegion& region, const CornerSet* corners) {
    flat_.cover(region, appearances_, corners);
    numbers_.assign(flat_.points.size(), unnumbered);
    const UnitFace& first = region.first();
    const Run& start = region.runs.front();
    if (appearances_.coloring() != Coloring::texture) {
      // A region reaches beyond its first face only along sides on which the shading is even.
      add_triangles(region, flat_.triangles, 0, [&](int u, int v, Vertex& vertex) {
        const int far_u = u > start.u ? 1 : 0;
        vertex.color = vertex_color(first, v > start.v ? 3 - far_u : far_u);
        vertex.uv = appearances_[first.appearance].uvs.at(static_cast<float>(u - start.u),
                                                          static_cast<float>(v - start.v));
      });
      return;
    }
    if (is_plain(region, appearances_)) {
      islands_ = {{flat_.triangles, {{start.u, start.v}, {start.u + 1, start.v + 1}}}};
    } else {
      find_islands(flat_, islands_);
    }
    for (const Island& island : islands_) {
      auto [chart, map] = paint_chart(region, island.window, appearances_, fineness_);
      add_triangles(region, island.triangles, mesh.charts.add(std::move(chart)),
                    [to_chart = map](int u, int v, Vertex& vertex) { vertex.uv = to_chart(u, v); });
    }
  }

  void add_loose(const LooseQuad& quad) {
    RoughMesh::Piece piece{appearances_[quad.place.appearance].material, 0, quad.is_triangle ? 3U : 4U,
                           quad.is_triangle ? 3U : 6U};
    std::array<glm::vec2, 4> uvs = quad.uvs;
    if (appearances_.coloring() == Coloring::texture) {
      // It is painted as a unit face would be, with its vertices for corners.
      const Run run{0, 0, 1};
      auto [chart, map] = paint_chart({{&run, 1}, &quad.place}, {{0, 0}, {1, 1}}, appearances_, fineness_);
      piece.chart = mesh.charts.add(std::move(chart));
      for (int i = 0; i < 4; ++i) uvs[i] = map(corner_u(i), corner_v(i));
    }
    const glm::vec3 cell = point_of(BlockPos{} + quad.place.cell);
    for (int i = 0; i < static_cast<int>(piece.vertex_count); ++i) {
      mesh.vertices.push_back(
          {cell + quad.positions[i], quad.normals[i], vertex_color(quad.place, i), uvs[i]});
    }
    mesh.indices.insert(mesh.indices.end(), quad_indices.begin(), quad_indices.begin() + piece.index_count);
    mesh.pieces.push_back(piece);
  }

  void add_free(const FreeTriangle& triangle) {
    for (uint32_t i = 0; i < 3; ++i) {
      mesh.vertices.push_back({triangle[i]});
      mesh.indices.push_back(i);
    }
    mesh.pieces.push_back({appearances_[Appearances::blank].material, 0, 3, 3});
  }

 private:
  static constexpr uint32_t unnumbered = UINT32_MAX;

  VertexColor vertex_color(const UnitFace& face, int corner) const {
    if (appearances_.coloring() != Coloring::vertex) return Vertex{}.color;
    const auto [red, green, blue] = face.corners[corner];
    return vertex_color_of(color_floats(appearances_[face.appearance].look.color) *
                           color_floats({red, green, blue, 255}));
  }

  /// Adds a piece. `dress(u, v, vertex)` gives a vertex its colour or UV.
  template <class Dress>
  void add_triangles(const FlatRegion& region, std::span<const Triangle> triangles, uint32_t chart,
                     const Dress& dress) {
    const Face face = region.first().face;
    const Solid solid = appearances_[region.first().appearance].solid;
    RoughMesh::Piece piece{appearances_[region.first().appearance].material, chart, 0,
                           static_cast<uint32_t>(3 * triangles.size())};
    for (Triangle triangle : triangles) {
      if (!winds_forward(face)) std::swap(triangle[1], triangle[2]);
      for (const uint32_t index : triangle) {
        if (numbers_[index] == unnumbered) {
          numbers_[index] = piece.vertex_count++;
          const OutlinePoint& point = flat_.points[index];
          const SmallPos position = region.point_at(point.u, point.v);
          Vertex vertex{{position.x, position.y, position.z}, outward_of(face)};
          if (solid != opaque_solid) vertex.position += insets_.inset_at(solid, position);
          dress(point.u, point.v, mesh.vertices.emplace_back(vertex));
        }
        mesh.indices.push_back(numbers_[index]);
      }
    }
    for (const Triangle& triangle : triangles) {
      for (const uint32_t index : triangle) numbers_[index] = unnumbered;
    }
    mesh.pieces.push_back(piece);
  }

  const Appearances& appearances_;
  Fineness fineness_;
  const Junctions& insets_;
  RegionMesh flat_;
  std::vector<Island> islands_;
  std::vector<uint32_t> numbers_;  ///< Of the region's points in the current piece.
};

/// A path tracer loses a floor that lies in one plane with the glass on it. So in a textured world, the
/// solids that one can see through shrink a little.
Junctions insets_of(std::span<const UnitFace> faces, const Appearances& appearances) {
  Junctions junctions;
  if (!appearances.takes_textures()) return junctions;
  for (const UnitFace& face : faces) {
    const Solid solid = appearances[face.appearance].solid;
    if (solid != opaque_solid) junctions.add(solid, face);
  }
  return junctions;
}

}  // namespace

std::vector<RoughMesh> mesh_tile(Faces faces, uint32_t tile, const Appearances& appearances,
                                 const TileMeshOptions& options) {
  std::vector<Regions> directions;
  CornerSet corners;
  const Junctions insets = options.is_watertight ? insets_of(faces.units, appearances) : Junctions();
  std::vector<FreeTriangle> pinches;
  if (options.is_watertight && appearances.format() == Format::stl)
    pinches = open_pinches(faces.units, tile, corners);
  const auto find_regions = [&](size_t index) {
    std::pair<Regions, CornerSet> found(Regions(faces.units, cube_faces[index], appearances, options.grid),
                                        {});
    if (options.is_watertight) found.second.add(found.first, appearances);
    return found;
  };
  map_in_order(cube_faces.size(), find_regions, [&](std::pair<Regions, CornerSet>& found) {
    directions.push_back(std::move(found.first));
    corners.add(found.second);
  });
  faces.units = std::vector<UnitFace>();

  const auto make_mesh = [&](size_t index) {
    RoughMesher mesher(appearances, options.fineness, insets);
    if (index == directions.size()) {
      for (const LooseQuad& quad : faces.loose) mesher.add_loose(quad);
      for (const FreeTriangle& triangle : pinches) mesher.add_free(triangle);
      return std::move(mesher.mesh);
    }
    for (size_t i = 0; i < directions[index].count(); ++i) {
      const FlatRegion region = directions[index][i];
      if (region.first().tile == tile) mesher.add_region(region, options.is_watertight ? &corners : nullptr);
    }
    return std::move(mesher.mesh);
  };
  std::vector<RoughMesh> meshes;
  map_in_order(directions.size() + 1, make_mesh, [&](RoughMesh& mesh) { meshes.push_back(std::move(mesh)); });
  return meshes;
}

}  // namespace mesher::asset
