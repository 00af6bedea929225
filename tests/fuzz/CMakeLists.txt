file(GLOB sources CONFIGURE_DEPENDS harness.cpp targets/*.cpp)

if(MESHER_FUZZ)
  # Single files, since the whole of src/cli and test_support takes minutes to optimise.
  set(borrowed src/cli/options/config_file src/cli/options/config_toml tests/support/support)
  list(TRANSFORM borrowed REPLACE "(.+)" "${PROJECT_SOURCE_DIR}/\\1.cpp")
  add_executable(fuzzer fuzzer.cpp ${sources} ${borrowed})
  target_include_directories(fuzzer PRIVATE ..)
  # Without SHELL:, CMake drops this as a repeat of the flag that the tests' -O0 overrides.
  target_compile_options(fuzzer PRIVATE SHELL:-O1)
  target_link_options(fuzzer PRIVATE -fsanitize=fuzzer LINKER:--wrap=__sanitizer_cov_trace_const_cmp8)
  target_link_libraries(fuzzer PRIVATE Catch2::Catch2 mesher_inspect mesher_diff mesher_validate mesher_export
                        mesher_shader mesher_loader PkgConfig::deflate)
else()
  add_executable(test_fuzz replay_test.cpp ${sources})
  target_link_libraries(test_fuzz PRIVATE test_support mesher_cli mesher_loader PkgConfig::deflate)
  add_test(NAME fuzz COMMAND test_fuzz WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
endif()
