#include "core/text_file.h"
#include "fuzz/harness.h"
#include "fuzz/targets.h"
#include "layout/layout_file.h"
#include "shader/judge/capture.h"
#include "shader/judge/expectation.h"
#include "shader/source/glsl_text.h"
#include "shader/source/shader_source.h"
#include "shader/translate/shader_names.h"
#include "shader/translate/translators.h"
#include "shader/vertices/batch.h"

namespace mesher::fuzz {

void fuzz_capture(ByteSpan input) {
  const Capture capture = parse_capture(decode_text(input, input_name), input_name);
  for (const Capture::Output& output : capture.outputs) {
    require(!output.values.numbers.empty() && output.values.numbers.size() % capture.vertices.size() == 0,
            "an output has as many numbers at each vertex");
  }
}

void fuzz_shader(ByteSpan input) {
  if (is_spirv(input)) {
    const MarkedSpirv marked = mark_names(input, "", input_name);
    must_accept([&] { mark_names(marked.bytes, "", input_name); });
    for (const auto& [mark, name] : marked.names.by_mark) marked.names.of((mark + "[0].").append(mark));
    return;
  }
  const std::string text = decode_text(input, input_name);
  std::string code = without_comments(text);
  require(std::ranges::count(code, '\n') <= std::ranges::count(text, '\n'), "comments add no lines");
  declared_inputs(code);
  // Without slashes, an include leads no further than to a folder above the scratch folder.
  std::erase_if(code, [](char c) { return c == '/' || c == '\\'; });
  const Path folder = scratch_file("shaders/inner.glsl", bytes_of(code)).parent_path();
  scratch_file("shaders/inner.wgsl", bytes_of("#define_import_path a::b\n" + code));
  const ShaderSource source(code, folder / "outer.vert", {.defines = {"A=2"}, .replacements = {"$in=in"}});
  source.locate(text);
  with_per_vertex_block(source.text());
  if (source.language() == ShaderLanguage::hlsl) {
    hlsl_vertex_entry(with_system_position(source.text()), input_name);
  }
}

void fuzz_expect(ByteSpan input) {
  static const Layout layout = load_layout("quad");
  static const std::vector<Term> terms = terms_of(layout);
  static const Batch batch = made_up_quads(layout, 6).pick(std::array<uint32_t, 2>{0, 7});
  const std::vector<Variable> outputs = {{"gl_Position", {Scalar::real, 4}},
                                         {"id", {Scalar::uint}},
                                         {"Vertex.tbn", {Scalar::real, 3, 3}},
                                         {"lights[1]", {Scalar::sint, 2}}};
  const Expectation expectation = parse_expectation(decode_text(input, input_name), outputs, terms);
  const int width = outputs.at(expectation.output).type.width();
  require(std::ranges::all_of(expectation.components, [&](int part) { return part >= 0 && part < width; }),
          "the components lie in the output");
  // Any other expression is the driver's to parse.
  if (const Expression& expression = expectation.readings.front(); expression.is_plain()) {
    require(expression.evaluate(layout, batch).numbers.size() == 2 * expectation.components.size(),
            "there is a number for each component");
  }
}

}  // namespace mesher::fuzz
