#pragma once

#include "shader/infer/record_form.h"
#include "shader/run/shader_run.h"

namespace mesher {

using RecordWords = std::vector<uint32_t>;

/// One component of one output.
struct OutputColumn {
  size_t output;
  int component;
  std::string name;  ///< "uv.x"
};

/// What a shader has made of some records.
struct Response {
  size_t ids = 1, columns = 0;
  std::vector<double> numbers;

  /// `id` is the vertex's number within its quad.
  double at(size_t record, size_t column, size_t id = 0) const {
    return numbers[(record * ids + id) * columns + column];
  }
};

/// Runs a shader on any records, of a layout that has no fields yet.
class Rig {
 public:
  /// `layout` has a stride, a draw mode and attributes, or none if the records are pulled from storage.
  Rig(const VertexShader& shader, Layout layout, const EngineOptions& options);
  Rig(const Rig&) = delete;
  Rig& operator=(const Rig&) = delete;

  const VertexShader& shader() const { return shader_; }
  const Layout& layout() const { return layout_; }
  ShaderRun& shader_run() { return run_; }
  const std::vector<OutputColumn>& columns() const { return columns_; }
  /// The first column of an output, if it is captured.
  std::optional<size_t> first_column(size_t output) const;

  /// Changes what `layout()` says of the records. The attributes stay.
  void set_form(int stride, Draw draw, uint32_t ids);

  /// Draws the records, as quads that look in direction `face` if the engine tells the shader that.
  Response run(const std::vector<RecordWords>& records, Face face = Face::pos_y);
  /// Draws just these words as so many vertices: record 0 of the result has them all as its ids.
  Response run_raw(const RecordWords& words, uint32_t vertices);

 private:
  Response flatten(const std::vector<Values>& outputs, size_t ids, size_t vertices) const;

  const VertexShader& shader_;
  Layout layout_;
  ShaderRun run_;
  std::vector<OutputColumn> columns_;
  uint32_t ids_ = 1;  ///< Of a pulled record; or how often any other is repeated.
};

/// The record with a number in a field, as `number_of` reads it. One that does not fit changes nothing.
RecordWords with_number(RecordWords record, const Field& field, double number);

}  // namespace mesher
