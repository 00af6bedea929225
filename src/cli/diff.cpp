#include "cli/command.h"

namespace mesher {

void add_diff(CLI::App& /*app*/) {}

}  // namespace mesher
