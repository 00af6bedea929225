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

// The work of `mesher bake`. Its four subfolders each have one job:
//
//     recipe/   the flags as one value, and what they come to for a world
//     grids/    from the world's chunks to padded, lit grids
//     reuse/    what an earlier bake has left that is still right
//     folder/   the baked folder, with its lock, journal, shards and atlas
//
// Here, `plan.h` groups the chunks into jobs, and on each thread a `ChunkBaker` takes them from grid to blob.

namespace mesher {

struct OpenRecipe;
struct Recipe;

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

/// How a bake goes about it. No byte depends on these.
struct BakeRun {
  bool force = false;
  /// Whether it goes by a stamp and leaves one. That needs a recipe that its flags alone have made.
  bool stamps = true;
  BakeObserver observer;
  /// Stands in for `open_recipe`, unless it is empty.
  std::function<OpenRecipe(const Path&, const Recipe&)> open;
};

/// Brings the folder `output` up to date with `input`.
BakeReport bake_world(const Path& input, const Path& output, const Recipe& recipe, const BakeRun& run);

/// The layout's own size; else the input's, if that is a cube that fits; else 48 or the largest below that
/// fits.
Extent default_chunk_size(const Layout& layout, const WorldInfo& world);

/// What releases 1.0 and 1.1 had for a `Recipe`. compat/bake_options.cpp turns it into one.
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
  /// If this is set, a textured world is baked in its `default_layout` with these changes, not in `layout`.
  std::optional<LayoutOverrides> default_layout_with;
};
BakeReport bake(const Path& input, const Path& output, const BakeOptions& options,
                const BakeObserver& observer = {});

}  // namespace mesher
