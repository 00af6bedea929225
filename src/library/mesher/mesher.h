#pragma once

// The mesher as a library. Link `mesher::library`; it needs C++20.
//
//     ArrayMesher     meshes the cells that an engine holds in memory
//     WorldReader     meshes the chunks of any input that `mesher bake` reads
//     read_vertices   opens a blob that `mesher bake` wrote
//
// All three give `Vertices`, and the same cells with the same `Setup` give the same bytes from each. Bad
// input throws `mesher::Error`, whose `what()` is the cause and whose `remedy()` is the way out.

#include <array>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "core/error.h"

namespace mesher {

/// A chunk's x, y and z. Its lowest corner is the cell `index * size`. Y is up.
using ChunkIndex = std::array<int64_t, 3>;
/// The cells of a chunk along x, y and z: 1 to 256 each.
using ChunkSize = std::array<int, 3>;

/// How to mesh and pack. Each member means what the flag of its name does in `mesher bake`.
struct Setup {
  std::string layout;  ///< A built-in layout or a layout file. Empty for the default.
  std::string draw;    ///< "triangles", "quads", "buckets" or "pulled". Empty for the layout's own.
  std::optional<ChunkSize> chunk_size;
  std::optional<std::filesystem::path> blocks;  ///< A file with a block table.
  /// Any flags that decide what `mesher bake` makes, without their dashes: `{{"ao", "off"}, {"pack",
  /// "a.zip"},
  /// {"pack", "b.zip"}, {"dimension", "nether"}, {"unfinished", "true"}}`.
  std::vector<std::pair<std::string, std::string>> flags;
};

/// The mesh of one chunk, ready for the GPU.
struct Vertices {
  /// A run of `bytes`.
  struct Part {
    uint64_t offset = 0, size = 0;
  };
  /// Quads of one pass that look the same way, so that an engine can draw or skip them together.
  struct Range {
    int pass = 0;  ///< 0 is opaque, 1 cut out and 2 translucent.
    int face = 0;  ///< 0 to 5 are -x, +x, -y, +y, -z and +z. 6 is any other direction.
    uint32_t first_quad = 0, quads = 0;
  };

  ChunkIndex chunk{};
  ChunkSize chunk_size{};
  uint64_t quads = 0;
  std::vector<Range> ranges;  ///< Those that have quads, in the order of the bytes.

  std::vector<uint8_t> bytes;  ///< Upload these as they are.
  std::vector<Part> streams;   ///< The layout's vertex buffers. Most layouts have one.
  Part indices, commands;      ///< Empty unless the draw mode is "buckets".
};

/// Meshes chunks whose cells the caller holds. It reuses its memory, so keep one for each thread.
class ArrayMesher {
 public:
  /// `block_table` is the text of a block table, applied after `setup.blocks`. Id 0 is air, and an id that
  /// neither describes is an opaque cube.
  explicit ArrayMesher(const Setup& setup = {}, const std::string& block_table = "");
  ArrayMesher(ArrayMesher&&) noexcept;
  ArrayMesher& operator=(ArrayMesher&&) noexcept;
  ~ArrayMesher();

  /// That of the setup, or else of the layout, or else the largest cube up to 48 that the layout holds.
  ChunkSize chunk_size() const;

  /// The arrays are padded: they hold the chunk and one layer of its neighbours' cells on every side. This is
  /// their length.
  size_t padded_cells() const;

  /// Where a cell is in them. Each coordinate runs from -1 to the chunk's size. X changes fastest, then z.
  size_t index_of(int x, int y, int z) const;

  /// `light` holds `sky << 4 | block light` for each cell. Without it, every cell has the open sky. The
  /// result is valid until the next call.
  const Vertices& mesh(std::span<const uint16_t> ids, std::span<const uint8_t> light = {},
                       ChunkIndex chunk = {});

 private:
  struct State;
  std::unique_ptr<State> state_;
};

/// Meshes a world's chunks on demand, in memory that does not grow with the world. Any number of threads may
/// call one reader.
class WorldReader {
 public:
  explicit WorldReader(const std::filesystem::path& input, const Setup& setup = {});
  WorldReader(WorldReader&&) noexcept;
  WorldReader& operator=(WorldReader&&) noexcept;
  ~WorldReader();

  /// The chunks that may have faces. Meshing them in this order is quickest.
  std::vector<ChunkIndex> chunks() const;

  /// Any chunk, listed or not. One of air has no quads.
  Vertices mesh(ChunkIndex chunk) const;

  /// What `mesher bake` would warn of, such as unknown blocks. Ask after meshing.
  std::vector<Warning> warnings() const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

/// Checks and decodes a blob, from a file or from memory. An engine that does nothing else needs only the C
/// header <mesher_blob.h>.
Vertices read_vertices(const std::filesystem::path& blob_file);
Vertices decode_vertices(std::span<const uint8_t> blob);

}  // namespace mesher
