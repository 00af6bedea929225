#include "shader/judge/expectation.h"

#include <fmt/format.h>

#include <cmath>
#include <numeric>

#include "shader/source/glsl_text.h"

namespace mesher {
namespace {

std::vector<int> run_of(int first, int count) {
  std::vector<int> components(count);
  std::iota(components.begin(), components.end(), first);
  return components;
}

/// A driver names a member by its block, where the shader's text names it by the instance or by nothing.
std::optional<size_t> find_output(std::string_view name, const std::vector<Variable>& outputs) {
  const auto exact = std::ranges::find(outputs, name, &Variable::name);
  if (exact != outputs.end()) return exact - outputs.begin();
  const auto matches = [&](const Variable& output) {
    if (!output.other_name.empty() && member_name(output.other_name) == member_name(name)) return true;
    const bool is_member = output.name.find('.') != std::string::npos;
    return is_member ? member_name(output.name) == member_name(name)
                     : to_lower(output.name) == to_lower(name);
  };
  if (std::ranges::count_if(outputs, matches) != 1) return std::nullopt;
  return std::ranges::find_if(outputs, matches) - outputs.begin();
}

/// The part of an output that a label such as "uv.x" or "tbn[2]" names.
std::optional<Expectation> select_part(const std::string& label, const std::vector<Variable>& outputs) {
  const size_t cut = label.find_last_of(".[");
  const std::optional<size_t> output = find_output(label.substr(0, cut), outputs);
  if (!output || cut == std::string::npos) return std::nullopt;
  const GlslType whole = outputs[*output].type;
  std::vector<int> components;
  if (label[cut] == '.' && whole.columns == 1) {
    components = parse_swizzle(label.substr(cut + 1), whole.rows);
  } else if (label[cut] == '[' && label.ends_with(']')) {
    const int64_t index = parse_integer(label.substr(cut + 1, label.size() - cut - 2)).value_or(-1);
    const int step = whole.columns == 1 ? 1 : whole.rows;
    if (index >= 0 && index < whole.width() / step) components = run_of(static_cast<int>(index) * step, step);
  }
  if (components.empty()) return std::nullopt;
  return Expectation{label, *output, components, {whole.scalar, static_cast<int>(components.size())}};
}

}  // namespace

std::string_view member_name(std::string_view name) { return name.substr(name.rfind('.') + 1); }

Expectation select_start(size_t output, const std::vector<Variable>& outputs, int width) {
  const GlslType type = outputs[output].type;
  if (width == type.width()) return {outputs[output].name, output, run_of(0, width), type};
  return {outputs[output].name + '.' + std::string("xyzw", width),
          output,
          run_of(0, width),
          {type.scalar, width}};
}

Values Expectation::part_of(const Values& whole) const {
  Values part = whole.components(components);
  part.type = type;
  return part;
}

Expectation parse_expectation(std::string_view text, const std::vector<Variable>& outputs,
                              const std::vector<Term>& terms) {
  const std::string place = "--expect " + in_quotes(text);
  const size_t equals = text.find('=');
  if (equals == std::string_view::npos) {
    throw Error(place, "there is no \"=\"", "write OUTPUT=EXPRESSION, such as 'sun_light=float(sky)/15.0'");
  }
  const std::string label(trim(text.substr(0, equals)));
  std::optional<Expectation> expectation = select_part(label, outputs);
  if (const auto output = find_output(label, outputs);
      output && (!expectation || outputs[*output].name == label)) {
    expectation = select_start(*output, outputs, outputs[*output].type.width());
  }
  if (!expectation) {
    throw Error(place, "there is no output " + in_quotes(label), suggest(label, names_of(outputs)));
  }
  expectation->label = label;
  expectation->readings.emplace_back(text.substr(equals + 1), expectation->type, terms, place);
  return *expectation;
}

Comparison::Comparison(const Values& actual, const Values& expected, double tolerance) {
  const double relative = actual.type.scalar == Scalar::real ? 1e-6 : 0;
  const int width = actual.type.width();
  const size_t rows = actual.size();
  const double* got = actual.numbers.data();
  const double* want = expected.numbers.data();
  for (uint32_t row = 0; row < rows; ++row) {
    bool compared = false;
    bool agrees = true;
    for (int component = 0; component < width; ++component, ++got, ++want) {
      if (std::isnan(*want)) continue;
      compared = true;
      const double slack = std::isinf(*want) ? 0 : tolerance + relative * std::abs(*want);
      agrees = agrees && (*got == *want || std::abs(*got - *want) <= slack);
    }
    if (compared) (agrees ? right : wrong).push_back(row);
  }
}

}  // namespace mesher
