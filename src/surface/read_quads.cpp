#include "surface/read_quads.h"

#include <cmath>
#include <glm/geometric.hpp>

#include "layout/placed_values.h"
#include "layout/unpacker.h"
#include "layout/vertex_order.h"

namespace mesher {
namespace {

/// Any number, as a float or an integer that it can be converted to without overflow.
float as_float(double value) { return static_cast<float>(std::clamp(value, -1e30, 1e30)); }
uint32_t as_whole(double value, uint32_t highest) {
  return value > 0 ? static_cast<uint32_t>(std::min<double>(value + 0.5, highest)) : 0;
}

glm::vec3 vector_at(const SourceValues& values, Source first) {
  return {as_float(values[first]), as_float(values[first + 1]), as_float(values[first + 2])};
}

/// Which of a quad's unpacked vertices make a `DrawnQuad`, counter-clockwise.
using Ring = std::array<int, 4>;

/// Unpacks each record once, and makes the quads and their details from that.
class QuadReader {
 public:
  QuadReader(const ChunkMesh& mesh, const Layout& layout, const BlockTable& blocks,
             std::span<const Detail> wanted, std::vector<double>* rows)
      : layout_(layout),
        blocks_(blocks),
        wanted_(wanted),
        rows_(rows),
        unpacker_(layout),
        place_(mesh.place()),
        ring_(layout.is_pulled() ? Ring{0, 1, 2, 3} : ring_of(layout.indices).value_or(Ring{0, 1, 2, 3})),
        slanted_corners_(gpu_corners(layout, Face::none, false)),
        records_(mesh, layout),
        has_ranges_(mesh.header),
        has_models_(has_ranges_ && may_hold_models(blocks, layout)),
        shows_textures_(shows_textures(blocks, layout)),
        by_corner_(layout.is_pulled() ? SurfaceChannels() : channels_by_corner(layout)),
        key_(block_key_of(layout)) {
    if (key_ == BlockKey::block || key_ == BlockKey::color) key_.reset();
    if (key_) blocks_by_key_ = blocks_by_key(*key_, blocks);
  }

  void read(uint32_t number, int range, std::vector<DrawnQuad>& quads) {
    unpack(number, face_of_range(range));
    const glm::vec3 stated = stated_normal(values_[0], face_of_range(range));
    const bool is_turned = !layout_.is_pulled() && is_clockwise(layout_, face_towards(stated));
    if (layout_.draw != Draw::triangles) {
      const auto [a, b, c, d] = ring_;
      return add(number, range, is_turned ? Ring{a, d, c, b} : ring_, quads);
    }
    const Triangles order = is_turned ? Triangles{0, 2, 1, 3, 5, 4} : Triangles{0, 1, 2, 3, 4, 5};
    // Two triangles are one quad if an edge of the first runs backwards through the second.
    for (int i = 0; i < 3; ++i) {
      for (int j = 0; j < 3; ++j) {
        const Ring ring = {order[i], order[(i + 1) % 3], order[(i + 2) % 3], order[3 + (j + 2) % 3]};
        const int start = order[3 + j];
        const int end = order[3 + (j + 1) % 3];
        if (positions_[start] != positions_[ring[0]] || positions_[end] != positions_[ring[2]]) continue;
        add(number, range, ring, quads);
        join_shades(start, 0, quads.back());
        join_shades(end, 2, quads.back());
        return;
      }
    }
    for (const int first : {0, 3})
      add(number, range, {order[first], order[first + 1], order[first + 2], order[first + 2]}, quads);
  }

 private:
  /// Where a pulled quad's record is kept, after the four vertices that it expands to.
  static constexpr int pulled_record = 4;

  Record record_of(size_t number, int vertex) const {
    return records_[layout_.is_pulled() ? number : number * gpu_records_per_quad(layout_.draw) + vertex];
  }

  void unpack(uint32_t number, Face range_face) {
    const int count = layout_.draw == Draw::triangles ? 6 : 4;
    if (layout_.is_pulled()) {
      values_[pulled_record] = unpacker_.unpack_intended(record_of(number, 0), {place_});
      std::ranges::copy(unpacker_.expand_values(values_[pulled_record], range_face), values_.begin());
    } else {
      for (int i = 0; i < count; ++i)
        values_[i] = unpacker_.unpack_intended(record_of(number, i), {place_, i});
    }
    for (int i = 0; i < count; ++i) positions_[i] = vector_at(values_[i], Source::position_x);
  }

  void add(uint32_t number, int range, const Ring& ring, std::vector<DrawnQuad>& quads) const {
    DrawnQuad& quad = quads.emplace_back(flat_values(ring, range));
    quad.number = number;
    for (int i = 0; i < 4; ++i) quad.positions[i] = positions_[ring[i]];
    const bool is_stated = has_models_ || quad.stated_normal != glm::vec3(0);
    quad.face = face_towards(is_stated ? quad.stated_normal : winding_normal(quad));
    quad.is_triangle = ring[3] == ring[2] ||
                       (has_models_ && quad.face == Face::none && quad.positions[3] == quad.positions[2]);
    for (int i = 0; i < 4; ++i) {
      const SourceValues& values = values_[ring[i]];
      quad.shades[i] = shades_of(ring[i], quad, i);
      quad.uvs[i] = {as_float(values[Source::uv_u]), as_float(values[Source::uv_v])};
      quad.normals[i] = vector_at(values, Source::normal_x);
      for (int part = 0; part < 3 && quad.light_colors; ++part)
        (*quad.light_colors)[i][part] = as_whole(values[Source::light_r + part], max_level);
    }
    if (has_models_) add_texture(quad);
    if (wanted_.empty()) return;
    VertexValues vertices;
    for (int i = 0; i < 4; ++i) vertices[i] = &values_[layout_.is_pulled() ? pulled_record : ring[i]];
    append_details(
        quad, blocks_, vertices, wanted_, *rows_,
        [&](const Field& field, size_t vertex) { return read_bits(field, record_of(number, ring[vertex])); },
        /*may_disagree=*/true);
  }

