#include "cli/command.h"

namespace mesher {

void add_validate(CLI::App& /*app*/) {}

}  // namespace mesher
