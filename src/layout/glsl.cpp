#include "layout/glsl.h"

#include <fmt/format.h>

#include "layout/glsl_field.h"
#include "layout/unpacker.h"

namespace mesher {
namespace {

/// The `vertex` argument of `mesher_expand` for each of a quad's six vertices.
constexpr std::string_view six_vertices = "  const uint order[6] = uint[6](0u, 1u, 2u, 0u, 2u, 3u);\n";

constexpr std::string_view expand_corner = R"(  if (quad.face > 5u) return v;

  bool forward = quad.face == 1u || quad.face == 2u || quad.face == 5u;
  v.corner = (v.flip + (forward ? vertex : 4u - vertex)) & 3u;
  uint axis = quad.face / 2u;
  vec3 side_u = axis == 0u ? vec3(0.0f, {0}, 0.0f) : vec3({0}, 0.0f, 0.0f);
  vec3 side_v = axis == 2u ? vec3(0.0f, {1}, 0.0f) : vec3(0.0f, 0.0f, {1});
  if (v.corner == 1u || v.corner == 2u) v.position += side_u;
  if (v.corner >= 2u) v.position += side_v;
)";

constexpr std::string_view expand_uv = R"(
  vec3 rising = v.position - floor(quad.position);
  vec3 falling = ceil(quad.position + side_u + side_v) - v.position;
)";

/// A line of code and the comment that ends it.
struct CommentedLine {
  std::string code, comment;
};

std::string aligned_lines(const std::vector<CommentedLine>& lines) {
  size_t width = 0;
  for (const CommentedLine& line : lines) {
    width = std::max(width, line.comment.empty() ? 0 : line.code.size());
  }
  std::string text;
  for (const auto& [code, comment] : lines) {
    text +=
        comment.empty() ? fmt::format("  {}\n", code) : fmt::format("  {:{}}  // {}\n", code, width, comment);
  }
  return text;
}

std::string_view scalar_type(const GlslMember& member) {
  if (member.type == "int") return "int";
  return member.type.starts_with('u') ? "uint" : "float";
}

std::string member_comment(const Layout& layout, const GlslMember& member) {
  if (is_direction(member.first)) {
    return member.first == Source::face ? "0 to 5: -x +x -y +y -z +z; 6: none"
                                        : "where the block's front points, as a face";
  }
  if (member.first == Source::position_x) return "in blocks, from the chunk's lowest corner";
  if (member.first == Source::uv_u) {
    return layout.atlas && uses(layout, Source::uv_u, Source::uv_v) ? "in the atlas" : "in blocks";
  }
  if (member.first == Source::ao) return "0 to 3; 3 is bright";
  return member.first == Source::sky || member.first == Source::light ? "0 to 15" : "";
}

std::vector<Attribute> word_parameters(const Layout& layout) {
  std::vector<Attribute> words(layout.words());
  for (int word = 0; word < layout.words(); ++word) {
    words[word] = {.name = fmt::format("word{}", word), .offset = 4 * word};
  }
  return words;
}

/// `head(a, b, c)tail`, with an item on each line where one line would be too long.
std::string call_text(const std::string& head, const std::vector<std::string>& items, std::string_view tail) {
  std::string line = fmt::format("{}({}){}\n", head, fmt::join(items, ", "), tail);
  if (line.size() <= 110) return line;
  const std::string indent = "\n" + std::string(head.find_first_not_of(' ') + 4, ' ');
  return fmt::format("{}({}{}){}\n", head, indent, fmt::join(items, "," + indent), tail);
}

class UnpackerWriter {
 public:
  UnpackerWriter(const Layout& layout, GlslForm form)
      : layout_(layout),
        form_(form),
        unpacker_(layout),
        parameters_(form == GlslForm::attributes ? layout.attributes : word_parameters(layout)),
        reader_(parameters_, form == GlslForm::std430) {
    for (const Attribute& parameter : parameters_) {
      if (glsl_identifier(parameter.name) == result_) result_ = "mesher_v";
    }
    for (const GlslMember& member : glsl_members(layout)) add_member(member);
    for (const Field& field : layout.fields) {
      if (field.source != Source::constant && !is_reversible(field)) add_raw_member(field);
    }
    // GLSL has no empty structs.
    if (declarations_.empty()) {
      add_member({.name = "constant", .type = "uint", .first = Source::constant, .count = 1});
    }
  }

