#include <nlohmann/json.hpp>

#include "cli/command.h"
#include "cli/console/terminal.h"
#include "cli/reports/bake_report.h"

namespace mesher {

void add_merge(CLI::App& app) {
  struct Flags {
    std::string folder;
    bool json = false;
    bool quiet = false;
  };
  const auto flags = std::make_shared<Flags>();
  CLI::App& command = add_command(app, "merge", "Join the shards of a bake into one manifest",
                                  {{"mesher merge world.baked", "After every `bake --shard I/N` has ended"}});
  command.add_option("folder", flags->folder, "The folder that the shards were baked into")
      ->type_name("DIR")
      ->required();
  add_json_flag(command, flags->json);
  command.add_flag("-q,--quiet", flags->quiet, "Print no summary");
  on_run(command, [flags] {
    const MergeReport report = merge_shards(flags->folder, [&] { print_waiting(flags->folder); });
    if (flags->json) {
      print_json(merge_json(report));
    } else if (!flags->quiet) {
      print(merge_text(report));
    }
    return Status::done;
  });
}

}  // namespace mesher
