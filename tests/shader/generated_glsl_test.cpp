#include <fmt/format.h>

#include <set>

#include "codegen/glsl.h"
#include "core/text_file.h"
#include "gl/gl.h"
#include "layout/examples.h"
#include "shader/check_shader.h"
#include "shader/vertices/batch.h"

namespace mesher::test {
namespace {

struct GlslDialect {
  std::string version;
  GlslForm form;
};

const std::array<GlslDialect, 3> glsl_dialects = {{{"#version 330 core\n", GlslForm::attributes},
                                                   {"#version 300 es\n", GlslForm::attributes},
                                                   {"#version 430 core\n", GlslForm::std430}}};

/// Checks a shader that passes on all that the generated unpacker gives.
CheckReport check_generated(const Layout& layout, const GlslDialect& dialect, const CheckData& data) {
  CheckOptions options;
  std::string outputs;
  std::string body;
  for (const GlslMember& member : glsl_members(layout)) {
    outputs += fmt::format("flat out {0} got_{1};\n", member.type, member.name);
    body += fmt::format("  got_{0} = vertex.{0};\n", member.name);
    options.expectations.push_back(fmt::format("got_{0}={0}", member.name));
  }
  const std::string text = dialect.version + glsl_unpacker(layout, dialect.form) + outputs +
                           "void main() {\n  MesherVertex vertex = mesher_vertex();\n" + body + "}\n";
  return check_shader(ShaderSource(text, "generated.vert", {}), layout, data, options);
}

/// Some quads' worth of swept records for each face, from all over the batch.
ChunkBuffer thinned_records(const Layout& layout) {
  constexpr uint32_t quads_a_face = 48;
  const Batch all = swept_records(layout, 6);
  ChunkBuffer some{.chunk = {.size = {16, 16, 16}}};
  for (const Face face : cube_faces) some.counts[range_of(Pass::opaque, face)] = quads_a_face;
  const size_t records = quad_count(some.counts) * gpu_records_per_quad(layout.draw);
  for (size_t record = 0; record < records; ++record) {
    const auto picked = static_cast<uint32_t>(record * all.record_count() / records);
    for (const uint32_t word : all.record_of({picked})) some.words.push_back(word);
  }
  return some;
}

}  // namespace

TEST_CASE("The generated GLSL agrees with the reference unpacker on the driver") {
  for (const Layout& layout : many_layouts(8)) {
    if (glsl_members(layout).empty()) continue;
    const bool has_formula = std::ranges::count(layout.fields, Source::computed, &Field::source) != 0;
    const CheckData data =
        has_formula ? CheckData{} : CheckData{1, [&](size_t) { return thinned_records(layout); }};
    for (const GlslDialect& dialect : glsl_dialects) {
      INFO(dialect.version << glsl_unpacker(layout, dialect.form));
      const CheckReport report = check_generated(layout, dialect, data);
      CHECK(report.checks.size() == glsl_members(layout).size());
      CHECK(report.vertices > 1000);
      for (const OutputCheck& check : report.checks) {
        INFO(check.output.name << (check.first ? ": " + value_text(check.first->actual) + " for " +
                                                     value_text(check.first->expected)
                                               : ""));
        CHECK(check.wrong == 0);
      }
      CHECK(report.passed());
    }
  }
}

TEST_CASE("The example vertex shaders link with the example fragment shader") {
  use_gl();
  for (const Path vertex : {"shaders/compact.vert", "shaders/quad.vert"}) {
    CHECK(error_of([&] {
            build_program({{GL_VERTEX_SHADER, ShaderSource::read(vertex, {}).text()},
                           {GL_FRAGMENT_SHADER, read_text_file("shaders/terrain.frag")}});
          }).empty());
  }
}

TEST_CASE("Negative normals decode as negative on the driver") {
  const Layout layout = load_layout("iris");
  const std::vector<Quad> quads = {face_of(Face::neg_x), face_of(Face::neg_y), face_of(Face::neg_z)};
  const std::array<std::string, 3> normals = {"-1, 0, 0", "0, -1, 0", "0, 0, -1"};
  for (const GlslDialect& dialect : glsl_dialects) {
    const ShaderSource source(dialect.version + glsl_unpacker(layout, dialect.form) +
                                  "out vec3 n;\nvoid main() { n = mesher_vertex().normal; }",
                              "normal.vert", {});
    for (size_t axis = 0; axis < 3; ++axis) {
      const std::vector<uint32_t> words = packed(layout, quads[axis]);
      const CheckData data{1, [&](size_t) {
                             return ChunkBuffer{"one face", {}, {words.begin(), words.end()}, {1}};
                           }};
      CHECK(check_shader(source, layout, data, {.expectations = {"n=" + normals[axis]}}).passed());
      CHECK_FALSE(check_shader(source, layout, data, {.expectations = {"n=abs(normal)"}}).passed());
    }
  }
}

TEST_CASE("Made-up vertices reach every valid value of each field, and no other") {
  const Layout layout = load_layout("pyrite");
  const Batch batch = swept_records(layout, 1);
  const std::array<size_t, 10> counts = {64, 64, 64, 2, 128, 6, 4, 2, 16, 16};
  for (size_t index = 0; index < counts.size(); ++index) {
    std::set<uint32_t> seen;
    for (const Batch::Vertex& vertex : batch.vertices) {
      seen.insert(read_bits(layout.fields[index], batch.record_of(vertex)));
    }
    CHECK(seen.size() == counts[index]);
    CHECK(*seen.rbegin() == counts[index] - 1);
  }
}

TEST_CASE("Made-up fields of one source agree") {
  const Layout layout = layout_with(R"({"name": "plain", "source": "sky", "offset": 0, "bits": 4},
                                       {"name": "tripled", "source": "sky", "offset": 8, "bits": 8, "scale": 3})");
  const Batch batch = swept_records(layout, 1);
  CHECK(std::ranges::all_of(batch.vertices, [&](const Batch::Vertex& vertex) {
    const uint32_t word = batch.record_of(vertex)[0];
    return word >> 8 == 3 * (word & 15);
  }));
}

}  // namespace mesher::test
