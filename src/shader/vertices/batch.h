#pragma once

#include <string>
#include <vector>

#include "layout/draw.h"

namespace mesher {

/// Records, and the vertices that a shader makes of them.
struct Batch {
  struct Vertex {
    uint32_t record;  ///< In `words`.
    uint32_t id;      ///< Its `gl_VertexID` when its whole buffer is drawn.
    Face face;        ///< Of its range, where that is known.
    ChunkPos chunk;
  };

  std::string place;      ///< The file, or "" for made-up records.
  size_t stride = 1;      ///< In words.
  uint32_t quad_ids = 1;  ///< The vertices that a record is drawn as: 4 or 6 for a pulled quad.
  Extent chunk_size;
  bool has_quads = false;  ///< Whether its vertices make quads, in their order.
  Buffer<uint32_t> words;
  std::vector<Vertex> vertices;
  /// For each vertex, or for none: what is known of it besides its record. The rest is NaN.
  std::vector<SourceValues> known;

  size_t record_count() const { return words.size() / stride; }
  Record record_of(const Vertex& vertex) const { return {words.data() + vertex.record * stride, stride}; }

  /// Adds the vertices of the next records of `words`.
  void add_vertices(uint64_t records, Face face, ChunkPos chunk = {});

  /// The same place and form, with no records.
  Batch emptied() const { return {place, stride, quad_ids, chunk_size, has_quads}; }
  /// Adds a vertex of another batch, with a record of its own.
  void add_copy(const Batch& other, uint32_t row);
  /// Copies of some of `vertices`.
  Batch pick(std::span<const uint32_t> rows) const;
};

/// A batch with no records, for a layout whose pulled quads are drawn as `quad_ids` vertices.
Batch empty_batch(const Layout& layout, uint32_t quad_ids);

/// The corner at each vertex that the GPU runs for a quad of the batch.
std::vector<int> drawn_corners(const Layout& layout, const Batch& batch, Face face, bool flipped);

/// The vertex buffer of one chunk.
struct ChunkBuffer {
  std::string place;
  ChunkPlace chunk;
  Buffer<uint32_t> words;  ///< The records of `counts` quads in the GPU's order, with their streams joined.
  RangeCounts counts{};
};
Batch batch_of(const Layout& layout, const ChunkBuffer& buffer, uint32_t quad_ids);

/// Cuts a whole buffer into parts of whole quads that each make one modest draw.
std::vector<Batch> split_into_draws(const Batch& batch, bool by_face);

// Vertices for a check that has no `--data`. They are the same on every run, and sorted by face.

/// Real quads of random places, sizes, blocks and shading, as a bake would pack and order them. All that
/// they were made from is `known`.
Batch made_up_quads(const Layout& layout, uint32_t quad_ids);

/// Records that make no quads, but in which each field takes all of its `valid_bits`. Fields of one source
/// agree, and so do the face and the normal. None if a field has a formula, whose bits are not free.
Batch swept_records(const Layout& layout, uint32_t quad_ids);

/// Sets `batch.known` to what the shape of each quad tells of its vertices: their corner, face, size, UVs and
/// so on. That rests on where the vertices lie, and not on the order in which they were written. The batch
/// holds whole quads.
void measure_quads(const Layout& layout, Batch& batch);

}  // namespace mesher
