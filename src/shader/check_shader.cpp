#include "shader/check_shader.h"

#include <fmt/format.h>

#include <set>
#include "shader/judge/judge.h"
#include "shader/run/shader_run.h"
#include "shader/vertices/batch.h"

namespace mesher {
namespace {

// What a shader does with `gl_VertexID`, found by running it. `quads` are from `made_up_quads`, with six ids
// a pulled quad, and the run captures all that it can.

/// A draw of these records of `quads`.
Batch draw_of(const Batch& quads, const std::vector<size_t>& records) {
  Batch batch = quads.emptied();
  for (const size_t record : records) {
    for (const uint32_t word : quads.record_of({static_cast<uint32_t>(record)})) batch.words.push_back(word);
  }
  batch.add_vertices(records.size(), quads.vertices.front().face);
  return batch;
}

bool is_same_vertex(const std::vector<Values>& a, size_t a_row, const std::vector<Values>& b, size_t b_row) {
  for (size_t output = 0; output < a.size(); ++output) {
    if (!a[output].numbers.empty() && !is_same_value(a[output][a_row], b[output][b_row])) return false;
  }
  return true;
}

/// Whether a shader makes 4 or 6 vertices of each pulled record. If it finds a record in storage by
/// the instance, this sets the run to that.
uint32_t find_quad_ids(ShaderRun& run, const Layout& layout, const Batch& quads, bool reads_instance) {
  if (quads.record_count() < 2) return 6;
  const std::vector<Values> twice = run.run(draw_of(quads, {0, 0}));
  if (!run.storage().empty()) {
    // The first vertex that reads the second record tells.
    const std::vector<Values> two = run.run(draw_of(quads, {0, quads.record_count() - 1}));
    if (!is_same_vertex(twice, 4, two, 4)) return 4;
    if (!is_same_vertex(twice, 6, two, 6) || !reads_instance) return 6;
    run.pull_by_instance();
  }
  // An instance does not tell where it ends. But six ids mostly come back to a corner within the first four.
  if (std::set(layout.indices.begin(), layout.indices.begin() + 4).size() == 4) return 6;
  for (size_t later = 1; later < 4; ++later) {
    for (size_t earlier = 0; earlier < later; ++earlier) {
      if (is_same_vertex(twice, earlier, twice, later)) return 6;
    }
  }
  return 4;
}

/// For each output, whether it differs between vertices that have the same record.
std::vector<bool> outputs_by_vertex_number(ShaderRun& run, const Batch& quads) {
  constexpr size_t copies = 12;
  constexpr size_t tried_records = 12;
  std::vector<size_t> records;
  for (size_t i = 0; i < tried_records * copies; ++i) {
    records.push_back(i / copies * quads.record_count() / tried_records);
  }
  std::vector<bool> varies;
  for (const Values& output : run.run(draw_of(quads, records))) {
    varies.push_back(false);
    for (size_t row = 0; row < output.size(); ++row) {
      if (!is_same_value(output[row], output[row - row % copies])) varies.back() = true;
    }
  }
  return varies;
}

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
