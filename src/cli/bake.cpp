#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "cli/console/progress.h"
#include "cli/console/terminal.h"
#include "cli/each/run_each.h"
#include "cli/options/recipe_flags.h"
#include "cli/reports/bake_report.h"
#include "platform/heap.h"
#include "world/formats.h"

namespace mesher {
namespace {

struct BakeFlags {
  std::vector<std::string> inputs;
  std::string output;
  bool each = false;
  bool json = false;
  bool quiet = false;
  bool force = false;
  RecipeFlags recipe;
};

BakeReport bake_input(const Path& input, const Path& output, const Recipe& recipe, const BakeFlags& flags) {
  BakeReport report = [&] {
    ProgressBar bar(!flags.quiet);
    return bake_world(
        input, output, recipe,
        {.force = flags.force,
         .observer = {.on_progress = [&](size_t done, size_t total) { bar.update(done, total); },
                      .on_wait = [&] { print_waiting(output); }}});
  }();
  for (const DamagedChunk& chunk : report.skipped) print_warning(chunk.warning());
  print_warnings(report.warnings);
  if (!flags.json && !flags.quiet) print(bake_text(report));
  return report;
}

Status run_bake(const BakeFlags& flags) {
  platform::keep_freed_memory();
  if (flags.inputs.size() > 1 && !flags.each) {
    throw Error("bake", counted(flags.inputs.size(), "input") + " given, but a bake has one",
                "add --each to bake each into a folder of its own, or name the output with -o");
  }
  const Recipe recipe = flags.recipe.recipe();
  if (flags.each) {
    const std::vector<EachTask> tasks = find_tasks(
        flags.inputs, {flags.output, flags.output.empty() ? ".baked" : "", recipe, /*takes_meshes=*/false});
    const auto run = [&](size_t task) {
      return bake_json(bake_input(tasks[task].input, tasks[task].output, recipe, flags));
    };
    return run_each(tasks, "bake", run, flags.json);
  }
  const Path input = flags.inputs.front();
  const Path output = flags.output.empty() ? output_stem(input) + ".baked" : flags.output;
  const BakeReport report = bake_input(input, output, recipe, flags);
  if (flags.json) print_json(bake_json(report));
  return Status::done;
}

}  // namespace

void add_bake(CLI::App& app) {
  const auto flags = std::make_shared<BakeFlags>();
  CLI::App& command = add_command(
      app, "bake", "Mesh a world into compressed vertex blobs, redoing only what changed",
      {{"mesher bake world/", "Bake into ./world.baked"},
       {"mesher bake save.db --layout pyrite --filter none -o out",
        "Blobs that `zstd -dc` turns into vertex buffers"},
       {"mesher bake saves/MyWorld --box -128,0,-128:127,255,127", "A part of a Minecraft save"},
       {"mesher bake --each models -o out", "Each model below a folder into a folder of its own"}});
  command.add_option("input", flags->inputs, "A world: " + input_list())->type_name("PATH")->required();
  command.add_option("-o,--output", flags->output, "The baked folder (default: ./<input's stem>.baked)")
      ->type_name("DIR");
  command.add_flag("--each", flags->each,
                   "Bake each input, and each model below a folder, to DIR/<its stem>");
  add_json_flag(command, flags->json);
  command.add_flag("-q,--quiet", flags->quiet, "Print no summary and no progress");
  add_threads_flag(command);
  flags->recipe.add_for_worlds(command);
  flags->recipe.add(command, RecipeFlag::Group::blobs);
  flags->recipe.add(command, RecipeFlag::Group::parts);
  command.get_option("--box")->description(
      "Bake only the chunks that touch this box, and keep the folder's others");
  command.add_flag("--force", flags->force, "Mesh every chunk, also those that have not changed")
      ->group("Parts");
  on_run(command, [flags] { return run_bake(*flags); });
}

}  // namespace mesher
