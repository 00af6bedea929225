#include "bake/recipe/layout_rules.h"
#include "bake/world_mesher.h"
#include "layout/placed_values.h"
#include "surface/surface.h"

namespace mesher {
namespace {

Channels channels_to_mesh(SurfaceChannels channels, const WorldDetails& details) {
  const std::optional<Layout>& layout = details.layout;
  // Expressions may depend on the very quads, and channels that a layout lacks would cut those elsewhere.
  if (layout && (format_version(*layout) > 1 || std::ranges::any_of(layout->fields, is_raw)))
    return channels_of(*layout);
  return {.ao = channels[index_of(SurfaceChannel::ao)],
          .sky = channels[index_of(SurfaceChannel::sky)],
          .light = channels[index_of(SurfaceChannel::light)],
          .submerged = layout && channels_of(*layout).submerged,
          .light_color = details.has_light_colors};
}

class WorldSurface : public Surface {
 public:
  WorldSurface(const World& world, const MeshSettings& settings, Extent chunk_size, SurfaceChannels channels,
               WorldDetails details)
      : world_(world),
        mesher_(world, settings, chunk_size, channels_to_mesh(channels, details)),
        has_light_colors_(details.has_light_colors),
        layout_(details.layout.value_or(Layout())),
        own_blocks_(std::move(details.blocks)),
        info_{.chunk_size = chunk_size,
              .chunks = mesher_.chunks(),
              .channels = channels,
              .blocks = own_blocks_ ? &*own_blocks_ : &mesher_.blocks(),
              .overhang =
                  std::min({chunk_size.x, chunk_size.y, chunk_size.z, overhang_of(world.info().blocks, {})}),
              .details = details.layout ? details_of(layout_) : details_of_blocks(),
              .layout = details.layout ? &layout_ : nullptr,
              .is_world = true,
              .cut = cut_of(settings, chunk_size)} {
    // How a quad is split is the engine's choice, and no part of its world.
    std::erase_if(info_.details, [](const Detail& detail) { return detail.kind == Detail::Kind::diagonal; });
    info_.details.push_back(pass_detail());
    add_image_detail(*info_.blocks, info_.layout, info_.details);
  }

  const SurfaceInfo& info() const override { return info_; }

  std::vector<DrawnQuad> detailed_quads(ChunkPos chunk, std::span<const Detail> wanted,
                                        std::vector<double>& rows) const override {
    Mesh mesh;
    mesher_.mesh(chunk, mesh);
    std::vector<DrawnQuad> quads;
    quads.reserve(mesh.quad_count());
    for (int range = 0; range < range_count; ++range) {
      for (size_t index = 0; const Quad& quad : mesh.ranges[range]) {
        const QuadDetail detail = mesh.detail(range, index++);
        quads.push_back(
            drawn_quad_of(quad, pass_of_range(range), has_light_colors_ ? &detail.light_colors : nullptr));
        quads.back().number = quads.size() - 1;
        if (!wanted.empty())
          append_details(quads.back(), *info_.blocks, values_of(quad, detail, wanted), wanted, rows);
      }
      for (const PlacedQuad& placed : mesh.placed[range]) {
        quads.push_back(drawn_quad_of(placed, has_light_colors_));
        quads.back().number = quads.size() - 1;
        round_positions(quads.back());
        if (!wanted.empty())
          append_details(quads.back(), *info_.blocks, values_of(placed, mesh.place, wanted), wanted, rows);
      }
    }
    return quads;
  }

  bool holds(BlockPos cell) const override {
    const WorldInfo& input = world_.info();
    if (input.box) return input.box->contains(cell);
    return std::binary_search(input.chunks.begin(), input.chunks.end(),
                              chunk_of(cell - input.origin, input.chunk_size));
  }

 private:
  /// A model's vertices lie on no grid, so they are compared as the layout would store them.
  void round_positions(DrawnQuad& quad) const {
    for (int axis = 0; axis < 3; ++axis) {
      const Field* const field = field_of(layout_, Source::position_x + axis);
      for (glm::vec3& position : quad.positions) {
        const auto bits = field != nullptr ? encode_value(*field, position[axis]) : std::nullopt;
        if (bits) position[axis] = static_cast<float>(intended_length(*field, value_of(*field, *bits)));
      }
    }
  }

  static BlockId block_of(const Quad& quad) { return quad.block; }
  static BlockId block_of(const PlacedQuad& placed) { return placed.quad.block; }

  template <class AnyQuad, class Context>
  std::array<SourceValues, 4> values_of(const AnyQuad& quad, const Context& detail,
                                        std::span<const Detail> wanted) const {
    const Block* const block = info_.blocks->find(block_of(quad));
    std::array<SourceValues, 4> corners =
        block != nullptr ? corner_values(layout_, *block, quad, detail)
                         : corner_values(layout_, default_block(block_of(quad)), quad, detail);
    for (SourceValues& values : corners) round_details(layout_, wanted, values);
    return corners;
  }

  const World& world_;
  WorldMesher mesher_;
  bool has_light_colors_;
  Layout layout_;
  std::optional<BlockTable> own_blocks_;
  SurfaceInfo info_;
};

}  // namespace

std::unique_ptr<Surface> world_surface(const World& world, const MeshSettings& settings, Extent chunk_size,
                                       SurfaceChannels channels, WorldDetails details) {
  const MeshSettings used = details.layout ? settings_for(*details.layout, settings) : settings;
  return std::make_unique<WorldSurface>(world, used, chunk_size, channels, std::move(details));
}

}  // namespace mesher
