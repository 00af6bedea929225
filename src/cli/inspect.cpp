#include "cli/command.h"

namespace mesher {

void add_inspect(CLI::App& /*app*/) {}

}  // namespace mesher
