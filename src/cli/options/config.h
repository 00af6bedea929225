#pragma once

#include <CLI/CLI.hpp>

namespace mesher {

/// Adds `--config FILE` to each command, which gives it its other flags from a TOML, INI or JSON file. The
/// keys are the flags' long names. Those at the top serve each command that has such a flag, and those in a
/// section the command that it is named after. The command line wins.
void add_config_flags(CLI::App& program);

/// Whether a config file gave this flag.
bool is_configured(const CLI::Option& option);

}  // namespace mesher
