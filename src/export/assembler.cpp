#include "export/assembler.h"

#include <fmt/format.h>
#include <meshoptimizer.h>

#include <set>

#include "export/charts.h"
#include "export/geometry/appearances.h"
#include "image/arrangement.h"

namespace mesher::asset {
namespace {

/// The charts of one page.
class Page {
 public:
  Page(std::span<const Chart> charts, const Arrangement& arrangement, uint32_t page)
      : size_(arrangement.pages[page]) {
    for (size_t i = 0; i < charts.size(); ++i) {
      if (arrangement.spots[i].page == page) charts_.emplace_back(&charts[i], arrangement.spots[i]);
    }
  }

  /// The appearances of the texels that are not matt.
  std::set<uint32_t> finishes() const {
    std::set<uint32_t> found;
    for (const auto& entry : charts_) {
      uint32_t last = Texel::matt;
      for (const Texel& texel : entry.first->texels) {
        if (texel.finish < Texel::matt && texel.finish != last) found.insert(last = texel.finish);
      }
    }
    return found;
  }

  /// What no chart uses takes the value of some texel, so the picture has no colour that the model lacks.
  template <class ColorOf>
  Image paint(const ColorOf& color_of) const {
    const ColorBytes spare = color_of(*std::ranges::find_if(charts_.front().first->texels, is_used));
    Image image{size_.width, size_.height};
    image.rgba.resize(4 * image.pixel_count());
    for (size_t i = 0; i < image.rgba.size(); i += 4) store_le(&image.rgba[i], spare);
    for (const auto& [chart, spot] : charts_) {
      const Texel* texel = chart->texels.data();
      for (int y = 0; y < chart->height; ++y) {
        uint8_t* row = &image.rgba[4 * (static_cast<size_t>(spot.y + y) * image.width + spot.x)];
        for (int x = 0; x < chart->width; ++x, ++texel) {
          if (is_used(*texel)) store_le(row + 4 * x, color_of(*texel));
        }
      }
    }
    return image;
  }

  /// The same for a value of each finish.
  Image paint(const std::map<uint32_t, ColorBytes>& values, ColorBytes matt) const {
    return paint(
        [&](const Texel& texel) { return texel.finish == Texel::matt ? matt : values.at(texel.finish); });
  }

 private:
  static bool is_used(const Texel& texel) { return texel.finish != Texel::unused; }

