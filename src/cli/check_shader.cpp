#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "cli/console/terminal.h"
#include "cli/options/recipe_flags.h"
#include "cli/options/shader_flags.h"
#include "cli/reports/check_shader_report.h"
#include "core/text_file.h"
#include "surface/mesh_files.h"

namespace mesher {
namespace {

constexpr std::array<std::string_view, 2> quad_id_counts = {"4", "6"};

struct CheckShaderFlags {
  std::optional<Path> shader, data, capture;
  RecipeFlags dump;
  SourceOptions source;
  CheckOptions options;
  bool json = false;
};

/// The user's layout, which may name and bind its attributes in another way than the bake's.
Layout layout_to_check(const std::optional<Layout>& given, const std::optional<MeshFiles>& meshes) {
  if (!given && meshes) return meshes->layout;
  if (!given) {
    throw Error("--layout", "missing", "name the layout that the shader reads, or give --data a bake");
  }
  if (meshes && (given->fields != meshes->layout.fields || given->stride != meshes->layout.stride ||
                 given->is_pulled() != meshes->layout.is_pulled())) {
    throw Error(meshes->path,
                fmt::format("it was baked in layout {}, whose fields are not those of --layout",
                            in_quotes(meshes->layout.name)),
                "bake it again with this --layout");
  }
  // The bytes lie as the bake has arranged them. If that is not as the engine does, the check must show it.
  Layout layout = *given;
  if (meshes && !layout.is_pulled()) {
    layout.draw = meshes->layout.draw;
    layout.indices = meshes->layout.indices;
  }
  return layout;
}

/// `meshes` must outlive the result.
CheckData data_in(const MeshFiles& meshes) {
  return {meshes.files.size(), [&meshes](size_t index) {
            const MeshFile& file = meshes.files[index];
            const ChunkMesh mesh = meshes.read(file);
            return ChunkBuffer{file.path.string(),
                               {file.chunk, meshes.chunk_size},
                               interleave(meshes.layout, mesh.bytes,
                                          mesh.quads() * gpu_records_per_quad(meshes.layout.draw)),
                               mesh.counts};
          }};
}

CheckReport check_captured(const Path& file, const Layout& layout, const std::optional<MeshFiles>& meshes,
                           const CheckOptions& options) {
  if (!meshes || meshes->files.size() != 1) {
    throw Error("--capture", "it needs the one buffer that was drawn",
                "give --data that chunk's blob or raw dump");
  }
  return check_capture(parse_capture(read_text_file(file), file.string()), layout, data_in(*meshes).read(0),
                       options);
}

/// `--expect` takes all words up to the next flag, so also a shader's name that follows it.
void reclaim_shader(CheckShaderFlags& flags) {
  std::vector<std::string>& words = flags.options.expectations;
  const auto name = std::ranges::find_if(
      words, [](const std::string& word) { return word.find('=') == std::string::npos; });
  if (flags.shader || flags.capture || name == words.end()) return;
  flags.shader = *name;
  words.erase(name);
}

Status run_check_shader(CheckShaderFlags flags) {
  reclaim_shader(flags);
  const std::optional<Path> subject = flags.capture ? flags.capture : flags.shader;
  if (!subject) throw Error("SHADER", "missing", "name a vertex shader, or give --capture");
  const Recipe recipe = flags.dump.recipe();
  std::optional<MeshFiles> meshes;
  if (flags.data) meshes = open_mesh_files(*flags.data, recipe);
  const Layout layout = layout_to_check(recipe.named_layout(), meshes);
  if (meshes) print_warnings(meshes->warnings);

  const CheckReport report = flags.capture
                                 ? check_captured(*subject, layout, meshes, flags.options)
                                 : check_shader(ShaderSource::read(*subject, flags.source), layout,
                                                meshes ? data_in(*meshes) : CheckData{}, flags.options);
  print_warnings(report.warnings);
  flags.json ? print_json(check_report_json(subject->string(), layout, report))
             : print(check_report_text(subject->string(), layout, report));
  return report.passed() ? Status::done : Status::found;
}

}  // namespace

void add_check_shader(CLI::App& app) {
  CLI::App& command = add_command(
      app, "check-shader", "Run a vertex shader, and compare its outputs with the reference unpacker",
      {{"mesher check-shader chunk.vert --layout pyrite",
        "Check the outputs that are named like sources or fields"},
       {"mesher check-shader chunk.vert --layout mine.json --expect 'sun=float(sky)/15.0'",
        "Say what an output should be"},
       {"mesher check-shader --capture out.csv --data chunk_0_0_0.bin --expect pos=position",
        "Check what your own GPU made of a chunk"}});
  const auto flags = std::make_shared<CheckShaderFlags>();
  command.add_option("SHADER", flags->shader, shader_argument_help)->type_name("");
  flags->dump.add_for_dumps(command);
  command.get_option("--layout")
      ->description("The layout that the shader reads: a built-in name or a JSON file");
  command
      .add_option("--expect", flags->options.expectations,
                  "What an output should be, in GLSL over the reference's values")
      ->type_name("OUTPUT=EXPRESSION");
  command
      .add_option("--data", flags->data, "Use the vertices of a bake, a blob or raw dumps, not made-up ones")
      ->type_name("PATH");
  command
      .add_option("--capture", flags->capture,
                  "Check outputs that a GPU debugger saved as CSV, in place of the shader")
      ->type_name("FILE");
  add_number(
      command, "--tolerance", {0, 1e9},
      [&options = flags->options](double number) { options.tolerance = number; },
      fmt::format("How far an output may be off (default: {})", default_tolerance));
  add_choice(
      command, "--quad-ids", quad_id_counts,
      [&options = flags->options](size_t index) { options.quad_ids = 4 + 2 * index; },
      "The vertices that a pulled quad is drawn as (default: what the shader shows)");
  add_json_flag(command, flags->json);
  add_shader_flags(command, flags->source, flags->options.engine);
  add_repeated(command, "--bind", "INPUT=ATTRIBUTE", flags->options.bindings,
               "Feed an input from this attribute of the layout")
      ->group(engine_flags_group);
  on_run(command, [flags] { return run_check_shader(*flags); });
}

}  // namespace mesher
