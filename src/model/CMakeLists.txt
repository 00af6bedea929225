# tinyobjloader is compiled in from its header, so the program has one library less to load.
find_path(TINYOBJLOADER_INCLUDE_DIR tiny_obj_loader.h REQUIRED)
mesher_library(model USES image mesh LINKS glm::glm)
target_include_directories(mesher_model SYSTEM PRIVATE ${TINYOBJLOADER_INCLUDE_DIR})
set_source_files_properties(obj_library.cpp pack/name_pattern.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
mesher_embed(mesher_model common_parents parents.json)
