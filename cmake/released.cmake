# Keeps programs working that were written against an earlier release, whose headers compat/headers.txt lists.

# Release 1.0 had the GLSL generator and block.properties in mesher::layout.
target_link_libraries(mesher_layout INTERFACE $<INSTALL_INTERFACE:mesher::codegen>
                                              $<INSTALL_INTERFACE:mesher::shaderpack>)

target_sources(mesher_bake PRIVATE ${PROJECT_SOURCE_DIR}/compat/bake_options.cpp)

set(released_list ${PROJECT_SOURCE_DIR}/compat/headers.txt)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${released_list})

# Forwarders under the old names of the headers that have moved.
file(STRINGS ${released_list} moves REGEX "^[^# ]+ ")
foreach(move IN LISTS moves)
  string(REPLACE " " ";" move ${move})
  list(POP_FRONT move old new)
  file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/moved/${old} CONTENT "#pragma once\n\n#include \"${new}\"\n")
endforeach()

# A project that has mesher as a subfolder includes today's headers, and those forwarders.
if(NOT PROJECT_IS_TOP_LEVEL)
  target_link_libraries(mesher_layout INTERFACE mesher_codegen mesher_shaderpack)
  target_include_directories(mesher_core INTERFACE ${PROJECT_SOURCE_DIR}/compat ${PROJECT_BINARY_DIR}/moved)
  return()
endif()

# Each build writes the headers to install, which also checks that they include only each other.
set(script ${PROJECT_SOURCE_DIR}/cmake/released_headers.cmake)
file(GLOB_RECURSE headers CONFIGURE_DEPENDS src/*.h compat/*.h)
add_custom_command(
  OUTPUT released.written
  COMMAND ${CMAKE_COMMAND} -E rm -rf released
  COMMAND ${CMAKE_COMMAND} -DSOURCE=${PROJECT_SOURCE_DIR} -DOUTPUT=${PROJECT_BINARY_DIR}/released -P ${script}
  COMMAND ${CMAKE_COMMAND} -E touch released.written
  DEPENDS ${headers} ${released_list} ${script}
  COMMENT "Checking the released headers"
  VERBATIM)
add_custom_target(released_headers DEPENDS released.written)
add_dependencies(mesher released_headers)
