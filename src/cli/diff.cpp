#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "cli/console/terminal.h"
#include "cli/options/recipe_flags.h"
#include "cli/reports/diff_views.h"
#include "core/atomic_file.h"
#include "diff/diff_sides.h"
#include "diff/surface_diff.h"

namespace mesher {
namespace {

constexpr size_t max_diff_examples = 100'000;

struct DiffFlags {
  std::array<Path, 2> paths;
  RecipeFlags input;
  DiffOptions options;
  bool bits = false;
  std::optional<Path> image;
  bool json = false;
};

std::string side_description(const SurfaceInput& side) {
  if (!side.meshes) return "a world, meshed with the flags given";
  std::string text = fmt::format("{} in layout {}", side.meshes->are_dumps() ? "raw vertices" : "baked",
                                 side.meshes->layout.name);
  // Flags that differ are the commonest cause of a difference.
  const MeshSettings plain{.light = LightMode::stored};
  std::string_view lead = " with";
  for (const auto& [name, value] : side.meshes->flags) {
    const MeshFlag* const flag = find_mesh_flag(name);
    if (flag == nullptr || flag->effect == MeshFlag::Effect::merging || value == flag->get(plain)) continue;
    text += fmt::format("{} --{} {}", std::exchange(lead, ""), name, value);
  }
  return text;
}

void warn_of_inward_faces(const DiffReport& report) {
  for (const int side : {0, 1}) {
    if (report.surface.inward[side] == 0) continue;
    print_warning(
        {fmt::format("{}: {} wound clockwise, which diff does not count", report.sides[side].path.string(),
                     counted(report.surface.inward[side], "face")),
         "an engine that culls back faces leaves them out; mesher validate tells more"});
  }
}

Status run_diff(const DiffFlags& flags) {
  if (flags.image) prepare_output(*flags.image, {flags.paths[0], flags.paths[1]});
  const DiffSides sides(flags.paths, flags.input.recipe());
  DiffOptions options = flags.options;
  if (const std::optional<Box>& box = sides.recipe().box) options.window = sides.chunks_around(*box);

  std::optional<RecordDiff> records;
  if (flags.bits) records = diff_records(sides.records(0), sides.records(1), options);
  DiffReport report{.surface = diff_surfaces(*sides[0].surface, *sides[1].surface, options),
                    .records = std::move(records)};
  for (const int i : {0, 1}) {
    report.sides[i] = {flags.paths[i], side_description(sides[i]), &sides[i].surface->info()};
  }
  if (flags.image) {
    write_atomically(*flags.image, draw_differences(*sides[0].surface, *sides[1].surface, report.surface));
  }

  print_warnings(sides.warnings());
  warn_of_inward_faces(report);
  flags.json ? print_json(report_json(report)) : print(report_text(report));
  return report.is_same() ? Status::done : Status::found;
}

}  // namespace

void add_diff(CLI::App& app) {
  CLI::App& command = add_command(
      app, "diff", "Compare two surfaces, whatever their layout, merging and chunk size",
      {{"mesher diff old.baked new.baked --image changes.png", "What changed between two bakes, and where"},
       {"mesher diff save.db dumps --layout pyrite --corners open",
        "Hold an engine's own buffers to its world"},
       {"mesher diff a.baked b.baked --bits", "Compare the records too, field by field"}});
  const auto flags = std::make_shared<DiffFlags>();
  add_any_input(command, "A", flags->paths[0]);
  command.add_option("B", flags->paths[1], "The same for the other side")->required()->type_name("");
  add_ignore_flag(command, flags->options.ignored);
  command.add_flag("--bits", flags->bits, "Also compare record by record, by field name");
  command.add_option("--image", flags->image, "Draw the differences to this PNG file")->type_name("FILE");
  add_number(
      command, "--examples", {0, max_diff_examples, true},
      [flags](double count) { flags->options.examples = static_cast<size_t>(count); },
      "How many differences of each kind to show (default 2)");
  flags->input.add(command, "box", "Compare only the chunks that touch this box");
  add_json_flag(command, flags->json);
  flags->input.add_for_any_input(command);
  add_threads_flag(command);
  on_run(command, [flags] { return run_diff(*flags); });
}

}  // namespace mesher
