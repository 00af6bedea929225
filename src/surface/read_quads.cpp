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

struct QuadVertex {
  glm::vec3 position;
  ShadeValues shades;
  glm::vec2 uv;
  glm::vec3 normal;
  LightLevels light_color;
};

void set_vertices(const std::array<QuadVertex, 4>& vertices, DrawnQuad& quad) {
  for (int i = 0; i < 4; ++i) {
    quad.positions[i] = vertices[i].position;
    quad.shades[i] = vertices[i].shades;
    quad.uvs[i] = vertices[i].uv;
    quad.normals[i] = vertices[i].normal;
    if (quad.light_colors) (*quad.light_colors)[i] = vertices[i].light_color;
  }
}

void join_shades(const ShadeValues& other, ShadeValues& shades, DrawnQuad& quad) {
  for (int channel = 0; channel < shade_count; ++channel) {
    if (!(std::abs(other[channel] - shades[channel]) > shade_tolerance)) continue;
    shades[channel] = (shades[channel] + other[channel]) / 2;
    quad.has_seam = true;
  }
}

/// Makes one quad of two triangles if an edge of the first runs backwards through the second.
bool join_triangles(const std::array<QuadVertex, 6>& vertices, DrawnQuad& quad) {
  for (int i = 0; i < 3; ++i) {
    const QuadVertex& start = vertices[i];
    const QuadVertex& end = vertices[(i + 2) % 3];
    for (int j = 0; j < 3; ++j) {
      const QuadVertex& other_start = vertices[3 + j];
      const QuadVertex& other_end = vertices[3 + (j + 1) % 3];
      if (start.position != other_start.position || end.position != other_end.position) continue;
      set_vertices({start, vertices[(i + 1) % 3], end, vertices[3 + (j + 2) % 3]}, quad);
      join_shades(other_start.shades, quad.shades[0], quad);
      join_shades(other_end.shades, quad.shades[2], quad);
      return true;
    }
  }
  return false;
}

class QuadReader {
 public:
  QuadReader(const ChunkMesh& mesh, const Layout& layout, const BlockTable& blocks)
      : layout_(layout),
        blocks_(blocks),
        unpacker_(layout),
        place_(mesh.place()),
        ring_(ring_of(layout.indices).value_or(std::array{0, 1, 2, 3})),
        records_(mesh, layout),
        has_ranges_(mesh.header),
        has_models_(has_ranges_ && may_hold_models(blocks, layout)),
        shows_textures_(shows_textures(blocks, layout)),
        key_(block_key_of(layout)) {
    if (key_ == BlockKey::block || key_ == BlockKey::color) key_.reset();
    if (key_) blocks_by_key_ = blocks_by_key(*key_, blocks);
  }

  void read(uint32_t number, int range, std::vector<DrawnQuad>& quads) const {
    std::array<QuadVertex, 6> vertices;
    DrawnQuad quad = read_vertices(number, range, vertices);
    quad.number = number;
    turn_front(quad, vertices);
    if (layout_.draw != Draw::triangles) {
      set_vertices({vertices[0], vertices[1], vertices[2], vertices[3]}, quad);
    } else if (!join_triangles(vertices, quad)) {
      quad.is_triangle = true;
      set_vertices({vertices[0], vertices[1], vertices[2], vertices[2]}, quad);
      add(quad, quads);
      set_vertices({vertices[3], vertices[4], vertices[5], vertices[5]}, quad);
    }
    add(quad, quads);
    if (has_models_) finish_model_quad(face_of_range(range), quads.back());
  }

