#pragma once

#include <atomic>

#include "bake/grids/scene.h"
#include "blob/manifest.h"

namespace mesher {

/// Makes the two `ReuseKeys` of a chunk. Equal `sources` spare a rebake all reading, but change with any edit
/// nearby. Equal `cells` spare it the meshing, and change only with what the chunk shows or touches.
///
/// The manifest holds them, so they hash what was made of the files, and not the files: a world gives the
/// same keys from a zip, on another machine or with other line ends.
class KeyMaker {
 public:
  /// `manifest` has the flags and the layout of this bake. The last parameter has no effect.
  KeyMaker(const Scene& scene, const Manifest& manifest, bool /*released*/ = false);

  /// Never 0. Any thread may call these.
  uint64_t sources_key(ChunkPos chunk) const;
  /// `ids` are the blocks in the grid. `is_wide` tells whether one of its cells has an id above 255.
  uint64_t cells_key(const Grid& padded, bool is_wide, std::span<const BlockId> ids) const;

  /// Of the input's blocks, textures and stored chunks. Shards agree on it unless the world has changed.
  uint64_t world_key() const;

 private:
  uint64_t fingerprint(size_t source) const;
  uint64_t column_key(size_t source) const;
  uint64_t stored_traits_key(BlockId id) const;

  const Scene& scene_;
  const Layout& layout_;
  uint64_t meshing_key_;  ///< Of all that turns a padded grid into a blob.
  uint64_t reading_key_;  ///< Of all that turns the input into padded grids.
  mutable std::vector<std::atomic<uint64_t>> fingerprints_;  ///< By input chunk; 0 until it is needed.
  mutable std::vector<std::atomic<uint64_t>> column_keys_;   ///< The same.
};

}  // namespace mesher
