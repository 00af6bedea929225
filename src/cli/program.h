#pragma once

namespace mesher {

/// Runs a command line, and returns the exit status.
int run_program(int argc, char** argv);

}  // namespace mesher
