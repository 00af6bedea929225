#include "cli/command.h"

namespace mesher {

void add_render(CLI::App& /*app*/) {}

}  // namespace mesher
