#pragma once

#include "shader/run/reflection.h"
#include "shader/run/texels.h"

namespace mesher {

/// The textures behind a program's samplers. One with no texture gives (0, 0, 0, 1).
class Samplers {
 public:
  explicit Samplers(const ShaderProgram& program);

  const std::vector<Resource>& variables() const { return variables_; }

  /// Takes the two sides of `--sampler`. Returns false if the program uses no such sampler.
  bool assign(std::string_view name, std::string_view contents, const std::string& place);
  /// Gives each that has no texture texels that all differ, so that a change of coordinates shows.
  void fill_with_variety();

  /// The names of the samplers that hold the records.
  std::vector<std::string> pulling() const;

  void bind(const GlObject& records) const;

 private:
  struct Texture {
    GLuint first_unit = 0;
    GlObject texture, buffer;
    GLenum records_format = 0;  ///< If it is a view of the records.
  };

  void upload(size_t index, const Texels& texels);

  std::vector<Resource> variables_;
  std::vector<Texture> textures_;  ///< For each variable. The elements of an array share it.
};

}  // namespace mesher
