#include "shader/run/engine.h"

#include <fmt/format.h>

#include <cmath>

#include "core/numbers.h"
#include "shader/judge/expression.h"
#include "shader/source/glsl_text.h"

namespace mesher {
namespace {

/// With `Face::none`.
constexpr size_t face_kinds = 7;

struct Assignment {
  std::string_view name, value;
  std::string place;
};

Assignment parse_assignment(std::string_view flag, std::string_view text, std::string_view form) {
  const std::string place = fmt::format("{} {}", flag, in_quotes(text));
  const size_t equals = text.find('=');
  if (equals == std::string_view::npos) {
    throw Error(place, "there is no \"=\"", fmt::format("write {}", form));
  }
  return {trim(text.substr(0, equals)), trim(text.substr(equals + 1)), place};
}

bool names_face(std::string_view text) { return has_run(glsl_tokens(text), {"face"}); }

/// The value of a GLSL expression for each `face`.
Values values_by_face(std::string_view text, GlslType type, const std::string& place) {
  const std::vector<Term> terms = {{"face", {Scalar::uint}, Source::face}};
  Expression expression(text, type, terms, place);
  expression.compile_on_gl(terms);
  const Values faces{{Scalar::uint}, {0, 1, 2, 3, 4, 5, 6}};
  return expression.evaluate(std::span(&faces, expression.terms().size()), face_kinds);
}

}  // namespace

EngineStandIn::EngineStandIn(const VertexShader& shader, const ShaderProgram& program,
                             const EngineOptions& options)
    : uniforms_(program), samplers_(program) {
  for (const std::string& flag : options.buffers) {
    const auto [name, file, place] = parse_assignment("--buffer", flag, "BLOCK=FILE");
    if (!uniforms_.fill_block(name, file)) note_unused(shader, "--buffer", "block", name, uniforms_.blocks());
  }
  // Generated unpackers ask for the face by this name.
  if (uniforms_.find("mesher_face")) set_uniform(shader, "mesher_face=face");
  for (const std::string& flag : options.uniforms) set_uniform(shader, flag);
  for (const std::string& flag : options.samplers) {
    const auto [name, contents, place] =
        parse_assignment("--sampler", flag, "NAME=CONTENTS, as in lightmap=1,1,1,1");
    if (!samplers_.assign(name, contents, place)) {
      note_unused(shader, "--sampler", "sampler", name, samplers_.variables());
    }
  }
  if (!options.base_instance.empty()) set_base_instance(options.base_instance);
  check_gl("set the shader's uniforms");
}

/// The driver drops what is declared but not used, and that is no mistake of the user's.
void EngineStandIn::note_unused(const VertexShader& shader, const std::string& flag, std::string_view noun,
                                std::string_view name, const std::vector<Resource>& choices) {
  name = name.substr(0, name.find('['));
  if (!has_run(glsl_tokens(shader.source().text()), {name.substr(name.rfind('.') + 1)})) {
    throw Error(flag, fmt::format("the shader has no {} {}", noun, in_quotes(name)),
                suggest(name, names_of(choices)));
  }
  warnings_.push_back({fmt::format("{}: {} is not set", flag, in_quotes(name)),
                       fmt::format("the shader does not use it, or it is no {}", noun)});
}

void EngineStandIn::set_uniform(const VertexShader& shader, std::string_view flag) {
  const auto [name, value, place] = parse_assignment("--uniform", flag, "NAME=VALUE, as in sun=0,1,0");
  const std::optional<Uniforms::Target> target = uniforms_.find(name);
  if (!target) return note_unused(shader, "--uniform", "uniform", name, uniforms_.variables());
  if (names_face(value)) {
    by_face_.push_back({*target, values_by_face(value, target->type(), place)});
    Uniforms::check_fit(*target, target->type().width(), place);
  } else {
    const std::vector<double> numbers = parse_numbers(value, target->type(), place);
    Uniforms::check_fit(*target, numbers.size(), place);
    uniforms_.write(*target, numbers);
  }
}

void EngineStandIn::set_base_instance(std::string_view text) {
  const std::string place = "--base-instance " + in_quotes(text);
  if (const std::optional<double> number = parse_number(text); number && !can_hold(Scalar::uint, *number)) {
    throw Error(place, "this is no instance's number", "give a whole number from 0 to 4294967295");
  }
  const Values values = values_by_face(text, {Scalar::uint}, place);
  base_instances_.assign(values.numbers.begin(), values.numbers.end());
  if (!names_face(text)) base_instances_.resize(1);
}

uint32_t EngineStandIn::base_instance(Face face) const {
  return base_instances_[base_instances_.size() == 1 ? 0 : index_of(face)];
}

void EngineStandIn::bind(Face face, const GlObject& records) {
  for (const auto& [target, values] : by_face_) uniforms_.write(target, values[index_of(face)]);
  uniforms_.bind();
  samplers_.bind(records);
}

}  // namespace mesher
