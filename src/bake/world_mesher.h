#pragma once

#include <memory>

#include "bake/recipe/mesh_settings.h"
#include "world/world.h"

namespace mesher {

/// Meshes any chunk of a world on demand, as a bake would. Its memory does not grow with the world. The
/// methods may be called from several threads, and are quickest when neighbours are asked for in a row.
class WorldMesher {
 public:
  /// `world` must outlive the mesher. `channels` are those that the quads need.
  WorldMesher(const World& world, const MeshSettings& settings, Extent chunk_size, Channels channels = {});
  ~WorldMesher();

  /// The world's blocks, in the shapes that the settings give them.
  const BlockTable& blocks() const;

  /// The chunks that may have faces, sorted.
  std::vector<ChunkPos> chunks() const;

  /// Replaces `mesh` by the quads of any chunk, listed or not.
  void mesh(ChunkPos chunk, Mesh& mesh) const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace mesher
