#include <fmt/format.h>

#include "codegen/code.h"
#include "codegen/unpacker_code.h"
#include "layout/identifier.h"

namespace mesher {
namespace {

/// What differs between the shader languages beyond their `Dialect`, by `CodeLanguage`.
struct ShaderDialect {
  std::string_view command;
  std::array<std::string_view, 2> needs;  ///< By `GlslForm`.
  std::string_view input;                 ///< From a location and a declaration.
  std::string_view stream;                ///< From its number.
};

constexpr std::array<ShaderDialect, 3> shader_dialects = {{
    {"glsl",
     {"Needs GLSL 330 or ES 300. Also compiles as C++, after `using namespace glm;`.",
      "Needs GLSL 430 or ES 310. Also compiles as C++, after `using namespace glm;`."},
     "layout(location = {0}) in {1};\n",
     "layout(std430, binding = {0}) readonly buffer MesherStream{0} {{ uint mesher_stream{0}[]; }};\n"},
    {"code",
     {"WGSL. Give `mesher_vertex` the entry point's MesherInput and its vertex_index.",
      "WGSL. Give `mesher_vertex` the entry point's vertex_index."},
     "  @location({0}) {1},\n",
     "@group(0) @binding({0}) var<storage, read> mesher_stream{0}: array<u32>;\n"},
    {"code",
     {"HLSL. Give `mesher_vertex` the entry point's MesherInput and its SV_VertexID.",
      "HLSL. Give `mesher_vertex` the entry point's SV_VertexID."},
     "  {1} : TEXCOORD{0};\n",
     "StructuredBuffer<uint> mesher_stream{0} : register(t{0});\n"},
}};

class ShaderWriter {
 public:
  ShaderWriter(const Layout& layout, CodeLanguage language, GlslForm form)
      : layout_(layout),
        dialect_(dialect_of(language)),
        shader_(shader_dialects[static_cast<size_t>(language)]),
        form_(form),
        is_glsl_(language == CodeLanguage::glsl),
        code_(layout, language, form == GlslForm::attributes ? layout.attributes : word_parameters(layout),
              is_glsl_ && form == GlslForm::std430) {}

  std::string text() {
    std::string functions = code_.unpack_function("mesher_unpack");
    functions += code_.place_function();
    functions += code_.expand_functions();
    const std::string inputs =
        (form_ == GlslForm::attributes ? attribute_inputs() : buffer_inputs()) + vertex_function();
    return fmt::format(
        "// Unpacks the layout {}: {} bytes a {}. Written by `mesher layout {}`.\n// {}\n\n{}{}{}",
        glsl_identifier(layout_.name), layout_.stride, layout_.is_pulled() ? "quad" : "vertex",
        shader_.command, shader_.needs[static_cast<size_t>(form_)], code_.definitions(), functions,
        is_glsl_ ? "#ifndef __cplusplus\n" + inputs + "#endif\n" : inputs);
  }

 private:
  std::string attribute_inputs() const {
    std::vector<Attribute> attributes = layout_.attributes;
    std::ranges::sort(attributes, {}, &Attribute::location);
    std::string inputs;
    for (const Attribute& attribute : attributes) {
      inputs += fmt::format(fmt::runtime(shader_.input), attribute.location,
                            dialect_.declared(parameter_of(attribute, dialect_.language)));
    }
    return (layout_.is_pulled()
                ? "// Draw six vertices, and an instance for each quad: the attributes have divisor 1.\n"
                : "") +
           (is_glsl_ ? inputs : "struct MesherInput {\n" + inputs + "};\n") + '\n';
  }

  /// For a stream whose records start anywhere in a word. The last word of its buffer must be whole.
  std::string bytes_function(size_t stream) const {
    const Code next{fmt::format("mesher_stream{}[at / 4u + 1u] << (32u - shift)", stream), "uint", false};
    return dialect_.function(
        "uint", fmt::format("mesher_bytes{}", stream), {{"at", "uint"}, {"count", "uint"}},
        dialect_.variable_statement({"shift", "uint"}, "8u * (at % 4u)") +
            dialect_.variable_statement({"high", "uint"},
                                        dialect_.chosen({"at % 4u + count > 4u"}, next, {"0u"}).text) +
            fmt::format("  return ((mesher_stream{}[at / 4u] >> shift) | high) & (0xffffffffu >> (32u - 8u * "
                        "count));\n",
                        stream));
  }

  /// `count` bytes of the record with the number `index`, from `offset` in a stream.
  Code stream_bytes(size_t stream, int offset, int count) const {
    const int width = layout_.streams[stream];
    const auto place = [](int step, int start) {
      return (step == 1 ? "index" : fmt::format("{}u * index", step)) +
             (start == 0 ? "" : fmt::format(" + {}u", start));
    };
    if (has_whole_words())
      return {fmt::format("mesher_stream{}[{}]", stream, place(width / 4, offset / 4)), "uint"};
    return {fmt::format("mesher_bytes{}({}, {}u)", stream, place(width, offset), count), "uint"};
  }

  bool has_whole_words() const {
    return std::ranges::all_of(layout_.streams, [](int width) { return width % 4 == 0; });
  }

