"""mesher layout infer: what it finds in a shader, and that it marks what it guesses."""

import json
import random
from pathlib import Path
from typing import Any

import pytest
from checks import POINT, SHADERS, bake_rubble, write

from program import Argument, check_schema, refusal, report, run

NORMALS = {"-x": "vec3(-1, 0, 0)", "+x": "vec3(1, 0, 0)", "-y": "vec3(0, -1, 0)", "+y": "vec3(0, 1, 0)",
           "-z": "vec3(0, 0, -1)", "+z": "vec3(0, 0, 1)"}
TABLE = f"const vec3 N[6] = vec3[]({', '.join(reversed(NORMALS.values()))});"


class Inferred:
    """The result for a shader. Its layout is also in mine.json."""

    def __init__(self, text: str, *flags: Argument, status: int = 0) -> None:
        result = run("layout", "infer", write("a.vert", text), "-o", "mine.json", "--json", *flags,
                     status=status)
        found = json.loads(result.out)
        check_schema(found, "layout-infer-report")
        run("layout", "show", "mine.json")
        self.layout = found["layout"]
        self.fields = {field.get("source", field["name"]): field for field in self.layout["fields"]}
        self.guesses = {item["name"] for item in found["grounds"] if item["guess"]}

    def span(self, source: str) -> tuple[Any, ...]:
        field = self.fields[source]
        return field["offset"], field["bits"], field.get("scale", 1), field.get("bias", 0)

    def passes(self, *flags: Argument) -> bool:
        """Whether the shader puts the vertices of a bake where they belong."""
        return bool(report("check-shader", "a.vert", "--data", bake_rubble("mine.json"), *flags,
                           "--expect", "gl_Position.xyz=position")["passed"])


def test_the_sample_shader_gives_the_layout_that_was_written_for_it() -> None:
    inferred = Inferred((SHADERS / "mine.vert").read_text())
    written = json.loads((SHADERS / "mine.json").read_text())
    assert inferred.layout["stride"] == written["stride"]
    for field in written["fields"]:
        assert inferred.span(field["source"]) == (field["offset"], field["bits"], field.get("scale", 1),
                                                  field.get("bias", 0))
        assert inferred.fields[field["source"]].get("map") == field.get("map")
    assert inferred.guesses == {"stride", "draw", "bits", "ao", "block", "sky"}
    assert Path("mine.json").read_text().count("// guess:") == 6
    assert run("layout", "infer", "a.vert").out == Path("mine.json").read_text()


@pytest.mark.parametrize("seed", range(4))
def test_random_packings_are_found(seed: int) -> None:
    dice = random.Random(seed)
    spans, values, offset = {}, {}, dice.randrange(3)
    for name in dice.sample(["x", "y", "z", "face", "id"], 5):
        bits = 3 if name == "face" else dice.randrange(9, 11)
        offset = offset if offset % 32 + bits <= 32 else 32
        scale, bias = (dice.choice([1, 2, 16]), dice.choice([0, 8, 16])) if name in "xyz" else (1, 0)
        spans[name] = (offset, bits, scale, bias)
        stored = f"bitfieldExtract(w[{offset // 32}], {offset % 32}, {bits})"
        values[name] = f"(float({stored}) - {bias}) / {scale}"
        offset += bits + dice.randrange(2)
    faces = dice.sample(list(NORMALS), 6)
    inferred = Inferred(f"""in uvec2 w; out vec3 n; out float material; uniform mat4 mvp;
        void main() {{
          gl_Position = mvp * vec4({values['x']}, {values['y']}, {values['z']}, 1);
          n = vec3[]({', '.join(NORMALS[face] for face in faces)})[int({values['face']})];
          material = {values['id']};
        }}""")
    sources = {"x": "position.x", "y": "position.y", "z": "position.z", "face": "face", "id": "block"}
    assert {name: inferred.span(source) for name, source in sources.items()} == spans
    assert inferred.fields["face"]["map"] == {face: number for number, face in enumerate(faces)}
    assert inferred.passes()


