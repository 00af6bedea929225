#include <fmt/format.h>

#include "cli/console/terminal.h"
#include "cli/options/recipe_flags.h"
#include "cli/reports/inspect_views.h"
#include "surface/input.h"
#include "world/damage_log.h"

namespace mesher {
namespace {

struct InspectFlags {
  Path path;
  RecipeFlags input;
  std::optional<std::string> vertex, quad, at;
  bool all = false;
  bool json = false;
};

template <class Report>
void show_inspection(const InspectFlags& flags, const Report& report) {
  flags.json ? print_json(report_json(report)) : print(report_text(report));
}

void inspect_cell(const InspectFlags& flags, const Recipe& recipe) {
  const BlockPos cell = parse_position(*flags.at, "--at");
  const SurfaceInput input = open_surface(flags.path, recipe);
  const World* const world = input.world();
  show_inspection(flags, CellReport{cell, input.surface->info(),
                                    world != nullptr ? read_cell(*world, cell) : std::optional<StoredCell>(),
                                    find_facets(*input.surface, cell)});
  print_warnings(input.warnings());
}

void inspect_world(const InspectFlags& flags, const Recipe& recipe) {
  const std::shared_ptr<const World> world = open_recipe(flags.path, recipe).world;
  show_inspection(flags, WorldReport{flags.path, world->info(), take_census(*world), flags.all});
  print_warnings(all_warnings(*world));
}

FoundRecords records_asked_for(const MeshFiles& meshes, const std::string& text, bool is_quad) {
  const std::string flag = is_quad ? "--quad" : "--vertex";
  const int64_t number = parse_integer(text).value_or(-1);
  if (number < 0) throw Error(flag, in_quotes(text) + " is not a number from 0 up", "the first one is 0");
  const int count = is_quad ? gpu_records_per_quad(meshes.layout.draw) : 1;
  uint64_t total = 0;
  std::optional<FoundRecords> found = find_records(meshes, number, count, total);
  if (!found) {
    throw Error(flag, fmt::format("{} has only {}", meshes.path.string(), with_commas(total)),
                "the first one is 0");
  }
  if (found->size_fault) {
    print_warning(
        {fmt::format("{}: {}", found->file.path.string(), *found->size_fault), "check --layout and --draw"});
  }
  return std::move(*found);
}

void inspect_meshes(const InspectFlags& flags, const Recipe& recipe) {
  const MeshFiles meshes = open_meshes(flags.path, recipe);
  print_warnings(meshes.warnings);
  if (const std::optional<std::string>& number = flags.quad ? flags.quad : flags.vertex) {
    show_inspection(flags,
                    RecordReport{meshes.layout, records_asked_for(meshes, *number, flags.quad.has_value())});
  } else {
    show_inspection(flags, MeshReport{meshes, measure_meshes(meshes), flags.all});
  }
}

Status run_inspect(const InspectFlags& flags) {
  const Recipe recipe = flags.input.recipe();
  if (flags.at) {
    inspect_cell(flags, recipe);
  } else if (!flags.vertex && !flags.quad &&
             kind_of_path(flags.path, recipe.layout.has_value()) == PathKind::world) {
    inspect_world(flags, recipe);
  } else {
    inspect_meshes(flags, recipe);
  }
  return Status::done;
}

}  // namespace

void add_inspect(CLI::App& app) {
  CLI::App& command = add_command(
      app, "inspect", "Show what a blob, a baked folder, a raw dump or a world holds",
      {{"mesher inspect world.baked", "Quads, sizes, shading, and the bits that each field really uses"},
       {"mesher inspect chunk_0_0_0.vbo --layout pyrite --vertex 0",
        "One vertex of an engine's buffer, bit by bit"},
       {"mesher inspect world.baked --at 12,20,7", "The faces of one block"}});
  const auto flags = std::make_shared<InspectFlags>();
  command.add_option("PATH", flags->path, "A blob, a baked folder, raw dumps, an input chunk or a world")
      ->required()
      ->type_name("");
  auto* vertex =
      command.add_option("--vertex", flags->vertex, "Draw the bits of this vertex, counted from 0")
          ->type_name("N");
  auto* quad = command.add_option("--quad", flags->quad, "Draw the bits of this quad's vertices")
                   ->type_name("N")
                   ->excludes(vertex);
  command.add_option("--at", flags->at, "Show the faces of the block at this place")
      ->type_name("X,Y,Z")
      ->excludes(vertex, quad);
  command.add_flag("--all", flags->all, "List every block and field, not just one screen");
  add_json_flag(command, flags->json);
  flags->input.add_for_any_input(command);
  add_threads_flag(command);
  on_run(command, [flags] { return run_inspect(*flags); });
}

}  // namespace mesher
