#include "shader/run/feed.h"

#include "shader/source/glsl_text.h"

namespace mesher {
namespace {

/// Lower is likelier: the block ends in an array of whole records, or of equal parts of one.
int misfit_of(const Uniforms& uniforms, const Resource& block, const Layout& layout) {
  const int stride = element_bytes(uniforms, block);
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

}  // namespace

int element_bytes(const Uniforms& uniforms, const Resource& block) {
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

void feed_constant(const ShaderProgram& program, const ShaderInput& input) {
  const GLint location = glGetAttribLocation(program.id(), input.driver_name.c_str());
  for (int column = 0; location >= 0 && column < input.type.columns; ++column) {
    std::array<GLfloat, 4> value{};
    value[input.type.columns == 1 ? 3 : column] = 1;
    glVertexAttrib4fv(location + column, value.data());
  }
}

}  // namespace mesher
