#include "shader/vertices/batch.h"

#include "layout/vertex_order.h"

namespace mesher {

void Batch::add_vertices(uint64_t records, Face face, ChunkPos chunk) {
  for (uint64_t left = records * quad_ids; left > 0; --left) {
    const auto id = static_cast<uint32_t>(vertices.size());
    vertices.push_back({id / quad_ids, id, face, chunk});
  }
}

void Batch::add_copy(const Batch& other, uint32_t row) {
  const Vertex& vertex = other.vertices[row];
  vertices.push_back({static_cast<uint32_t>(record_count()), vertex.id, vertex.face, vertex.chunk});
  for (const uint32_t word : other.record_of(vertex)) words.push_back(word);
  if (!other.known.empty()) known.push_back(other.known[row]);
}

Batch Batch::pick(std::span<const uint32_t> rows) const {
  Batch part = emptied();
  for (const uint32_t row : rows) part.add_copy(*this, row);
  return part;
}

Batch empty_batch(const Layout& layout, uint32_t quad_ids) {
  return {.stride = static_cast<size_t>(layout.words()), .quad_ids = layout.is_pulled() ? quad_ids : 1};
}

std::vector<int> drawn_corners(const Layout& layout, const Batch& batch, Face face, bool flipped) {
  const auto list = [](const auto& corners) { return std::vector<int>(corners.begin(), corners.end()); };
  const bool has_six = layout.is_pulled() ? batch.quad_ids == 6 : layout.draw == Draw::triangles;
  return has_six ? list(triangle_corners(layout, face, flipped))
                 : list(written_corners(layout, face, flipped));
}

Batch batch_of(const Layout& layout, const ChunkBuffer& buffer, uint32_t quad_ids) {
  const uint64_t quad_records = gpu_records_per_quad(layout.draw);
  Batch batch = empty_batch(layout, quad_ids);
  batch.place = buffer.place;
  batch.chunk_size = buffer.chunk.size;
  batch.has_quads = true;
  batch.words = buffer.words;
  for (int range = 0; range < range_count; ++range) {
    batch.add_vertices(buffer.counts[range] * quad_records, face_of_range(range), buffer.chunk.chunk);
  }
  return batch;
}

std::vector<Batch> split_into_draws(const Batch& batch, bool by_face) {
  constexpr size_t max_draw_vertices = size_t{4096} * 12;  // Whole quads of 4 or of 6.
  std::vector<Batch> draws;
  uint32_t first_record = 0;
  for (size_t row = 0; row < batch.vertices.size(); ++row) {
    const Batch::Vertex& vertex = batch.vertices[row];
    if (draws.empty() || draws.back().vertices.size() == max_draw_vertices ||
        (by_face && vertex.face != draws.back().vertices.front().face)) {
      draws.push_back(batch.emptied());
      first_record = vertex.record;
    }
    Batch& draw = draws.back();
    draw.vertices.push_back({vertex.record - first_record, vertex.id, vertex.face, vertex.chunk});
    if (!batch.known.empty()) draw.known.push_back(batch.known[row]);
    if (draw.vertices.back().record < draw.record_count()) continue;
    for (const uint32_t word : batch.record_of(vertex)) draw.words.push_back(word);
  }
  return draws;
}

}  // namespace mesher
