# Static libraries for Windows, from Debian's source packages, which scripts/cross.sh has unpacked in SOURCES.
cmake_minimum_required(VERSION 3.22)
project(mesher_libraries LANGUAGES C CXX)

set(CMAKE_C_FLAGS_RELEASE "-O2 -DNDEBUG")
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
set(CMAKE_POLICY_DEFAULT_CMP0077 NEW)
set(BUILD_SHARED_LIBS OFF)
add_compile_options(-w)
find_package(ZLIB REQUIRED)

# These three are found through the CMake packages that their own builds install.
foreach(option FMT_DOC FMT_TEST TBB_TEST TBB_STRICT TBB_ENABLE_IPO TBBMALLOC_BUILD)
  set(${option} OFF)
endforeach()
set(FMT_INSTALL ON)
set(TBB_DISABLE_HWLOC_AUTOMATIC_SEARCH ON)
foreach(package fmtlib meshoptimizer onetbb)
  add_subdirectory(${SOURCES}/${package} ${package})
endforeach()

# libzip's build takes itself for the top project.
include(ExternalProject)
set(zip_options ENABLE_BZIP2 ENABLE_LZMA ENABLE_ZSTD ENABLE_GNUTLS ENABLE_MBEDTLS ENABLE_OPENSSL ENABLE_WINDOWS_CRYPTO
                BUILD_SHARED_LIBS BUILD_TOOLS BUILD_REGRESS BUILD_EXAMPLES BUILD_DOC)
list(TRANSFORM zip_options REPLACE ".+" "-D\\0=OFF")
ExternalProject_Add(libzip SOURCE_DIR ${SOURCES}/libzip
                    CMAKE_ARGS --toolchain ${CMAKE_TOOLCHAIN_FILE} --install-prefix ${CMAKE_INSTALL_PREFIX}
                               -DCMAKE_BUILD_TYPE=Release -DCMAKE_INSTALL_LIBDIR=lib ${zip_options})

# plain_library(NAME FOLDER SOURCES glob... [HEADERS glob...] [DEFINES definition...])
#
# Builds and installs libNAME.a, with a file for pkg-config. The others' own builds either use no CMake, or
# bring programs and tests along.
function(plain_library name folder)
  cmake_parse_arguments(PARSE_ARGV 2 arg "" "" "SOURCES;HEADERS;DEFINES")
  foreach(kind SOURCES HEADERS)
    list(TRANSFORM arg_${kind} PREPEND ${SOURCES}/${folder}/)
  endforeach()
  file(GLOB sources ${arg_SOURCES})
  add_library(${name} STATIC ${sources})
  target_include_directories(${name} PRIVATE ${SOURCES}/${folder})
  target_compile_definitions(${name} PRIVATE ${arg_DEFINES})
  target_link_libraries(${name} PRIVATE ZLIB::ZLIB)
  install(TARGETS ${name})
  install(FILES ${arg_HEADERS} TYPE INCLUDE)

  file(WRITE ${PROJECT_BINARY_DIR}/${name}.pc "Name: ${name}\nDescription: ${name}\nVersion: 0\n"
       "Cflags: -I\${pcfiledir}/../../include\nLibs: -L\${pcfiledir}/.. -l${name}\n")
  install(FILES ${PROJECT_BINARY_DIR}/${name}.pc DESTINATION lib/pkgconfig)
  install(FILES ${PROJECT_BINARY_DIR}/${name}.pc DESTINATION lib/pkgconfig RENAME lib${name}.pc)
endfunction()

plain_library(deflate libdeflate SOURCES lib/*.c lib/x86/*.c HEADERS libdeflate.h)
plain_library(lz4 lz4/lib SOURCES lz4.c HEADERS lz4.h)
plain_library(sqlite3 sqlite3 SOURCES sqlite3.c HEADERS sqlite3.h DEFINES SQLITE_OMIT_LOAD_EXTENSION)
plain_library(xxhash xxhash SOURCES xxhash.c HEADERS xxhash.h)
plain_library(zstd libzstd/lib SOURCES common/*.c compress/*.c decompress/*.c HEADERS zstd.h zstd_errors.h
              DEFINES ZSTD_DISABLE_ASM XXH_NAMESPACE=ZSTD_)

configure_file(${SOURCES}/libpng1.6/scripts/pnglibconf.h.prebuilt ${SOURCES}/libpng1.6/pnglibconf.h COPYONLY)
plain_library(png libpng1.6 SOURCES png.c png[egmprsw]*.c pngtrans.c HEADERS png.h pngconf.h pnglibconf.h)

plain_library(hwy highway SOURCES hwy/aligned_allocator.cc hwy/per_target.cc hwy/targets.cc hwy/abort.cc)
install(DIRECTORY ${SOURCES}/highway/hwy TYPE INCLUDE FILES_MATCHING PATTERN *.h)
