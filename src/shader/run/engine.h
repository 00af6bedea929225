#pragma once

#include "shader/run/engine_options.h"
#include "shader/run/samplers.h"
#include "shader/run/uniforms.h"
#include "shader/run/vertex_shader.h"
#include "voxel/face.h"

namespace mesher {

/// Stands in for the engine around a program: it gives all that is not a vertex.
class EngineStandIn {
 public:
  EngineStandIn(const VertexShader& shader, const ShaderProgram& program, const EngineOptions& options);

  Uniforms& uniforms() { return uniforms_; }
  const Uniforms& uniforms() const { return uniforms_; }
  Samplers& samplers() { return samplers_; }
  const std::vector<Warning>& warnings() const { return warnings_; }

  /// Whether a draw must hold quads of one direction only.
  bool tells_face() const { return !by_face_.empty() || base_instances_.size() > 1; }
  uint32_t base_instance(Face face) const;

  /// Binds everything for a draw of quads that look in direction `face`. `records` is the first stream.
  void bind(Face face, const GlObject& records);

 private:
  struct FaceUniform {
    Uniforms::Target target;
    Values values;  ///< By face.
  };

  void set_uniform(const VertexShader& shader, std::string_view flag);
  void set_base_instance(std::string_view text);
  void note_unused(const VertexShader& shader, const std::string& flag, std::string_view noun,
                   std::string_view name, const std::vector<Resource>& choices);

  Uniforms uniforms_;
  Samplers samplers_;
  std::vector<FaceUniform> by_face_;
  std::vector<uint32_t> base_instances_ = {0};  ///< One, or one for each face.
  std::vector<Warning> warnings_;
};

}  // namespace mesher
