add_library(mesher_loader INTERFACE)
add_library(mesher::loader ALIAS mesher_loader)
target_include_directories(mesher_loader INTERFACE $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}>)
target_link_libraries(mesher_loader INTERFACE PkgConfig::zstd)
