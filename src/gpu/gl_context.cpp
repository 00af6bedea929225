#include <dlfcn.h>
#include <epoxy/egl.h>

#include <cstdlib>
#include <vector>

#include "core/error.h"
#include "gpu/gl.h"

/// LeakSanitizer asks for this. The driver keeps its compiler's state until the process ends.
extern "C" const char* __lsan_default_suppressions() {
  return "leak:_dri.so\nleak:libgallium\nleak:libLLVM\nleak:libEGL_mesa\n";
}

namespace mesher {
namespace {

Error no_gl(const std::string& cause) {
  return {"OpenGL", cause,
          "install EGL and a driver for OpenGL 4.5; Mesa's needs neither a GPU nor a display\n"
          "on Debian and Ubuntu: apt install libegl1 libegl-mesa0 libopengl0 libgl1-mesa-dri"};
}

/// libepoxy aborts where it misses a library, so look first.
void require_libraries() {
  const auto loads = [](const char* name) { return dlopen(name, RTLD_LAZY | RTLD_NODELETE) != nullptr; };
  if (!loads("libEGL.so.1")) throw no_gl("cannot load libEGL.so.1");
  if (!loads("libGL.so.1") && !loads("libOpenGL.so.0")) throw no_gl("cannot load libOpenGL.so.0");
}

/// Asks Mesa to take what the drivers that users develop on take. The user's own settings stay.
void configure_mesa() {
  setenv("MESA_GL_VERSION_OVERRIDE", "4.6COMPAT", 0);
  setenv("MESA_GLSL_VERSION_OVERRIDE", "460", 0);
  setenv("allow_glsl_extension_directive_midshader", "true", 0);
  setenv("MESA_DEBUG", "silent", 0);
  setenv("EGL_LOG_LEVEL", "fatal", 0);
}

/// The displays that need no window system: Mesa's, then one for each device of any vendor.
std::vector<EGLDisplay> headless_displays() {
  std::vector<EGLDisplay> displays;
  if (epoxy_has_egl_extension(EGL_NO_DISPLAY, "EGL_MESA_platform_surfaceless")) {
    displays.push_back(eglGetPlatformDisplayEXT(EGL_PLATFORM_SURFACELESS_MESA, nullptr, nullptr));
  }
  if (epoxy_has_egl_extension(EGL_NO_DISPLAY, "EGL_EXT_platform_device")) {
    std::array<EGLDeviceEXT, 16> devices{};
    EGLint count = 0;
    eglQueryDevicesEXT(devices.size(), devices.data(), &count);
    for (EGLint i = 0; i < count; ++i) {
      displays.push_back(eglGetPlatformDisplayEXT(EGL_PLATFORM_DEVICE_EXT, devices[i], nullptr));
    }
  }
  return displays;
}

/// The version is overridden, so only the extensions tell what a driver can do.
bool has_needed_extensions() {
  return std::ranges::all_of(
      std::array{"GL_ARB_direct_state_access", "GL_ARB_program_interface_query", "GL_ARB_compute_shader",
                 "GL_ARB_shader_storage_buffer_object", "GL_ARB_multi_draw_indirect", "GL_ARB_clip_control",
                 "GL_ARB_gpu_shader_fp64"},
      epoxy_has_gl_extension);
}

bool enter_context(EGLDisplay display) {
  if (eglInitialize(display, nullptr, nullptr) != EGL_TRUE || eglBindAPI(EGL_OPENGL_API) != EGL_TRUE)
    return false;
  // Shader packs need the compatibility profile. Robust access makes reads past a buffer's end harmless.
  for (const EGLint profile :
       {EGL_CONTEXT_OPENGL_COMPATIBILITY_PROFILE_BIT, EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT}) {
    for (const EGLint flags : {EGL_CONTEXT_OPENGL_ROBUST_ACCESS_BIT_KHR, 0}) {
      const std::array<EGLint, 9> wishes = {EGL_CONTEXT_MAJOR_VERSION,
                                            4,
                                            EGL_CONTEXT_MINOR_VERSION,
                                            5,
                                            EGL_CONTEXT_OPENGL_PROFILE_MASK,
                                            profile,
                                            EGL_CONTEXT_FLAGS_KHR,
                                            flags,
                                            EGL_NONE};
      EGLContext context = eglCreateContext(display, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, wishes.data());
      if (context == EGL_NO_CONTEXT) continue;
      return eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, context) == EGL_TRUE &&
             has_needed_extensions();
    }
  }
  return false;
}

}  // namespace

void use_gl() {
  static bool ready = false;
  if (ready) return;
  configure_mesa();
  require_libraries();
  const std::vector<EGLDisplay> displays = headless_displays();
  if (displays.empty()) throw no_gl("EGL has no driver that works without a window");
  ready = std::ranges::any_of(displays, enter_context);
  if (!ready) throw no_gl("no driver offers version 4.5 without a window");
}

}  // namespace mesher