@pytest.mark.parametrize("inputs, body", [
    ("in ivec2 w;", "p = vec3(w.x << 16 >> 16, w.x >> 16, w.y << 20 >> 20) / 4.0;"),
    ("in uint w;", "p = vec3(w / 17u % 17u, w / 289u % 300u, w % 17u);"),
    ("in uint w;", "p = vec3(w % 33u, w / 33u % 33u, w / 1089u % 33u); n = N[w / 35937u % 6u];"),
    ("in float w;", "p = vec3(mod(w, 32.0), mod(floor(w / 32.0), 32.0), floor(w / 1024.0));"),
    ("in uvec2 w;",
     "uvec3 s = uvec3(0, 10, 20); p = vec3((uvec3(w.x) >> s & 1023u) << 10 | uvec3(w.y) >> s & 1023u)"
     " / 32768.0 - 8.0;"),
    ("in uint word;", f"p = {POINT} + vec3(word >> 20 & 1u, word >> 21 & 1u, word >> 22 & 1u);"),
    ("in vec4 w; in ivec3 chunk;", "gl_Position = w + vec4(chunk * 16, 0); return;"),
])
def test_positions_of_other_forms_are_found(inputs: str, body: str) -> None:
    text = f"{inputs} {TABLE} out vec3 n; void main() {{ vec3 p; {body} gl_Position = vec4(p, 1); }}"
    assert Inferred(text).passes()


def test_a_uniform_that_hides_the_position_is_tried_and_named() -> None:
    inferred = Inferred(f"""in uint word; uniform vec3 origin; uniform float size;
        void main() {{ gl_Position = vec4(origin + size * {POINT}, 1); }}""")
    assert inferred.span("position.y") == (6, 6, 1, 0) and "y" in inferred.guesses
    assert "if size is 1" in Path("mine.json").read_text()


def test_indices_of_tables_and_textures_are_seen() -> None:
    inferred = Inferred(f"""in uint word; uniform vec4 palette[64]; uniform sampler2D lamps;
        out vec4 color, glare;
        void main() {{
          gl_Position = vec4({POINT}, 1);
          color = palette[word >> 18 & 63u];
          glare = texelFetch(lamps, ivec2(word >> 26 & 15u, 0), 0);
        }}""")
    assert [(field["offset"], field["bits"]) for field in inferred.layout["fields"][3:]] == [(18, 6), (26, 4)]


def test_floats_are_guessed_from_names_and_unused_inputs_keep_their_room() -> None:
    text = """in vec3 aPos; in vec2 spare; in vec3 aNormal; in vec4 aColor; in vec2 aUv; out vec4 v_color;
        out vec2 v_uv; out float lit;
        void main() {
          gl_Position = vec4(aPos, 1); v_color = aColor; v_uv = aUv; lit = max(aNormal.y, 0.0);
        }"""
    inferred = Inferred(text)
    assert inferred.layout["stride"] == 44
    assert [inferred.span(source)[:2] for source in ("normal.y", "color.g", "uv.v")] == [
        (192, 32), (264, 8), (320, 32)]
    assert {"normal_y", "color_g", "uv_v", "aColor"} <= inferred.guesses
    stated = Inferred(text, "--attribute", "spare=none", "--attribute", "aPos=u8", "--attribute",
                      "aNormal=i8,normalized")
    assert stated.layout["stride"] == 20 and stated.span("position.z") == (16, 8, 1, 0)
    assert "aPos" not in stated.guesses and stated.fields["normal.y"]["type"] == "snorm"


