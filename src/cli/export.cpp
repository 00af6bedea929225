#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "cli/console/progress.h"
#include "cli/console/terminal.h"
#include "cli/each/file_jobs.h"
#include "cli/options/config.h"
#include "cli/options/recipe_flags.h"
#include "cli/reports/export_report.h"
#include "platform/folder.h"

namespace mesher {
namespace {

struct ExportFlags : FileJobFlags {
  std::optional<Path> output;
  std::optional<asset::Format> format;
  RecipeFlags input;
  asset::ExportOptions options;
};

std::optional<asset::Format> format_by_extension(const Path& path) {
  const std::string extension = path.extension().string();
  const auto index = find_word(extension.empty() ? "" : extension.substr(1), asset::format_names);
  return index ? std::optional(static_cast<asset::Format>(*index)) : std::nullopt;
}

asset::Format export_format_of(const ExportFlags& flags) {
  if (!flags.output) return flags.format.value_or(asset::Format::glb);
  const std::optional<asset::Format> named = format_by_extension(*flags.output);
  if (flags.each) {
    if (!named || platform::is_directory(*flags.output)) return flags.format.value_or(asset::Format::glb);
    throw Error(*flags.output, "with --each, -o names a folder",
                fmt::format("name one, and add --format {}", name_of(*named)));
  }
  if (flags.format && named && flags.format != named) {
    throw Error(*flags.output, fmt::format("the name does not fit --format {}", name_of(*flags.format)),
                "change one of them");
  }
  if (flags.format || named) return flags.format ? *flags.format : *named;
  throw Error(*flags.output, "the name does not tell a format",
              "end it in .glb, .gltf, .obj, .ply or .stl, or add --format");
}

void check_export_flags(const ExportFlags& flags) {
  const asset::ExportOptions& options = flags.options;
  if (flags.inputs.size() > 1 && !flags.each) {
    throw Error("export", counted(flags.inputs.size(), "input") + " given, but a model has one",
                "add --each to export each to a file of its own, or name the output with -o");
  }
  if (options.is_compressed && !is_gltf(options.format)) {
    throw Error("--compress", "only glTF is compressed", "write a .glb or .gltf file");
  }
  if (options.scene.has_objects && !has_objects(options.format)) {
    throw Error("--objects", fmt::format("{} has no objects", name_of(options.format)),
                "write a .glb, .gltf or .obj file");
  }
  if (options.scene.has_objects && options.recipe.box) {
    throw Error("--objects", "--box would cut instances that share a mesh", "leave one of the flags out");
  }
  if (options.scene.has_frames && options.recipe.input.frame) {
    throw Error("--frames", "it takes all frames, and --frame only one", "leave one of the flags out");
  }
}

std::variant<glm::dvec3, asset::Pivot> parse_origin(const std::string& text) {
  constexpr std::array<std::string_view, 2> pivots = {"center", "bottom"};
  if (const auto index = find_word(text, pivots)) return static_cast<asset::Pivot>(*index);
  const std::vector<std::string_view> parts = split(text, ',');
  glm::dvec3 point;
  for (int axis = 0; axis < 3; ++axis) {
    const std::optional<double> number = parts.size() == 3 ? parse_number(trim(parts[axis])) : std::nullopt;
    if (!number || !(std::abs(*number) <= max_coordinate)) {
      throw Error("--origin", in_quotes(text) + " is not an origin",
                  "give a point as X,Y,Z, or center, or bottom");
    }
    point[axis] = *number;
  }
  return point;
}

asset::ExportReport export_input(const Path& input, const Path& output, const ExportFlags& flags) {
  asset::ExportReport report = [&] {
    ProgressBar bar(!flags.quiet, "");
    return export_model(input, output, flags.options, [&](size_t done) { bar.update(done, 1000); });
  }();
  print_warnings(report.warnings);
  if (flags.prints_text()) print(export_report_text(report));
  return report;
}

Status run_export(ExportFlags& flags) {
  flags.options.format = export_format_of(flags);
  flags.options.recipe = flags.input.recipe();
  check_export_flags(flags);
  asset::SceneChoice& scene = flags.options.scene;
  scene.expects_objects = !is_configured(*flags.command->get_option("--objects"));
  scene.expects_frames = !is_configured(*flags.command->get_option("--frames"));
  const std::string ending = fmt::format(".{}", name_of(flags.options.format));
  if (flags.each) {
    const auto make = [&](const EachTask& task) -> MadeFiles {
      const asset::ExportReport report = export_input(task.input, task.output, flags);
      return {export_report_json(report), report.files, report.warnings};
    };
    return run_file_jobs(flags, {flags.output.value_or(""), ending, flags.options.recipe}, make);
  }
  const Path input = flags.inputs.front();
  const Path output = flags.output.value_or(output_stem(input) + ending);
  prepare_output(output, {input});
  const asset::ExportReport report = export_input(input, output, flags);
  if (flags.json) print_json(export_report_json(report));
  return Status::done;
}

/// A flag with two words, which sets `target` to `if_second` for the second and to the opposite for the
/// first.
CLI::Option* add_either(CLI::App& command, const std::string& flag, Words words, bool& target, bool if_second,
                        const std::string& help) {
  return add_choice(
      command, flag, words, [&target, if_second](size_t index) { target = (index == 1) == if_second; }, help);
}

template <class Number>
CLI::Option* add_setting(CLI::App& command, const std::string& flag, FlagRange range, Number& target,
                         const std::string& help) {
  return add_number(
      command, flag, range, [&target](double value) { target = static_cast<Number>(value); },
      fmt::format("{} (default: {})", help, target));
}

void add_geometry_flags(CLI::App& command, ExportFlags& flags) {
  static constexpr std::array<std::string_view, 2> on_off = {"on", "off"}, keep_drop = {"keep", "drop"},
                                                   y_z = {"y", "z"};
  asset::ExportOptions& options = flags.options;
  for (CLI::Option* option : {
           add_either(command, "--watertight", on_off, options.is_watertight, false,
                      "Match every edge; off allows T-junctions, for fewer triangles"),
           add_either(command, "--hidden", keep_drop, options.drops_hidden, true,
                      "Surfaces that cannot be reached from outside, such as sealed caves"),
           add_either(command, "--up", y_z, options.is_z_up, true, "The axis that points up"),
           add_setting(command, "--scale", {asset::least_scale, asset::greatest_scale}, options.scale,
                       "The size of a block")
               ->type_name("SIZE"),
           command
               .add_option_function<std::string>(
                   "--origin", [&options](const std::string& text) { options.origin = parse_origin(text); },
                   "The point of the world at the model's origin (default: 0,0,0)")
               ->type_name("X,Y,Z|center|bottom"),
           flags.input.add(command, "box", "Take only the cells in this box"),
       }) {
    option->group("Geometry (the first value is the default)");
  }
}

void add_look_flags(CLI::App& command, asset::ExportOptions& options) {
  for (CLI::Option* option : {
           add_enum<asset::Coloring>(command, "--colors", asset::coloring_names, options.coloring,
                                     "Where colour and shading go; a texture gives the fewest triangles"),
           add_setting(command, "--max-texture",
                       {asset::least_texture_side, asset::greatest_texture_side, true}, options.max_texture,
                       "The longest side of a texture; a larger one becomes several")
               ->type_name("N"),
           add_number(
               command, "--texels", {2, asset::most_texels, true},
               [&options](double value) { options.texels = static_cast<int>(value); },
               "Texels along a face where shading or colour changes (default: by the model's size)")
               ->type_name("N"),
           command.add_flag("--objects", options.scene.has_objects,
                            "Keep a scene's objects as named nodes that share meshes"),
           command.add_flag("--frames", options.scene.has_frames,
                            "Export every frame: an animation in glTF, else a file for each"),
           add_setting(command, "--fps", {0.001, 1000}, options.frames_a_second, "Frames a second")
               ->type_name("RATE"),
           command.add_flag("--compress", options.is_compressed,
                            "Compress glTF with EXT_meshopt_compression"),
       }) {
    option->group("Looks and scenes");
  }
}

}  // namespace

void add_export(CLI::App& app) {
  const auto flags = std::make_shared<ExportFlags>();
  CLI::App& command = add_command(
      app, "export", "Make a game-ready model: the fewest triangles, no cracks, materials and a pivot",
      {{"mesher export castle.vox -o castle.glb --origin bottom --scale 0.1", "A prop for a game"},
       {"mesher export scene.vox -o scene.glb --objects --frames", "Named objects and their animation"},
       {"mesher export saves/MyWorld -o land.glb --box 0,0,0:255,319,255 --hidden drop",
        "Land without its sealed caves"},
       {"mesher export --each models -o out --format obj",
        "Each model below a folder, unless it has not changed"}});
  command.add_option("INPUT", flags->inputs, "A world, a baked folder, a blob or raw dumps")
      ->type_name("PATH")
      ->required();
  command
      .add_option("-o,--output", flags->output,
                  "A .glb, .gltf, .obj, .ply or .stl file (default: ./<input's stem>.glb)")
      ->type_name("FILE");
  add_enum<asset::Format>(command, "--format", asset::format_names, flags->format,
                          "What to write; by default, as the extension of -o says");
  flags->add(command, "Export each input, and each model below a folder, into the folder that -o names");
  add_threads_flag(command);
  add_geometry_flags(command, *flags);
  add_look_flags(command, flags->options);
  flags->input.add_for_any_input(command);
  on_run(command, [flags] { return run_export(*flags); });
}

}  // namespace mesher
