file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(bench_stages ${sources} stb_mesher.c)
target_link_libraries(bench_stages PRIVATE mesher_bake mesher_loader PkgConfig::hwy TBB::tbb)
target_include_directories(bench_stages SYSTEM PRIVATE ${MESHER_STB_HEADERS})
target_compile_definitions(bench_stages PRIVATE HWY_WANT_AVX3_DL)

# The yardstick gets every advantage: it is compiled for this very processor.
include(CheckCCompilerFlag)
check_c_compiler_flag(-march=native MESHER_HAS_NATIVE)
set_source_files_properties(stb_mesher.c PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON
                            COMPILE_OPTIONS "-O3;$<$<BOOL:${MESHER_HAS_NATIVE}>:-march=native>")

# A release has this program too, and against_release.py runs both.
add_executable(bench_mesh_times release/mesh_times.cpp)
target_link_libraries(bench_mesh_times PRIVATE mesher_bake PkgConfig::hwy)
set_target_properties(bench_mesh_times PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_compile_definitions(bench_mesh_times PRIVATE HWY_WANT_AVX3_DL)