  std::string text() const {
    return fmt::format("{}struct MesherVertex {{\n{}}};\n\n{}{}{}#ifndef __cplusplus\n{}#endif\n", heading(),
                       aligned_lines(declarations_), reader_.functions(), unpack_function(),
                       layout_.is_pulled() ? expand_function() : "", shader_part());
  }

 private:
  void add_member(const GlslMember& member) {
    declarations_.push_back(
        {fmt::format("{} {};", member.type, member.name), member_comment(layout_, member)});
    for (int part = 0; part < member.count; ++part) {
      const Field* field = field_of(layout_, member.first + part);
      const std::string target = member.count == 1 ? member.name : member.name + '.' + "xyzw"[part];
      const GlslExpression value = field != nullptr ? reader_.value(*field, scalar_type(member))
                                                    : glsl_literal(0, scalar_type(member));
      const bool is_renamed = field != nullptr && field->name != member.name && member.count == 1;
      assignments_.push_back({fmt::format("{}.{} = {};", result_, target, value.text),
                              is_renamed ? glsl_identifier(field->name) : ""});
    }
  }

  void add_raw_member(const Field& field) {
    const GlslExpression stored = reader_.stored(field);
    const std::string identifier = glsl_identifier(field.name);
    const std::string name = (identifier.starts_with('_') ? "raw0" : "raw_") + identifier;
    declarations_.push_back(
        {fmt::format("{} {};", stored.type, name), fmt::format("as stored, from {}", name_of(field.source))});
    assignments_.push_back({fmt::format("{}.{} = {};", result_, name, stored.text), ""});
  }

  std::string heading() const {
    return fmt::format(
        "// Unpacks the layout {}: {} bytes a {}. Written by `mesher layout glsl`.\n"
        "// Needs GLSL {}. Also compiles as C++, after `using namespace glm;`.\n\n",
        glsl_identifier(layout_.name), layout_.stride, layout_.is_pulled() ? "quad" : "vertex",
        form_ == GlslForm::attributes ? "330 or ES 300" : "430 or ES 310");
  }

  std::string unpack_function() const {
    std::vector<std::string> parameters;
    parameters.reserve(parameters_.size());
    for (const Attribute& parameter : parameters_) {
      parameters.push_back(glsl_type(parameter) + ' ' + glsl_identifier(parameter.name));
    }
    return call_text("MesherVertex mesher_unpack", parameters, " {") +
           fmt::format("  MesherVertex {0};\n{1}  return {0};\n}}\n\n", result_, aligned_lines(assignments_));
  }

  std::string flip_lines() const {
    std::vector<std::string> terms;
    for (const GlslMember& member : glsl_members(layout_)) {
      if (member.first >= Source::ao_0) terms.push_back("quad." + member.name);
    }
    if (terms.empty() || unpacker_.stores(Source::flip)) return "";
    return fmt::format(
        "  uvec4 brightness = {};\n  v.flip = brightness.y + brightness.w > brightness.x + brightness.z ? 1u "
        ": 0u;\n",
        fmt::join(terms, " + "));
  }

  std::string uv_lines() const {
    if (unpacker_.stores(Source::uv_u) || unpacker_.stores(Source::uv_v)) return "";
    const auto along = [](Face direction) {
      return fmt::format("{}.{}", is_positive(direction) ? "rising" : "falling", "xyz"[axis_of(direction)]);
    };
    std::string text(expand_uv);
    for (const Face face : cube_faces) {
      const UvAxes& axes = layout_.uv_axes[index_of(face)];
      text += fmt::format("  if (quad.face == {}u) v.uv = vec2({}, {});\n", index_of(face), along(axes.u),
                          along(axes.v));
    }
    return text;
  }

