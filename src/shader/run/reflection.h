#pragma once

#include <optional>

#include "gl/gl.h"
#include "shader/translate/shader_names.h"
#include "shader/values.h"

namespace mesher {

/// An input, output, uniform, block or buffer variable that a linked program uses.
struct Resource {
  GLuint program;
  GLenum interface;
  GLuint index;
  std::string name;  ///< The user's, without the "[0]" of an array.
  std::string other_name, driver_name;
  bool is_array = false;
  GLint binding = -1;  ///< Of a block, as the shader states it.

  GLint get(GLenum property) const;
  /// Nothing for samplers, images and counters.
  std::optional<GlslType> type() const;
  int element_count() const { return std::max(get(GL_ARRAY_SIZE), 1); }
};

/// A linked program of one user's shader.
struct ShaderProgram {
  GlObject object;
  const ShaderNames* names;

  GLuint id() const { return object.id(); }
  std::vector<Resource> resources(GLenum interface) const;
};

std::optional<Resource> block_called(const std::vector<Resource>& blocks, std::string_view name_or_binding);

/// The bytes of one component in a buffer.
constexpr size_t bytes_in(Scalar scalar) { return scalar == Scalar::wide_real ? 8 : 4; }
double load_scalar(Scalar scalar, const uint8_t* from);
void store_scalar(Scalar scalar, double number, uint8_t* to);

}  // namespace mesher
