# Uses all that the releases have declared, from an installed package.
cmake_minimum_required(VERSION 3.22)
project(declarations CXX)
find_package(mesher 1.0 REQUIRED COMPONENTS loader library)

file(GLOB releases *.inc)
list(TRANSFORM releases REPLACE ".+" "#include \"\\0\"\n")
file(WRITE ${PROJECT_BINARY_DIR}/main.cpp "#include \"uses.h\"\n" ${releases} "int main() {}\n")
add_executable(declarations ${PROJECT_BINARY_DIR}/main.cpp)
target_include_directories(declarations PRIVATE .)
target_link_libraries(declarations PRIVATE mesher::library mesher::loader)
# A parameter that became narrower would still take its argument.
target_compile_options(declarations PRIVATE -Werror=conversion -Werror=sign-conversion)
# Or each fault comes with pages of notes on the macros of uses.h.
target_compile_options(declarations PRIVATE $<$<CXX_COMPILER_ID:GNU>:-ftrack-macro-expansion=0>)
