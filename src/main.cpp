#include "cli/program.h"

int main(int argc, char** argv) { return mesher::run_program(argc, argv); }
