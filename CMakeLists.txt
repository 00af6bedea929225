cmake_minimum_required(VERSION 3.22)
project(mesher VERSION 1.1.1 LANGUAGES C CXX
        DESCRIPTION "Bakes voxel worlds into the exact vertex bytes that an engine draws")

option(BUILD_TESTING "Build the tests and the benchmark" ${PROJECT_IS_TOP_LEVEL})
option(MESHER_FUZZ "Link the fuzz targets with libFuzzer (needs Clang)" OFF)
set(MESHER_SANITIZE "" CACHE STRING "Sanitizers, as -fsanitize takes them")

if(NOT CMAKE_BUILD_TYPE AND PROJECT_IS_TOP_LEVEL)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()

include(cmake/compiler.cmake)
include(cmake/dependencies.cmake)
include(cmake/library.cmake)

# Each folder comes after those that it uses.
foreach(folder
    platform
    core
    image
    voxel
    light
    mesh
    model
    world
    layout
    codegen
    shaderpack
    loader
    blob
    bake
    library
    surface
    inspect
    diff
    validate
    export
    gl
    render
    view
    shader
    cli)
  add_subdirectory(src/${folder})
endforeach()

include(cmake/mesher_bake.cmake)
include(cmake/released.cmake)
if(PROJECT_IS_TOP_LEVEL)
  include(cmake/install.cmake)
endif()

if(BUILD_TESTING)
  enable_testing()
  add_subdirectory(tests)
  add_subdirectory(bench EXCLUDE_FROM_ALL)
endif()
