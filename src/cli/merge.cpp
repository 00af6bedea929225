#include "cli/command.h"

namespace mesher {

void add_merge(CLI::App& /*app*/) {}

}  // namespace mesher
