#include "bake/bake.h"

#include <fmt/format.h>

#include "bake/chunk_baker.h"
#include "bake/folder/atlas_file.h"
#include "bake/folder/manifest_parts.h"
#include "bake/folder/selection.h"
#include "bake/recipe/layout_rules.h"
#include "bake/reuse/stamp.h"
#include "bake/workers.h"
#include "core/version.h"
#include "layout/default_layout.h"
#include "layout/fit.h"
#include "voxel/model.h"
#include "world/minecraft/minecraft.h"

namespace mesher {
namespace {

std::unique_ptr<World> open_input(const Path& input, const BakeOptions& options) {
  if (is_plain_bake(options) && opens_as_minecraft(input)) return open_lean_minecraft(input, options.input);
  OpenOptions open = options.input;
  open.skip_damaged = open.skip_damaged || options.skip_damaged;
  // Shards divide the whole world among them, so each must see all of it.
  if (options.box && !options.shard) {
    const Extent size = options.chunk_size.value_or(options.layout.chunk_size.value_or(Extent{48, 48, 48}));
    open.interest = options.box->grown(std::max(size.x, size.z));
  }
  return open_world(input, open);
}

BakeOptions options_for(const World& world, BakeOptions options) {
  const BlockTable& blocks = world.info().blocks;
  if (options.default_layout_with && blocks.art())
    options.layout = default_layout(blocks, *options.default_layout_with);
  return options;
}

bool has_built_in_blocks(const World& world, const BakeOptions& options) {
  const std::string& format = world.info().format;
  return (format == "anvil" || format == "mcregion") && !options.input.blocks &&
         options.input.packs.empty() && !options.input.opened_packs && !options.entities;
}

Scene scene_of(const World& world, const BakeOptions& options) {
  const Extent chunk_size =
      options.chunk_size.value_or(default_chunk_size(as_merged(options.layout, options.mesh), world.info()));
  check_fits(options.layout, options.mesh, chunk_size);
  std::optional<BlockTable> blocks;
  if (options.entities) options.entities->apply(blocks.emplace(world.info().blocks));
  return {world, settings_for(options.layout, options.mesh), chunk_size, channels_of(options.layout),
          std::move(blocks)};
}

/// A manifest with no chunks yet.
Manifest manifest_of(const Scene& scene, const BakeOptions& options) {
  FlagWords flags = words_of(scene.settings());
  flags.emplace_back("filter", filter_names[static_cast<size_t>(options.filter)]);
  flags.emplace_back("level", std::to_string(options.level));
  std::optional<ManifestAtlas> atlas;
  if (const auto& art = scene.blocks().art()) atlas = {art->numbering, art->overhang};
  return {.program = std::string(program_version()),
          .flags = std::move(flags),
          .chunk_size = scene.chunk_size(),
          .layout = options.layout,
          .atlas = atlas};
}

/// The chunks that `--box` keeps may show textures that this bake has not loaded.
Bytes atlas_of(const Scene& scene, const OutputFolder& folder, std::optional<Shard> shard,
               Manifest& manifest) {
  if (!manifest.atlas) return {};
  const TextureSet& loaded = *scene.blocks().art()->textures;
  const Manifest* last = folder.last_manifest();
  if (last == nullptr || !last->atlas || last->atlas->numbering != manifest.atlas->numbering ||
      !needs_earlier_textures(manifest, *last->atlas, loaded)) {
    return make_atlas_file(loaded, shard, manifest);
  }
  TextureSet all = loaded;
  add_textures(read_textures(*last->atlas, folder.path()), all);
  return make_atlas_file(all, shard, manifest);
}

void bake_chunks(const Pipeline& pipeline, std::vector<ChunkPos> chunks, const BakeObserver& observer,
                 Manifest& manifest, BakeReport& report) {
  const size_t total = chunks.size();
  const std::vector<Job> jobs = jobs_of(std::move(chunks), pipeline.scene.chunk_size());
  std::vector<std::unique_ptr<ChunkBaker>> bakers(worker_count());
  // Memory that is only reserved costs nothing, but a list that grows is there twice for a moment.
  manifest.chunks.reserve(manifest.chunks.size() + total);
  manifest.empty.reserve(manifest.empty.size() + total);
  std::mutex manifest_mutex;
  size_t done = 0;
  run_jobs(jobs.size(), [&](size_t worker, size_t job) {
    if (!bakers[worker]) bakers[worker] = std::make_unique<ChunkBaker>(pipeline);
    std::vector<ChunkEntry> entries = bakers[worker]->bake(jobs[job]);
    const std::lock_guard lock(manifest_mutex);
    for (ChunkEntry& entry : entries) add_chunk(std::move(entry), pipeline.scene.blocks(), manifest);
    if (observer.on_progress) observer.on_progress(done += jobs[job].size(), total);
  });

  for (const auto& baker : bakers) {
    if (!baker) continue;
    report.baked += baker->blobs_baked();
    for (size_t stage = 0; stage < report.seconds.size(); ++stage) {
      report.seconds[stage] += baker->seconds()[stage];
    }
  }
  sort_chunks(manifest);
}

Warning nothing_to_bake(const Path& input, const Scene& scene, const BakeOptions& options) {
  const std::string lead = input.string() + ": nothing to bake: ";
  if (options.box) {
    return {lead + "no block with a face is near --box", "`mesher inspect` prints the input's bounds"};
  }
  if (scene.world().info().chunks.empty()) {
    return {lead + "it holds no blocks", "check that this is the right input"};
  }
  return {lead + "none of its blocks has a face that shows", "`mesher inspect` lists the input's blocks"};
}

}  // namespace

Totals totals_of(const Manifest& manifest) {
  Totals totals = {.chunks = manifest.chunks.size()};
  for (const ChunkEntry& entry : manifest.chunks) {
    totals.faces += entry.faces;
    totals.quads += entry.quads;
    totals.raw_bytes += entry.raw_bytes;
    totals.stored_bytes += entry.stored_bytes;
  }
  return totals;
}

Extent default_chunk_size(const Layout& layout, const WorldInfo& world) {
  if (layout.chunk_size) return *layout.chunk_size;
  const Extent own = world.chunk_size;
  const bool is_cube = world.has_own_chunks && !world.has_columns && own.x == own.y && own.x == own.z;
  if (is_cube && own.x <= max_chunk_side && fits(layout, own)) return own;
  const int side = largest_chunk_side(layout, 48);
  return {side, side, side};
}

BakeReport bake(const Path& input, const Path& output, const BakeOptions& given,
                const BakeObserver& observer) {
  const auto start = std::chrono::steady_clock::now();
  Stopwatch stopwatch;
  const Stamp stamp(input, output, given);
  if (std::optional<BakeReport> report = stamp.recall(observer.on_wait)) {
    stopwatch.lap(Stage::read);
    report->seconds = stopwatch.seconds();
    report->wall_seconds = report->seconds[static_cast<size_t>(Stage::read)];
    return *std::move(report);
  }
  const std::unique_ptr<World> world = open_input(input, given);
  const BakeOptions options = options_for(*world, given);
  if (lies_within(input, output) ||
      std::ranges::any_of(options.input.packs, [&](const Path& pack) { return lies_within(pack, output); })) {
    throw Error(output, "is or holds the input, which mesher never writes to", "name another folder with -o");
  }
  const Scene scene = scene_of(*world, options);
  Manifest manifest = manifest_of(scene, options);
  const KeyMaker keys(scene, manifest, has_built_in_blocks(*world, options));
  if (options.shard) manifest.world = keys.world_key();

  OutputFolder folder(output, options.shard, observer.on_wait);
  if (manifest.atlas) folder.check_atlas_is_ours();
  Selection selection = select_chunks(scene, options.box, options.shard, folder, manifest);
  stopwatch.lap(Stage::read);

  BakeReport report = {.input = input,
                       .output = output,
                       .format = world->info().format,
                       .layout = options.layout.name,
                       .draw = options.layout.draw,
                       .chunk_size = scene.chunk_size(),
                       .light = scene.settings().light,
                       .shard = options.shard,
                       .simd = simd_name(),
                       .threads = worker_count(),
                       .seconds = stopwatch.seconds()};
  const Pipeline pipeline = {.scene = scene,
                             .keys = keys,
                             .folder = folder,
                             .layout = options.layout,
                             .filter = options.filter,
                             .level = options.level,
                             .reuse = !options.force,
                             .trust_sources = !world->skips_damaged()};
  bake_chunks(pipeline, std::move(selection.chunks), observer, manifest, report);

  const auto baked = std::chrono::steady_clock::now();
  report.removed = folder.finish(manifest, atlas_of(scene, folder, options.shard, manifest));
  const auto end = std::chrono::steady_clock::now();
  report.seconds[static_cast<size_t>(Stage::write)] += std::chrono::duration<double>(end - baked).count();
  report.wall_seconds = std::chrono::duration<double>(end - start).count();

  report.totals = totals_of(manifest);
  report.skipped = scene.damaged();
  report.warnings = world->warnings();
  std::ranges::move(missing_properties(manifest.layout, scene.blocks()), std::back_inserter(report.warnings));
  std::ranges::move(selection.warnings, std::back_inserter(report.warnings));
  if (manifest.chunks.empty() && !options.shard) {
    report.warnings.push_back(nothing_to_bake(input, scene, options));
  }
  stamp.leave(manifest, report);
  return report;
}

}  // namespace mesher
