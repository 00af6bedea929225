#pragma once

#include "shader/run/engine.h"
#include "shader/vertices/batch.h"

namespace mesher {

/// Runs a vertex shader on records, as its engine would, and captures outputs by transform feedback.
class ShaderRun {
 public:
  /// `captured` are places in `shader.outputs()`. The shader and the layout must outlive the run.
  ShaderRun(const VertexShader& shader, const Layout& layout, std::vector<InputBinding> inputs,
            std::vector<size_t> captured, const EngineOptions& options);

  EngineStandIn& engine() { return engine_; }
  /// The names of the storage blocks and samplers that hold the records.
  const std::vector<std::string>& storage() const { return storage_; }
  bool has_fed_input() const;
  /// Whether a variable of a storage block is part of the records.
  bool holds_records(const Resource& variable) const;

  /// The size of an element of the first block that holds records, or 0.
  int element_bytes() const;

  /// Draws each pulled quad as an instance, although its record is in storage.
  void pull_by_instance() { is_pulled_by_instance_ = true; }
  bool is_pulled_by_instance() const { return is_pulled_by_instance_; }

  /// The values of each output, by its place in `shader.outputs()`; empty unless it is captured. The batch is
  /// one from `split_into_draws`.
  std::vector<Values> run(const Batch& batch);

 private:
  void draw(const Batch& batch);

  const VertexShader& shader_;
  const Layout& layout_;
  std::vector<InputBinding> inputs_;
  std::vector<size_t> captured_;
  ShaderProgram program_;
  EngineStandIn engine_;
  std::vector<std::string> storage_;
  std::vector<std::optional<Resource>> pulled_;
  bool is_pulled_by_instance_ = false;
};

}  // namespace mesher