 private:
  /// A model's normals may be smooth, so only its range tells where it looks.
  void finish_model_quad(Face face, DrawnQuad& quad) const {
    quad.face = face;
    if (face == Face::none) quad.stated_normal = glm::vec3(0);
    quad.is_triangle = quad.is_triangle || (face == Face::none && quad.positions[3] == quad.positions[2]);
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

  static void add(DrawnQuad quad, std::vector<DrawnQuad>& quads) {
    quad.face = face_towards(quad.stated_normal != glm::vec3(0) ? quad.stated_normal : winding_normal(quad));
    quads.push_back(quad);
  }

  SourceValues values_of(size_t number, int vertex) const {
    return unpacker_.unpack_intended(records_[number * gpu_records_per_quad(layout_.draw) + vertex],
                                     {place_, vertex});
  }

  /// Quads run counter-clockwise, whichever way the layout's triangles do.
  void turn_front(const DrawnQuad& quad, std::array<QuadVertex, 6>& vertices) const {
    if (layout_.is_pulled() || !is_clockwise(layout_, face_towards(quad.stated_normal))) return;
    if (layout_.draw != Draw::triangles) return std::swap(vertices[1], vertices[3]);
    std::swap(vertices[1], vertices[2]);
    std::swap(vertices[4], vertices[5]);
  }

  /// Returns a quad with what is the same all over the quad.
  DrawnQuad read_vertices(uint32_t number, int range, std::array<QuadVertex, 6>& vertices) const {
    if (layout_.is_pulled()) {
      const std::array<SourceValues, 4> values =
          unpacker_.expand_values(values_of(number, 0), face_of_range(range));
      for (int i = 0; i < 4; ++i) vertices[i] = vertex_of(values[i]);
      return flat_values(values[0], values[2], range);
    }
    const bool is_listed = layout_.draw == Draw::triangles;
    const SourceValues first = values_of(number, is_listed ? 0 : ring_[0]);
    vertices[0] = vertex_of(first);
    // The corner across from the first is the farthest, in whichever triangle it is.
    SourceValues opposite = first;
    float farthest = 0;
    for (int i = 1; i < gpu_records_per_quad(layout_.draw); ++i) {
      const SourceValues values = values_of(number, is_listed ? i : ring_[i]);
      vertices[i] = vertex_of(values);
      const float distance = glm::distance(vertices[0].position, vertices[i].position);
      if (!key_ || !(distance > farthest)) continue;
      farthest = distance;
      opposite = values;
    }
    return flat_values(first, opposite, range);
  }

  QuadVertex vertex_of(const SourceValues& values) const {
    QuadVertex vertex{vector_at(values, Source::position_x),
                      unshaded,
                      {as_float(values[Source::uv_u]), as_float(values[Source::uv_v])},
                      vector_at(values, Source::normal_x)};
    for (int channel = 0; channel < shade_count; ++channel) {
      const Source source = channel_sources[channel];
      if (unpacker_.gives(source)) vertex.shades[channel] = as_float(values[source]);
    }
    for (int i = 0; i < 3; ++i) vertex.light_color[i] = as_whole(values[Source::light_r + i], max_level);
    return vertex;
  }

  DrawnQuad flat_values(const SourceValues& values, const SourceValues& opposite, int range) const {
    DrawnQuad quad{.stated_normal = stated_normal(values, face_of_range(range)),
                   .block = as_whole(values[Source::block], UINT32_MAX),
                   .pass = pass_of_range(range),
                   .texture = as_whole(values[Source::texture], UINT32_MAX)};
    for (int i = 0; i < 4; ++i) {
      if (unpacker_.gives(Source::color_r + i)) {
        quad.color[i] = as_whole(255 * values[Source::color_r + i], 255);
      }
    }
    if (gives_vector(unpacker_, Source::light_r)) quad.light_colors.emplace();
    if (key_) {
      const auto found = blocks_by_key_.find(key_value(*key_, layout_, values, opposite));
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
    if (gives_vector(unpacker_, Source::normal_x)) return vector_at(values, Source::normal_x);
    return range_face != Face::none ? outward_of(range_face) : glm::vec3(0);
  }

  const Layout& layout_;
  const BlockTable& blocks_;
  Unpacker unpacker_;
  ChunkPlace place_;
  std::array<int, 4> ring_;  ///< The records of a quad, round it from an end of its diagonal.
  RecordList records_;
  bool has_ranges_, has_models_, shows_textures_;
  std::optional<BlockKey> key_;  ///< Only where the records do not tell the colour themselves.
  std::map<uint32_t, BlockId> blocks_by_key_;
};

}  // namespace

std::vector<DrawnQuad> read_quads(const ChunkMesh& mesh, const Layout& layout, const BlockTable& blocks) {
  const QuadReader reader(mesh, layout, blocks);
  std::vector<DrawnQuad> quads;
  quads.reserve(mesh.quads());
  uint32_t number = 0;
  for (int range = 0; range < range_count; ++range) {
    for (uint32_t i = 0; i < mesh.counts[range]; ++i) reader.read(number++, range, quads);
  }
  return quads;
}

}  // namespace mesher
