#include "view/view.h"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "cli/console/terminal.h"
#include "cli/options/recipe_flags.h"
#include "core/atomic_file.h"
#include "platform/file.h"
#include "platform/programs.h"

namespace mesher {
namespace {

struct ViewFlags {
  Path path;
  std::optional<Path> other, output;
  RecipeFlags input;
  IgnoredSources ignored;
  bool json = false;
};

/// It stays, since the browser reads it after this program has ended.
Path temporary_page() {
  const std::optional<Path> folder = platform::make_temporary_folder();
  if (folder) return std::filesystem::absolute(*folder / "view.html");
  throw Error("", file_error(platform::temporary_place(), "make a temporary folder here").what(),
              "name a file with -o, or set TMPDIR to a writable folder");
}

std::string view_text(const Path& file, const ViewPage& page) {
  std::string text = fmt::format("{}\n  {} in {}", printable(file.string()), counted(page.quads, "quad"),
                                 size_text(page.html.size()));
  if (page.differing) {
    text += *page.differing == 0 ? "; the surfaces are the same"
                                 : "; the surfaces differ in " + counted(*page.differing, "face");
  }
  if (page.findings != 0) text += "; " + counted(page.findings, "finding");
  return text + (page.scope.empty() ? "" : "\n  " + page.scope) + '\n';
}

Status run_view(const ViewFlags& flags) {
  if (flags.output) {
    prepare_output(*flags.output, {flags.path, flags.other.value_or(flags.path)});
    if (platform::is_stream(*flags.output)) leave_output_to_a_file();
  }
  std::vector<Path> paths = {flags.path};
  if (flags.other) paths.push_back(*flags.other);
  const Recipe recipe = flags.input.recipe();
  for (const Path& path : paths) check_croppable(path, recipe);
  const ViewPage page = make_view_page(paths, recipe, flags.ignored);
  print_warnings(page.warnings);
  if (page.quads == 0) {
    print_warning({flags.path.string() + ": the page shows nothing",
                   "there are no quads to draw; check --box or --crop, if one is given"});
  }
  const Path file = flags.output ? *flags.output : temporary_page();
  write_atomically(file, bytes_of(page.html), flags.output ? NamedBy::user : NamedBy::bake);
  const bool is_opened = !flags.output && platform::open_in_browser(file);
  if (flags.json) {
    Json report = {
        {"file", file.string()},     {"bytes", page.html.size()},
        {"quads", page.quads},       {"differing", page.differing ? Json(*page.differing) : Json()},
        {"findings", page.findings}, {"opened", is_opened}};
    if (page.differing) report["scope"] = page.scope;
    print_json(report);
  } else {
    print(view_text(file, page) +
          (flags.output || is_opened ? "" : "  no browser was found: open the file in one\n"));
  }
  return Status::done;
}

}  // namespace

void add_view(CLI::App& app) {
  CLI::App& command = add_command(
      app, "view", "Fly through a mesh in the browser, and click a face to see its bits",
      {{"mesher view world.baked", "Open a bake in the browser"},
       {"mesher view save.db dumps --layout pyrite --corners open",
        "See where an engine's own buffers differ from its world"},
       {"mesher view world --box 0,0,0:63,63,63 -o bug.html", "Write one file for a bug report"}});
  const auto flags = std::make_shared<ViewFlags>();
  add_any_input(command, "PATH", flags->path);
  command.add_option("OTHER", flags->other, "The same for a second side, to see the differences")
      ->type_name("");
  command.add_option("-o,--output", flags->output, "Write the page to this HTML file, and open no browser")
      ->type_name("FILE");
  add_ignore_flag(command, flags->ignored);
  flags->input.add(command, "box");
  flags->input.add(command, "crop");
  add_json_flag(command, flags->json);
  flags->input.add_for_any_input(command);
  add_threads_flag(command);
  on_run(command, [flags] { return run_view(*flags); });
}

}  // namespace mesher
