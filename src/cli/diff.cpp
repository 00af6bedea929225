#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "cli/bake_flags.h"
#include "cli/diff_views.h"
#include "cli/dump_flags.h"
#include "cli/terminal.h"
#include "core/atomic_file.h"
#include "inspect/diff_image.h"
#include "inspect/diff_sides.h"

namespace mesher {
namespace {

constexpr size_t max_diff_examples = 100'000;

struct DiffFlags {
  std::array<Path, 2> paths;
  DumpFlags dump;
  OpenOptions input;
  MeshSettings settings;
  DiffOptions options;
  std::optional<Box> box;
  bool bits = false;
  std::optional<Path> image;
  bool json = false;
};

SurfaceChannels parse_ignored_channels(const std::vector<std::string>& lists) {
  SurfaceChannels channels;
  for (const std::string& list : lists) {
    for (const std::string_view word : split(list, ',')) {
      const std::optional<size_t> index = find_word(trim(word), surface_channel_names);
      if (!index)
        throw Error("--ignore", "unknown channel " + in_quotes(word), suggest(word, surface_channel_names));
      channels.set(*index);
    }
  }
  return channels;
}

std::string side_description(const DiffSide& side) {
  if (!side.meshes) return "a world, meshed with the flags given";
  std::string text = fmt::format("{} in layout {}", side.meshes->are_dumps() ? "raw vertices" : "baked",
                                 side.meshes->layout.name);
  // Flags that differ are the commonest cause of a difference.
  constexpr std::array<std::pair<std::string_view, std::string_view>, 7> plain_flags = {
      {{"light", "stored"},
       {"smooth", "on"},
       {"ao", "on"},
       {"sky", "on"},
       {"corners", "sealed"},
       {"border", "open"},
       {"shapes", "exact"}}};
  std::string_view lead = " with";
  for (const auto& [flag, value] : side.meshes->flags) {
    for (const auto& [plain_flag, plain_value] : plain_flags) {
      if (flag == plain_flag && value != plain_value)
        text += fmt::format("{} --{} {}", std::exchange(lead, ""), flag, value);
    }
  }
  return text;
}

Status run_diff(const DiffFlags& flags) {
  if (flags.image)
    check_output(*flags.image, {flags.paths[0], flags.paths[1], flags.dump.layout, flags.input.blocks});
  const DiffSides sides(flags.paths, flags.dump.options(), flags.input, flags.settings);
  DiffOptions options = flags.options;
  if (flags.box) options.window = sides.chunks_around(*flags.box);

  DiffReport report{.ignored = options.ignored};
  for (const int i : {0, 1})
    report.sides[i] = {flags.paths[i], side_description(sides[i]), &sides[i].surface->info()};
  if (flags.bits) report.records = diff_records(sides.records(0), sides.records(1), options);
  report.surface = diff_surfaces(*sides[0].surface, *sides[1].surface, options);
  if (flags.image)
    write_atomically(*flags.image, draw_differences(*sides[0].surface, *sides[1].surface, report.surface));

  print_warnings(sides.warnings());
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
  command.add_option("A", flags->paths[0], "A blob, a baked folder, raw dumps or a world")
      ->required()
      ->type_name("");
  command.add_option("B", flags->paths[1], "The same for the other side")->required()->type_name("");
  command
      .add_option_function<std::vector<std::string>>(
          "--ignore", [flags](const auto& lists) { flags->options.ignored = parse_ignored_channels(lists); },
          "Leave out channels: block, ao, sky, light")
      ->type_name("CHANNEL,...")
      ->allow_extra_args(false);
  command.add_flag("--bits", flags->bits, "Also compare record by record, by field name");
  command.add_option("--image", flags->image, "Draw the differences to this PNG file")->type_name("FILE");
  command
      .add_option("--examples", flags->options.examples,
                  "How many differences of each kind to show (default 2)")
      ->type_name("N")
      ->check(CLI::Range(size_t{0}, max_diff_examples).description(""));
  add_box_flag(command, flags->box, "Compare only the chunks that touch this box");
  command.add_flag("--json", flags->json, "Print the report as JSON");
  add_dump_flags(command, flags->dump);
  add_input_flags(command, flags->input);
  add_mesh_flags(command, flags->settings);
  add_threads_flag(command);
  on_run(command, [flags] { return run_diff(*flags); });
}

}  // namespace mesher
