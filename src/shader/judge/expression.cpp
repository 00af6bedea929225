#include "shader/judge/expression.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>
#include <numeric>

#include "gl/gl.h"
#include "shader/source/glsl_text.h"

namespace mesher {
namespace {

constexpr size_t evaluator_group = 64;

double convert(double number, Scalar to) {
  if (to == Scalar::wide_real || !std::isfinite(number)) return number;
  if (to == Scalar::real) return static_cast<float>(number);
  const auto bits = static_cast<uint32_t>(static_cast<int64_t>(std::fmod(number, 0x1p32)));
  return to == Scalar::sint ? static_cast<double>(static_cast<int32_t>(bits)) : bits;
}

/// Sources as a layout file spells them are not all GLSL: "uv.u" becomes "uv.x", and "ao.2" "ao_corners.z".
std::string with_glsl_components(std::string_view text) {
  const std::vector<std::string_view> tokens = glsl_tokens(text);
  std::string glsl;
  const char* copied = text.data();
  for (size_t i = 0; i + 2 < tokens.size(); ++i) {
    const std::string_view name = tokens[i];
    const std::string_view part = tokens[i + 2];
    if (tokens[i + 1] != "." || part.size() != 1 || (i > 0 && tokens[i - 1] == ".")) continue;
    const bool has_corners = name == "ao" || name == "sky" || name == "light";
    const bool has_axes = name == "uv" || name == "mid_uv" || name == "size";
    const bool is_color = name == "light" && part.find_first_of("rgb") == 0;
    const size_t component = std::string_view(is_color      ? "rgb"
                                              : has_corners ? "0123"
                                              : has_axes    ? "uv"
                                                            : "")
                                 .find(part);
    if (component == std::string_view::npos) continue;
    glsl.append(copied, name.data());
    glsl += fmt::format("{}{}.{}", name,
                        is_color      ? "_color"
                        : has_corners ? "_corners"
                                      : "",
                        "xyzw"[component]);
    copied = part.data() + 1;
  }
  return glsl.append(copied, text.data() + text.size());
}

std::string variable_of(const Term& term) {
  if (term.field) return fmt::format("mesher_raw{}", *term.field);
  return is_glsl_name(term.name) ? term.name : fmt::format("mesher_source{}", index_of(term.first));
}

}  // namespace

Expression::Expression(std::string_view text, GlslType type, const std::vector<Term>& known,
                       const std::string& place)
    : text_(with_glsl_components(trim(text))), place_(place), type_(type) {
  if (text_.empty() || text_.size() > max_expression_bytes ||
      text_.find_first_of(";{}#\\") != std::string::npos) {
    throw Error(place, "this is not an expression",
                "write one GLSL expression of up to " + size_text(max_expression_bytes) +
                    ", such as float(sky) / 15.0");
  }
  const std::string body = substitute_terms(known, place);
  if (!take_plain_name(place)) evaluator_ = evaluator(body);
}

void Expression::compile_on_gl(const std::vector<Term>& known) {
  if (is_plain()) return;
  use_gl();
  const GlObject shader = make_shader(GL_COMPUTE_SHADER);
  program_ = std::make_shared<GlObject>(make_program());
  glAttachShader(program_->id(), shader.id());
  if (std::string log; !compile(shader, evaluator_, log) || !link(*program_, log)) {
    // The log's places are in a shader that the user never sees.
    const std::string_view first_line = split(log, '\n').front();
    throw Error(place_, fmt::format("the expression does not compile as {}", type_.name()),
                fmt::format("{}\nit may use {}", trim(first_line.substr(first_line.find(' ') + 1)),
                            fmt::join(names_of(known), ", ")));
  }
}

Expression Expression::scaled(std::string text, std::vector<double> scales,
                              std::vector<double> biases) const {
  Expression result = *this;
  result.text_ = std::move(text);
  result.plain_scales_ = std::move(scales);
  result.plain_biases_ = std::move(biases);
  return result;
}

/// Notes the terms that the text names, and returns it with a variable for each.
std::string Expression::substitute_terms(const std::vector<Term>& known, const std::string& place) {
  const std::vector<std::string_view> tokens = glsl_tokens(text_);
  std::string body;
  const char* copied = text_.data();
  for (size_t i = 0; i < tokens.size(); ++i) {
    if (i > 0 && tokens[i - 1] == ".") continue;
    const bool is_dotted =
        is_one_of(tokens[i], {"raw", "property"}) && i + 2 < tokens.size() && tokens[i + 1] == ".";
    const std::string_view last = tokens[is_dotted ? i + 2 : i];
    const std::string name = is_dotted ? fmt::format("{}.{}", tokens[i], last) : std::string(last);
    const auto term = std::ranges::find(known, name, &Term::name);
    if (term == known.end()) {
      const bool stands_alone = tokens.size() == 1 && is_glsl_name(name) && name != "true" && name != "false";
      if (!is_dotted && !stands_alone) continue;
      throw Error(place, "the layout gives no " + in_quotes(name), suggest(name, names_of(known)));
    }
    if (std::ranges::count(terms_, name, &Term::name) == 0) terms_.push_back(*term);
    body.append(copied, tokens[i].data());
    body += variable_of(*term);
    copied = last.data() + last.size();
  }
  return body + copied;
}

bool Expression::take_plain_name(const std::string& place) {
  if (terms_.size() != 1 || type_.columns != 1 || !text_.starts_with(terms_[0].name)) return false;
  const std::string_view rest = std::string_view(text_).substr(terms_[0].name.size());
  std::vector<int> components(terms_[0].type.rows);
  std::iota(components.begin(), components.end(), 0);
  if (!rest.empty()) {
    components = parse_swizzle(rest.starts_with('.') ? rest.substr(1) : "", terms_[0].type.rows);
  }
  if (components.empty()) return false;
  if (components.size() > 1 && std::ssize(components) < type_.rows) {
    throw Error(
        place,
        fmt::format("{} has {} components, but the output has {}", text_, components.size(), type_.rows),
        "swizzle the output, or add the rest: gl_Position.xyz=position, gl_Position=vec4(position, 1)");
  }
  // As a constructor does, repeat a scalar and drop what is too much.
  const int first = components.front();
  components.resize(type_.rows, first);
  plain_components_ = components;
  plain_scales_.assign(type_.rows, 1);
  plain_biases_.assign(type_.rows, 0);
  return true;
}

/// A compute shader that reads each term's values from one buffer, term after term.
std::string Expression::evaluator(const std::string& body) const {
  std::string text = fmt::format(R"(#version 450
layout(local_size_x = {}) in;
layout(std430, binding = 0) readonly buffer MesherInputs {{ double mesher_inputs[]; }};
layout(std430, binding = 1) writeonly buffer MesherResults {{ double mesher_results[]; }};
layout(location = 0) uniform uint mesher_count;
void main() {{
  uint mesher_row = gl_GlobalInvocationID.x;
  if (mesher_row >= mesher_count) return;
)",
                                 evaluator_group);
  int before = 0;
  for (const Term& term : terms_) {
    std::vector<std::string> parts;
    parts.reserve(term.type.rows);
    for (int i = 0; i < term.type.rows; ++i) {
      parts.push_back(
          fmt::format("mesher_inputs[{} * mesher_count + {} * mesher_row + {}]", before, term.type.rows, i));
    }
    text +=
        fmt::format("  {0} {1} = {0}({2});\n", term.type.name(), variable_of(term), fmt::join(parts, ", "));
    before += term.type.rows;
  }
  text += fmt::format("  {0} mesher_result = {0}({1}\n);\n", type_.name(), body);
  for (int i = 0; i < type_.width(); ++i) {
    const std::string column = type_.columns > 1 ? fmt::format("[{}]", i / type_.rows) : "";
    const std::string row = type_.rows > 1 ? fmt::format("[{}]", i % type_.rows) : "";
    text += fmt::format("  mesher_results[{} * mesher_row + {}] = mesher_result{}{};\n", type_.width(), i,
                        column, row);
  }
  return text + "}\n";
}

Values Expression::evaluate_on_gl(std::span<const Values> inputs, size_t count) const {
  Bytes joined;
  for (const Values& input : inputs) append(joined, bytes_in(input.numbers));
  Values results{type_, Buffer<double>(count * type_.width())};
  const auto size = static_cast<GLsizeiptr>(bytes_in(results.numbers).size());
  const GlObject input_buffer = make_buffer(joined);
  const GlObject result_buffer = make_buffer(size);
  glBindBufferBase(GL_SHADER_STORAGE_BUFFER, 0, input_buffer.id());
  glBindBufferBase(GL_SHADER_STORAGE_BUFFER, 1, result_buffer.id());
  glUseProgram(program_->id());
  glUniform1ui(0, count);
  glDispatchCompute((count + evaluator_group - 1) / evaluator_group, 1, 1);
  glMemoryBarrier(GL_BUFFER_UPDATE_BARRIER_BIT);
  glGetNamedBufferSubData(result_buffer.id(), 0, size, results.numbers.data());
  check_gl("evaluate an expression");
  // An integer cannot carry a NaN through the expression, and `max` and `?:` drop one.
  for (size_t term = 0; term < inputs.size(); ++term) {
    for (size_t row = 0; !terms_[term].is_stored && row < count; ++row) {
      if (std::isnan(inputs[term][row][0])) {
        std::fill_n(&results.numbers[row * type_.width()], type_.width(), NAN);
      }
    }
  }
  return results;
}

Values Expression::evaluate(std::span<const Values> inputs, size_t count) const {
  if (program_) return evaluate_on_gl(inputs, count);
  Values results = inputs.front().components(plain_components_);
  results.type = type_;
  for (size_t i = 0; i < results.numbers.size(); ++i) {
    const size_t part = i % plain_scales_.size();
    results.numbers[i] =
        convert(results.numbers[i] * plain_scales_[part] + plain_biases_[part], type_.scalar);
  }
  return results;
}

Values Expression::evaluate(const Layout& layout, const Batch& batch) const {
  return evaluate(reference_values(layout, terms_, batch), batch.vertices.size());
}

}  // namespace mesher
