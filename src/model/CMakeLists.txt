mesher_library(model USES image mesh LINKS glm::glm)
set_source_files_properties(pack/name_pattern.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
mesher_embed(mesher_model common_parents parents.json)