  PixelSize size_;
  std::vector<std::pair<const Chart*, Arrangement::Spot>> charts_;
};

/// Paints one page of arranged charts, and gives it to `writer`: its colours, and where some texel needs
/// them, its metal and roughness, and its emission. `number` counts the pages of the whole file.
///
/// Returns a material with the pictures and with the values that they are multiplied by.
Material write_page(std::span<const Chart> charts, const Arrangement& arrangement, uint32_t page,
                    size_t number, const Appearances& appearances, Writer& writer) {
  const auto write = [&](Picture::Role role, const Image& image) {
    constexpr std::array<std::string_view, 3> names = {"colors", "metal", "emission"};
    const PictureId id = first_painted_picture + names.size() * number + role;
    const std::string name =
        number == 0 ? std::string(names[role]) : fmt::format("{}_{}", names[role], number + 1);
    writer.add_picture({id, name, image, role});
    return id;
  };
  const Page painter(charts, arrangement, page);
  Material material;
  material.color_picture =
      write(Picture::color, painter.paint([](const Texel& texel) { return texel.color; }));

  const std::set<uint32_t> finishes = painter.finishes();
  bool has_metal = false;
  for (const uint32_t appearance : finishes) {
    const BlockMaterial& finish = appearances[appearance].finish;
    has_metal = has_metal || finish.metal != 0 || finish.roughness != 1;
    material.glow = std::max(material.glow, finish.emission);
  }
  std::map<uint32_t, ColorBytes> values;
  if (has_metal) {
    for (const uint32_t appearance : finishes)
      values[appearance] =
          color_bytes({0, appearances[appearance].finish.roughness, appearances[appearance].finish.metal, 1});
    material.metal = 1;
    material.metal_picture = write(Picture::metal, painter.paint(values, {0, 255, 0, 255}));
  }
  if (material.glow > 0) {
    // The brightest glow is the material's factor, and the picture dims the others.
    for (const uint32_t appearance : finishes) {
      const glm::vec3 light = linear_of(color_floats(appearances[appearance].look.color)) *
                              appearances[appearance].finish.emission;
      values[appearance] = color_bytes({srgb_of(light / material.glow), 1});
    }
    material.glow_color = {1, 1, 1};
    material.glow_picture = write(Picture::emission, painter.paint(values, {0, 0, 0, 255}));
  }
  return material;
}

/// `material` with the pictures of a page.
Material on_page(Material material, const Material& page) {
  Material painted = page;
  painted.name = std::move(material.name);
  painted.pass = material.pass;
  painted.transmission = material.transmission;
  painted.ior = material.ior;
  painted.is_two_sided = material.is_two_sided;
  return painted;
}

/// Joins equal vertices, and numbers all in the order of their first use.
void weld(Primitive& primitive) {
  auto& [material, has_colors, vertices, indices] = primitive;
  std::vector<uint32_t> numbers(vertices.size());
  const size_t count = meshopt_generateVertexRemap(numbers.data(), indices.data(), indices.size(),
                                                   vertices.data(), vertices.size(), sizeof(Vertex));
  meshopt_remapIndexBuffer(indices.data(), indices.data(), indices.size(), numbers.data());
  meshopt_remapVertexBuffer(vertices.data(), vertices.data(), vertices.size(), sizeof(Vertex),
                            numbers.data());
  vertices.resize(count);
}

/// Appends a piece. Its UVs move from its chart to the page of `size` on which that lies at `spot`.
void append_piece(std::span<const Vertex> vertices, std::span<const uint32_t> indices, Arrangement::Spot spot,
                  PixelSize size, Primitive& primitive) {
  for (const uint32_t index : indices) primitive.indices.push_back(primitive.vertices.size() + index);
  for (const Vertex& vertex : vertices) {
    primitive.vertices.emplace_back(vertex).uv =
        (vertex.uv + glm::vec2(spot.x, spot.y)) / glm::vec2(size.width, size.height);
  }
}

/// A primitive for each material and page. `pages` are empty unless the colours are painted.
std::vector<Primitive> primitives_of(std::vector<RoughMesh> meshes, const Appearances& appearances,
                                     const Arrangement& arrangement, std::span<const Material> pages) {
  const auto spot_of = [&](const RoughMesh::Piece& piece) {
    return pages.empty() ? Arrangement::Spot{} : arrangement.spots[piece.chart];
  };
  using Key = std::pair<uint32_t, uint32_t>;
  std::map<Key, std::pair<size_t, size_t>> sizes;
  for (const RoughMesh& mesh : meshes) {
    for (const RoughMesh::Piece& piece : mesh.pieces) {
      auto& [vertices, indices] = sizes[{piece.material, spot_of(piece).page}];
      vertices += piece.vertex_count;
      indices += piece.index_count;
    }
  }
  std::map<Key, Primitive> by_material;
  for (const auto& [key, size] : sizes) {
    by_material[key].vertices.reserve(size.first);
    by_material[key].indices.reserve(size.second);
  }
  for (RoughMesh& next : meshes) {
    const RoughMesh mesh = std::move(next);
    std::span<const Vertex> vertices = mesh.vertices;
    std::span<const uint32_t> indices = mesh.indices;
    for (const RoughMesh::Piece& piece : mesh.pieces) {
      const Arrangement::Spot spot = spot_of(piece);
      append_piece(vertices.first(piece.vertex_count), indices.first(piece.index_count), spot,
                   pages.empty() ? PixelSize{1, 1} : arrangement.pages[spot.page],
                   by_material[{piece.material, spot.page}]);
      vertices = vertices.subspan(piece.vertex_count);
      indices = indices.subspan(piece.index_count);
    }
  }
  std::vector<Primitive> primitives;
  for (auto& [key, primitive] : by_material) {
    const Material& material = appearances.materials()[key.first];
    primitive.material = pages.empty() ? material : on_page(material, pages[key.second]);
    primitive.has_colors = appearances.coloring() == Coloring::vertex;
    weld(primitive);
    primitives.push_back(std::move(primitive));
  }
  return primitives;
}

}  // namespace

void Assembler::add(size_t model, Part part, std::vector<RoughMesh> meshes) {
  for (RoughMesh& mesh : meshes) {
    const std::vector<uint32_t> numbers = charts_.take(std::move(mesh.charts));
    if (numbers.empty()) continue;
    for (RoughMesh::Piece& piece : mesh.pieces) piece.chart = numbers[piece.chart];
  }
  waiting_.push_back({model, std::move(part), std::move(meshes)});
}

void Assembler::flush() {
  std::vector<PixelSize> sizes;
  for (const Chart& chart : charts_.all()) sizes.push_back({chart.width, chart.height});
  const Arrangement arrangement = arrange_rectangles(sizes, max_texture_);
  std::vector<Material> pages;
  for (const auto [width, height] : arrangement.pages) {
    pages.push_back(
        write_page(charts_.all(), arrangement, pages.size(), page_count_++, appearances_, writer_));
    totals_.texels += static_cast<uint64_t>(width) * height;
  }
  charts_ = {};

  for (Waiting& tile : waiting_) {
    tile.part.primitives = primitives_of(std::move(tile.meshes), appearances_, arrangement, pages);
    write(std::exchange(tile, {}));
  }
  waiting_.clear();
  totals_.textures += pages.size();
}

void Assembler::write(Waiting tile) {
  const size_t textures_before = textures_.count();
  textures_.prepare(tile.part, writer_);
  totals_.textures += textures_.count() - textures_before;
  writer_.add_part(tile.model, tile.part);
  for (const Primitive& primitive : tile.part.primitives) {
    totals_.triangles += primitive.indices.size() / 3;
    totals_.vertices += primitive.vertices.size();
    totals_.materials += materials_.insert(primitive.material).second ? 1 : 0;
  }
}

}  // namespace mesher::asset
