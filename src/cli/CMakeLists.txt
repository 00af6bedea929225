find_package(CLI11 REQUIRED)
# Its headers alone: a shared library would be loaded by every command.
find_path(MESHER_TOML_HEADERS toml++/toml.h REQUIRED)
mesher_library(cli USES bake inspect diff validate export render view shader LINKS CLI11::CLI11 TBB::tbb glm::glm)
target_include_directories(mesher_cli SYSTEM PRIVATE ${MESHER_TOML_HEADERS})

add_executable(mesher ../main.cpp ../quick_start.cpp)
add_executable(mesher::mesher ALIAS mesher)
target_link_libraries(mesher PRIVATE mesher_cli)
set_target_properties(mesher PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

if(WIN32)
  # The stack is as large as Linux's, for which the limits on nesting are made.
  if(MSVC)
    target_sources(mesher PRIVATE ../platform/windows/mesher.manifest)
    target_link_options(mesher PRIVATE /STACK:8388608)
  else()
    enable_language(RC)
    target_sources(mesher PRIVATE ../platform/windows/mesher.rc)
    target_link_options(mesher PRIVATE -municode LINKER:--stack,8388608)
  endif()
endif()
