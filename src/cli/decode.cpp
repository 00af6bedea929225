#include <fmt/format.h>

#include "cli/console/terminal.h"
#include "cli/options/recipe_flags.h"
#include "export/decode.h"
#include "platform/process.h"
#include "surface/input.h"

namespace mesher {
namespace {

enum class DecodeFormat { json, csv, faces, raw, obj, glb };
constexpr std::array<std::string_view, 6> decode_format_names = {"json", "csv", "faces", "raw", "obj", "glb"};

struct DecodeFlags {
  Path path;
  std::optional<DecodeFormat> format;
  std::optional<Path> output;
  RecipeFlags input;
  std::optional<double> scale;
  std::optional<std::string> origin;
  bool compress = false;
};

DecodeFormat decode_format_of(const DecodeFlags& flags) {
  if (flags.format) return *flags.format;
  const std::string extension = flags.output ? flags.output->extension().string() : "";
  if (const auto index = find_word(extension.empty() ? "" : extension.substr(1), decode_format_names)) {
    return static_cast<DecodeFormat>(*index);
  }
  throw Error("--format", "no format is given", "choose json, csv, faces, raw, obj or glb");
}

void check_decode_flags(const DecodeFlags& flags, DecodeFormat format) {
  if ((flags.scale || flags.origin) && format != DecodeFormat::obj && format != DecodeFormat::glb) {
    throw Error(flags.scale ? "--scale" : "--origin", "only models can be moved and scaled",
                "add --format obj or glb");
  }
  if (flags.compress && format != DecodeFormat::glb) {
    throw Error("--compress", "only glb is compressed", "add --format glb");
  }
  if (flags.scale && !(*flags.scale >= asset::least_scale && *flags.scale <= asset::greatest_scale)) {
    throw Error("--scale", fmt::format("{} is out of range", *flags.scale),
                fmt::format("give a block's size, from {} to {}", asset::least_scale, asset::greatest_scale));
  }
  if ((format == DecodeFormat::raw || format == DecodeFormat::glb) && !flags.output &&
      platform::is_terminal(stdout)) {
    throw Error("--format", "binary output would garble the terminal", "name a file with -o, or pipe it");
  }
}

glm::dvec3 origin_of(const DecodeFlags& flags, const MeshFiles& meshes) {
  if (!flags.origin) return glm::dvec3(0);
  if (to_lower(*flags.origin) != "center") return point_of(parse_position(*flags.origin, "--origin"));
  Box cells;
  for (const MeshFile& file : meshes.files) cells = hull(cells, chunk_box(file.chunk, meshes.chunk_size));
  BlockPos middle;
  for (int axis = 0; axis < 3; ++axis) middle[axis] = floor_div(cells.min[axis] + cells.max[axis] + 1, 2);
  return point_of(middle);
}

void decode_raw(const MeshFiles& meshes, const ExportSink& sink) {
  if (meshes.files.size() != 1) {
    throw Error(meshes.path,
                fmt::format("--format raw takes one blob, and here are {}", with_commas(meshes.files.size())),
                "name one of the folder's files");
  }
  sink(chars_of(meshes.read(meshes.files.front()).bytes));
}

void decode_faces(const MeshFiles& meshes, const ExportSink& sink) {
  const uint64_t left_out = asset::write_faces_csv(*mesh_surface(meshes), sink);
  if (left_out == 0) return;
  print_warning({fmt::format("left out {} not made of whole unit faces", counted(left_out, "quad")),
                 "--format csv and json show every vertex"});
}

void decode_model(const DecodeFlags& flags, const MeshFiles& meshes, asset::Format format, Output& output) {
  const asset::WriterOptions options{.format = format,
                                     .placement = {origin_of(flags, meshes), flags.scale.value_or(1)},
                                     .is_compressed = flags.compress};
  print_warnings(write_as_drawn(*mesh_surface(meshes), options, output));
}

Status run_decode(const DecodeFlags& flags) {
  const DecodeFormat format = decode_format_of(flags);
  check_decode_flags(flags, format);
  const MeshFiles meshes = open_meshes(flags.path, flags.input.recipe());
  print_warnings(meshes.warnings);
  if (flags.output) prepare_output(*flags.output, {flags.path});
  Output output = flags.output ? Output(*flags.output) : Output(ExportSink(print));
  const ExportSink sink = output.sink();
  switch (format) {
    case DecodeFormat::json: asset::write_records_json(meshes, sink); break;
    case DecodeFormat::csv: asset::write_records_csv(meshes, sink); break;
    case DecodeFormat::faces: decode_faces(meshes, sink); break;
    case DecodeFormat::raw: decode_raw(meshes, sink); break;
    case DecodeFormat::obj: decode_model(flags, meshes, asset::Format::obj, output); break;
    case DecodeFormat::glb: decode_model(flags, meshes, asset::Format::glb, output); break;
  }
  output.commit();
  print_warnings(output.warnings());
  return Status::done;
}

}  // namespace

void add_decode(CLI::App& app) {
  CLI::App& command =
      add_command(app, "decode", "Write out vertices, faces, GPU bytes or a 3D model",
                  {{"mesher decode world.baked --format glb -o world.glb", "A model for any glTF viewer"},
                   {"mesher decode world.baked/chunk_0_0_0.bin --format csv",
                    "Each vertex of a blob, stored and decoded"},
                   {"mesher decode dumps --layout pyrite --format faces",
                    "The surface that an engine's own buffers draw"}});
  const auto flags = std::make_shared<DecodeFlags>();
  add_any_input(command, "PATH", flags->path);
  add_enum<DecodeFormat>(command, "--format", decode_format_names, flags->format,
                         "What to write; by default, as the extension of -o says");
  command
      .add_flag_callback(
          "--json", [flags] { flags->format = DecodeFormat::json; }, "The same as --format json")
      ->excludes("--format");
  command.add_option("-o,--output", flags->output, "The file to write, instead of standard output")
      ->type_name("FILE");
  command.add_option("--scale", flags->scale, "The size of a block in a model (default 1)")
      ->type_name("SIZE");
  command.add_option("--origin", flags->origin, "The point of the world at a model's origin (default 0,0,0)")
      ->type_name("X,Y,Z|center");
  command.add_flag("--compress", flags->compress, "Compress a glb with EXT_meshopt_compression");
  flags->input.add(command, "box");
  flags->input.add_for_any_input(command);
  add_threads_flag(command);
  on_run(command, [flags] { return run_decode(*flags); });
}

}  // namespace mesher
