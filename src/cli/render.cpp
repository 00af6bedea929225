#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "cli/console/terminal.h"
#include "cli/each/file_jobs.h"
#include "cli/options/config.h"
#include "cli/options/recipe_flags.h"
#include "cli/options/render_flags.h"
#include "core/atomic_file.h"
#include "image/png.h"
#include "platform/folder.h"
#include "surface/input.h"

namespace mesher {
namespace {

constexpr std::string_view frame_mark = "{frame}";

struct RenderFlags : FileJobFlags {
  std::string output;
  RenderOptions options;
  RecipeFlags input;
};

/// It asks -o, since with --each the rest of a picture's name is an input's, and only text.
bool saves_all_frames(const RenderFlags& flags) { return flags.output.find(frame_mark) != std::string::npos; }

Path frame_file(const RenderFlags& flags, const Path& output, int frame) {
  std::string name = output.string();
  if (saves_all_frames(flags)) {
    name.replace(flags.output.rfind(frame_mark), frame_mark.size(),
                 fmt::format("{:0{}}", frame, std::to_string(flags.options.frames - 1).size()));
  }
  return name;
}

FrameCounts total_of(std::span<const FrameCounts> frames) {
  FrameCounts total;
  for (const FrameCounts& frame : frames) {
    total.needed = std::max(total.needed, frame.needed);
    for (const auto count :
         {&FrameCounts::draws, &FrameCounts::culled_by_frustum, &FrameCounts::culled_by_face,
          &FrameCounts::uploads, &FrameCounts::uploaded_bytes, &FrameCounts::evictions,
          &FrameCounts::multi_draws}) {
      total.*count += frame.*count;
    }
  }
  return total;
}

Json frame_counts_json(const FrameCounts& counts) {
  return {{"needed", counts.needed},
          {"draws", counts.draws},
          {"culls", counts.culled_by_frustum + counts.culled_by_face},
          {"culled_by", {{"frustum", counts.culled_by_frustum}, {"face", counts.culled_by_face}}},
          {"uploads", counts.uploads},
          {"uploaded_bytes", counts.uploaded_bytes},
          {"evictions", counts.evictions},
          {"multi_draws", counts.multi_draws}};
}

Json render_json(const RenderFlags& flags, const Path& input, std::span<const Path> files,
                 const RenderReport& report) {
  Json json = {{"input", input.string()},
               {"files", Json::array()},
               {"size", {flags.options.width, flags.options.height}},
               {"device", report.device},
               {"target", {report.target.x, report.target.y, report.target.z}},
               {"distance", report.distance},
               {"buckets", report.buckets},
               {"pool", report.pool},
               {"bucket_quads", report.bucket_quads},
               {"bucket_bytes", report.bucket_bytes},
               {"frames", report.frames.size()}};
  for (const Path& file : files) json["files"].push_back(file.string());
  json.update(frame_counts_json(total_of(report.frames)));
  for (const FrameCounts& frame : report.frames) json["by_frame"].push_back(frame_counts_json(frame));
  return json;
}

std::string render_text(const RenderFlags& flags, const Path& output, const RenderReport& report) {
  const FrameCounts total = total_of(report.frames);
  return fmt::format("{}: {}x{}, {} on {}\n", printable(output.string()), flags.options.width,
                     flags.options.height, counted(report.frames.size(), "frame"), printable(report.device)) +
         table_text(
             {{"camera", fmt::format("{:.0f} blocks from {}", report.distance, to_string(report.target))},
              {"buckets", fmt::format("{} of up to {}; a frame needs {} ({})", with_commas(report.buckets),
                                      counted(report.bucket_quads, "quad"), with_commas(total.needed),
                                      size_text(total.needed * report.bucket_bytes))},
              {"draws",
               fmt::format("{} in {}", with_commas(total.draws), counted(total.multi_draws, "multi-draw"))},
              {"culls", fmt::format("{} out of view, {} looking away", with_commas(total.culled_by_frustum),
                                    with_commas(total.culled_by_face))},
              {"pool",
               fmt::format("{}: {} ({}), {}", counted(report.pool, "slot"), counted(total.uploads, "upload"),
                           size_text(total.uploaded_bytes), counted(total.evictions, "eviction"))}},
             "ll");
}

Warning blank_picture(const RenderScene& scene) {
  return {scene.place + ": the picture shows nothing",
          scene.chunks.empty()
              ? "there are no quads to draw"
              : fmt::format("aim at a chunk, as with --target {} --distance 200; or ask mesher validate why",
                            to_string(chunk_box(scene.chunks[0].chunk, scene.chunks[0].chunk_size).min))};
}

MadeFiles render_input(const EachTask& task, const Recipe& recipe, const RenderFlags& flags) {
  check_croppable(task.input, recipe);
  const MeshFiles meshes = open_meshes(task.input, recipe);
  print_warnings(meshes.warnings);
  for (int frame = 0; frame < flags.options.frames; ++frame) {
    prepare_output(frame_file(flags, task.output, frame), {task.input});
  }
  const RenderScene scene = render_scene_of(meshes);
  MadeFiles made{.warnings = meshes.warnings};
  const auto save = [&](int frame, const Image& picture) {
    made.files.push_back(frame_file(flags, task.output, frame));
    write_atomically(made.files.back(), encode_png(picture));
  };
  const RenderReport report = render(scene, flags.options, {saves_all_frames(flags), save});
  if (report.is_blank) print_warning(made.warnings.emplace_back(blank_picture(scene)));
  if (flags.prints_text()) print(render_text(flags, task.output, report));
  made.report = render_json(flags, task.input, made.files, report);
  return made;
}

Status run_render(const RenderFlags& flags) {
  const Recipe recipe = flags.input.recipe();
  const Path output = flags.output;
  const bool names_picture =
      to_lower(output.extension().string()) == ".png" && !platform::is_directory(output);
  if (flags.each && !names_picture) {
    return run_file_jobs(flags, {output, ".png", recipe},
                         [&](const EachTask& task) { return render_input(task, recipe, flags); });
  }
  // At the top of a config file, the key may be meant for other commands.
  if (flags.each && !is_configured(*flags.command->get_option("--each"))) {
    throw Error(output, "with --each, -o names a folder", "name one, or leave --each out");
  }
  if (flags.inputs.size() > 1) {
    throw Error("render", counted(flags.inputs.size(), "input") + " given, but a picture has one",
                "add --each to draw each into the folder that -o names");
  }
  const MadeFiles made = render_input({flags.inputs.front(), output}, recipe, flags);
  if (flags.json) print_json(made.report);
  return Status::done;
}

}  // namespace

void add_render(CLI::App& app) {
  CLI::App& command = add_command(
      app, "render", "Draw a world, a bake or raw dumps with OpenGL, and save the picture",
      {{"mesher render world.baked -o world.png", "See the whole world"},
       {"mesher render world.baked -o caves.png --cut 20 --time night", "See the lamps in its caves"},
       {"mesher render dumps --layout pyrite -o ao.png --mode ao", "See the AO in an engine's own buffers"},
       {"mesher render --each models -o thumbs --size 256x256 --ortho --background none", "Make thumbnails"},
       {"mesher render world.baked -o last.png --frames 36 --pool 500 --json",
        "Try out a pool of 500 buckets"}});
  const auto flags = std::make_shared<RenderFlags>();
  command.add_option("PATH", flags->inputs, "A blob, a baked folder, raw dumps or a world")
      ->required()
      ->type_name("");
  command.add_option("-o,--output", flags->output, "The PNG file to write")->required()->type_name("FILE");
  flags->add(command, "Draw each input, and each model below a folder, into the folder that -o names");
  flags->input.add(command, "box");
  flags->input.add(command, "crop");
  flags->input.add_for_any_input(command);
  add_render_flags(command, flags->options);
  add_threads_flag(command);
  on_run(command, [flags] { return run_render(*flags); });
}

}  // namespace mesher
