#include "shader/run/shader_run.h"

namespace mesher {
namespace {

/// Doubles must be aligned in transform feedback.
std::vector<size_t> doubles_first(std::vector<size_t> captured, const std::vector<Variable>& outputs) {
  std::stable_partition(captured.begin(), captured.end(),
                        [&](size_t output) { return outputs[output].type.scalar == Scalar::wide_real; });
  return captured;
}

}  // namespace

ShaderRun::ShaderRun(const VertexShader& shader, const Layout& layout, std::vector<InputBinding> inputs,
                     std::vector<size_t> captured, const EngineOptions& options)
    : shader_(shader),
      layout_(layout),
      inputs_(std::move(inputs)),
      captured_(doubles_first(std::move(captured), shader.outputs())),
      program_(shader.link_capturing(captured_)),
      engine_(shader, program_, options),
      storage_(engine_.samplers().pulling()) {
  if ((!has_fed_input() && storage_.empty()) || !options.storage.empty()) {
    pulled_ = find_pulled_blocks(engine_.uniforms(), layout, options.storage);
  }
  for (const std::optional<Resource>& block : pulled_) {
    if (block) storage_.push_back(block->name);
  }
}

bool ShaderRun::has_fed_input() const {
  return std::ranges::any_of(inputs_,
                             [](const InputBinding& binding) { return binding.attribute.has_value(); });
}

bool ShaderRun::holds_records(const Resource& variable) const {
  return variable.interface == GL_BUFFER_VARIABLE &&
         std::ranges::any_of(pulled_, [&](const std::optional<Resource>& block) {
           return block && std::cmp_equal(block->index, variable.get(GL_BLOCK_INDEX));
         });
}

int ShaderRun::element_bytes() const {
  return pulled_.empty() || !pulled_.front()
             ? 0
             : mesher::element_bytes(engine_.uniforms(), pulled_.front().value_or(Resource{}));
}

void ShaderRun::draw(const Batch& batch) {
  // Without a complete framebuffer, Mesa captures zeros and reports no error.
  const GlTarget target = make_target(1, 1, GL_RGBA8);
  glBindFramebuffer(GL_FRAMEBUFFER, target.framebuffer.id());
  const GlObject vertex_array = make_vertex_array();
  glBindVertexArray(vertex_array.id());
  glUseProgram(program_.id());
  const std::vector<GlObject> streams = upload_streams(layout_, batch);
  const Face face = batch.vertices.front().face;
  engine_.bind(face, streams.front());
  for (const InputBinding& binding : inputs_) {
    binding.attribute ? feed_input(program_, layout_, binding.input, *binding.attribute, streams)
                      : feed_constant(program_, binding.input);
  }
  for (size_t stream = 0; stream < pulled_.size(); ++stream) {
    if (const auto& block = pulled_[stream]) {
      glBindBufferBase(GL_SHADER_STORAGE_BUFFER, block->index, streams[stream].id());
    }
  }

  const bool is_instanced = layout_.is_pulled() && (storage_.empty() || is_pulled_by_instance_);
  if (is_instanced && engine_.base_instance(face) != 0) {
    throw Error("--base-instance", "each quad is an instance, so it would skip as many records",
                "leave it out");
  }
  const auto instances = static_cast<GLsizei>(is_instanced ? batch.record_count() : 1);
  glEnable(GL_RASTERIZER_DISCARD);
  glBeginTransformFeedback(GL_POINTS);
  glDrawArraysInstancedBaseInstance(GL_POINTS, 0, static_cast<GLsizei>(batch.vertices.size()) / instances,
                                    instances, engine_.base_instance(face));
  glEndTransformFeedback();
  glDisable(GL_RASTERIZER_DISCARD);
}

std::vector<Values> ShaderRun::run(const Batch& batch) {
  const std::vector<Variable>& outputs = shader_.outputs();
  if (captured_.empty()) return std::vector<Values>(outputs.size());
  size_t stride = 0;
  for (const size_t output : captured_) {
    stride += outputs[output].type.width() * bytes_in(outputs[output].type.scalar);
  }
  if (outputs[captured_.front()].type.scalar == Scalar::wide_real) stride += stride % sizeof(double);
  const size_t count = batch.vertices.size();
  const GlObject feedback = make_buffer(count * stride);
  glBindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, 0, feedback.id());
  draw(batch);
  const Bytes bytes = read_buffer(feedback, count * stride);
  check_gl("run the shader");

  std::vector<Values> values(outputs.size());
  size_t offset = 0;
  for (const size_t output : captured_) {
    const GlslType type = outputs[output].type;
    const size_t width = type.width();
    const size_t step = bytes_in(type.scalar);
    values[output] = {type, Buffer<double>(count * width)};
    double* to = values[output].numbers.data();
    for (size_t first = offset; first < bytes.size(); first += stride) {
      for (size_t i = 0; i < width; ++i) *to++ = load_scalar(type.scalar, bytes.data() + first + i * step);
    }
    offset += width * step;
  }
  return values;
}

}  // namespace mesher
