#pragma once

#include <span>
#include <string>
#include <utility>

#include "core/bytes.h"
#include "gl/gl_functions.h"

// OpenGL for `render` and for running shaders. It is loaded at run time, so that all else works without it:
// "context.h" is what each system must supply, and "gl_functions.h" lists the functions that are looked up.

namespace mesher {

/// Makes an OpenGL context current, the first time that it is called. It lasts as long as the process, and
/// belongs to the calling thread. Where there is no OpenGL, the error says what to install.
void use_gl();

/// The driver's name for the device, such as "llvmpipe (LLVM 15.0.6, 256 bits)".
std::string gl_device();

int64_t gl_limit(GLenum name);

/// Throws if any call since the last check has failed. `action` is a verb, such as "draw".
void check_gl(std::string_view action);

/// Owns an OpenGL object of any kind.
class GlObject {
 public:
  using Deleter = void (*)(GLuint);

  GlObject() = default;
  GlObject(GLuint id, Deleter deleter) : id_(id), deleter_(deleter) {}
  GlObject(GlObject&& other) noexcept : id_(std::exchange(other.id_, 0)), deleter_(other.deleter_) {}
  GlObject& operator=(GlObject&& other) noexcept {
    std::swap(id_, other.id_);
    std::swap(deleter_, other.deleter_);
    return *this;
  }
  ~GlObject() {
    if (id_ != 0) deleter_(id_);
  }

  GLuint id() const { return id_; }

 private:
  GLuint id_ = 0;
  Deleter deleter_ = nullptr;
};

/// A buffer of `size` bytes that are not set.
GlObject make_buffer(size_t size);
GlObject make_buffer(ByteSpan bytes);
void write_buffer(const GlObject& buffer, size_t offset, ByteSpan bytes);
Bytes read_buffer(const GlObject& buffer, size_t size);

GlObject make_vertex_array();

/// A texture of one level, whose texels are not set.
GlObject make_texture(int width, int height, GLenum format);

/// A framebuffer with its textures.
struct GlTarget {
  GlObject color, depth, framebuffer;
};
GlTarget make_target(int width, int height, GLenum color_format);

GlObject make_shader(GLenum stage);
GlObject make_program();

/// Each returns whether it worked. If not, `log` is what the driver said.
bool compile(const GlObject& shader, std::string_view text, std::string& log);
bool link(const GlObject& program, std::string& log);

struct StageText {
  GLenum stage;
  std::string text;
};

/// Compiles and links shaders of our own. A failure is an error with the driver's log.
GlObject build_program(std::initializer_list<StageText> stages);

}  // namespace mesher
