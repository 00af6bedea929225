mesher_test(shader)
target_sources(test_shader PRIVATE ../layout/examples.cpp)
set_source_files_properties(../layout/examples.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
