find_package(meshoptimizer REQUIRED)
mesher_library(inspect USES bake LINKS meshoptimizer::meshoptimizer PkgConfig::stb)
target_link_libraries(mesher_inspect PUBLIC TBB::tbb glm::glm)
