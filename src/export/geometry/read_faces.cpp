#include <glm/common.hpp>

#include "export/colors.h"
#include "export/geometry/face_store.h"
#include "export/geometry/layers.h"
#include "surface/in_order.h"
#include "voxel/model.h"

namespace mesher::asset {
namespace {

/// The faces of a chunk. Their appearances are numbered by `keys`, since threads do not share a table.
struct ChunkFaces {
  Faces faces;
  std::vector<AppearanceKey> keys;
  uint64_t wild = 0;
};

/// A slab's underside is a whole face too, but it closes no cell. Without a table, all counts as a cube.
bool is_cube(const Block* block) {
  return block == nullptr || (block->shape == Shape::cube && !(block->look && block->look->fluid));
}

/// Rounds away what an atlas or small floats have added, so that alike faces get one map.
std::array<float, 2> snapped(glm::vec2 uv) {
  constexpr float steps = 256;
  return {std::round(uv.x * steps) / steps + 0.0F, std::round(uv.y * steps) / steps + 0.0F};
}

/// Where a texture repeats, filtering draws the foot of a plant as a line above it. An opaque quad hides
/// that, and can share its material with cubes.
bool needs_clamping(const Layer& layer) {
  constexpr float reach = 0.5F + 1.0F / 1024;
  const auto is_inside = [](glm::vec2 uv) {
    return std::abs(uv.x - 0.5F) < reach && std::abs(uv.y - 0.5F) < reach;
  };
  return layer.look.texture && layer.look.pass != Pass::opaque &&
         std::ranges::all_of(layer.quad->uvs, is_inside);
}

/// The back of a quad, for formats whose faces have one side. It stands a little behind.
LooseQuad back_of(LooseQuad quad) {
  const glm::vec3 shift = -overlay_gap / 4 * quad.normals[0];
  const auto turn = [&](auto& values) { std::swap(values[0], values[quad.is_triangle ? 1 : 2]); };
  turn(quad.positions);
  turn(quad.normals);
  turn(quad.uvs);
  turn(quad.place.corners);
  for (glm::vec3& position : quad.positions) position += shift;
  for (glm::vec3& normal : quad.normals) normal = 0.0F - normal;
  return quad;
}

class ChunkReader {
 public:
  ChunkReader(const SurfaceInfo& info, ChunkPos chunk, const ReadOptions& options,
              const Appearances& appearances)
      : info_(info), cutter_(info.cutter(chunk)), options_(options), appearances_(appearances) {
    result.faces.base = chunk_box(chunk, info.chunk_size).min;
  }

  ChunkFaces result;

  /// `quad` must live until `finish`.
  void add(const DrawnQuad& quad) {
    const Box cells = cutter_.cells_of(quad);
    const Box kept = options_.box ? intersection(cells, *options_.box) : cells;
    if (kept.empty()) return;
    const Block* block =
        info_.channels[index_of(SurfaceChannel::block)] ? find_block(*info_.blocks, quad.block) : nullptr;
    if (!is_cube(block) || !cutter_.is_whole(quad)) {
      add_layer(quad, glm::vec3(0));
    } else if (block != nullptr && block->is_opaque() && quad.pass != Pass::opaque && info_.blocks->art()) {
      add_layer(quad, overlay_gap * outward_of(quad.face));
    } else {
      add_units(quad, cells, kept);
    }
  }

  void finish() {
    part_layers(layers_);
    for (const Layer& layer : layers_) add_loose(layer);
    if (!options_.walls) return;
    std::erase_if(result.faces.units, [&](const UnitFace& face) {
      return face.face != Face::pos_y && !options_.walls->contains(result.faces.base + face.front_cell());
    });
  }

 private:
  uint32_t appearance_of(const AppearanceKey& key) {
    const auto [entry, is_new] = numbers_.try_emplace(key, result.keys.size());
    if (is_new) result.keys.push_back(key);
    return entry->second;
  }

  /// `place` is a vertex, or the weights of all.
  template <class Place>
  Brightness brightness(const DrawnQuad& quad, const Place& place) const {
    if (!has_shading(appearances_.coloring())) return {};
    const glm::vec<3, uint8_t> bytes(brightness_of(quad, place) * 255.0F + 0.5F);
    return {bytes.r, bytes.g, bytes.b};
  }

