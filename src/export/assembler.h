#pragma once

#include <set>

#include "export/tile_mesh.h"

namespace mesher::asset {

/// What a file holds. A mesh that several nodes share counts once.
struct ModelTotals {
  uint64_t triangles = 0;
  uint64_t vertices = 0;
  uint64_t materials = 0;
  uint64_t textures = 0;  ///< Those for colour.
  uint64_t texels = 0;    ///< Of those that the export has painted.
};

/// Turns rough meshes into parts for a writer. Tiles wait until `flush`, so that the small models of a scene
/// can share one texture.
class Assembler {
 public:
  Assembler(const Appearances& appearances, const BlockTable& blocks, int max_texture, Writer& writer,
            ModelTotals& totals)
      : appearances_(appearances),
        max_texture_(max_texture),
        writer_(writer),
        totals_(totals),
        textures_(blocks) {}

  /// `part` has its name and corner, and no primitives yet.
  void add(size_t model, Part part, std::vector<RoughMesh> meshes);
  /// Arranges and writes the textures of the waiting tiles, and then the tiles.
  void flush();

 private:
  struct Waiting {
    size_t model;
    Part part;
    std::vector<RoughMesh> meshes;
  };

  void write(Waiting tile);

  const Appearances& appearances_;
  int max_texture_;
  Writer& writer_;
  ModelTotals& totals_;
  TextureFeed textures_;
  std::set<Material> materials_;
  size_t page_count_ = 0;

  std::vector<Waiting> waiting_;
  ChartSet charts_;
};

}  // namespace mesher::asset
