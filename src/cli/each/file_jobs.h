#pragma once

#include <nlohmann/json.hpp>

#include "cli/each/run_each.h"

namespace mesher {

/// The flags of a command that makes files of one input, or with `--each` of many.
struct FileJobFlags {
  std::vector<std::string> inputs;
  bool each = false;
  bool force = false;
  bool json = false;
  bool quiet = false;
  const CLI::App* command = nullptr;

  /// Adds all but the inputs. The flags must outlive the parse.
  void add(CLI::App& to, const std::string& each_help);
  bool prints_text() const { return !json && !quiet; }
};

/// What a job has made of one input.
struct MadeFiles {  // NOLINT(bugprone-exception-escape): the destructor of `Json` may allocate.
  Json report;
  std::vector<Path> files;
  std::vector<Warning> warnings;
};

/// Calls `make`, which prints its own summary and warnings, for each input whose files are not up to date by
/// their stamp. Every flag of the command counts for that, but those that say how it runs and reports.
Status run_file_jobs(const FileJobFlags& flags, const EachPlan& plan,
                     const std::function<MadeFiles(const EachTask&)>& make);

}  // namespace mesher
