// The game draws each layer of a banner over the last, in one plane. Here the layers are mixed beforehand,
// and the cloth is cut into rectangles of one colour each. So a banner is opaque, cannot flicker, and needs
// no texture of its own, whose number would depend on which other banners are read.

#include <cmath>

#include "core/text.h"
#include "world/minecraft/entities/shapes.h"

namespace mesher::minecraft {
namespace {

/// By `dye_names`.
constexpr std::array<uint32_t, 16> dye_colors = {0xf9fffe, 0xf9801d, 0xc74ebd, 0x3ab3da, 0xfed83d, 0x80c71f,
                                                 0xf38baa, 0x474f52, 0x9d9d97, 0x169c9c, 0x8932b8, 0x3c44aa,
                                                 0x835432, 0x5e7c16, 0xb02e26, 0x1d1d21};

constexpr int banner_texture_side = 64;
/// Finer patterns are sampled at this side, which bounds the rectangles.
constexpr int finest_pattern_side = 128;

Rgba texel_at(const Image& image, double u, double v) {
  const int x = std::clamp(static_cast<int>(u * image.width), 0, image.width - 1);
  const int y = std::clamp(static_cast<int>((1 - v) * image.height), 0, image.height - 1);
  Rgba texel;
  std::copy_n(&image.rgba[4 * (static_cast<size_t>(y) * image.width + x)], texel.size(), texel.begin());
  return texel;
}

/// Before 1.15, a pattern was opaque all over the cloth's front, and white on black.
bool is_grey_mask(const Image& pattern) {
  bool has_dark = false;
  for (int y = 1; y <= 40; ++y) {
    for (int x = 1; x <= 20; ++x) {
      const Rgba texel =
          texel_at(pattern, (x + 0.5) / banner_texture_side, 1 - (y + 0.5) / banner_texture_side);
      if (texel[3] != 255 || texel[0] != texel[1] || texel[0] != texel[2]) return false;
      has_dark = has_dark || texel[0] < 32;
    }
  }
  return has_dark;
}

const Image& pattern_image(const ResourceName& pattern, TextureLibrary& textures) {
  return textures.image_of(textures.from_packs({pattern.space, "entity/banner/" + pattern.path}));
}

/// A banner's layers, mixed into what the texture of its cloth is multiplied by.
class DyedCloth {
 public:
  DyedCloth(const ModelQuad& plain, std::span<const BannerLayer> layers, TextureLibrary& textures)
      : cloth_(textures.image_of(plain.texture)), base_(plain.color) {
    for (const BannerLayer& layer : layers) {
      const Image& image = pattern_image(ResourceName::parse(layer.pattern), textures);
      layers_.push_back({&image, rgba_of_rgb(dye_colors[layer.dye]), is_grey_mask(image)});
      if (image.width > banner_texture_side) side_ = finest_pattern_side;
    }
  }

  /// The cells across the whole texture.
  int side() const { return side_; }

  Rgba color_at(double u, double v) const {
    const Rgba cloth = texel_at(cloth_, u, v);
    Rgba color = base_;
    for (const Layer& layer : layers_) {
      const Rgba texel = texel_at(*layer.image, u, v);
      const int cover = layer.is_mask ? texel[0] * texel[3] / 255 : texel[3];
      for (size_t channel = 0; channel < 3; ++channel) {
        // The game's patterns repeat the weave of the cloth. A pack's may have shades of their own.
        constexpr int unseen_difference = 12;
        const bool has_shade =
            !layer.is_mask && std::abs(texel[channel] - cloth[channel]) > unseen_difference;
        const int dye =
            has_shade ? std::min(layer.dye[channel] * texel[channel] / std::max<int>(cloth[channel], 1), 255)
                      : layer.dye[channel];
        color[channel] = (dye * cover + color[channel] * (255 - cover) + 127) / 255;
      }
    }
    return color;
  }

 private:
  struct Layer {
    const Image* image;
    Rgba dye;
    bool is_mask;
  };

  const Image& cloth_;
  Rgba base_;
  std::vector<Layer> layers_;
  int side_ = banner_texture_side;
};

/// One face of the cloth, as a grid of cells with a colour each.
class ClothFace {
 public:
  ClothFace(const ModelQuad& whole, const DyedCloth& cloth)
      : whole_(whole),
        vertices_(whole.vertices()),
        columns_(cells_towards(vertices_[1], cloth.side())),
        rows_(cells_towards(vertices_[3], cloth.side())) {
    for (int row = 0; row < rows_; ++row) {
      for (int column = 0; column < columns_; ++column) {
        const auto [u, v] = point_at(column + 0.5, row + 0.5).uv;
        colors_.emplace_back(cloth.color_at(u, v));
      }
    }
  }

