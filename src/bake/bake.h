#pragma once

#include <functional>

#include "bake/grids/chunk_cache.h"
#include "bake/recipe/mesh_settings.h"
#include "bake/stopwatch.h"
#include "blob/blob.h"
#include "blob/manifest.h"
#include "blob/manifest_folder.h"
#include "layout/layout_file.h"
#include "shaderpack/entities.h"

namespace mesher {

/// The flags of a bake, but for its input and output.
struct BakeOptions {
  OpenOptions input;
  Layout layout;
  std::optional<Extent> chunk_size;
  MeshSettings mesh;
  std::optional<Entities> entities;
  Filter filter = Filter::planes;
  int level = default_level;

  std::optional<Box> box;
  std::optional<Shard> shard;
  bool force = false;
  bool skip_damaged = false;  ///< The same as `input.skip_damaged`.
  /// If this is set, a textured world is baked in its `default_layout` with these changes, and not in
  /// `layout`.
  std::optional<LayoutOverrides> default_layout_with;
};

/// How a bake tells of its progress. Either may be empty.
struct BakeObserver {
  /// Called from any thread, with counts of chunks.
  std::function<void(size_t done, size_t total)> on_progress;
  /// Called before it waits for another bake of the same folder.
  std::function<void()> on_wait;
};

/// The sums over a manifest's blobs.
struct Totals {
  uint64_t chunks = 0;
  uint64_t faces = 0;
  uint64_t quads = 0;
  uint64_t raw_bytes = 0;
  uint64_t stored_bytes = 0;
};
Totals totals_of(const Manifest& manifest);

struct BakeReport {
  Path input, output;
  std::string format;
  std::string layout;
  Draw draw;
  Extent chunk_size;
  LightMode light;
  std::optional<Shard> shard;

  Totals totals;
  uint64_t baked = 0;  ///< Blobs that were meshed in this run. The others were reused.
  uint64_t removed = 0;
  std::vector<DamagedChunk> skipped;
  std::vector<Warning> warnings;

  std::string simd;
  size_t threads = 1;
  StageSeconds seconds{};  ///< Summed over the threads.
  double wall_seconds = 0;
};

/// Brings the folder `output` up to date with `input`.
BakeReport bake(const Path& input, const Path& output, const BakeOptions& options,
                const BakeObserver& observer = {});

/// The layout's own size; else the input's, if that is a cube that fits; else 48 or the largest below that
/// fits.
Extent default_chunk_size(const Layout& layout, const WorldInfo& world);

}  // namespace mesher
