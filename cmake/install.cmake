# What `cmake --install` and the .deb hold. docs/installing.md lists it.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)
set(data ${CMAKE_INSTALL_DATADIR})
set(package ${CMAKE_INSTALL_LIBDIR}/cmake/mesher)

install(TARGETS mesher EXPORT mesher-program)
install(DIRECTORY man/ DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES completions/mesher.bash DESTINATION ${data}/bash-completion/completions RENAME mesher)
install(FILES completions/mesher.fish DESTINATION ${data}/fish/vendor_completions.d)
install(FILES completions/mesher.ps1 DESTINATION ${data}/mesher)
install(DIRECTORY layouts samples schemas shaders DESTINATION ${data}/mesher USE_SOURCE_PERMISSIONS
        PATTERN __pycache__ EXCLUDE PATTERN *.baked EXCLUDE)
# The program looks for naga-wasm in these two places. The scripts put it in the first.
install(DIRECTORY ${PROJECT_BINARY_DIR}/../naga/node_modules/naga-wasm DESTINATION ${data}/mesher/node_modules OPTIONAL)
install(FILES README.md DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(FILES LICENSE DESTINATION ${CMAKE_INSTALL_DOCDIR} RENAME copyright)
install(DIRECTORY docs DESTINATION ${CMAKE_INSTALL_DOCDIR})
# Debian's zsh looks in vendor-completions under /usr, and every zsh in site-functions under /usr/local.
install(CODE "
  set(folder site-functions)
  if(CMAKE_INSTALL_PREFIX STREQUAL /usr AND EXISTS /etc/debian_version)
    set(folder vendor-completions)
  endif()
  file(INSTALL \"${PROJECT_SOURCE_DIR}/completions/_mesher\" DESTINATION \"\${CMAKE_INSTALL_PREFIX}/${data}/zsh/\${folder}\")")

set_target_properties(mesher_loader PROPERTIES EXPORT_NAME loader)
install(TARGETS mesher_loader EXPORT mesher-loader INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(FILES src/loader/mesher_blob.h TYPE INCLUDE)

foreach(folder platform core image voxel light mesh model world layout codegen shaderpack blob bake library)
  set_target_properties(mesher_${folder} PROPERTIES EXPORT_NAME ${folder})
  install(TARGETS mesher_${folder} EXPORT mesher-library INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/mesher)
endforeach()
target_include_directories(mesher_library INTERFACE $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
install(FILES src/library/mesher/mesher.h DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/mesher)
install(DIRECTORY ${PROJECT_BINARY_DIR}/released/ DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/mesher)

foreach(export program loader library)
  install(EXPORT mesher-${export} NAMESPACE mesher:: DESTINATION ${package})
endforeach()
write_basic_package_version_file(mesher-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES cmake/mesher-config.cmake cmake/mesher_bake.cmake ${PROJECT_BINARY_DIR}/mesher-config-version.cmake
        DESTINATION ${package})

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The mesher project")
set(CPACK_PACKAGE_DIRECTORY ${PROJECT_BINARY_DIR})
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
    "It reads chunk files, arrays, game saves, schematics and the files of voxel
editors, and inspects, compares, validates, exports and draws the result.")
set(CPACK_DEBIAN_PACKAGE_SECTION graphics)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# It is loaded on first use, so dpkg-shlibdeps does not see it.
if(MESHER_ZIP_LIBRARY)
  string(REPLACE ".so." "" CPACK_DEBIAN_PACKAGE_DEPENDS ${MESHER_ZIP_LIBRARY})
endif()
# Only the commands that run shaders need OpenGL and the translators.
file(STRINGS scripts/packages.txt optional REGEX "^(opengl|shaders) ")
list(TRANSFORM optional REPLACE "^[a-z]+ +" "")
string(REGEX REPLACE "[ ;]" ", " CPACK_DEBIAN_PACKAGE_RECOMMENDS "${optional};nodejs")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "pkg-config, libzstd-dev, libhwy-dev, libdeflate-dev, libxxhash-dev, \
liblz4-dev, libzip-dev, zlib1g-dev, libpng-dev, libfmt-dev, \
nlohmann-json3-dev, libglm-dev, libtbb-dev, libsqlite3-dev")
include(CPack)
