#include <glm/common.hpp>

#include "bake/world_mesher.h"
#include "layout/expression/analysis.h"
#include "layout/fit.h"
#include "layout/placed_values.h"
#include "layout/vertex_order.h"
#include "surface/surface.h"
#include "voxel/model.h"

namespace mesher {
namespace {

Channels channels_to_mesh(SurfaceChannels channels, const WorldDetails& details, bool is_textured) {
  const std::optional<Layout>& layout = details.layout;
  // Details may depend on the very quads, and channels that a layout lacks would cut or split those
  // elsewhere.
  if (layout && (is_textured || format_version(*layout) > 1 || std::ranges::any_of(layout->fields, is_raw) ||
                 std::ranges::any_of(details_of(*layout), &Detail::follows_cut)))
    return channels_of(*layout);
  return {.ao = channels[index_of(SurfaceChannel::ao)],
          .sky = channels[index_of(SurfaceChannel::sky)],
          .light = channels[index_of(SurfaceChannel::light)],
          .submerged = layout && channels_of(*layout).submerged,
          .light_color = details.has_light_colors};
}

/// A model's vertices lie on no grid, so they are compared as a layout would give them back.
class PositionRounder {
 public:
  PositionRounder(const Layout& layout, Extent chunk_size)
      : unpacker_(layout), exact_steps_(keeps_lengths(layout, chunk_size) ? sixteenths : 1) {
    for (const Field& field : layout.fields) {
      if ((parts_of(layout, field) & part::position) != 0) fields_.push_back(&field);
    }
  }

  /// One that does not fit stays as it is.
  glm::vec3 rounded(glm::vec3 position, const ChunkPlace& place) const {
    if (fields_.empty() || glm::fract(position * exact_steps_) == glm::vec3(0)) return position;
    SourceValues values;
    for (int axis = 0; axis < 3; ++axis) values[Source::position_x + axis] = position[axis];
    set_world(place, values);
    std::array<uint32_t, max_record_words> record{};
    for (const Field* field : fields_) {
      const std::optional<uint32_t> bits = field_bits(*field, values);
      if (!bits) return position;
      write_bits(*field, *bits, record);
    }
    values = unpacker_.unpack_intended(record, {place});
    for (int axis = 0; axis < 3; ++axis) {
      const PositionFrom from = unpacker_.position_from(axis);
      if (from == PositionFrom::position || from == PositionFrom::world)
        position[axis] = static_cast<float>(values[Source::position_x + axis]);
    }
    return position;
  }

 private:
  Unpacker unpacker_;
  float exact_steps_;  ///< It keeps the positions of this many steps a block.
  std::vector<const Field*> fields_;
};

class WorldSurface : public Surface {
 public:
  WorldSurface(const World& world, const MeshSettings& settings, Extent chunk_size, SurfaceChannels channels,
               const WorldDetails& details)
      : world_(world),
        mesher_(world, settings, chunk_size,
                channels_to_mesh(channels, details, world.info().blocks.art() != nullptr)),
        has_light_colors_(details.has_light_colors),
        layout_(details.layout.value_or(Layout())),
        rounder_(layout_, chunk_size),
        info_{.chunk_size = chunk_size,
              .chunks = mesher_.chunks(),
              .channels = channels,
              .blocks = &mesher_.blocks(),
              .overhang = facet_overhang(world.info().blocks, {}, chunk_size),
              .details = details.layout ? details_of(layout_) : details_of_blocks(),
              .layout = details.layout ? &layout_ : nullptr,
              .is_world = true,
              .cut = cut_of(settings, chunk_size, layout_)} {
    // How a quad is split is the engine's choice, and no part of its world.
    std::erase_if(info_.details, [](const Detail& detail) { return detail.kind == Detail::Kind::diagonal; });
    info_.details.push_back(pass_detail(info_.layout));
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
          add_details(quads.back(), is_flipped(quad), values_of(quad, detail), wanted, rows);
      }
      for (const PlacedQuad& placed : mesh.placed[range]) {
        const bool flipped = is_split_from_1_to_3(placed, mesh.place);
        DrawnQuad& quad = quads.emplace_back(drawn_quad_of(placed, flipped, has_light_colors_));
        quad.number = quads.size() - 1;
        for (glm::vec3& position : quad.positions) position = rounder_.rounded(position, mesh.place);
        quad.is_triangle = quad.face == Face::none && quad.positions[3] == quad.positions[2];
        if (!wanted.empty()) add_details(quad, flipped, values_of(placed, mesh.place), wanted, rows);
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
  using CornerValues = std::array<SourceValues, 4>;

  static BlockId block_of(const Quad& quad) { return quad.block; }
  static BlockId block_of(const PlacedQuad& placed) { return placed.quad.block; }

  template <class AnyQuad, class Context>
  CornerValues values_of(const AnyQuad& quad, const Context& detail) const {
    const Block* const block = info_.blocks->find(block_of(quad));
    return block != nullptr ? corner_values(layout_, *block, quad, detail)
                            : corner_values(layout_, default_block(block_of(quad)), quad, detail);
  }

  /// A model's rectangle may span several cells and be shaded unevenly, so its facets depend on the diagonal
  /// that the layout draws.
  bool is_split_from_1_to_3(const PlacedQuad& placed, const ChunkPlace& place) const {
    const Face face = placed.quad.face;
    if (face == Face::none) return false;
    if (info_.layout == nullptr || is_whole(placed)) return is_flipped(placed.quad);
    const bool flipped = layout_.flip ? values_of(placed, place)[0][Source::flip] != 0
                                      : is_flipped(placed.quad, placed.light_colors);
    return ring_of(triangle_corners(layout_, face, flipped)).value_or(std::array<int, 4>{})[0] % 2 == 1;
  }

  void add_details(const DrawnQuad& quad, bool flipped, const CornerValues& corners,
                   std::span<const Detail> wanted, std::vector<double>& rows) const {
    CornerValues read_back = corners;
    for (SourceValues& values : read_back) round_details(layout_, wanted, values);
    std::array<int, 4> shown = vertex_corners(quad.face, flipped);
    if (layout_.is_pulled()) shown.fill(layout_.origin[index_of(quad.face) % cube_faces.size()]);
    append_details(
        quad, *info_.blocks,
        {&read_back[shown[0]], &read_back[shown[1]], &read_back[shown[2]], &read_back[shown[3]]}, wanted,
        rows, [&](const Field& field, size_t vertex) { return field_bits(field, corners[shown[vertex]]); },
        /*may_disagree=*/false);
  }

  const World& world_;
  WorldMesher mesher_;
  bool has_light_colors_;
  Layout layout_;
  PositionRounder rounder_;
  SurfaceInfo info_;
};

}  // namespace

std::unique_ptr<Surface> world_surface(const World& world, const MeshSettings& settings, Extent chunk_size,
                                       SurfaceChannels channels, const WorldDetails& details) {
  return std::make_unique<WorldSurface>(world, settings, chunk_size, channels, details);
}

}  // namespace mesher
