"""check-shader in the place of an engine: what that does to a shader's text, and what it gives the shader."""

import struct
from pathlib import Path

import pytest
from checks import FACE, POINT, causes, check, layout_of, write
from PIL import Image

from program import refusal, run

MAIN = "in uint word; void main() { gl_Position = vec4(point_of(word), 1); }"
POINT_OF = f"vec3 point_of(uint word) {{ return {POINT}; }}"


@pytest.mark.parametrize("line, file", [
    ("#include point", "shaders/blocks/point.glsl"),
    ("#include <point>", "shaders/blocks/lib/point.glsl"),
    ("#include 'point.inc';", "shaders/include/point.inc"),
    ("#import <game:util/point.glsl>\n#import <game:util/point.glsl>", "shaders/util/point.glsl"),
    ('#define FILE "p.glsl"\n#include FILE', "shaders/blocks/p.glsl"),
    ('#pragma include "a"', "shaders/blocks/a.glsl"),
])
def test_includes_are_found_as_engines_name_them(line: str, file: str) -> None:
    write(file, POINT_OF)
    found = check(f"{line}\n{MAIN}", layout_of(), name="shaders/blocks/a.vert")
    assert [Path(name).resolve() for name in found["files"][1:]] == [Path(file).resolve()]


@pytest.mark.bad_input
@pytest.mark.parametrize("line, message", [
    ("#include gone", 'cannot find "gone"'),
    ("#include", "names no file"),
    ("#include <point>", '"one/point.glsl" or "two/point.glsl"'),
])
def test_an_include_that_is_missing_or_ambiguous_is_named(line: str, message: str) -> None:
    write("one/point.glsl", POINT_OF)
    write("two/point.glsl", POINT_OF)
    assert message in refusal("check-shader", write("a.vert", f"{line}\n{MAIN}"), "--layout", layout_of())


@pytest.mark.parametrize("fragment, vertex, end", [
    ("#type fragment", "#type vertex", ""),
    ("#shader fragment", "#shader vertex", "#shader geometry"),
    ("#pragma stage : frag", "#pragma stage : vert", ""),
    ("#[fragment]", "#[vertex]", ""),
    ("-- Fragment", "-- Vertex", ""),
    ("#ifdef FRAGMENT_SHADER", "#elif defined(VERTEX_SHADER)", "#endif"),
])
def test_the_vertex_stage_is_taken_from_a_file_of_several(fragment: str, vertex: str, end: str) -> None:
    check("\n".join([POINT_OF, fragment, "#version 330", "void main() { discard; }", vertex, "#version 330",
                     MAIN, end]),
          layout_of())


def test_preludes_replacements_and_macros_with_parameters_make_the_text_whole() -> None:
    text = """$in uint word;
        // POINT_OF
        void main() { gl_Position = LIFT(point_of(word), ONE); float a=b; }"""
    flags = ["--replace", "$in=in", "--replace", f"// POINT_OF={POINT_OF}", "--replace", r"a\=b=a=1.0",
             "-D", "LIFT(v, w)=vec4(v, w)", "--prelude",
             write("head", "#version 130\nconst float ONE = 1.0;")]
    check(text, layout_of(), *flags)
    assert 'no "$out"' in run("check-shader", "a.vert", "--layout", "layout.json", *flags, "--replace",
                              "$out=").err
    assert "OLD=NEW" in refusal("check-shader", "a.vert", "--layout", "layout.json", "--replace", "=a")


def sampling(declaration: str, lookup: str) -> str:
    return f"""in uint word; {declaration}; out float got;
        void main() {{ int face = int(word >> 18 & 7u); got = float({lookup}); }}"""


@pytest.mark.parametrize("declaration, lookup, flag, value", [
    ("uniform samplerBuffer t", "texelFetch(t, face).r", "--sampler", "t=r32f:0,10,20,30,40,50,60"),
    ("uniform usamplerBuffer t", "texelFetch(t, face).r", "--sampler", "t=r32ui:tens.bin"),
    ("uniform usampler3D t", "texelFetch(t, ivec3(0, 0, face), 0).r", "--sampler", "t=r32ui:1x1x8:tens.bin"),
    ("uniform sampler2D t", "texelFetch(t, ivec2(face % 4, face / 4), 0).g * 255.0", "--sampler",
     "t=tens.png"),
    ("uniform samplerCube t", "texture(t, vec3(1, 2, 3)).b * face", "--sampler", "t=10"),
    ("buffer Tens { uint tens[]; }", "tens[face]", "--buffer", "Tens=tens.bin"),
    ("layout(std140, binding = 3) uniform Tens { uvec4 t[2]; }", "t[face / 4][face % 4]", "--buffer",
     "3=tens.bin"),
    ("struct S { int a, b; }; buffer B { S all[]; }", "all[2].b * face", "--uniform", "all[2].b=10"),
])
def test_samplers_and_buffers_get_contents(declaration: str, lookup: str, flag: str, value: str) -> None:
    Path("tens.bin").write_bytes(struct.pack("<8I", *range(0, 80, 10)))
    Image.frombytes("RGB", (4, 2),
                    bytes(part for ten in range(0, 80, 10) for part in (0, ten, 0))).save("tens.png")
    check(sampling(declaration, lookup), layout_of(FACE), flag, value, "--expect", "got=10 * face")
    assert causes(check(sampling(declaration, lookup), layout_of(FACE), "--expect", "got=10 * face",
                        status=1)) == {
        "got": "constant"}


@pytest.mark.bad_input
@pytest.mark.parametrize("value, hint", [
    ("tt=1", 'did you mean "t"'), ("t=rg32f:1,2,3", "3 numbers"), ("t=r32ui:1", "the sampler gives vec4"),
    ("t=a.vert", "no format"), ("t=r32f:2x2:1,2,3,4", "1 dimension"), ("t=absent.png", "absent.png"),
])
def test_bad_contents_are_explained(value: str, hint: str) -> None:
    shader = write("a.vert", sampling("uniform samplerBuffer t", "texelFetch(t, face).r"))
    assert hint in refusal("check-shader", shader, "--layout", layout_of(FACE), "--sampler", value)


def test_records_may_be_pulled_from_a_buffer_texture() -> None:
    text = f"""uniform usamplerBuffer all;
        void main() {{ uint word = texelFetch(all, gl_VertexID).r; gl_Position = vec4({POINT}, 1); }}"""
    assert check(text, layout_of(), "--sampler", "all=r32ui:records")["storage"] == ["all"]
