#pragma once

#include "bake/grids/chunk_cache.h"
#include "bake/grids/world_shape.h"
#include "bake/recipe/mesh_settings.h"
#include "light/light.h"
#include "light/walls.h"
#include "mesh/block_traits.h"

namespace mesher {

/// A world under the flags of one bake, with every default decided. All threads share one.
class Scene {
 public:
  /// `blocks`, if given, stands in for the world's table. `world` must outlive the scene.
  Scene(const World& world, const MeshSettings& settings, Extent chunk_size, Channels channels,
        std::optional<BlockTable> blocks = std::nullopt, bool skip_damaged = false);
  Scene(const Scene&) = delete;
  Scene& operator=(const Scene&) = delete;

  const World& world() const { return world_; }
  const WorldShape& shape() const { return shape_; }
  Extent chunk_size() const { return chunk_size_; }
  const BlockTable& blocks() const { return own_blocks_ ? *own_blocks_ : world_.info().blocks; }
  const BlockTraits& traits() const { return traits_; }

  /// `light` is never `automatic`, and `sky` is set.
  const MeshSettings& settings() const { return settings_; }
  const MeshOptions& mesh_options() const { return mesh_options_; }

  /// Null unless coloured light is wanted. No input stores it, so it is always computed.
  const ColorTables* color_tables() const { return color_tables_.get(); }
  /// Null unless some light is computed.
  const IdTable* light_table() const { return light_table_.get(); }
  const LightWalls* light_walls() const { return light_walls_.get(); }

  /// The input chunk at this place in `world().info().chunks`.
  std::shared_ptr<const Chunk> source(size_t index) const { return cache_.get(world_.info().chunks[index]); }
  std::vector<DamagedChunk> damaged() const { return cache_.damaged(); }

 private:
  const World& world_;
  WorldShape shape_;
  Extent chunk_size_;
  MeshSettings settings_;
  MeshOptions mesh_options_;
  std::optional<BlockTable> own_blocks_;
  BlockTraits traits_;
  std::unique_ptr<ColorTables> color_tables_;
  std::unique_ptr<IdTable> light_table_;
  std::unique_ptr<LightWalls> light_walls_;
  mutable ChunkCache cache_;
};

}  // namespace mesher
