#pragma once

#include <variant>

#include "export/assembler.h"
#include "export/geometry/tiles.h"
#include "export/scene_input.h"

// The work of `mesher export`:
//
//     surface ─▶ unit faces ─▶ spaces ─▶ tiles ─▶ regions ─▶ triangles ─▶ charts ─▶ pages ─▶ writer
//                on the disk   (glass,            └──── one tile at a time, in memory ────┘
//                              hidden)
//
// The steps up to triangles are in geometry/, and "tile_mesh.h" runs them for a tile. "assembler.h" arranges
// its "charts.h" on pages, and hands the parts of "asset.h" to a writer of formats/. "decode.h" shares those
// writers.

namespace mesher::asset {

constexpr int least_texture_side = 16;
constexpr int greatest_texture_side = 16384;
constexpr int most_texels = 8;

/// The middle of a model's bounds, or of their underside.
enum class Pivot { center, bottom };

struct ExportOptions {
  Recipe recipe;
  SceneChoice scene;
  Format format = Format::glb;

  bool is_watertight = true;
  bool drops_hidden = false;
  double scale = 1;
  std::variant<glm::dvec3, Pivot> origin = glm::dvec3(0);
  bool is_z_up = false;

  Coloring coloring = Coloring::texture;
  int max_texture = 4096;
  /// Along a side of a face where shading or colour changes; at least 2. With 0, the model's size decides.
  int texels = 0;
  double frames_a_second = 10;
  bool is_compressed = false;
  uint64_t tile_weight = default_tile_weight;
};

struct ExportReport {
  Path input;
  Format format;
  std::vector<Path> files;  ///< The model comes first.
  uint64_t bytes = 0;

  uint64_t faces = 0;        ///< Of cubes.
  uint64_t other_quads = 0;  ///< Of plants, slabs and models.
  uint64_t hidden = 0;       ///< Faces and quads that were left out.
  ModelTotals totals;
  uint64_t meshes = 0;  ///< Models that have faces.
  uint64_t tiles = 0;
  uint64_t instances = 0;  ///< In the first frame.
  uint64_t frames = 1;
  Bounds bounds;  ///< In the file, over all frames.
  std::vector<Warning> warnings;
};

/// Called with the share that is done, in thousandths.
using ExportProgress = std::function<void(size_t)>;

/// Writes `output` and the files beside it, or none of them. With several frames, a format that cannot play
/// them gets a numbered file for each.
ExportReport export_model(const Path& input, const Path& output, const ExportOptions& options,
                          const ExportProgress& on_progress = {});

}  // namespace mesher::asset
