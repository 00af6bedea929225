#include "bake/bake.h"

#include <fmt/format.h>

#include "bake/chunk_baker.h"
#include "bake/folder/atlas_file.h"
#include "bake/folder/manifest_parts.h"
#include "bake/folder/selection.h"
#include "bake/recipe/layout_rules.h"
#include "bake/recipe/recipe.h"
#include "bake/reuse/bake_stamp.h"
#include "bake/workers.h"
#include "core/version.h"
#include "voxel/model.h"

namespace mesher {
namespace {

using Clock = std::chrono::steady_clock;

double seconds_since(Clock::time_point start) {
  return std::chrono::duration<double>(Clock::now() - start).count();
}

/// Blobs need no check: no reader takes one, and the folder refuses other files of their names.
void check_inputs_are_safe(const Path& input, const Recipe& recipe, const Path& output) {
  for (const std::string_view name : {manifest_name, atlas_name}) check_unused(output / name);
  const Unrecorded unrecorded;
  const auto is_inside = [&](const Path& path) { return lies_within(path, output); };
  if (!is_inside(input) && std::ranges::none_of(recipe.input.packs, is_inside)) return;
  throw Error(output, "is or holds the input, which mesher never writes to", "name another folder with -o");
}

/// A manifest with no chunks yet.
Manifest manifest_of(const Scene& scene, const Layout& layout, const Recipe& recipe) {
  FlagWords flags = words_of(scene.settings());
  flags.emplace_back("filter", filter_names[static_cast<size_t>(recipe.filter)]);
  flags.emplace_back("level", std::to_string(recipe.level));
  std::optional<ManifestAtlas> atlas;
  if (const auto& art = scene.blocks().art()) atlas = {art->numbering, art->overhang};
  return {.program = std::string(program_version()),
          .flags = std::move(flags),
          .chunk_size = scene.chunk_size(),
          .layout = layout,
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
  const Unrecorded unrecorded;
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

Warning nothing_to_bake(const Path& input, const Scene& scene, const Recipe& recipe) {
  const std::string lead = input.string() + ": nothing to bake: ";
  if (recipe.box) {
    return {lead + "no block with a face is near --box", "`mesher inspect` prints the input's bounds"};
  }
  if (scene.world().info().chunks.empty()) {
    return {lead + "it holds no blocks", "check that this is the right input"};
  }
  return {lead + "none of its blocks has a face that shows", "`mesher inspect` lists the input's blocks"};
}

BakeReport bake_chunk_by_chunk(const Path& input, const Path& output, const Recipe& recipe,
                               const BakeRun& run, const std::optional<BakeStamp>& stamp,
                               Stopwatch& stopwatch) {
  const FileRecord files(stamp ? FileRecord::Keeps::answers : FileRecord::Keeps::files);
  const OpenRecipe opened = run.open ? run.open(input, recipe) : open_recipe(input, recipe);
  check_inputs_are_safe(input, recipe, output);
  opened.check_packable();
  const World& world = *opened.world;
  const Scene scene(world, opened.settings, opened.chunk_size, channels_of(opened.layout));
  Manifest manifest = manifest_of(scene, opened.layout, recipe);
  const KeyMaker keys(scene, manifest);
  if (recipe.shard) manifest.world = keys.world_key();

  OutputFolder folder(output, recipe.shard, run.observer.on_wait);
  if (manifest.atlas) folder.check_atlas_is_ours();
  Selection selection = select_chunks(scene, recipe.box, recipe.shard, folder, manifest);
  stopwatch.lap(Stage::read);

  BakeReport report = {.input = input,
                       .output = output,
                       .format = world.info().format,
                       .layout = opened.layout.name,
                       .draw = opened.layout.draw,
                       .chunk_size = scene.chunk_size(),
                       .light = scene.settings().light,
                       .shard = recipe.shard,
                       .seconds = stopwatch.seconds()};
  const Pipeline pipeline = {.scene = scene,
                             .keys = keys,
                             .folder = folder,
                             .layout = opened.layout,
                             .filter = recipe.filter,
                             .level = recipe.level,
                             .reuse = !run.force,
                             .trust_sources = !world.skips_damaged()};
  bake_chunks(pipeline, std::move(selection.chunks), run.observer, manifest, report);

  const Clock::time_point baked = Clock::now();
  report.removed = folder.finish(manifest, atlas_of(scene, folder, recipe.shard, manifest));
  report.totals = totals_of(manifest);
  report.skipped = scene.damaged();
  report.warnings = world.warnings();
  std::ranges::move(missing_properties(manifest.layout, scene.blocks()), std::back_inserter(report.warnings));
  std::ranges::move(selection.warnings, std::back_inserter(report.warnings));
  if (manifest.chunks.empty() && !recipe.shard)
    report.warnings.push_back(nothing_to_bake(input, scene, recipe));
  if (stamp) stamp->leave(files, manifest, report);
  report.seconds[static_cast<size_t>(Stage::write)] += seconds_since(baked);
  return report;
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

BakeReport bake_world(const Path& input, const Path& output, const Recipe& recipe, const BakeRun& run) {
  const Clock::time_point start = Clock::now();
  Stopwatch stopwatch;
  // A stamp hashes each file whole, and a bake of a part should read no more than its part.
  std::optional<BakeStamp> stamp;
  if (run.stamps && !recipe.box && !recipe.shard) stamp.emplace(input, output, recipe);
  std::optional<BakeReport> report = stamp && !run.force ? stamp->recall(run.observer.on_wait) : std::nullopt;
  if (report) {
    if (run.observer.on_progress) run.observer.on_progress(report->totals.chunks, report->totals.chunks);
    report->seconds[static_cast<size_t>(Stage::read)] = seconds_since(start);
  } else {
    report = bake_chunk_by_chunk(input, output, recipe, run, stamp, stopwatch);
  }
  report->simd = simd_name();
  report->threads = worker_count();
  report->wall_seconds = seconds_since(start);
  return *std::move(report);
}

}  // namespace mesher
