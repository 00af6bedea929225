#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>

#include "codegen/code.h"
#include "codegen/unpacker_code.h"
#include "core/embedded.h"
#include "layout/expression/analysis.h"
#include "layout/identifier.h"
#include "layout/vertex_order.h"

namespace mesher {

std::span<const EmbeddedFile> c_helper_files();

namespace {

/// The definitions of the fixed C functions that `code` calls, such as `mesher_floor`, and of those that they
/// call. They are the twins of "layout/expression/arithmetic.h" and of `encode_value`.
std::string c_helpers_for(const std::string& code) {
  // The file has an empty line between functions, and each comes after those that it calls.
  std::string_view all = c_helper_files()[0].contents;
  std::string needed;
  while (!all.empty()) {
    const size_t gap = all.rfind("\n\n");
    const std::string_view function = all.substr(gap == std::string_view::npos ? 0 : gap + 2);
    const size_t name = function.find("mesher_");
    const std::string_view call = function.substr(name, function.find('(', name) + 1 - name);
    if (code.find(call) != std::string::npos || needed.find(call) != std::string::npos)
      needed.insert(0, std::string(function) + '\n');
    all.remove_suffix(gap == std::string_view::npos ? all.size() : function.size() + 1);
  }
  return needed;
}

constexpr std::string_view c_heading =
    R"(// Packs and unpacks the layout {0}: {1} bytes a {2}. Written by `mesher layout code`.
// Needs C99 or C++, and the maths library. The bytes are those that `mesher bake` writes{3}.

#ifndef MESHER_LAYOUT_H
#define MESHER_LAYOUT_H

#include <math.h>
#include <stdint.h>
#include <string.h>

#define MESHER_STRIDE {1}
#define MESHER_QUAD_RECORDS {4}
#define MESHER_QUAD_INDICES {{{5}}}

)";

/// What `mesher_pack_quad` needs of each corner, and what it works out for `mesher_pack`.
SourceSet packed_sources(const Layout& layout) {
  SourceSet sources = sources_of(layout)
                          .set(index_of(Source::face))
                          .set(index_of(Source::flip))
                          .reset(index_of(Source::constant));
  for (const auto& [channel, first] : corner_channels) {
    if (uses(layout, first, first + 3)) sources.set(index_of(channel));
  }
  return sources;
}

class CWriter {
 public:
  explicit CWriter(const Layout& layout)
      : layout_(layout),
        code_(layout, CodeLanguage::c, word_parameters(layout), false, packed_sources(layout)) {}

  std::string text() {
    std::string functions = pack_function();
    functions += quad_function();
    functions += code_.unpack_function("mesher_unpack_words") + unpack_function();
    functions += code_.place_function();
    functions += code_.expand_functions();
    functions.insert(0, code_.definitions());
    return fmt::format(
               c_heading, glsl_identifier(layout_.name), layout_.stride,
               layout_.is_pulled() ? "quad" : "vertex",
               layout_.streams.size() > 1 ? ",\n// but with the streams of a record side by side" : "",
               gpu_corners(layout_, Face::neg_x, false).size() / (layout_.is_pulled() ? 4 : 1),
               fmt::join(layout_.indices, ", ")) +
           c_helpers_for(functions) + functions + "#endif\n";
  }

 private:
  static std::string number_text(double number) {
    return std::isinf(number) ? (number < 0 ? "-INFINITY" : "INFINITY")
                              : dialect_of(CodeLanguage::c).literal(number, "float").text;
  }

  std::string exactly(const Formula& formula, const std::string& v = "v->") {
    return code_.printer()
        .print_exactly(formula, [&](const Formula& leaf) { return code_.vertex().leaf(v, leaf.source()); })
        .text;
  }

  /// The number that a field stores, as a formula.
  static Formula number_formula(const Field& field) {
    const Formula value = field.formula                      ? field.formula
                          : field.source == Source::constant ? Formula(0.0)
                                                             : Formula(field.source);
    return value * field.scale + field.bias;
  }

  /// For a field with a map: a function from its source's value, which gives NaN where there is no entry.
  std::string mapped_number(const Field& field) {
    const std::string name = fmt::format("mesher_map_at_{}", field.offset);
    std::string body;
    for (const MapEntry& entry : field.map)
      body += fmt::format("  if (value == {}) return {};\n", entry.value, number_text(entry.number));
    maps_ +=
        dialect_of(CodeLanguage::c).function("float", name, {{"value", "float"}}, body + "  return NAN;\n");
    return fmt::format("{}({})", name, exactly(Formula(field.source)));
  }

  std::string put_call(const Field& field) {
    const std::string number = field.map.empty() ? exactly(number_formula(field)) : mapped_number(field);
    const std::string_view rounding = field.round == Rounding::trunc                            ? "'t'"
                                      : field.round == Rounding::nearest || !field.is_integer() ? "'n'"
                                                                                                : "0";
    if (field.type == FieldType::floating) {
      return fmt::format("mesher_put_{}(out, {}, {}, {})", field.bits == 16 ? "half" : "float", field.offset,
                         number, rounding);
    }
    const auto [lowest, highest] = number_range(field);
    return fmt::format(
        "mesher_put_{}(out, {}, {}, {}, {}, {}, {})", field.is_integer() ? "integer" : "norm", field.offset,
        field.bits, number, number_text(lowest),
        number_text(field.is_integer() ? highest : field.mask() >> (field.is_signed() ? 1 : 0)), rounding);
  }