  std::string buffer_inputs() const {
    std::string text;
    for (size_t stream = 0; stream < layout_.streams.size(); ++stream)
      text += fmt::format(fmt::runtime(shader_.stream), stream);
    text += '\n';
    for (size_t stream = 0; stream < layout_.streams.size() && !has_whole_words(); ++stream)
      text += bytes_function(stream);
    std::vector<std::string> words(layout_.words());
    for (int byte = 0, count = 0; byte < layout_.stride; byte += count) {
      const auto [stream, offset] = stream_place(layout_, byte);
      count = std::min(4 - byte % 4, layout_.streams[stream] - offset);
      const Code piece = dialect_.shifted(stream_bytes(stream, offset, count), 8 * (byte % 4));
      words[byte / 4] = byte % 4 == 0 ? piece.text : infix_code({words[byte / 4]}, "|", piece).text;
    }
    return text + dialect_.function("MesherVertex", "mesher_record", {{"index", "uint"}},
                                    call_text("  return mesher_unpack", words, ";"));
  }

  /// A statement that ends in this invocation's record.
  std::string record_statement(const std::string& id) const {
    std::vector<std::string> arguments = {id + (layout_.is_pulled() ? " / 6u" : "")};
    if (form_ == GlslForm::attributes) arguments.clear();
    for (size_t index = 0; form_ == GlslForm::attributes && index < layout_.attributes.size(); ++index) {
      arguments.push_back((is_glsl_ ? "" : "mesher_input.") +
                          parameter_of(layout_.attributes[index], dialect_.language).name);
    }
    const std::string start = dialect_.variable_statement(
        {"mesher_v", "MesherVertex"}, form_ == GlslForm::attributes ? "mesher_unpack" : "mesher_record");
    return call_text(start.substr(0, start.find(';')), arguments, ";");
  }

  /// What GLSL has as globals, the others take as parameters.
  std::string vertex_function() const {
    const std::string id = is_glsl_ ? "uint(gl_VertexID)" : "mesher_id";
    std::vector<CodeVariable> parameters;
    std::string uniforms;
    const auto take = [&](const CodeVariable& variable, std::string_view comment) {
      if (is_glsl_ && !comment.empty())
        uniforms += fmt::format("uniform {};  // {}\n", dialect_.declared(variable), comment);
      if (!is_glsl_) parameters.push_back(variable);
    };
    if (form_ == GlslForm::attributes) take({"mesher_input", "MesherInput"}, "");
    take({"mesher_id", "uint"}, "");
    std::string body = record_statement(id);
    if (layout_.is_pulled() && !reads_back(layout_, Source::face)) {
      take({"mesher_face", "uint"}, "That of the range being drawn.");
      body += "  mesher_v.face = mesher_face;\n";
    }
    if (code_.needs_origin())
      take({"mesher_origin", "float", 3}, "The lowest corner of the chunk being drawn.");
    const std::string zero = dialect_.literal(0, "float").text;
    const std::string origin = code_.needs_origin()
                                   ? "mesher_origin"
                                   : fmt::format("{0}({1}, {1}, {1})", dialect_.type_of("float", 3), zero);
    if (code_.needs_place())
      body += fmt::format("  mesher_v = mesher_place(mesher_v, {}, {} % {}u);\n", origin, id,
                          layout_.draw == Draw::triangles ? 6 : 4);
    body += layout_.is_pulled() ? fmt::format("  return mesher_triangle_vertex(mesher_v, {} % 6u);\n", id)
                                : "  return mesher_v;\n";
    const std::string text = uniforms + (uniforms.empty() ? "" : "\n") +
                             dialect_.function("MesherVertex", "mesher_vertex", parameters, body);
    return text.substr(0, text.size() - 1);
  }

  const Layout& layout_;
  const Dialect& dialect_;
  const ShaderDialect& shader_;
  GlslForm form_;
  bool is_glsl_;
  UnpackerCode code_;
};

}  // namespace

std::string shader_code(const Layout& layout, CodeLanguage language, GlslForm form) {
  return ShaderWriter(layout, language, form).text();
}

std::string with_prefix(std::string code, const std::string& prefix) {
  std::string upper = prefix;
  for (char& letter : upper)
    letter = letter >= 'a' && letter <= 'z' ? static_cast<char>(letter - 'a' + 'A') : letter;
  const std::array<std::pair<std::string, std::string>, 3> names = {
      {{"mesher_", prefix + '_'}, {"Mesher", upper[0] + prefix.substr(1)}, {"MESHER_", upper + '_'}}};
  for (const auto& [ours, theirs] : names) {
    for (size_t at = code.find(ours); at != std::string::npos; at = code.find(ours, at + 1)) {
      // A user's own name that starts so has a "_" before it.
      if (at > 0 && code[at - 1] == '_') continue;
      code.replace(at, ours.size(), theirs);
      at += theirs.size() - 1;
    }
  }
  return code;
}

std::string glsl_unpacker(const Layout& layout, GlslForm form) {
  return shader_code(layout, CodeLanguage::glsl, form);
}

bool needs_place(const Layout& layout) {
  return UnpackerCode(layout, CodeLanguage::glsl, {}, false).needs_place();
}

std::vector<GlslMember> glsl_members(const Layout& layout) {
  return members_for(layout, given_sources(layout));
}

}  // namespace mesher
