#include "cli/command.h"

namespace mesher {

void add_layout(CLI::App& /*app*/) {}

}  // namespace mesher
