#include "shader/infer/steps.h"

#include <fmt/format.h>

#include <cmath>

#include "shader/infer/influence.h"

namespace mesher {
namespace {

std::vector<Uniforms::Target> unset_uniforms(ShaderRun& run) {
  const Uniforms& uniforms = run.engine().uniforms();
  std::vector<Uniforms::Target> targets;
  for (const Resource& variable : uniforms.variables()) {
    if (uniforms.is_unset(variable) && !run.holds_records(variable)) targets.push_back({variable});
  }
  return targets;
}

bool moves_on_all_axes(Rig& rig, const std::vector<RecordWords>& records, size_t position) {
  const Response response = rig.run(records);
  return std::ranges::all_of(std::array{position, position + 1, position + 2}, [&](size_t column) {
    for (size_t record = 1; record < records.size(); ++record) {
      const double change = response.at(record, column) - response.at(0, column);
      if (std::isfinite(change) && change != 0) return true;
    }
    return false;
  });
}

}  // namespace

std::string free_position(Rig& rig, const std::vector<RecordSlot>& slots, size_t position_column) {
  constexpr size_t max_trials = 200;
  const std::vector<RecordWords> records = base_records(rig.layout(), slots);
  if (moves_on_all_axes(rig, records, position_column)) return "";
  Uniforms& uniforms = rig.shader_run().engine().uniforms();
  std::vector<Uniforms::Target> targets = unset_uniforms(rig.shader_run());
  targets.resize(std::min(targets.size(), max_trials));
  const auto set = [&](const Uniforms::Target& target, double number) {
    uniforms.try_out(target, spread(number, target.type()));
  };
  for (const Uniforms::Target& target : targets) {
    set(target, 1);
    if (moves_on_all_axes(rig, records, position_column)) {
      return target.variable.name + (target.variable.is_array ? "[0]" : "");
    }
    set(target, 0);
  }
  for (const Uniforms::Target& target : targets) set(target, 1);
  if (moves_on_all_axes(rig, records, position_column)) return "each uniform";
  for (const Uniforms::Target& target : targets) set(target, 0);
  return "";
}

void liven_up(Rig& rig) {
  constexpr int open_length = 4096;
  EngineStandIn& engine = rig.shader_run().engine();
  engine.samplers().fill_with_variety();
  for (Uniforms::Target& target : unset_uniforms(rig.shader_run())) {
    const int stated = target.variable.get(GL_ARRAY_SIZE);
    const int structs = std::min(outer_length(target.variable), open_length);
    const int elements = stated == 0 ? open_length : stated;
    for (; target.outer_element < structs; ++target.outer_element) {
      std::vector<double> numbers;
      for (int element = 0; element < elements; ++element) {
        const double number = varied_number(target.type().scalar, element + target.outer_element);
        numbers.insert(numbers.end(), target.type().width(), number);
      }
      engine.uniforms().try_out(target, numbers);
    }
  }
}

}  // namespace mesher
