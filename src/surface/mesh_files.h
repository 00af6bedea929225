#pragma once

#include "bake/recipe/recipe.h"
#include "blob/manifest.h"
#include "surface/chunk_mesh.h"
#include "surface/path_kind.h"

namespace mesher {

constexpr uint64_t max_dump_bytes = uint64_t{1} << 30;

/// The chunk size of raw dumps, unless a flag or their layout gives one.
constexpr Extent default_dump_chunk_size = {48, 48, 48};

struct MeshFile {
  ChunkPos chunk;
  Path path;
  std::optional<uint64_t> hash;       ///< As the manifest has it.
  std::shared_ptr<const Bytes> blob;  ///< Of a world that was baked into memory. `path` is then only a name.
};

/// The meshes at a path: a blob, a baked folder, a raw dump, or a folder of either kind of file.
struct MeshFiles {
  PathKind kind;
  Path path;
  Layout layout;
  Extent chunk_size;
  /// The manifest's, also for a lone blob that the manifest beside it lists. Else it may be empty.
  BlockTable blocks;
  std::vector<std::pair<std::string, std::string>> flags;  ///< The manifest's.
  std::vector<MeshFile> files;  ///< Sorted by chunk. A chunk may have several raw dumps.
  std::vector<Warning> warnings;
  bool lacks_atlas = false;  ///< Its textures then have names, but no pixels.

  bool are_dumps() const { return kind == PathKind::dump || kind == PathKind::dumps; }

  std::span<const MeshFile> files_of(ChunkPos chunk) const;

  /// Reads one of `files`, on any thread. A damaged blob, one that is not the manifest's, and a dump of the
  /// wrong size are each an `Error`.
  ChunkMesh read(const MeshFile& file) const;

  /// The header of one of `files`, which are not raw dumps.
  static BlobHeader header_of(const MeshFile& file);
  /// As `read`, but a dump may have any size.
  ChunkMesh read_leniently(const MeshFile& file) const;
};

/// What becomes of a textured bake whose atlas is missing or damaged: an `Error`, or a warning.
enum class BadAtlas : uint8_t { refuse, leave_out };

/// Lists the files, and reads no vertices. A world and an unfinished bake are each an `Error`. Raw dumps
/// take their layout and chunk size from the recipe, whose block table overrides a manifest's.
MeshFiles open_mesh_files(const Path& path, const Recipe& recipe = {}, BadAtlas bad_atlas = BadAtlas::refuse);

/// The manifest in a blob's folder, if it lists a blob with this hash. A damaged one gives a warning.
std::optional<Manifest> manifest_beside(const Path& blob, uint64_t hash, std::vector<Warning>& warnings);

}  // namespace mesher
