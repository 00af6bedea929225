find_package(Catch2 REQUIRED)
# The distribution's Python has the packaged modules; another one may come first on the PATH.
find_program(MESHER_PYTHON python3 HINTS /usr/bin REQUIRED)

# Tests are quick to run and slow to optimise.
add_compile_options(-O0)

file(GLOB support CONFIGURE_DEPENDS support/*.cpp)
add_library(test_support STATIC ${support})
set_target_properties(test_support PROPERTIES UNITY_BUILD OFF)
target_include_directories(test_support PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(test_support PUBLIC Catch2::Catch2 mesher_core)
target_compile_definitions(test_support PUBLIC HWY_WANT_AVX3_DL)
set_source_files_properties(support/main.cpp PROPERTIES COMPILE_OPTIONS -fno-sanitize=all)

# mesher_test(FOLDER [library...]): the Catch2 program test_FOLDER, of all sources in the current folder.
function(mesher_test folder)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
  add_executable(test_${folder} ${sources})
  target_link_libraries(test_${folder} PRIVATE test_support mesher_${folder} ${ARGN})
  add_test(NAME ${folder} COMMAND test_${folder} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
endfunction()

file(GLOB lists CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(list IN LISTS lists)
  get_filename_component(folder ${list} DIRECTORY)
  add_subdirectory(${folder})
endforeach()
