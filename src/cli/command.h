#pragma once

#include <CLI/CLI.hpp>
#include <functional>
#include <memory>

#include "core/files.h"
#include "core/numbers.h"
#include "core/text.h"

// The command line. `program.cpp` lists the commands, and each has a file that declares its flags, calls the
// folder that does its work, and prints. `options/` has the flags that they share and config files,
// `reports/` the text and the JSON of the larger reports, and `console/` the terminal, the help and the
// errors of usage. `each/` has what `--each` does.

namespace mesher {

enum class Status { done = 0, found = 1, failed = 2 };

struct Example {
  std::string command;  ///< The whole line, from "mesher".
  std::string purpose;
};

/// Makes the help of `command` end in these examples.
void set_examples(CLI::App& command, const std::vector<Example>& examples);

/// Adds a subcommand, whose help ends in its examples.
CLI::App& add_command(CLI::App& parent, const std::string& name, const std::string& summary,
                      const std::vector<Example>& examples);

/// Makes `run` the job of `command`. It is called once the whole command line is parsed and checked.
void on_run(CLI::App& command, std::function<Status()> run);

/// Adds a flag that takes one of `choices`, in any letter case, and passes its place among them to `take`.
CLI::Option* add_choice(CLI::App& command, const std::string& flag, Words choices,
                        std::function<void(size_t)> take, const std::string& help);

/// The same for an enumeration, or an optional one, whose values are in the order of `choices`.
template <class Enum, class Target>
CLI::Option* add_enum(CLI::App& command, const std::string& flag, Words choices, Target& target,
                      const std::string& help) {
  return add_choice(
      command, flag, choices, [&target](size_t index) { target = static_cast<Enum>(index); }, help);
}

/// Runs `parse`, and makes an `Error` from it that has no place name the flag.
void naming_flag(const std::string& flag, const std::function<void()>& parse);

/// Adds a flag that takes one number, and passes it to `take`.
CLI::Option* add_number(CLI::App& command, const std::string& flag, FlagRange range,
                        std::function<void(double)> take, const std::string& help);

/// Refuses an output that is one of the inputs before any time is spent on them. They stay guarded. If it is
/// /dev/stdout, the command's report goes to stderr from here on.
void prepare_output(const Path& output, const std::vector<Path>& inputs);

/// Adds `--json`.
void add_json_flag(CLI::App& command, bool& json);

/// Adds an argument that names any input, meshed already or not.
void add_any_input(CLI::App& command, const std::string& name, Path& path);

/// In a handler of `std::exception`: what was thrown, in the terms of a user.
Error current_error();

// One file each.
void add_bake(CLI::App& app);
void add_merge(CLI::App& app);
void add_inspect(CLI::App& app);
void add_decode(CLI::App& app);
void add_export(CLI::App& app);
void add_diff(CLI::App& app);
void add_validate(CLI::App& app);
void add_render(CLI::App& app);
void add_view(CLI::App& app);
void add_formats(CLI::App& app);
void add_layout(CLI::App& app);
void add_layout_infer(CLI::App& layout);
void add_check_shader(CLI::App& app);

}  // namespace mesher
