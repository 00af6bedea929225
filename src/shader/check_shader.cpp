#include "shader/check_shader.h"

#include <fmt/format.h>

#include "shader/judge/judge.h"
#include "shader/run/vertex_numbers.h"
#include "shader/vertices/made_up.h"
#include "shader/vertices/measured_quads.h"

namespace mesher {
namespace {

constexpr uint32_t usual_quad_ids = 6;

void warn_of_inputs(const std::string& place, const ShaderRun& run, CheckReport& report) {
  for (const auto& [input, attribute, rule, fault] : report.inputs) {
    if (!attribute) {
      report.warnings.push_back(
          {fmt::format("{}: no attribute feeds {}, so it is constant", place, input.name),
           "if one should, name it with --bind INPUT=ATTRIBUTE"});
    } else if (!input.type.is_real() && input.type.rows > attribute->count) {
      report.warnings.push_back(
          {fmt::format("{}: {} is {}, but attribute {} has only {}", place, input.name, input.type.name(),
                       attribute->name, counted(attribute->count, "component")),
           "say how your engine binds the words in the layout's \"attributes\""});
    }
  }
  if (!run.has_fed_input() && run.storage().empty()) {
    report.warnings.push_back({place + ": no input or storage buffer of it gets the vertices",
                               "compare its inputs with mesher layout show, or pair them with --bind"});
  }
}

void warn_of_untold_face(const Layout& layout, const VertexShader& shader, const EngineStandIn& engine,
                         CheckReport& report) {
  if (!layout.is_pulled() || uses(layout, Source::face) || engine.tells_face()) return;
  report.warnings.push_back(
      {shader.source().name() + ": neither the layout's records nor the draw tell it a quad's face",
       shader.reads("gl_BaseInstance") ? "say how your engine does, as with --base-instance face"
                                       : "say how your engine does, as with --uniform NAME=face"});
}

/// Runs the shader once with all its outputs, to learn how it takes its vertices.
Circumstances survey(const VertexShader& shader, const Layout& layout, const CheckOptions& options,
                     CheckReport& report) {
  const EngineOptions& engine = options.engine;
  ShaderRun run(shader, layout, report.inputs, shader.capturable_outputs(), engine);
  report.storage = run.storage();
  warn_of_inputs(shader.source().name(), run, report);
  warn_of_untold_face(layout, shader, run.engine(), report);
  std::ranges::copy(run.engine().warnings(), std::back_inserter(report.warnings));
  const Uniforms& uniforms = run.engine().uniforms();
  Circumstances circumstances{
      .has_shader = true,
      .has_unset_uniforms = std::ranges::any_of(uniforms.variables(),
                                                [&](const Resource& variable) {
                                                  return uniforms.is_unset(variable) &&
                                                         !run.holds_records(variable);
                                                }),
      .has_given_uniforms = !engine.uniforms.empty() || !engine.buffers.empty() || !engine.samplers.empty() ||
                            !engine.base_instance.empty()};
  if (layout.is_pulled()) report.quad_ids = options.quad_ids.value_or(usual_quad_ids);
  if (!shader.reads("gl_VertexID") || shader.outputs().empty()) return circumstances;
  const Batch quads = made_up_quads(layout, usual_quad_ids);
  if (quads.vertices.empty()) return circumstances;
  if (layout.is_pulled()) {
    report.quad_ids =
        options.quad_ids.value_or(find_quad_ids(run, layout, quads, shader.reads("gl_Instance")));
  }
  report.is_pulled_by_instance = run.is_pulled_by_instance();
  circumstances.by_vertex_number = outputs_by_vertex_number(run, quads);
  return circumstances;
}

void run_on_data(ShaderRun& run, const Layout& layout, const CheckData& data, uint32_t quad_ids,
                 Judge& judge) {
  const bool stores_face = Unpacker(layout).stores(Source::face);
  const auto run_on = [&](const Batch& batch) {
    for (Batch& draw :
         split_into_draws(batch, run.engine().tells_face() || (layout.is_pulled() && !stores_face))) {
      if (draw.known.empty() && judge.needs_quads()) measure_quads(layout, draw);
      if (!judge.needs_quads()) draw.known.clear();
      judge.compare(draw, run.run(draw));
    }
  };
  for (size_t index = 0; index < data.count; ++index) run_on(batch_of(layout, data.read(index), quad_ids));
  if (data.read) return;
  run_on(made_up_quads(layout, quad_ids));
  // A swept record may hold any face, whichever draw it is in.
  if (!run.engine().tells_face() || !uses(layout, Source::face)) run_on(swept_records(layout, quad_ids));
}

}  // namespace

CheckReport check_shader(const ShaderSource& source, const Layout& layout, const CheckData& data,
                         const CheckOptions& options) {
  if (options.quad_ids && !layout.is_pulled()) {
    throw Error("--quad-ids", "the layout has a record for each vertex",
                R"(leave it out, or give the layout "draw": "pulled")");
  }
  const VertexShader shader(source);
  CheckReport report{.device = gl_device(),
                     .language = shader.language(),
                     .files = source.files(),
                     .inputs = bind_inputs(layout, shader.inputs(), shader.declared_inputs(),
                                           options.bindings, !options.engine.storage.empty()),
                     .warnings = source.warnings()};
  Judge judge(layout, shader.outputs(), options.expectations, options.tolerance,
              survey(shader, layout, options, report));
  if (!judge.needed_outputs().empty()) {
    ShaderRun run(shader, layout, report.inputs, judge.needed_outputs(), options.engine);
    if (report.is_pulled_by_instance) run.pull_by_instance();
    run_on_data(run, layout, data, report.quad_ids.value_or(1), judge);
  }
  judge.finish(source.name(), report);
  return report;
}

CheckReport check_capture(const Capture& capture, const Layout& layout, const ChunkBuffer& buffer,
                          const CheckOptions& options) {
  Batch batch = batch_of(layout, buffer, options.quad_ids.value_or(usual_quad_ids));
  const uint32_t highest = std::ranges::max(capture.vertices);
  if (highest >= batch.vertices.size()) {
    throw Error(capture.place,
                fmt::format("it shows vertex {}, but {} has {}", highest, buffer.place,
                            with_commas(batch.vertices.size())),
                "give --data the one buffer that was drawn");
  }
  std::vector<Variable> outputs;
  std::vector<Values> values;
  for (const Capture::Output& output : capture.outputs) {
    outputs.push_back({output.name, output.values.type});
    values.push_back(output.values);
  }
  Judge judge(layout, outputs, options.expectations, options.tolerance, {});
  if (judge.needs_quads()) measure_quads(layout, batch);
  judge.compare(batch.pick(capture.vertices), values);
  CheckReport report;
  if (layout.is_pulled()) report.quad_ids = batch.quad_ids;
  judge.finish(capture.place, report);
  // Only we hold them as doubles.
  for (OutputCheck& check : report.checks) check.output.type.scalar = Scalar::real;
  for (Variable& output : report.unchecked) output.type.scalar = Scalar::real;
  return report;
}

}  // namespace mesher