  /// Takes each rectangle as long as it can be, and then as wide.
  void cut(std::vector<ModelQuad>& quads) {
    for (int row = 0; row < rows_; ++row) {
      for (int column = 0; column < columns_; ++column) {
        const std::optional<Rgba> color = *cell(column, row);
        if (!color) continue;
        int right = column + 1;
        while (right < columns_ && *cell(right, row) == color) ++right;
        const auto is_alike = [&](const std::optional<Rgba>& other) { return other == color; };
        int end = row;
        for (; end < rows_ && std::all_of(cell(column, end), cell(right, end), is_alike); ++end)
          std::fill(cell(column, end), cell(right, end), std::nullopt);
        ModelQuad& piece = quads.emplace_back(whole_);
        piece.color = *color;
        piece.set_vertices(
            {point_at(column, row), point_at(right, row), point_at(right, end), point_at(column, end)});
      }
    }
  }

 private:
  int cells_towards(const ModelVertex& end, int side) const {
    const float length = std::abs(end.uv[0] - vertices_[0].uv[0]) + std::abs(end.uv[1] - vertices_[0].uv[1]);
    return static_cast<int>(std::lround(length * static_cast<float>(side)));
  }

  std::optional<Rgba>* cell(int column, int row) {
    return colors_.data() + static_cast<ptrdiff_t>(row) * columns_ + column;
  }

  ModelVertex point_at(double column, double row) const {
    const auto mix = [&](double origin, double across, double along) {
      const double value = origin + (across - origin) * column / columns_ + (along - origin) * row / rows_;
      return static_cast<float>(std::round(value * 65536) / 65536 + 0.0);
    };
    ModelVertex point = vertices_[0];
    for (size_t i = 0; i < point.position.size(); ++i)
      point.position[i] = mix(point.position[i], vertices_[1].position[i], vertices_[3].position[i]);
    for (size_t i = 0; i < point.uv.size(); ++i)
      point.uv[i] = mix(point.uv[i], vertices_[1].uv[i], vertices_[3].uv[i]);
    return point;
  }

  ModelQuad whole_;
  std::array<ModelVertex, 4> vertices_;
  int columns_, rows_;
  std::vector<std::optional<Rgba>> colors_;  ///< Empty once a rectangle has the cell.
};

/// A layout rounds the corners of a slanting face's rectangles out of their plane, which opens hairline
/// cracks. This copy of the face lies behind them, in the middle of the cloth.
ModelQuad lining_of(ModelQuad face) {
  constexpr float half_thickness = 1.0F / 48;
  for (ModelVertex& corner : face.corners) {
    for (size_t axis = 0; axis < 3; ++axis) corner.position[axis] -= half_thickness * corner.normal[axis];
  }
  return face;
}

EntityShape banner_shape(bool is_on_wall, size_t dye, TextureLibrary& textures) {
  const glm::dmat4 top = is_on_wall ? moved_by(0, -20.5, 10.5) : moved_by(0, -44, 0);
  EntityPart wood = {
      {"banner/banner_base", "banner_base"}, {64, 64}, {{{0, 42}, {-10, 0, -1}, {20, 2, 2}, top}}};
  if (!is_on_wall) wood.boxes.push_back({{44, 0}, {-1, -42, -1}, {2, 42, 2}});
  EntityPart cloth = {
      wood.textures, {64, 64}, {{{0, 0}, {-10, 0, -2}, {20, 40, 1}, top}}, rgba_of_rgb(dye_colors[dye])};
  // Where patterns are masks, so is the base colour's, and the weave is in the wood's texture alone.
  const bool has_masks = textures.is_in_packs(entity_texture("banner/border")) &&
                         is_grey_mask(pattern_image({"minecraft", "border"}, textures));
  if (!has_masks) cloth.textures.insert(cloth.textures.begin(), "banner/base");
  return {{wood, cloth}, glm::scale(moved_by(8, 0, 8), glm::dvec3(2, -2, -2) / 3.0)};
}

}  // namespace

std::optional<std::vector<ModelQuad>> banner_quads(std::string_view name, double degrees,
                                                   std::span<const BannerLayer> layers,
                                                   TextureLibrary& textures) {
  const size_t wall = name.find("_wall_");
  const std::optional<size_t> dye = find_word(name.substr(0, std::min(wall, name.rfind('_'))), dye_names);
  if (!dye) return std::nullopt;
  auto quads = unfold(banner_shape(wall != std::string_view::npos, *dye, textures), degrees, textures);
  if (!quads || layers.empty()) return quads;

  const std::vector<ModelQuad> faces(quads->end() - cube_faces.size(), quads->end());
  quads->resize(quads->size() - cube_faces.size());
  const DyedCloth cloth(faces.front(), layers, textures);
  for (const ModelQuad& face : faces) {
    const size_t before = quads->size();
    ClothFace(face, cloth).cut(*quads);
    if (face.face == Face::none && quads->size() > before + 1) quads->push_back(lining_of(face));
  }
  return quads;
}

}  // namespace mesher::minecraft
