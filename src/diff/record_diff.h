#pragma once

#include <functional>

#include "diff/surface_diff.h"

namespace mesher {

/// The records of a mesh or a world, chunk by chunk.
struct RecordSource {
  const Layout* layout;
  Extent chunk_size;
  std::vector<ChunkPos> chunks;              ///< Sorted.
  std::function<RecordList(ChunkPos)> read;  ///< For one of `chunks`, on any thread.
};

/// The argument must outlive the source.
RecordSource mesh_records(const MeshFiles& meshes);
RecordSource world_records(const OpenRecipe& opened);

struct FieldDiff {
  std::string name;
  uint64_t records = 0;  ///< Those in which its stored numbers differ.
};

struct RecordExample {
  ChunkPos chunk;
  uint64_t vertex = 0;
  size_t field = 0;  ///< In `RecordDiff::fields`.
  double a = 0, b = 0;
};

/// How two meshes differ when the records of each chunk are paired in order, and their fields by name.
struct RecordDiff {
  uint64_t compared = 0;
  uint64_t differing = 0;
  std::array<uint64_t, 2> only{};  ///< By side: records past the end of the other's chunk.
  uint64_t unused_bits = 0;        ///< Records that differ in bits that neither layout uses.
  std::vector<FieldDiff> fields;
  std::array<std::vector<std::string>, 2> unpaired_fields;
  std::vector<RecordExample> examples;  ///< The first of each field.

  bool is_same() const { return differing + only[0] + only[1] == 0; }
};

/// Sides whose records cannot be paired are an `Error`. A window selects the chunks that touch it.
RecordDiff diff_records(const RecordSource& a, const RecordSource& b, const DiffOptions& options);

}  // namespace mesher
