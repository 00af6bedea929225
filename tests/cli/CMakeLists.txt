# Black-box tests of the built program. Those in release_only/ cap its memory or install it, which a
# sanitized program does not allow.
file(GLOB_RECURSE scripts CONFIGURE_DEPENDS test_*.py)
list(FILTER scripts EXCLUDE REGEX "/cli/ports/[^/]+$")  # scripts/test_ports runs those.
foreach(script IN LISTS scripts)
  get_filename_component(name ${script} NAME_WE)
  string(REPLACE "test_" "cli." name ${name})
  add_test(NAME ${name} COMMAND ${MESHER_PYTHON} -B -m pytest ${script} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
  set_tests_properties(${name} PROPERTIES ENVIRONMENT MESHER=$<TARGET_FILE:mesher> SKIP_RETURN_CODE 77)
  if(script MATCHES "/release_only/")
    set_tests_properties(${name} PROPERTIES LABELS release-only)
  endif()
endforeach()
