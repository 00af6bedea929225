#include "shader/run/shader_run.h"
#include "shader/run/inputs.h"
#include "shader/run/uniforms.h"
#include "shader/source/glsl_text.h"
#include "shader/vertices/batch.h"

namespace mesher {
namespace {

/// The size of an element of the array that a storage block ends in, or 0.
int array_stride_of(const Uniforms& uniforms, const Resource& block) {
  int bytes = 0;
  GLint last_offset = -1;
  for (const Resource& variable : uniforms.variables()) {
    if (variable.interface != GL_BUFFER_VARIABLE ||
        std::cmp_not_equal(variable.get(GL_BLOCK_INDEX), block.index)) {
      continue;
    }
    const GLint outer_stride = variable.get(GL_TOP_LEVEL_ARRAY_STRIDE);
    const GLint stride = outer_stride > 0 ? outer_stride : variable.get(GL_ARRAY_STRIDE);
    if (stride <= 0 || variable.get(GL_OFFSET) < last_offset) continue;
    last_offset = variable.get(GL_OFFSET);
    bytes = stride;
  }
  return bytes;
}

/// Lower is likelier: the block ends in an array of whole records, or of equal parts of one.
int misfit_of(const Uniforms& uniforms, const Resource& block, const Layout& layout) {
  const int stride = array_stride_of(uniforms, block);
  return stride == layout.stride ? 0 : stride > 0 && layout.stride % stride == 0 ? 1 : 2;
}

/// The inputs of the compatibility profile each have a call of their own.
void feed_built_in(std::string_view name, const Attribute& attribute, GLenum type, GLsizei stride,
                   const void* offset) {
  // Positions and texture coordinates have no unsigned types.
  const GLenum signed_type = type == GL_UNSIGNED_SHORT ? GL_SHORT : type == GL_UNSIGNED_INT ? GL_INT : type;
  if (name == "gl_Vertex") {
    glEnableClientState(GL_VERTEX_ARRAY);
    glVertexPointer(attribute.count, signed_type, stride, offset);
  } else if (name == "gl_Color") {
    glEnableClientState(GL_COLOR_ARRAY);
    glColorPointer(attribute.count, type, stride, offset);
  } else if (name == "gl_Normal") {
    glEnableClientState(GL_NORMAL_ARRAY);
    glNormalPointer(type, stride, offset);
  } else if (name.starts_with("gl_MultiTexCoord")) {
    glClientActiveTexture(GL_TEXTURE0 + (name.back() - '0'));
    glEnableClientState(GL_TEXTURE_COORD_ARRAY);
    glTexCoordPointer(attribute.count, signed_type, stride, offset);
  }
  if (glGetError() == GL_NO_ERROR) return;
  throw Error(std::string(name), "OpenGL cannot feed it from attribute " + in_quotes(attribute.name),
              "give the attribute another type, or name another with --bind");
}

/// For each stream, the index of the storage block that a shader pulls it from, if any. `flags` are the
/// values of `--storage`: a block's name or binding for each stream. Without them, a shader whose inputs get
/// no attribute pulls stream S from binding S; or a lone stream from the block whose elements suit it best.
std::vector<std::optional<Resource>> find_pulled_blocks(const Uniforms& uniforms, const Layout& layout,
                                                        const std::vector<std::string>& flags) {
  std::vector<Resource> blocks = uniforms.blocks();
  std::erase_if(blocks, [](const Resource& block) { return block.interface != GL_SHADER_STORAGE_BLOCK; });
  std::vector<std::optional<Resource>> pulled(layout.streams.size());
  if (flags.size() > pulled.size()) {
    throw Error("--storage", "the layout has only " + counted(pulled.size(), "stream"),
                "name one block for each");
  }
  for (size_t stream = 0; stream < flags.size(); ++stream) {
    pulled[stream] = block_called(blocks, flags[stream]);
    if (pulled[stream]) continue;
    throw Error("--storage", "the shader uses no storage block " + in_quotes(flags[stream]),
                suggest(flags[stream], names_of(blocks)));
  }
  if (!flags.empty() || blocks.empty()) return pulled;
  if (pulled.size() == 1) {
    return {std::ranges::min(blocks, {}, [&](const Resource& block) {
      return std::pair(misfit_of(uniforms, block, layout), block.binding);
    })};
  }
  for (size_t stream = 0; stream < pulled.size(); ++stream) {
    pulled[stream] = block_called(blocks, std::to_string(stream));
  }
  return pulled;
}

/// A buffer for each stream of the batch's records.
std::vector<GlObject> upload_streams(const Layout& layout, const Batch& batch) {
  std::vector<GlObject> streams;
  const ByteSpan records = bytes_in(batch.words);
  size_t start = 0;
  for (const size_t width : layout.streams) {
    Bytes bytes((batch.record_count() * width + 3) / 4 * 4, 0);  // A storage block reads whole words.
    for (size_t record = 0; record < batch.record_count(); ++record) {
      std::memcpy(&bytes[record * width], &records[record * 4 * batch.stride + start], width);
    }
    streams.push_back(make_buffer(bytes));
    start += width;
  }
  return streams;
}

/// Points an input of the program at its attribute, in the vertex array that is bound.
void feed_input(const ShaderProgram& program, const Layout& layout, const ShaderInput& input,
                const Attribute& attribute, const std::vector<GlObject>& streams) {
  constexpr std::array<GLenum, 8> types = {GL_UNSIGNED_BYTE, GL_BYTE, GL_UNSIGNED_SHORT, GL_SHORT,
                                           GL_UNSIGNED_INT,  GL_INT,  GL_HALF_FLOAT,     GL_FLOAT};
  const GLenum type = types[static_cast<size_t>(attribute.type)];
  const StreamPlace place = stream_place(layout, attribute.offset);
  const GLsizei stride = layout.streams[place.stream];
  const auto* offset = std::bit_cast<const void*>(static_cast<uintptr_t>(place.offset));
  glBindBuffer(GL_ARRAY_BUFFER, streams[place.stream].id());
  if (input.name.starts_with("gl_")) return feed_built_in(input.name, attribute, type, stride, offset);

  const GLint location = glGetAttribLocation(program.id(), input.driver_name.c_str());
  if (location < 0) return;
  glEnableVertexAttribArray(location);
  glVertexAttribDivisor(location, layout.is_pulled() ? 1 : 0);
  if (attribute.as == Binding::integer) {
    glVertexAttribIPointer(location, attribute.count, type, stride, offset);
  } else {
    glVertexAttribPointer(location, attribute.count, type,
                          attribute.as == Binding::normalized ? GL_TRUE : GL_FALSE, stride, offset);
  }
}

/// For an input that gets no attribute: a matrix is the identity, and anything else (0, 0, 0, 1).
void feed_constant(const ShaderProgram& program, const ShaderInput& input) {
  const GLint location = glGetAttribLocation(program.id(), input.driver_name.c_str());
  for (int column = 0; location >= 0 && column < input.type.columns; ++column) {
    std::array<GLfloat, 4> value{};
    value[input.type.columns == 1 ? 3 : column] = 1;
    glVertexAttrib4fv(location + column, value.data());
  }
}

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
             : array_stride_of(engine_.uniforms(), pulled_.front().value_or(Resource{}));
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
