pkg_check_modules(epoxy REQUIRED IMPORTED_TARGET epoxy)
pkg_check_modules(spng REQUIRED IMPORTED_TARGET spng)
mesher_library(gpu USES blob LINKS PkgConfig::epoxy PkgConfig::spng glm::glm ${CMAKE_DL_LIBS})
target_compile_definitions(mesher_gpu PRIVATE EGL_NO_X11)

file(GLOB shaders CONFIGURE_DEPENDS render/shaders/*)
mesher_embed(mesher_gpu render_shaders ${shaders})