  std::string expand_function() const {
    std::string text =
        "// Vertex 0 to 3 of a quad, counter-clockwise. Its triangles are 0 1 2 and 0 2 3.\n"
        "MesherVertex mesher_expand(MesherVertex quad, uint vertex) {\n  MesherVertex v = quad;\n" +
        flip_lines();
    text += fmt::format(expand_corner, unpacker_.stores(Source::size_u) ? "quad.size.x" : "1.0f",
                        unpacker_.stores(Source::size_v) ? "quad.size.y" : "1.0f");
    for (const Source channel : {Source::ao, Source::sky, Source::light}) {
      if (unpacker_.gives(channel)) {
        text += fmt::format("  v.{0} = quad.{0}_corners[int(v.corner)];\n", name_of(channel));
      }
    }
    return text + uv_lines() + "  return v;\n}\n\n";
  }

  std::string attribute_inputs() const {
    std::string text =
        layout_.is_pulled()
            ? "// Draw six vertices, and an instance for each quad: the attributes have divisor 1.\n"
            : "";
    for (const Attribute& attribute : parameters_) {
      text += fmt::format("layout(location = {}) in {} {};\n", attribute.location, glsl_type(attribute),
                          glsl_identifier(attribute.name));
    }
    return text;
  }

  std::string buffer_inputs() const {
    std::string text;
    std::vector<std::string> words;
    for (size_t stream = 0; stream < layout_.streams.size(); ++stream) {
      text += fmt::format(
          "layout(std430, binding = {0}) readonly buffer MesherStream{0} {{ uint mesher_stream{0}[]; }};\n",
          stream);
      const int width = layout_.streams[stream] / 4;
      const std::string first = width == 1 ? "index" : fmt::format("{}u * index", width);
      for (int word = 0; word < width; ++word) {
        words.push_back(fmt::format("mesher_stream{}[{}{}]", stream, first,
                                    word == 0 ? "" : fmt::format(" + {}u", word)));
      }
    }
    return text + "\nMesherVertex mesher_record(uint index) {\n" +
           call_text("  return mesher_unpack", words, ";") + "}\n";
  }

  /// A statement that ends in this invocation's record.
  std::string record_statement(const std::string& start) const {
    if (form_ == GlslForm::std430) {
      return fmt::format("{}mesher_record(uint(gl_VertexID{}));\n", start, layout_.is_pulled() ? " / 6" : "");
    }
    std::vector<std::string> names;
    names.reserve(parameters_.size());
    for (const Attribute& attribute : parameters_) names.push_back(glsl_identifier(attribute.name));
    return call_text(start + "mesher_unpack", names, ";");
  }

  std::string shader_part() const {
    const bool needs_face = layout_.is_pulled() && !unpacker_.stores(Source::face);
    std::string text = form_ == GlslForm::attributes ? attribute_inputs() : buffer_inputs();
    if (needs_face) text += "uniform uint mesher_face;  // That of the range being drawn.\n";
    text += "\nMesherVertex mesher_vertex() {\n";
    if (!layout_.is_pulled()) return text + record_statement("  return ") + "}\n";
    text += record_statement("  MesherVertex mesher_quad = ");
    if (needs_face) text += "  mesher_quad.face = mesher_face;\n";
    return text + std::string(six_vertices) +
           "  return mesher_expand(mesher_quad, order[gl_VertexID % 6]);\n}\n";
  }

  const Layout& layout_;
  GlslForm form_;
  Unpacker unpacker_;
  std::vector<Attribute> parameters_;
  GlslFieldReader reader_;
  std::string result_ = "v";
  std::vector<CommentedLine> declarations_, assignments_;
};

}  // namespace

std::string glsl_unpacker(const Layout& layout, GlslForm form) { return UnpackerWriter(layout, form).text(); }

}  // namespace mesher
