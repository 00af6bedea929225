# mesher_library(FOLDER [USES folder...] [LINKS library...] [KERNELS file...])
#
# Makes the library mesher_FOLDER of all sources in and below the current folder. USES names the folders
# that it may include; including any other stops the build. KERNELS are compiled once for each Highway
# target, so they stay out of unity builds, and they are optimised in every preset. Of the subfolders
# posix and windows, only the target system's is compiled.
function(mesher_library folder)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "USES;LINKS;KERNELS")
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp *.h)
  if(WIN32)
    list(FILTER sources EXCLUDE REGEX "/src/${folder}/posix/[^/]+$")
  else()
    list(FILTER sources EXCLUDE REGEX "/src/${folder}/windows/[^/]+$")
  endif()
  add_library(mesher_${folder} STATIC ${sources})
  add_library(mesher::${folder} ALIAS mesher_${folder})
  target_compile_features(mesher_${folder} PUBLIC cxx_std_20)
  target_include_directories(mesher_${folder} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/src>)
  target_link_libraries(mesher_${folder} PRIVATE ${arg_LINKS})

  set(reach ${folder})
  foreach(used IN LISTS arg_USES)
    target_link_libraries(mesher_${folder} PUBLIC mesher_${used})
    get_property(further GLOBAL PROPERTY mesher_reach_${used})
    list(APPEND reach ${used} ${further})
  endforeach()
  set_property(GLOBAL PROPERTY mesher_reach_${folder} ${reach})
  _mesher_check_includes(${folder} "${reach}" "${sources}")

  if(arg_KERNELS)
    target_link_libraries(mesher_${folder} PRIVATE PkgConfig::hwy)
    target_compile_definitions(mesher_${folder} PRIVATE HWY_WANT_AVX3_DL)
    set_source_files_properties(${arg_KERNELS} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON COMPILE_OPTIONS $<$<NOT:$<BOOL:${MSVC}>>:-O2>)
  endif()
endfunction()

function(_mesher_check_includes folder reach sources)
  set(script ${PROJECT_SOURCE_DIR}/cmake/check_includes.cmake)
  # Without their folder, since a command line on Windows is short.
  string(REPLACE "${CMAKE_CURRENT_SOURCE_DIR}/" "" names "${sources}")
  add_custom_command(
    OUTPUT includes.checked
    COMMAND ${CMAKE_COMMAND} -DFOLDER=${CMAKE_CURRENT_SOURCE_DIR} "-DREACH=${reach}" "-DSOURCES=${names}" -P ${script}
    COMMAND ${CMAKE_COMMAND} -E touch includes.checked
    DEPENDS ${sources} ${script}
    COMMENT "Checking the includes of src/${folder}"
    VERBATIM)
  target_sources(mesher_${folder} PRIVATE includes.checked)
endfunction()

# mesher_embed(TARGET FUNCTION file...)
#
# Compiles the files into TARGET. Declare `std::span<const EmbeddedFile> FUNCTION();` in namespace mesher to
# get them, in the order given. They cost nothing until they are read.
function(mesher_embed target function)
  set(output ${CMAKE_CURRENT_BINARY_DIR}/${function}.cpp)
  set(script ${PROJECT_SOURCE_DIR}/cmake/embed.cmake)
  add_custom_command(
    OUTPUT ${output}
    COMMAND ${CMAKE_COMMAND} -DFUNCTION=${function} -DOUTPUT=${output} "-DFILES=${ARGN}" -P ${script}
    DEPENDS ${ARGN} ${script}
    WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}
    VERBATIM)
  target_sources(${target} PRIVATE ${output})
  set_source_files_properties(${output} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON COMPILE_OPTIONS -w)
endfunction()
