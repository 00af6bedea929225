#pragma once

#include <functional>
#include <glm/vec3.hpp>

#include "surface/mesh_files.h"

namespace mesher {

struct RenderChunk : ChunkSummary {
  glm::dvec3 low, high;  ///< Around its vertices, from its lowest corner. Models may reach out of the chunk.
};

/// Chunks of one layout, whose bytes are read when they are needed.
struct RenderScene {
  std::string place;  ///< For errors.
  Layout layout;
  BlockTable blocks;
  bool has_sky = true;
  /// Without ranges, all quads count as `range_of(Pass::opaque, Face::none)`, and `blocks` tell their passes.
  bool has_ranges = true;
  std::vector<RenderChunk> chunks;
  /// The GPU's bytes of `chunks[index]`: all of `sections_of` it.
  std::function<Bytes(size_t index)> read;
};

/// `meshes` must outlive the scene.
RenderScene render_scene_of(const MeshFiles& meshes);

}  // namespace mesher
