# Only the headers of EGL and OpenGL: their library is loaded on first use.
find_path(MESHER_EGL_HEADERS EGL/egl.h REQUIRED)
find_path(MESHER_GL_HEADERS GL/gl.h REQUIRED)
pkg_check_modules(spng REQUIRED IMPORTED_TARGET spng)
mesher_library(gpu USES blob LINKS PkgConfig::spng glm::glm ${CMAKE_DL_LIBS})
target_include_directories(mesher_gpu SYSTEM PUBLIC ${MESHER_EGL_HEADERS} ${MESHER_GL_HEADERS})
target_compile_definitions(mesher_gpu PRIVATE EGL_NO_X11)

file(GLOB shaders CONFIGURE_DEPENDS render/shaders/*)
mesher_embed(mesher_gpu render_shaders ${shaders})
