#include "cli/command.h"

namespace mesher {

void add_decode(CLI::App& /*app*/) {}

}  // namespace mesher
