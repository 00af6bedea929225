#include "gl/gl.h"
#include "shader/judge/capture.h"
#include "shader/source/glsl_text.h"
#include "shader/source/shader_source.h"
#include "support/support.h"

namespace mesher::test {

TEST_CASE("Includes are found beside their file, in -I folders and from a pack's root") {
  const ScratchFolder folder;
  folder.write("pack/lib/first.glsl", "#pragma once\n#version 120\nfirst\n#include \"second.glsl\"\n");
  folder.write("pack/lib/second.glsl", "second\n#include \"/lib//first.glsl\"\n");
  folder.write("extra/third.glsl", "third");
  const Path file = folder.write("pack/world0/a.vsh",
                                 "/* #include \"none\"\n*/ # include \"/lib/first.glsl\"\n"
                                 "#include <third.glsl> // why\n#include \"/lib/first.glsl\"\n");
  const ShaderSource source = ShaderSource::read(file, {{folder.path() / "extra"}, {"A", "B=x y"}});
  std::string tokens;
  for (const std::string_view token : glsl_tokens(source.text())) tokens.append(token).push_back(' ');
  CHECK(tokens == "# version 120 # define A 1 # define B x y first second third ");
}

TEST_CASE("A driver's log names the user's files and lines") {
  const ScratchFolder folder;
  const Path inner = folder.write("inner.glsl", "/* two\nlines */\nmistake\n");
  const ShaderSource source("#version 330\n#include \"inner.glsl\"\n", folder.path() / "a.vert", {{}, {"A"}});
  const auto line = 1 + std::ranges::count(source.text().substr(0, source.text().find("mistake")), '\n');
  CHECK(source.locate("0:" + std::to_string(line) + "(1): error: no") == inner.string() + ":3: error: no");
  CHECK(source.locate("0(" + std::to_string(line) + ") : error C1: no") ==
        inner.string() + ":3: error C1: no");
  CHECK(source.locate("error: no main") == "error: no main");
}

TEST_CASE("Includes that nest or multiply without end are refused") {
  const ScratchFolder folder;
  for (int level = 0; level < 70; ++level) {
    const std::string next = "#include \"" + std::to_string(level + 1) + "\"\n";
    folder.write("deep/" + std::to_string(level), next);
    if (level < 30) folder.write("wide/" + std::to_string(level), next + next);
  }
  folder.write("large/0", std::string(max_shader_bytes + 1, ' '));
  const auto refusal = [&](const Path& name) {
    return error_of([&] { ShaderSource::read(folder.path() / name, {}); });
  };
  CHECK_THAT(refusal("deep/0"), has("more than 64 deep"));
  CHECK_THAT(refusal("wide/0"), has("more than 10,000 includes"));
  CHECK_THAT(refusal("large/0"), has("large/0"));
}

TEST_CASE("A define cannot add lines to a shader") {
  CHECK_THAT(error_of([] { ShaderSource("", "a.vert", {{}, {"A=1\nvoid main() {}"}}); }), has("not a macro"));
}

TEST_CASE("Inputs are listed in the order of their declarations") {
  CHECK(declared_inputs("#define in\nvoid f(in int no) {}\nlayout(location = 3) in uint a, b[2];\n"
                        "out float c;\nattribute highp vec4\n d;") ==
        std::vector<std::string>{"a", "b", "d"});
}

TEST_CASE("A shader of GLSL 1.50 or later redeclares gl_PerVertex, after its extensions") {
  const std::string start = "#version 450\n#extension GL_A : enable\n#define B \\\n 1\n";
  const std::string rest = "#ifdef C\nin int c;\n#endif\nvoid main() { gl_PointSize = 1; }";
  CHECK(with_per_vertex_block(start + rest) ==
        start + "out gl_PerVertex { vec4 gl_Position; float gl_PointSize; };\n" + rest);
  for (const char* text : {"#version 120\nvoid main() {}", "#version 300 es\nvoid main() {}",
                           "#version 450\nout gl_PerVertex { vec4 gl_Position; };"}) {
    CHECK(with_per_vertex_block(text) == text);
  }
}

TEST_CASE("The driver takes the redeclared block with each of its members") {
  use_gl();
  for (const std::string version : {"150", "330", "460"}) {
    const std::string text = with_per_vertex_block(
        "#version " + version +
        " compatibility\ninvariant gl_Position;\nvoid main() { gl_Position = gl_ClipVertex = gl_FrontColor = "
        "gl_BackColor = gl_FrontSecondaryColor = gl_BackSecondaryColor = gl_TexCoord[1] = vec4(1); "
        "gl_PointSize = gl_FogFragCoord = 1.0; }");
    std::string log;
    CHECK_THAT(text, has("out gl_PerVertex"));
    CHECK(compile(make_shader(GL_VERTEX_SHADER), text, log));
    CHECK(log.empty());
  }
}

TEST_CASE("A capture reads the same as a debugger or a spreadsheet saves it") {
  for (const std::string_view text : {
           "VTX, IDX, uv.x, uv.y, id\n0, 4, 0.50, -1.25E+00, 7\n1, 2, 1, 2, 0x10\n",
           "sep=;\nA title\n\"idx\";\"uv.X\";\"uv.Y\";\"id\";\n\n4;0,5;-1,25;7;\n;;;\n2;1;2;16",
           "uv.y\tVTX\tuv.x\tid\n-1.25\t4\t+0.5\t7\n2\t2\t1\t16\n",
       }) {
    const Capture capture = parse_capture(text, "a.csv");
    CHECK(capture.vertices == std::vector<uint32_t>{4, 2});
    REQUIRE(capture.outputs.size() == 2);
    CHECK(capture.outputs[0].name == "uv");
    CHECK(capture.outputs[0].values.numbers == Buffer<double>{0.5, -1.25, 1, 2});
    CHECK(capture.outputs[1].values.numbers == Buffer<double>{7, 16});
  }
}

TEST_CASE("A damaged capture is refused by its line") {
  const auto refusal = [](const std::string& text) {
    return error_of([&] { parse_capture(text, "a.csv"); });
  };
  CHECK_THAT(refusal("a,b\n1,2\n3\n"), has("a.csv:3: 1 cell, but the header has 2"));
  CHECK_THAT(refusal("a,b\n1,---\n"), has("a.csv:2: \"---\" under \"b\""));
  CHECK_THAT(refusal("1,2\n3,4\n"), has("where the header belongs"));
  CHECK_THAT(refusal("IDX,a\n-1,2\n"), has("not the index of a vertex"));
  CHECK_THAT(refusal("a.x,a.z\n1,2\n"), has("lacks a component"));
  CHECK_THAT(refusal("a,a\n1,2\n"), has("two columns"));
  CHECK_THAT(refusal("a,b\n"), has("holds no outputs"));
  CHECK_THAT(refusal(std::string(max_capture_columns, ',')), has("more than 1,024 columns"));
}

}  // namespace mesher::test
