# The benchmark's own folder includes this, and against_release.py has the build of release 1.1 do so too.
add_executable(bench_mesh_times EXCLUDE_FROM_ALL ${CMAKE_CURRENT_LIST_DIR}/mesh_times.cpp)
target_link_libraries(bench_mesh_times PRIVATE mesher_bake PkgConfig::hwy)
set_target_properties(bench_mesh_times PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_compile_definitions(bench_mesh_times PRIVATE HWY_WANT_AVX3_DL)
target_include_directories(bench_mesh_times PRIVATE ${PROJECT_BINARY_DIR}/moved)
