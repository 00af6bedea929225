#include "shader/run/uniforms.h"

#include <fmt/format.h>

#include <cstring>

#include "core/files.h"
#include "core/text.h"
#include "shader/run/texels.h"

namespace mesher {
namespace {

void set_plain_uniform(const Resource& variable, GLint location, std::span<const double> numbers) {
  const GlslType type = variable.type().value_or(GlslType{});
  const auto send = [&]<class Number>(void (*set)(GLuint, GLint, GLsizei, const Number*)) {
    set(variable.program, location, 1, std::vector<Number>(numbers.begin(), numbers.end()).data());
  };
  const auto send_matrix = [&]<class Number>(void (*set)(GLuint, GLint, GLsizei, GLboolean, const Number*)) {
    set(variable.program, location, 1, GL_FALSE, std::vector<Number>(numbers.begin(), numbers.end()).data());
  };
  const int size = type.rows - 1;
  const int shape = 3 * (type.columns - 2) + type.rows - 2;
  if (type.columns > 1 && type.scalar == Scalar::real) {
    send_matrix(std::array{
        glProgramUniformMatrix2fv, glProgramUniformMatrix2x3fv, glProgramUniformMatrix2x4fv,
        glProgramUniformMatrix3x2fv, glProgramUniformMatrix3fv, glProgramUniformMatrix3x4fv,
        glProgramUniformMatrix4x2fv, glProgramUniformMatrix4x3fv, glProgramUniformMatrix4fv}[shape]);
  } else if (type.columns > 1) {
    send_matrix(std::array{
        glProgramUniformMatrix2dv, glProgramUniformMatrix2x3dv, glProgramUniformMatrix2x4dv,
        glProgramUniformMatrix3x2dv, glProgramUniformMatrix3dv, glProgramUniformMatrix3x4dv,
        glProgramUniformMatrix4x2dv, glProgramUniformMatrix4x3dv, glProgramUniformMatrix4dv}[shape]);
  } else if (type.scalar == Scalar::wide_real) {
    send(
        std::array{glProgramUniform1dv, glProgramUniform2dv, glProgramUniform3dv, glProgramUniform4dv}[size]);
  } else if (type.scalar == Scalar::sint) {
    send(
        std::array{glProgramUniform1iv, glProgramUniform2iv, glProgramUniform3iv, glProgramUniform4iv}[size]);
  } else if (type.scalar == Scalar::uint) {
    send(std::array{glProgramUniform1uiv, glProgramUniform2uiv, glProgramUniform3uiv,
                    glProgramUniform4uiv}[size]);
  } else {
    send(
        std::array{glProgramUniform1fv, glProgramUniform2fv, glProgramUniform3fv, glProgramUniform4fv}[size]);
  }
}

std::pair<GLenum, GLint> block_key(const Resource& resource, GLint index) {
  const bool is_uniform = resource.interface == GL_UNIFORM || resource.interface == GL_UNIFORM_BLOCK;
  return {is_uniform ? GL_UNIFORM_BUFFER : GL_SHADER_STORAGE_BUFFER, index};
}

/// The bytes from one struct to the next, for a member of an array of them in a storage block; else 0.
int64_t outer_stride(const Resource& variable) {
  const bool is_member =
      variable.interface == GL_BUFFER_VARIABLE && variable.name.find('[') != std::string::npos;
  return is_member ? variable.get(GL_TOP_LEVEL_ARRAY_STRIDE) : 0;
}

/// Takes the first or the last "[N]" of a name for 0, and returns N; or -1 if that is no number.
int64_t take_index(std::string& name, size_t open) {
  const size_t length = name.find(']', open) - open - 1;
  const int64_t index = parse_integer(name.substr(open + 1, length)).value_or(-1);
  name.replace(open + 1, length, "0");
  return index;
}

bool has_initial_value(const Resource& variable) {
  if (variable.get(GL_BLOCK_INDEX) >= 0) return false;
  for (int element = 0; element < variable.element_count(); ++element) {
    std::array<double, 16> numbers{};
    glGetUniformdv(variable.program, variable.get(GL_LOCATION) + element, numbers.data());
    if (numbers != std::array<double, 16>{}) return true;
  }
  return false;
}

int length_or_spare(int64_t length, int64_t stride) {
  return static_cast<int>(
      length != 0 ? length : static_cast<int64_t>(spare_storage_bytes) / std::max<int64_t>(stride, 1));
}

}  // namespace

int outer_length(const Resource& variable) {
  return outer_stride(variable) == 0
             ? 1
             : length_or_spare(variable.get(GL_TOP_LEVEL_ARRAY_SIZE), outer_stride(variable));
}

Uniforms::Uniforms(const ShaderProgram& program) {
  for (const GLenum interface : {GL_UNIFORM_BLOCK, GL_SHADER_STORAGE_BLOCK}) {
    for (const Resource& block : program.resources(interface)) add_block(block);
  }
  for (const GLenum interface : {GL_UNIFORM, GL_BUFFER_VARIABLE}) {
    for (const Resource& variable : program.resources(interface)) {
      const std::optional<GlslType> type = variable.type();
      if (!type || variable.name.starts_with("gl_")) continue;
      variables_.push_back(variable);
      if (has_initial_value(variable)) continue;
      unset_.insert(variable.driver_name);
      if (type->columns > 1) set_identity(variable);
    }
  }
}

void Uniforms::add_block(const Resource& block) {
  const bool is_storage = block.interface == GL_SHADER_STORAGE_BLOCK;
  (is_storage ? glShaderStorageBlockBinding : glUniformBlockBinding)(block.program, block.index, block.index);
  const size_t size = block.get(GL_BUFFER_DATA_SIZE) + (is_storage ? spare_storage_bytes : 0);
  if (std::cmp_greater(size, gl_limit(GL_MAX_SHADER_STORAGE_BLOCK_SIZE))) {
    throw Error(block.name, "this block takes " + size_text(size) + ", more than the driver allows",
                "leave its length out");
  }
  block_resources_.push_back(block);
  Bytes& zeros = blocks_[block_key(block, static_cast<GLint>(block.index))].bytes;
  zeros.resize(size);
  std::memset(zeros.data(), 0, size);
}

/// Shaders look a chunk's matrix up by its instance or draw, so the first of a long array is not enough.
void Uniforms::set_identity(const Resource& variable) {
  constexpr int open_length = 256;
  const int elements = variable.get(GL_ARRAY_SIZE) == 0 ? open_length : variable.element_count();
  const std::vector<double> identities = spread(1, Target{variable}.type(), elements);
  for (int outer = 0; outer < std::min(outer_length(variable), open_length); ++outer) {
    write({variable, 0, outer}, identities);
  }
}

std::optional<Uniforms::Target> Uniforms::find(std::string_view text) const {
  std::string name(text);
  int64_t element = 0;
  if (const size_t open = name.rfind('['); name.ends_with(']') && open != std::string::npos) {
    element = take_index(name, open);
    name.resize(open);
  }
  const auto ending_in = [&](const std::string& end) {
    return std::ranges::find_if(
        variables_, [&](const Resource& other) { return ('.' + other.name).ends_with('.' + end); });
  };
  auto variable = std::ranges::find(variables_, name, &Resource::name);
  if (variable == variables_.end()) variable = ending_in(name);
  if (const size_t open = name.find('['); variable == variables_.end() && open != std::string::npos) {
    const int64_t outer_element = take_index(name, open);
    variable = ending_in(name);
    if (variable != variables_.end() && outer_stride(*variable) == 0) return std::nullopt;
    if (variable != variables_.end()) return Target{*variable, element, outer_element};
  }
  // A driver names a member by its block, where the shader's text names it by the instance.
  if (variable == variables_.end()) variable = ending_in(name.substr(name.rfind('.') + 1));
  return variable == variables_.end() ? std::nullopt : std::optional<Target>({*variable, element});
}

void Uniforms::check_fit(const Target& target, size_t count, const std::string& place) {
  const Resource& variable = target.variable;
  const GlslType type = target.type();
  const int64_t elements = length_or_spare(variable.get(GL_ARRAY_SIZE), variable.get(GL_ARRAY_STRIDE));
  if (count % type.width() == 0 && target.element >= 0 &&
      target.element <= elements - static_cast<int64_t>(count) / type.width() && target.outer_element >= 0 &&
      target.outer_element < outer_length(variable)) {
    return;
  }
  throw Error(place,
              fmt::format("it does not fit: the uniform is {}{}", type.name(),
                          variable.is_array ? fmt::format("[{}]", elements) : ""),
              fmt::format("give one number, or {} for each element", type.width()));
}

void Uniforms::write(const Target& target, std::span<const double> numbers) {
  unset_.erase(target.variable.driver_name);
  try_out(target, numbers);
}

void Uniforms::try_out(const Target& target, std::span<const double> numbers) {
  const Resource& variable = target.variable;
  const GlslType type = target.type();
  const size_t width = type.width();
  const GLint index = variable.get(GL_BLOCK_INDEX);
  if (index < 0) {
    for (size_t i = 0; i < numbers.size() / width; ++i) {
      set_plain_uniform(variable, variable.get(GL_LOCATION) + static_cast<GLint>(target.element + i),
                        numbers.subspan(i * width, width));
    }
    return;
  }
  Block& block = blocks_.at(block_key(variable, index));
  size_t row_step = bytes_in(type.scalar);
  size_t column_step = variable.get(GL_MATRIX_STRIDE);
  if (variable.get(GL_IS_ROW_MAJOR) != 0) std::swap(row_step, column_step);
  const size_t element_step = variable.get(GL_ARRAY_STRIDE);
  const size_t start =
      variable.get(GL_OFFSET) + target.outer_element * outer_stride(variable) + target.element * element_step;
  for (size_t i = 0; i < numbers.size(); ++i) {
    const size_t at =
        start + i / width * element_step + i % width / type.rows * column_step + i % type.rows * row_step;
    if (at + bytes_in(type.scalar) <= block.bytes.size()) {
      store_scalar(type.scalar, numbers[i], &block.bytes[at]);
    }
  }
  block.buffer = {};
}

bool Uniforms::fill_block(std::string_view name_or_binding, std::string_view file) {
  const std::optional<Resource> found = block_called(block_resources_, name_or_binding);
  if (!found) return false;
  const Bytes bytes = read_file(Path(file), max_contents_bytes);
  const BlockKey key = block_key(*found, static_cast<GLint>(found->index));
  Block& block = blocks_.at(key);
  block.bytes.resize(std::max(block.bytes.size(), bytes.size()));
  std::ranges::copy(bytes, block.bytes.begin());
  for (const Resource& variable : variables_) {
    if (block_key(variable, variable.get(GL_BLOCK_INDEX)) == key) unset_.erase(variable.driver_name);
  }
  return true;
}

void Uniforms::bind() {
  for (auto& [key, block] : blocks_) {
    if (block.buffer.id() == 0) block.buffer = make_buffer(block.bytes);
    glBindBufferBase(key.first, key.second, block.buffer.id());
  }
}

}  // namespace mesher
