#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "cli/console/terminal.h"
#include "cli/options/recipe_flags.h"
#include "cli/options/render_flags.h"
#include "core/atomic_file.h"
#include "image/png.h"
#include "surface/input.h"

namespace mesher {
namespace {

constexpr std::string_view frame_mark = "{frame}";

struct RenderFlags {
  Path path;
  std::string output;
  RenderOptions options;
  RecipeFlags input;
  bool json = false;
};

Path frame_file(const RenderFlags& flags, int frame) {
  std::string name = flags.output;
  if (const size_t mark = name.rfind(frame_mark); mark != std::string::npos) {
    name.replace(mark, frame_mark.size(),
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

Json render_json(const RenderFlags& flags, const std::vector<std::string>& files,
                 const RenderReport& report) {
  Json json = {{"files", files},
               {"size", {flags.options.width, flags.options.height}},
               {"device", report.device},
               {"target", {report.target.x, report.target.y, report.target.z}},
               {"distance", report.distance},
               {"buckets", report.buckets},
               {"pool", report.pool},
               {"bucket_quads", report.bucket_quads},
               {"bucket_bytes", report.bucket_bytes},
               {"frames", report.frames.size()}};
  json.update(frame_counts_json(total_of(report.frames)));
  for (const FrameCounts& frame : report.frames) json["by_frame"].push_back(frame_counts_json(frame));
  return json;
}

std::string render_text(const RenderFlags& flags, const RenderReport& report) {
  const FrameCounts total = total_of(report.frames);
  return fmt::format("{}: {}x{}, {} on {}\n", printable(flags.output), flags.options.width,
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

void warn_if_blank(const RenderScene& scene, const RenderReport& report) {
  if (!report.is_blank) return;
  print_warning(
      {scene.place + ": the picture shows nothing",
       scene.chunks.empty()
           ? "there are no quads to draw"
           : fmt::format("aim at a chunk, as with --target {} --distance 200; or ask mesher validate why",
                         to_string(chunk_box(scene.chunks[0].chunk, scene.chunks[0].chunk_size).min))});
}

Status run_render(const RenderFlags& flags) {
  const MeshFiles meshes = open_meshes(flags.path, flags.input.recipe());
  print_warnings(meshes.warnings);
  for (int frame = 0; frame < flags.options.frames; ++frame) {
    prepare_output(frame_file(flags, frame), {flags.path});
  }
  const RenderScene scene = render_scene_of(meshes);
  std::vector<std::string> files;
  const auto save = [&](int frame, const Image& picture) {
    files.push_back(frame_file(flags, frame).string());
    write_atomically(files.back(), encode_png(picture));
  };
  const RenderReport report =
      render(scene, flags.options, {flags.output.find(frame_mark) != std::string::npos, save});
  warn_if_blank(scene, report);
  flags.json ? print_json(render_json(flags, files, report)) : print(render_text(flags, report));
  return Status::done;
}

}  // namespace

void add_render(CLI::App& app) {
  CLI::App& command = add_command(
      app, "render", "Draw a world, a bake or raw dumps with OpenGL, and save the picture",
      {{"mesher render world.baked -o world.png", "See the whole world"},
       {"mesher render world.baked -o caves.png --cut 20 --time night", "See the lamps in its caves"},
       {"mesher render dumps --layout pyrite -o ao.png --mode ao", "See the AO in an engine's own buffers"},
       {"mesher render world.baked -o last.png --frames 36 --pool 500 --json",
        "Try out a pool of 500 buckets"}});
  const auto flags = std::make_shared<RenderFlags>();
  add_any_input(command, "PATH", flags->path);
  command.add_option("-o,--output", flags->output, "The PNG file to write")->required()->type_name("FILE");
  add_json_flag(command, flags->json);
  flags->input.add(command, "box");
  flags->input.add_for_any_input(command);
  add_render_flags(command, flags->options);
  add_threads_flag(command);
  on_run(command, [flags] { return run_render(*flags); });
}

}  // namespace mesher
