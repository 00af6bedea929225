# The config reader is compiled again here, which spares a fuzzing build the command line and OpenGL.
file(GLOB targets CONFIGURE_DEPENDS targets/*.cpp)
set(sources harness.cpp ${targets} ${PROJECT_SOURCE_DIR}/src/cli/config_file.cpp)

if(MESHER_FUZZ)
  set(program fuzzer)
  # Not all of test_support: its Catch2 runner takes minutes to optimise.
  add_executable(fuzzer fuzzer.cpp ../support/support.cpp ${sources})
  target_include_directories(fuzzer PRIVATE ..)
  target_link_libraries(fuzzer PRIVATE Catch2::Catch2)
  # Without SHELL:, CMake drops this as a repeat of the flag that the tests' -O0 overrides.
  target_compile_options(fuzzer PRIVATE SHELL:-O1)
  target_link_options(fuzzer PRIVATE -fsanitize=fuzzer LINKER:--wrap=__sanitizer_cov_trace_const_cmp8)
else()
  set(program test_fuzz)
  add_executable(test_fuzz replay_test.cpp ${sources})
  target_link_libraries(test_fuzz PRIVATE test_support)
  add_test(NAME fuzz COMMAND test_fuzz WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
endif()
target_link_libraries(${program} PRIVATE mesher_inspect mesher_loader PkgConfig::deflate)
