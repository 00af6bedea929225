#include "shader/run/vertex_shader.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "shader/source/glsl_text.h"
#include "shader/translate/translators.h"

namespace mesher {
namespace {

/// A program of one stage must be separable, or the linker drops its outputs.
GlObject separable_program(const GlObject& shader) {
  GlObject program = make_program();
  glProgramParameteri(program.id(), GL_PROGRAM_SEPARABLE, GL_TRUE);
  glAttachShader(program.id(), shader.id());
  return program;
}

bool is_fed_by_driver(std::string_view input) {
  return std::ranges::any_of(std::array{"gl_VertexID", "gl_Instance", "gl_Base", "gl_DrawID"},
                             [&](std::string_view start) { return input.starts_with(start); });
}

/// No query tells whether a shader states a location. But one that it states wins over any that we ask for.
bool states_location(const GlObject& shader, const ShaderInput& input, GLint location) {
  const GlObject probe = separable_program(shader);
  const GLint elsewhere = static_cast<GLint>(max_attributes) - input.type.columns;
  glBindAttribLocation(probe.id(), location == elsewhere ? 1 : elsewhere, input.driver_name.c_str());
  std::string log;
  return link(probe, log) && glGetAttribLocation(probe.id(), input.driver_name.c_str()) == location;
}

}  // namespace

VertexShader::VertexShader(const ShaderSource& source, bool keeps_inputs)
    : source_(source), language_(source.language()) {
  use_gl();
  language_ == ShaderLanguage::glsl ? compile_as_glsl() : translate();
  if (keeps_inputs) keep_unused_inputs();
  for (const std::string& input : mesher::declared_inputs(glsl_)) declared_.push_back(names_.of(input).own);
  const ShaderProgram program = link_capturing({});
  reflect_inputs(program);
  reflect_outputs(program);
  // The rest is the shader as it was written.
  if (std::string log; keeps_inputs) compile_text(glsl_, log);
}

bool VertexShader::compile_text(const std::string& text, std::string& log) {
  shader_ = make_shader(GL_VERTEX_SHADER);
  // The second try gives a log with the right lines, and takes a shader that redeclares a member by itself.
  return compile(shader_, with_per_vertex_block(text), log) || compile(shader_, text, log);
}

/// The driver has the first word, since a shader may keep what is Vulkan's behind an `#ifdef`.
void VertexShader::compile_as_glsl() {
  glsl_ = source_.text();
  std::string log;
  if (compile_text(glsl_, log)) return;
  if (!has_vulkan_marks(glsl_)) {
    const bool has_short_types =
        glsl_.find("int16_t") != std::string::npos || glsl_.find("int8_t") != std::string::npos;
    throw Error(
        source_.name(), "does not compile as a vertex shader",
        source_.locate(log) +
            (has_short_types ? "\nif the driver lacks integers of 8 or 16 bits, widen them: -D uint16_t=uint"
                             : "") +
            "\nif your engine adds to the text, do so with --define, --prelude or --replace");
  }
  language_ = ShaderLanguage::vulkan;
  translate();
}

void VertexShader::translate() {
  const std::string entry = language_ == ShaderLanguage::spirv ? source_.entry() : "";
  const MarkedSpirv marked = mark_names(compile_to_spirv(source_, language_), entry, source_.name());
  names_ = marked.names;
  glsl_ = spirv_to_glsl(marked.bytes, marked.entry, source_.name());
  if (std::string log; !compile_text(glsl_, log)) {
    throw Error(
        source_.name(), fmt::format("{} refuses its translation for OpenGL", gl_device()),
        log.substr(0, log.find('\n')) + "\nrun it in your engine, and check its outputs with --capture");
  }
}

/// The driver tells only of the inputs that are read, so a new `main` reads each. A declaration may stand in
/// a branch that is off, which only the compiler knows.
void VertexShader::keep_unused_inputs() {
  std::string renamed = glsl_;
  renamed.insert(renamed.find('\n'), "\n#define main mesher_main");
  const auto with_main = [&](const std::string& reads) {
    return fmt::format("{}\n#undef main\nvoid main() {{ mesher_main(); {} }}\n", renamed, reads);
  };
  std::vector<std::string> reads;
  for (const std::string& input : mesher::declared_inputs(glsl_)) {
    reads.push_back(fmt::format("gl_Position.w += float({});", input));
  }
  std::string log;
  const auto takes_all = [&] {
    return compile_text(with_main(fmt::format("{}", fmt::join(reads, " "))), log);
  };
  if (takes_all()) return;
  std::erase_if(reads, [&](const std::string& read) { return !compile_text(with_main(read), log); });
  if (!takes_all()) compile_text(glsl_, log);
}

void VertexShader::reflect_inputs(const ShaderProgram& program) {
  // HLSL pairs by semantics. Its compiler numbers the inputs in their order.
  const bool is_numbered =
      language_ == ShaderLanguage::hlsl && !has_run(glsl_tokens(source_.text()), {":", "location", "("});
  for (const Resource& resource : program.resources(GL_PROGRAM_INPUT)) {
    if (is_fed_by_driver(resource.name)) {
      built_ins_.push_back(resource.name);
      continue;
    }
    ShaderInput input{
        {resource.name, resource.type().value_or(GlslType{})}, {}, resource.driver_name, is_numbered};
    const GLint location = resource.get(GL_LOCATION);
    if (location >= 0 && (language_ != ShaderLanguage::glsl || states_location(shader_, input, location))) {
      input.location = location;
    }
    inputs_.push_back(input);
  }
}

void VertexShader::reflect_outputs(const ShaderProgram& program) {
  for (const Resource& output : program.resources(GL_PROGRAM_OUTPUT)) {
    const std::optional<GlslType> type = output.type();
    // The block that we declare has it, whether or not the shader does.
    if (output.name == "gl_Position" && !has_run(glsl_tokens(glsl_), {"gl_Position"})) continue;
    for (GLint i = 0; type && i < std::max(output.get(GL_ARRAY_SIZE), 1); ++i) {
      const std::string index = output.is_array ? fmt::format("[{}]", i) : "";
      outputs_.push_back({output.name + index, *type, output.other_name});
      driver_outputs_.push_back(output.driver_name + index);
    }
  }
}

bool VertexShader::reads(std::string_view built_in) const {
  return std::ranges::any_of(built_ins_, [&](const std::string& name) { return name.starts_with(built_in); });
}

ShaderProgram VertexShader::link_capturing(const std::vector<size_t>& outputs) const {
  ShaderProgram program{separable_program(shader_), &names_};
  std::vector<const char*> names;
  names.reserve(outputs.size());
  for (const size_t output : outputs) names.push_back(driver_outputs_[output].c_str());
  glTransformFeedbackVaryings(program.id(), static_cast<GLsizei>(names.size()), names.data(),
                              GL_INTERLEAVED_ATTRIBS);
  if (std::string log; !link(program.object, log)) {
    throw Error(source_.name(), "does not link",
                language_ == ShaderLanguage::glsl ? source_.locate(log) : log);
  }
  return program;
}

std::vector<size_t> VertexShader::capturable_outputs() const {
  constexpr size_t position_bytes = 16;
  size_t room =
      4 * static_cast<size_t>(gl_limit(GL_MAX_TRANSFORM_FEEDBACK_INTERLEAVED_COMPONENTS)) - position_bytes;
  std::vector<size_t> captured;
  for (size_t output = 0; output < outputs_.size(); ++output) {
    const Variable& variable = outputs_[output];
    const bool is_position = variable.name == "gl_Position";
    const size_t bytes = is_position ? 0 : variable.type.width() * bytes_in(variable.type.scalar);
    if (bytes > room || (variable.name.starts_with("gl_") && !is_position)) continue;
    room -= bytes;
    captured.push_back(output);
  }
  return captured;
}

}  // namespace mesher
