#include <nlohmann/json.hpp>

#include "cli/command.h"
#include "cli/console/terminal.h"
#include "cli/options/shader_flags.h"
#include "core/atomic_file.h"
#include "shader/infer/infer.h"

namespace mesher {
namespace {

struct InferFlags {
  Path shader;
  std::optional<Path> output;
  SourceOptions source;
  InferOptions options;
  bool json = false;
};

Json inference_json(const Path& shader, const Inference& inference) {
  const LayoutDraft& draft = inference.draft;
  Json json = {{"file", shader.string()},
               {"has_position", inference.has_position},
               {"layout", JsonValue::parse(draft_text(draft), shader.string()).raw()},
               {"remarks", draft.remarks},
               {"grounds", Json::array()}};
  const auto add = [&](std::string_view part, const std::string& name, const Grounds& grounds) {
    const auto text_or_null = [](const std::string& text) { return text.empty() ? Json() : Json(text); };
    json["grounds"].push_back({{"part", part},
                               {"name", name},
                               {"found", text_or_null(grounds.found)},
                               {"guess", text_or_null(grounds.guess)}});
  };
  for (const DraftKey& key : draft.keys) add("key", key.name, key.grounds);
  for (const auto& [field, grounds] : draft.fields) add("field", field.name, grounds);
  for (const auto& [attribute, grounds] : draft.attributes) add("attribute", attribute.name, grounds);
  return json;
}

Status run_layout_infer(const InferFlags& flags) {
  const ShaderSource source = ShaderSource::read(flags.shader, flags.source);
  if (flags.output) prepare_output(*flags.output, {flags.shader});
  const Inference inference = infer_layout(source, flags.options);
  print_warnings(inference.warnings);
  const std::string text = draft_text(inference.draft);
  if (flags.output) write_atomically(*flags.output, bytes_of(text));
  if (flags.json) print_json(inference_json(flags.shader, inference));
  if (!flags.json && !flags.output) print(text);
  return inference.has_position ? Status::done : Status::found;
}

}  // namespace

void add_layout_infer(CLI::App& layout) {
  CLI::App& command = add_command(
      layout, "infer", "Run a vertex shader, and write the layout that it reads",
      {{"mesher layout infer chunk.vert -o mine.json", "start a layout file from your own shader"},
       {"mesher layout infer chunk.wgsl --attribute color=u8,normalized", "say how an input is stored"}});
  const auto flags = std::make_shared<InferFlags>();
  command.add_option("SHADER", flags->shader, shader_argument_help)->type_name("")->required();
  command.add_option("-o,--output", flags->output, "The layout file to write (default: print it)")
      ->type_name("FILE");
  command.add_flag("--json", flags->json, "Print the layout and what each part rests on, as JSON");
  add_shader_flags(command, flags->source, flags->options.engine);
  add_repeated(command, "--attribute", "INPUT=TYPE", flags->options.attributes,
               "How an input is stored: u8 to f32, u8,normalized, or none")
      ->group(engine_flags_group);
  on_run(command, [flags] { return run_layout_infer(*flags); });
}

}  // namespace mesher
