#include "shader/infer/rig.h"

#include <fmt/format.h>

#include <cmath>

namespace mesher {
namespace {

std::vector<InputBinding> bind_by_name(const VertexShader& shader, const Layout& layout) {
  std::vector<InputBinding> bindings;
  for (const ShaderInput& input : shader.inputs()) {
    const auto attribute = std::ranges::find(layout.attributes, input.name, &Attribute::name);
    bindings.push_back(
        {input, attribute == layout.attributes.end() ? std::nullopt : std::optional(*attribute)});
  }
  return bindings;
}

}  // namespace

Rig::Rig(const VertexShader& shader, Layout layout, const EngineOptions& options)
    : shader_(shader),
      layout_(std::move(layout)),
      run_(shader, layout_, bind_by_name(shader, layout_), shader.capturable_outputs(), options) {
  for (const size_t output : shader.capturable_outputs()) {
    const Variable& variable = shader.outputs()[output];
    for (int component = 0; component < variable.type.width(); ++component) {
      const bool is_vector = variable.type.columns == 1 && variable.type.rows > 1;
      columns_.push_back(
          {output, component,
           is_vector ? fmt::format("{}.{}", variable.name, "xyzw"[component]) : variable.name});
    }
  }
}

std::optional<size_t> Rig::first_column(size_t output) const {
  const auto found = std::ranges::find(columns_, output, &OutputColumn::output);
  return found == columns_.end() ? std::nullopt : std::optional<size_t>(found - columns_.begin());
}

void Rig::set_form(int stride, Draw draw, uint32_t ids) {
  layout_.stride = stride;
  layout_.streams = {stride};
  layout_.draw = draw;
  ids_ = ids;
}

Response Rig::flatten(const std::vector<Values>& outputs, size_t ids, size_t vertices) const {
  Response response{ids, columns_.size(), std::vector<double>(vertices * columns_.size())};
  for (size_t column = 0; column < columns_.size(); ++column) {
    const Values& values = outputs[columns_[column].output];
    const double* from = values.numbers.data() + columns_[column].component;
    const int step = values.type.width();
    for (size_t at = column; at < response.numbers.size(); at += columns_.size(), from += step) {
      response.numbers[at] = *from;
    }
  }
  return response;
}

Response Rig::run(const std::vector<RecordWords>& records, Face face) {
  Batch batch = empty_batch(layout_, ids_);
  const uint32_t copies = layout_.is_pulled() ? 1 : ids_;
  for (const RecordWords& record : records) {
    for (uint32_t copy = 0; copy < copies; ++copy) std::ranges::copy(record, std::back_inserter(batch.words));
  }
  batch.add_vertices(batch.record_count(), face);
  return flatten(run_.run(batch), ids_, batch.vertices.size());
}

Response Rig::run_raw(const RecordWords& words, uint32_t vertices) {
  Batch batch = empty_batch(layout_, 1);
  std::ranges::copy(words, std::back_inserter(batch.words));
  batch.add_vertices(vertices, Face::pos_y);
  return flatten(run_.run(batch), vertices, vertices);
}

RecordWords with_number(RecordWords record, const Field& field, double number) {
  const Field plain{.offset = field.offset, .bits = field.bits, .type = field.type};
  if (const std::optional<uint32_t> bits = encode_value(plain, number)) write_bits(plain, *bits, record);
  return record;
}

}  // namespace mesher