@pytest.mark.parametrize("record, corner, is_cell", [
    ("gl_VertexID >> 2", "gl_VertexID & 3", False),
    ("gl_VertexID / 6", "int[](0, 1, 2, 2, 1, 3)[gl_VertexID % 6]", True),
    ("gl_InstanceID", "gl_VertexID", True),
])
def test_a_pulled_quad_is_found_whole(record: str, corner: str, is_cell: bool) -> None:
    inferred = Inferred(f"""layout(std430) buffer Quads {{ uint words[]; }}; out vec3 normal; out float id;
        {TABLE}
        void main() {{
          uint word = words[2 * ({record})], more = words[2 * ({record}) + 1];
          int corner = {corner};
          uint axis = 2u - (word >> 18 & 7u) / 2u;
          normal = N[word >> 18 & 7u];
          vec3 p = {POINT} + {int(is_cell)} * max(normal, 0);
          p[axis == 0 ? 1 : 0] += (corner & 1) * ((more & 31u) + 1u) * {'1' if is_cell else '-1.0'};
          p[axis == 2 ? 1 : 2] += (corner >> 1) * ((more >> 5 & 31u) + 1u);
          gl_Position = vec4(p, 1);
          id = more >> 16;
        }}""")
    assert (inferred.layout["stride"], inferred.layout["draw"]) == (8, "pulled")
    assert inferred.span("cell.y" if is_cell else "position.y") == (6, 6, 1, 0)
    assert (inferred.span("size.u"), inferred.span("size.v")) == ((32, 5, 1, -1), (37, 5, 1, -1))
    assert inferred.passes()


def test_six_uvs_by_number_show_that_it_draws_triangles() -> None:
    inferred = Inferred(f"""in uint word; out float u;
        void main() {{ gl_Position = vec4({POINT}, 1); u = gl_VertexID % 6; }}""")
    assert inferred.layout["draw"] == "triangles"


def test_other_languages_are_inferred_too() -> None:
    inferred = Inferred("""@vertex
        fn main(@location(2) w: u32, @location(3) spare: vec2u) -> @builtin(position) vec4f {
        return vec4(vec3f(vec3(w >> 12, w >> 6, w) & vec3(63u)), 1); }""")
    assert inferred.span("position.x") == (12, 6, 1, 0) and inferred.layout["stride"] == 12
    assert inferred.layout["attributes"][0]["location"] == 2


def test_without_a_position_the_rest_is_written_and_the_status_is_1() -> None:
    inferred = Inferred("""in uint w; out float sky;
        void main() { gl_Position = vec4(0); sky = w >> 4 & 15u; }""", status=1)
    assert list(inferred.fields) == ["sky"]


def test_bad_requests_are_explained() -> None:
    shader = write("a.vert", "in uint w; void main() { gl_Position = vec4(w); }")
    assert "input" in refusal("layout", "infer", shader, "-o", shader)
    assert "use one of: w" in refusal("layout", "infer", shader, "--attribute", "v=u8")
    assert "integer type" in refusal("layout", "infer", shader, "--attribute", "w=f32")
    assert "no input" in refusal("layout", "infer", write("b.vert", "void main() { gl_Position = vec4(1); }"))


def test_vertices_that_hold_their_cell_may_get_their_corner_from_their_number() -> None:
    inferred = Inferred(f"""buffer All {{ uint words[]; }};
        void main() {{
          uint word = words[gl_VertexID];
          gl_Position = vec4({POINT} + vec3(gl_VertexID & 1, gl_VertexID >> 1 & 1, word >> 31) - 1, 1);
        }}""")
    assert inferred.layout["draw"] == "quads" and inferred.span("cell.x") == (0, 6, 1, 1)


@pytest.mark.bad_input
@pytest.mark.parametrize("ids", [2, 36])
def test_a_record_that_is_no_vertex_and_no_quad_is_refused(ids: int) -> None:
    text = f"""buffer All {{ uint w[]; }};
        void main() {{ gl_Position = vec4(w[gl_VertexID / {ids}] + gl_VertexID); }}"""
    assert "neither one vertex nor one quad" in refusal("layout", "infer", write("a.vert", text))


def test_uvs_of_one_bit_and_a_level_behind_a_colour_give_a_layout_that_bakes() -> None:
    inferred = Inferred("""#version 330
        in uint word; in int aOcclusion; out vec2 texCoord; out vec3 vertColor;
        void main() {
          gl_Position = vec4(word & 63u, word >> 6 & 63u, word >> 12 & 63u, 1);
          texCoord = vec2(word >> 20 & 1u, word >> 24 & 1u);
          vertColor = vec3(0.5 + float(aOcclusion) / 6.0);
        }""")
    assert [inferred.span(source)[:2] for source in ("uv.u", "uv.v", "ao")] == [(20, 1), (24, 1), (32, 32)]
    assert inferred.passes("--expect", "texCoord=uv")