  void add_units(const DrawnQuad& quad, const Box& cells, const Box& kept) {
    std::array<int, 4> vertices{};  // By corner.
    for (int vertex = 0; vertex < 4; ++vertex) vertices[corner_of(quad, vertex)] = vertex;
    const Extent size = cells.size();
    AppearanceKey key{look_of(quad, *info_.blocks, appearances_.takes_textures())};
    if (key.look.texture) {
      const glm::vec2 start = uv_of(quad, vertices[0]);
      const auto step = [&](int corner, int axis) {
        return snapped((uv_of(quad, vertices[corner]) - start) / static_cast<float>(size[axis]));
      };
      key.uvs = {snapped(start), step(1, u_axis_of(quad.face)), step(3, v_axis_of(quad.face))};
      for (float& part : key.uvs.start) part -= key.uvs.repeats() ? std::floor(part) : 0;
    }
    UnitFace face{.face = quad.face, .is_flipped = vertices[0] % 2 == 1, .appearance = appearance_of(key)};
    for (int corner = 0; corner < 4; ++corner) face.corners[corner] = brightness(quad, vertices[corner]);

    const bool is_repeated = (size[u_axis_of(quad.face)] == 1 || face.is_even_along(0)) &&
                             (size[v_axis_of(quad.face)] == 1 || face.is_even_along(1));
    is_repeated ? repeat(face, kept) : cut(quad, face, kept);
  }

  void repeat(UnitFace face, const Box& cells) {
    for (int64_t z = cells.min.z; z <= cells.max.z; ++z) {
      for (int64_t y = cells.min.y; y <= cells.max.y; ++y) {
        for (int64_t x = cells.min.x; x <= cells.max.x; ++x) {
          face.cell = small_pos(BlockPos{x, y, z} - result.faces.base);
          result.faces.units.push_back(face);
        }
      }
    }
  }

  void cut(const DrawnQuad& quad, UnitFace face, const Box& cells) {
    std::vector<Facet> facets;
    cutter_.cut(quad, cells, facets);
    for (const Facet& facet : facets) {
      face.cell = small_pos(facet.cell - result.faces.base);
      const std::array<VertexWeights, 4> weights = cutter_.weights_of(quad, facet);
      for (int corner = 0; corner < 4; ++corner) face.corners[corner] = brightness(quad, weights[corner]);
      result.faces.units.push_back(face);
    }
  }

  void add_layer(const DrawnQuad& quad, glm::vec3 shift) {
    if (glm::length(winding_normal(quad)) == 0) return;
    layers_.push_back({&quad, look_of(quad, *info_.blocks, appearances_.takes_textures()), shift});
  }

  void add_loose(const Layer& layer) {
    const DrawnQuad& quad = *layer.quad;
    const bool has_two_sides = is_gltf(appearances_.format());
    const AppearanceKey key{.look = layer.look,
                            .is_two_sided = layer.is_two_sided && has_two_sides,
                            .is_clamped = needs_clamping(layer)};
    const BlockPos local = cutter_.cells_of(quad).min - result.faces.base;
    LooseQuad loose{.place = {.cell = small_pos(local), .face = quad.face, .appearance = appearance_of(key)},
                    .is_triangle = quad.positions[3] == quad.positions[2]};
    for (int vertex = 0; vertex < 4; ++vertex) {
      loose.place.corners[vertex] = brightness(quad, vertex);
      loose.positions[vertex] = quad.positions[vertex] - glm::vec3(point_of(local)) + layer.shift;
      loose.normals[vertex] = normal_of(quad, vertex);
      loose.uvs[vertex] = key.look.texture ? uv_of(quad, vertex) : glm::vec2(0);
    }
    result.faces.loose.push_back(loose);
    // A second sheet of water would tint twice.
    if (layer.is_two_sided && !has_two_sides && layer.look.pass != Pass::translucent)
      result.faces.loose.push_back(back_of(loose));
  }

  const SurfaceInfo& info_;
  FacetCutter cutter_;
  const ReadOptions& options_;
  const Appearances& appearances_;  ///< Only for its settings, since another thread adds to it.
  std::vector<Layer> layers_;
  std::map<AppearanceKey, uint32_t> numbers_;
};

}  // namespace

uint64_t read_faces(const Surface& surface, const ReadOptions& options, Appearances& appearances,
                    FaceStore& store) {
  const SurfaceInfo& info = surface.info();
  const auto read = [&](size_t index) {
    std::vector<DrawnQuad> quads = surface.quads(info.chunks[index]);
    ChunkReader reader(info, info.chunks[index], options, appearances);
    reader.result.wild = drop_wild_quads(quads);
    for (const DrawnQuad& quad : quads) reader.add(quad);
    reader.finish();
    return std::move(reader.result);
  };
  uint64_t wild = 0;
  double done = 0;
  map_in_order(info.chunks.size(), read, [&](ChunkFaces& chunk) {
    std::vector<uint32_t> numbers;
    for (const AppearanceKey& key : chunk.keys) numbers.push_back(appearances.add(key, info));
    for (UnitFace& face : chunk.faces.units) face.appearance = numbers[face.appearance];
    for (LooseQuad& quad : chunk.faces.loose) quad.place.appearance = numbers[quad.place.appearance];
    store.add(chunk.faces);
    wild += chunk.wild;
    if (options.on_progress) options.on_progress(++done / info.chunks.size());
  });
  return wild;
}

}  // namespace mesher::asset