  std::string pack_function() {
    std::string body =
        "  uint8_t* out = (uint8_t*)record;\n  int fits = 1;\n  (void)v;\n  memset(out, 0, MESHER_STRIDE);\n";
    for (const Field& field : layout_.fields) {
      body += fmt::format("  fits &= {};  // {}\n", put_call(field), glsl_identifier(field.name));
      for (const Guard& guard : field.guards) {
        body += fmt::format("  fits &= mesher_keeps_to({}, {}, {}, {});\n", exactly(guard.value),
                            number_text(guard.lowest), number_text(guard.highest), number_text(guard.step));
      }
    }
    return maps_ +
           "// Writes one record, and returns 1; or 0 if a value does not fit. It reads no `raw_` member.\n"
           "static inline int mesher_pack(const MesherVertex* v, void* record) {\n" +
           body + "  return fits;\n}\n\n";
  }

  /// Lets `is_brighter_from_1_to_3` write C.
  struct Sum {
    std::string text;
    friend Sum operator+(const Sum& a, const Sum& b) { return {a.text + " + " + b.text}; }
    friend std::string operator>(const Sum& a, const Sum& b) { return a.text + " > " + b.text; }
  };

  std::string flip_lines() {
    if (layout_.flip) return fmt::format("  flip = {};\n", exactly(flip_formula(layout_, {}), "v[0]."));
    std::vector<std::string> channels = {"0u"};
    for (const Source source : sources_in(packed_sources(layout_))) {
      if ((info_of(source).parts & part::shading & part::vertex) != 0)
        channels.push_back(code_.vertex().leaf("v[i].", source).code.text);
    }
    return fmt::format(
        "  uint32_t brightness[4];\n  for (i = 0; i < 4; ++i) brightness[i] = {};\n  flip = {};\n",
        fmt::join(channels, " + "),
        is_brighter_from_1_to_3([](int corner) { return Sum{fmt::format("brightness[{}]", corner)}; }));
  }

  std::string order_table() const {
    std::string rows;
    for (int index = 0; index < face_count; ++index) {
      const auto face = static_cast<Face>(index);
      const auto corners = [&](bool flipped) {
        return layout_.is_pulled() ? std::vector{layout_.origin[index % 6]}
                                   : gpu_corners(layout_, face, flipped);
      };
      rows += fmt::format("      {{{{{}}}, {{{}}}}},  // {}\n", fmt::join(corners(false), ", "),
                          fmt::join(corners(true), ", "), name_of(face));
    }
    return "  // By face and flip: the corner of each record.\n  static const uint8_t "
           "order[7][2][MESHER_QUAD_RECORDS] = {\n" +
           rows + "  };\n";
  }

  std::string quad_function() {
    std::string shared = code_.vertex().has(Source::corner) ? "    v[i].corner = (uint32_t)i;\n" : "";
    for (const auto& [channel, first] : corner_channels) {
      if (!code_.vertex().has(first)) continue;
      shared += fmt::format("    for (int j = 0; j < 4; ++j) v[i].{}[j] = corners[j].{};\n",
                            info_of(first).member, info_of(channel).member);
    }
    return fmt::format(
        "// Writes the MESHER_QUAD_RECORDS records of a quad, and returns 1; or 0 if a value does not fit. "
        "The corners\n"
        "// lie at (0,0), (1,0), (1,1) and (0,1) along the face's other two axes, in x, y, z order. It works "
        "out\n"
        "// `flip`, `corner` and the `_corners` members itself.\n"
        "static inline int mesher_pack_quad(const MesherVertex corners[4], void* records) {{\n"
        "{}  MesherVertex v[4];\n  double flip;\n  int i, fits = 1;\n"
        "  for (i = 0; i < 4; ++i) {{\n    v[i] = corners[i];\n{}  }}\n{}"
        "  if (isnan(flip) || v[0].face > 6u) return 0;\n"
        "  for (i = 0; i < MESHER_QUAD_RECORDS; ++i) {{\n"
        "    MesherVertex* vertex = &v[order[v[0].face][flip != 0][i]];\n"
        "    vertex->flip = flip != 0;\n"
        "    fits &= mesher_pack(vertex, (uint8_t*)records + i * MESHER_STRIDE);\n"
        "  }}\n  return fits;\n}}\n\n",
        order_table(), shared, flip_lines());
  }

  std::string unpack_function() const {
    std::vector<std::string> words;
    for (int byte = 0; byte < layout_.stride; byte += 4)
      words.push_back(fmt::format("mesher_word(record, {}, {})", byte, std::min(4, layout_.stride - byte)));
    return "// Members that cannot be read back are 0.\nstatic inline MesherVertex mesher_unpack(const void* "
           "record) {\n" +
           call_text("  return mesher_unpack_words", words, ";") + "}\n\n";
  }

  const Layout& layout_;
  UnpackerCode code_;
  std::string maps_;
};

}  // namespace

std::string c_code(const Layout& layout) { return CWriter(layout).text(); }

}  // namespace mesher
