#include "cli/program.h"

#include "cli/command.h"
#include "cli/terminal.h"
#include "core/version.h"

namespace mesher {

int run_program(int argc, char** argv) {
  CLI::App app("Bakes voxel worlds into the exact vertex bytes that an engine draws.", "mesher");
  app.set_version_flag("--version", "mesher " + std::string(program_version()));
  app.require_subcommand(1);
  for (const auto add : {add_bake, add_inspect, add_decode, add_diff, add_validate, add_render, add_layout,
                         add_check_shader, add_merge}) {
    add(app);
  }
  try {
    int status = 0;
    try {
      app.parse(argc, argv);
    } catch (const CLI::RuntimeError& finished) {
      status = finished.get_exit_code();
    } catch (const CLI::Success& request) {
      app.exit(request);
    }
    flush_output();
    return status;
  } catch (const CLI::ParseError& error) {
    print_error(Error("", error.what(), "see mesher --help"));
  } catch (const Error& error) {
    print_error(error);
  } catch (const std::exception& error) {
    print_error(Error("", error.what(), ""));
  }
  return static_cast<int>(Status::failed);
}

}  // namespace mesher
