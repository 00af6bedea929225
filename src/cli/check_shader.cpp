#include "cli/command.h"

namespace mesher {

void add_check_shader(CLI::App& /*app*/) {}

}  // namespace mesher