  /// Of the unpacked vertex `index`, which lies at `vertex` of the quad.
  ShadeValues shades_of(int index, const DrawnQuad& quad, int vertex) const {
    ShadeValues shades = unshaded;
    for (int channel = 0; channel < shade_count; ++channel) {
      const auto [own, first] = corner_channels[channel];
      if (by_corner_[channel]) {
        const int corner =
            has_models_ && quad.face == Face::none ? slanted_corners_[index] : corner_of(quad, vertex);
        shades[channel] = as_float(values_[index][first + corner]);
      } else if (unpacker_.gives(own)) {
        shades[channel] = as_float(values_[index][own]);
      }
    }
    return shades;
  }

  /// The second triangle has a copy of `vertex`, at `index`.
  void join_shades(int index, int vertex, DrawnQuad& quad) const {
    const ShadeValues other = shades_of(index, quad, vertex);
    ShadeValues& shades = quad.shades[vertex];
    for (int channel = 0; channel < shade_count; ++channel) {
      if (!(std::abs(other[channel] - shades[channel]) > shade_tolerance)) continue;
      shades[channel] = (shades[channel] + other[channel]) / 2;
      quad.has_seam = true;
    }
  }

  void add_texture(DrawnQuad& quad) const {
    if (!shows_textures_) {
      quad.texture = UINT32_MAX;
      const Block* block = find_block(blocks_, quad.shown_block);
      if (block != nullptr && !unpacker_.gives(Source::color_r)) quad.color = block->color;
      return;
    }
    const glm::vec2 middle = (quad.uvs[0] + quad.uvs[1] + quad.uvs[2]) / 3.0F;
    if (layout_.atlas) quad.texture = texture_at(*layout_.atlas, {middle.x, middle.y});
    for (glm::vec2& uv : quad.uvs) {
      const Vector2 own = own_uv(layout_, quad.texture, {uv.x, uv.y});
      uv = {as_float(own[0]), as_float(own[1])};
    }
  }

  /// A quad with what is the same all over it.
  DrawnQuad flat_values(const Ring& ring, int range) const {
    const SourceValues& values = values_[ring[0]];
    const auto block_at = [&](int vertex) { return values_[ring[vertex]][Source::block]; };
    DrawnQuad quad{
        .stated_normal = stated_normal(values, face_of_range(range)),
        .block = as_whole(odd_one_of({block_at(0), block_at(1), block_at(2), block_at(3)}), UINT32_MAX),
        .pass = pass_of_range(range),
        .texture = as_whole(values[Source::texture], UINT32_MAX)};
    for (int i = 0; i < 4; ++i) {
      if (unpacker_.gives(Source::color_r + i)) {
        quad.color[i] = as_whole(255 * values[Source::color_r + i], 255);
      }
    }
    if (gives_vector(unpacker_, Source::light_r)) quad.light_colors.emplace();
    if (key_) {
      const auto found = blocks_by_key_.find(key_value(*key_, layout_, values, values_[ring[2]]));
      if (found != blocks_by_key_.end()) quad.shown_block = found->second;
    }
    if (has_ranges_) return quad;
    if (values[Source::fluid] == 1) quad.pass = Pass::translucent;
    if (const Block* block = find_block(blocks_, quad.block)) quad.pass = block->pass;
    if (unpacker_.gives(Source::pass))
      quad.pass = static_cast<Pass>(as_whole(values[Source::pass], pass_count - 1));
    return quad;
  }

  glm::vec3 stated_normal(const SourceValues& values, Face range_face) const {
    const auto face = static_cast<Face>(as_whole(values[Source::face], index_of(Face::none)));
    if (unpacker_.gives(Source::face) && face != Face::none) return outward_of(face);
    // A model's normals may be smooth, so they do not tell where it looks.
    if (has_models_ && unpacker_.gives(Source::face)) return glm::vec3(0);
    if (!has_models_ && gives_vector(unpacker_, Source::normal_x)) return vector_at(values, Source::normal_x);
    return range_face != Face::none ? outward_of(range_face) : glm::vec3(0);
  }

  const Layout& layout_;
  const BlockTable& blocks_;
  std::span<const Detail> wanted_;
  std::vector<double>* rows_;
  Unpacker unpacker_;
  ChunkPlace place_;
  Ring ring_;                         ///< The records of a quad, round it from an end of its diagonal.
  std::vector<int> slanted_corners_;  ///< By record, of a model's quad, which is never flipped.
  RecordList records_;
  bool has_ranges_, has_models_, shows_textures_;
  SurfaceChannels by_corner_;
  std::optional<BlockKey> key_;  ///< Only where the records do not tell the colour themselves.
  std::map<uint32_t, BlockId> blocks_by_key_;

  // Of the quad that is being read.
  std::array<SourceValues, 6> values_;
  std::array<glm::vec3, 6> positions_{};
};

}  // namespace

std::vector<DrawnQuad> read_quads(const ChunkMesh& mesh, const Layout& layout, const BlockTable& blocks,
                                  std::span<const Detail> wanted, std::vector<double>* rows) {
  QuadReader reader(mesh, layout, blocks, wanted, rows);
  std::vector<DrawnQuad> quads;
  quads.reserve(mesh.quads());
  uint32_t number = 0;
  for (int range = 0; range < range_count; ++range) {
    for (uint32_t i = 0; i < mesh.counts[range]; ++i) reader.read(number++, range, quads);
  }
  return quads;
}

}  // namespace mesher
