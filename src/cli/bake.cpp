#include "cli/command.h"

namespace mesher {

void add_bake(CLI::App& /*app*/) {}

}  // namespace mesher
