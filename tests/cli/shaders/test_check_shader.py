"""mesher check-shader on the sample shaders, on mistakes in them, and on shaders as engines have them."""

import json
import struct
from pathlib import Path

import pytest
from checks import SHADERS, bake_block, causes, check

from program import ROOT, Argument, refusal, report, run

EXPECTATIONS = {
    "pyrite": ["gl_Position=vec4(position, 1)", "voxel_id=block", "face_id=raw.face_id",
               "submerged=submerged", "normal=normal", "occlusion=0.25 + 0.25 * float(ao)",
               "sun_light=float(sky)/15.0", "block_light=float(light)/15.0"],
    "reminecraft": ["gl_Position.xyz=position", "vertex.position=position", "normal=normal", "uv=uv",
                    "ao=float(ao)/3.0", "Vertex.layer=texture", "tint=0",
                    "front=vec3(equal(uvec3(rotation / 2), uvec3(0, 1, 2))) * (rotation % 2 == 1 ? 1 : -1)"],
}


def sample(name: str) -> str:
    return (SHADERS / f"{name}.vert").read_text()


@pytest.mark.parametrize("name", EXPECTATIONS)
def test_the_sample_shaders_pass(name: str) -> None:
    found = check(sample(name), name, "--expect", *EXPECTATIONS[name])
    assert found["passed"] and found["unchecked"] == []
    assert [item["compared"] for item in found["checks"]] == [found["vertices"]] * 8


@pytest.mark.parametrize("name, right, wrong, expected", [
    ("pyrite", ">> 26", ">> 25", {"gl_Position": "wrong-shift"}),
    ("pyrite", "14 & 63u", "14 & 31u", {"gl_Position": "narrow-mask"}),
    ("pyrite", ">> 13", ">> 12", {"submerged": "wrong-shift"}),
    ("pyrite", "127u", "255u", {"voxel_id": "wide-mask"}),
    ("pyrite", "3 & 7u", "3 & 3u", {"face_id": "narrow-mask", "normal": "narrow-mask"}),
    ("pyrite", "vec3(0, 0, -1)", "vec3(0, 0, 1)", {"normal": "wrong-entry"}),
    ("pyrite", ">> 1 &", ">> 2 &", {"occlusion": "wrong-shift"}),
    ("pyrite", "float(light_data >> 4", "float(packed_data >> 4", {"sun_light": "wrong-word"}),
    ("pyrite", "light_data & 15u) / 15.0", "light_data & 15u) / 16.0", {"block_light": "wrong-scale"}),
    ("pyrite", "vec3(x, y, z)", "vec3(x, z, y)", {"gl_Position": "swapped-components"}),
    ("reminecraft", ">> 10", ">> 11", {"gl_Position.xyz": "wrong-shift", "vertex.position": "wrong-shift"}),
    ("reminecraft", "= FRONTS[", "= NORMALS[", {"front": "swapped-entries"}),
    ("reminecraft", "10, 16", "10, 15", {"Vertex.layer": "narrow-mask"}),
    ("reminecraft", "5, 5)", "6, 5)", {"uv": "wrong-shift"}),
    ("reminecraft", ">> 28", ">> 29", {"ao": "wrong-shift"}),
])
def test_a_small_mistake_fails_its_output_with_its_cause(name: str, right: str, wrong: str,
                                                         expected: dict[str, str]) -> None:
    assert sample(name).count(right) == 1
    found = check(sample(name).replace(right, wrong), name, "--expect", *EXPECTATIONS[name], status=1)
    assert causes(found) == expected


def test_a_mismatch_shows_the_vertex_its_words_and_both_values() -> None:
    Path("a.vert").write_text(sample("pyrite").replace(">> 6 &", ">> 7 &"))
    text = run("check-shader", "a.vert", "--data", bake_block("pyrite"), status=1).out
    rows = [" ".join(line.split()) for line in text.splitlines()]
    assert "voxel_id is wrong at 36 of 36 vertices" in rows
    assert "vertex 0 of block.baked/chunk_0_0_0.bin" in rows
    # x 1, y 2, z 3, block 9, face 3, ao 3; then full sky.
    assert f"words {1 << 26 | 2 << 20 | 3 << 14 | 9 << 6 | 3 << 3 | 3 << 1:#010x} 0x000000f0" in rows
    assert "expected 9" in rows and "got 4" in rows


def test_outputs_are_paired_by_name() -> None:
    found = check(sample("pyrite"), "pyrite")
    assert {item["output"]: item["expression"] for item in found["checks"]} == {
        "voxel_id": "raw.voxel_id", "face_id": "raw.face_id", "submerged": "submerged", "normal": "normal",
        "sun_light": "float(sky) / 15.0", "block_light": "float(light) / 15.0",
        "gl_Position": "vec4(position, 1)"}
    assert {item["output"] for item in found["unchecked"]} == {"occlusion"}
    shifted = check(sample("pyrite").replace(">> 4", ">> 5"), "pyrite", status=1)
    assert causes(shifted) == {"sun_light": "wrong-shift"}


def test_nothing_to_compare_is_no_pass() -> None:
    Path("a.vert").write_text("in uint packed_data; out vec2 foo; void main() { foo = vec2(packed_data); }")
    assert "vec2 foo" in refusal("check-shader", "a.vert", "--layout", "pyrite")
    assert "NaN" in refusal("check-shader", "--expect", "foo=uintBitsToFloat(~ao)", "a.vert",
                            "--layout", "pyrite")
    Path("empty.vbo").write_bytes(b"")
    refusal("check-shader", "a.vert", "--layout", "pyrite", "--expect", "foo=ao", "--data", "empty.vbo")


@pytest.mark.parametrize("layout, declared, fault", [("pyrite", "vec4", "an integer bound as a float"),
                                                     ("iris", "uvec3", "a float bound as an integer")])
def test_an_input_of_the_wrong_kind_is_named(layout: str, declared: str, fault: str) -> None:
    text = f"layout(location = 0) in {declared} word; out vec3 p; void main() {{ p = vec3(word); }}"
    found = check(text, layout, "--expect", "p=position", "--data", bake_block(layout), status=1)
    assert found["inputs"][0]["fault"].startswith(f"{fault}: word is declared {declared}")
    assert causes(found) == {"p": "input-type"}


def test_a_lost_sign_is_named() -> None:
    Path("signed.json").write_text(json.dumps({"name": "signed", "stride": 4, "fields": [
        {"name": "nx", "source": "normal.x", "offset": 8, "bits": 8, "type": "snorm"}]}))
    text = "in uint word; out float n; void main() { n = float(bitfieldExtract(%s(word), 8, 8)) / 127.0; }"
    check(text % "int", "signed.json", "--expect", "n=normal.x")
    unsigned = check(text % "uint", "signed.json", "--expect", "n=normal.x", status=1)
    assert causes(unsigned) == {"n": "lost-sign"}


def test_a_shader_may_normalize_a_stored_normal() -> None:
    text = "in %s; out vec3 normal; void main() { normal = normalize(vec3(%s)); }"
    iris = text % ("vec3 vaNormal", "vaNormal")
    assert check(iris, "iris")["checks"][0]["expression"] == "normalize(normal)"
    assert causes(check(iris, "iris", "--expect", "normal=normal", status=1)) == {"normal": "normalized"}
    # Whole numbers hold only the six normals of a cube.
    check(text % ("ivec3 n", "n"), "reminecraft-wide", "--bind", "n=normal", "--expect", "normal=normal")


def test_fields_across_words_bake_and_check() -> None:
    bake_block(SHADERS / "mine.json")
    for data in ("", "--data block.baked"):
        found = check(sample("mine"), SHADERS / "mine.json", *data.split())
        assert {item["output"] for item in found["checks"]} == {"gl_Position", "normal", "block"}


def test_inputs_are_bound_by_location_then_by_name_then_in_order() -> None:
    body = " flat out uint sky; void main() { sky = %s >> 4 & 15u; }"

    def binding(text: str, *flags: Argument, status: int = 0) -> tuple[str, str]:
        (found,) = check(text, "pyrite", *flags, status=status)["inputs"]
        return found["attribute"], found["by"]

    assert binding("in uint light_data;" + body % "light_data") == ("light_data", "name")
    assert binding("in uint unused; in uint b;" + body % "b") == ("light_data", "order")
    assert check("in uint packed_data, b;" + body % "(packed_data >> 31 | b)", "pyrite")["passed"]
    assert binding("in uint b;" + body % "b", "--bind", "b=light_data") == ("light_data", "flag")
    assert binding("layout(location = 0) in uint light_data;" + body % "light_data", status=1) == (
        "packed_data", "location")


def test_a_shader_pack_gets_the_old_built_ins() -> None:
    Path("shaders/lib").mkdir(parents=True)
    Path("shaders/world0").mkdir()
    Path("shaders/lib/common.glsl").write_text("attribute vec3 mc_Entity;\nattribute vec4 at_tangent;\n")
    Path("shaders/world0/terrain.vsh").write_text("""#version 120
        #include "/lib/common.glsl"
        #define MC_VERSION 0
        #define FULL 255.0
        #define FULL 240.0
        #if MC_VERSION < 11300
        #include "/lib/absent.glsl"
        #endif
        uniform sampler2D noise; uniform sampler3D volume;
        varying vec2 uv, lightmap; varying vec4 tint; varying float id; varying mat3 tbn;
        void main() {
          gl_Position = ftransform();
          uv = (gl_TextureMatrix[0] * gl_MultiTexCoord0).xy + texture2D(noise, vec2(0)).xy;
          lightmap = gl_MultiTexCoord1.xy / FULL + texture3D(volume, vec3(0)).xy;
          tint = gl_Color;
          id = mc_Entity.x;
          tbn = mat3(at_tangent.xyz, vec3(0), gl_NormalMatrix * gl_Normal);
        }""")
    line: list[Argument] = ["check-shader", "shaders/world0/terrain.vsh", "--layout", "iris"]
    assert "terrain.vsh:7" in refusal(*line, "--define", "MC_VERSION=11202")
    run(*line, "--define", "MC_VERSION=12100", "--expect", "gl_Position.xyz=position", "uv=uv", "id=entity",
        "lightmap=vec2(light, sky) / 15.0", "tint=vec4(color.rgb, 0.4 + 0.2 * ao)", "tbn[2]=normal",
        "tbn=mat3(tangent.xyz, vec3(0), normal)")


def test_vertices_are_pulled_from_the_block_that_suits_them() -> None:
    text = """#version 450
        layout(std430, binding = 0) readonly buffer Models { mat4 models[]; };
        layout(std430, binding = 3) readonly buffer Vertices { uvec4 vertices[]; };
        out vec2 uv[2];
        void main() { uv[1] = mat2(models[gl_InstanceID]) * unpackHalf2x16(vertices[gl_VertexID].w); }"""
    flags: list[Argument] = ["--expect", "uv[1]=uv", "--data", bake_block("orka")]
    assert check(text, "orka", *flags)["storage"] == ["Vertices"]
    assert check(text, "orka", *flags, "--storage", "0", status=1)["storage"] == ["Models"]


def test_uniforms_and_the_tolerance_can_be_set() -> None:
    text = """in uint light_data; out vec2 p;
        layout(std140, row_major) uniform Frame { float gain[3]; mat2 turn; } frame;
        uniform ivec2 offset; uniform float half_way = 0.5;
        void main() { p = frame.turn * vec2(float(light_data & 15u) * frame.gain[2], half_way) + offset; }"""
    assert causes(check(text, "pyrite", "--expect", "p=vec2(light, 0.5)", status=1)) == {"p": "constant"}
    flags = ["--uniform", "frame.gain[2]=2", "--uniform", "turn=0,1,-1,0",
             "--uniform", "offset=ivec2(10, -20)"]
    check(text, "pyrite", *flags, "--expect", "p=vec2(9.5, 2.0 * light - 20)")
    check(text, "pyrite", *flags, "--expect", "p.x=9.51", status=1)
    check(text, "pyrite", *flags, "--expect", "p.x=9.51", "--tolerance", "0.02")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_shader_reads_the_same_in_any_encoding(encoding: str) -> None:
    Path("a.vert").write_text("// Café\n" + sample("pyrite"), encoding, newline="\r\n")
    assert len(report("check-shader", "a.vert", "--layout", "pyrite")["checks"]) == 7


@pytest.mark.bad_input
@pytest.mark.parametrize("flag, value, hint", [
    ("--expect", "sun_ligt=sky", 'did you mean "sun_light"'),
    ("--expect", "sun_light=skyy", 'did you mean "sky"'),
    ("--expect", "sun_light=raw.sunlight", 'did you mean "raw.sun_light"'),
    ("--expect", "sun_light=sky +", "does not compile as float"),
    ("--expect", "sun_light=0); } void f() { (0", "not an expression"),
    ("--expect", "gl_Position=position", "has 3 components"),
    ("--uniform", "chunk_orign=1", 'did you mean "chunk_origin"'),
    ("--uniform", "chunk_origin=1,2", "vec3"),
    ("--bind", "light_data=lightdata", 'did you mean "light_data"'),
    ("--tolerance", "nan", "give a number"),
])
def test_a_bad_flag_is_explained(flag: str, value: str, hint: str) -> None:
    assert hint in refusal("check-shader", SHADERS / "pyrite.vert", "--layout", "pyrite", flag, value)


def test_a_shader_that_does_not_compile_gives_the_drivers_log() -> None:
    Path("a.vert").write_text("#version 330\n\nvoid main() { gl_Position = missing; }\n")
    message = refusal("check-shader", "a.vert", "--layout", "pyrite", "--define", "A")
    assert "a.vert:3: error" in message and "missing" in message


def test_without_opengl_only_a_capture_can_be_checked(monkeypatch: pytest.MonkeyPatch) -> None:
    blob = bake_block("compact")
    # The first quad looks along -x, and runs counter-clockwise from the block's lowest corner.
    rows = "VTX, IDX, pos.x, pos.y, pos.z, id\n0, 0, 1.00, 2.00, 3.00, 9\n1, 2, 1.00, 3.00, 4.00, 9\n"
    Path("right.csv").write_text(rows)
    Path("wrong.csv").write_text(rows.replace("4.00", "4.50"))
    flags: list[Argument] = ["--data", blob, "--expect", "pos=position", "id=raw.block"]
    assert report("check-shader", "--capture", "right.csv", *flags, "pos.y=position.y * 1.0")["vertices"] == 2

    monkeypatch.setenv("__EGL_VENDOR_LIBRARY_FILENAMES", str(Path("absent.json").resolve()))
    assert "apt install" in refusal("check-shader", SHADERS / "pyrite.vert", "--layout", "pyrite")
    assert report("check-shader", "--capture", "right.csv", *flags)["passed"]
    first = report("check-shader", "--capture", "wrong.csv", *flags, status=1)["checks"][0]["first"]
    assert (first["vertex"], first["expected"], first["actual"]) == (2, [1, 3, 4], [1, 3, 4.5])
    Path("long.csv").write_text(rows + "2, 24, 0, 0, 0, 9\n")
    assert "vertex 24" in refusal("check-shader", "--capture", "long.csv", *flags)


def test_an_expression_may_spell_sources_as_a_layout_does() -> None:
    Path("quad.vert").write_text("""#version 330 core
        layout(location = 0) in uint word0;
        layout(location = 1) in uint word1;
        flat out uint length_v, mixed;
        void main() { length_v = word0 >> 24 & 63u; mixed = (word1 >> 20 & 3u) + (word0 >> 18 & 63u); }""")
    Path("one.vbo").write_bytes(struct.pack("<III", 5 << 24 | 7 << 18, 2 << 20, 0))
    flags = ["quad.vert", "--layout", "quad", "--data", "one.vbo"]
    run("check-shader", *flags, "--expect", "length_v=size.v", "mixed=ao.2 + uint(size.u)")
    run("check-shader", *flags, "--expect", "mixed=ao.1 + uint(size.u)", status=1)


@pytest.mark.parametrize("expectation, code", [("face_id=face", "stored-number"),
                                               ("sun_light=sky/15", "integer-division")])
def test_a_mistake_in_the_expectation_is_named(expectation: str, code: str) -> None:
    shader = ROOT / "samples/shaders/pyrite.vert"
    found = report("check-shader", shader, "--layout", "pyrite", "--expect", expectation, status=1)
    assert found["checks"][0]["first"]["cause"]["code"] == code


def test_the_numbers_of_a_uniform_may_have_spaces_between_them() -> None:
    run("check-shader", ROOT / "samples/shaders/pyrite.vert", "--layout", "pyrite",
        "--uniform", "chunk_origin=1  2 3", "--expect", "gl_Position.xyz=position + vec3(1, 2, 3)")


def test_a_captured_level_may_be_a_fraction_where_there_is_no_opengl(monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setenv("__EGL_VENDOR_LIBRARY_FILENAMES", str(Path("absent.json").resolve()))
    Path("six.vbo").write_bytes(b"".join(struct.pack("<II", 0, sky << 4) for sky in range(0, 16, 3)))
    flags = ["--capture", "out.csv", "--layout", "pyrite", "--data", "six.vbo"]
    for last, status in [(1.0, 0), (0.9, 1)]:
        Path("out.csv").write_text(f"sun_light\n0\n0.2\n0.4\n0.6\n0.8\n{last}\n")
        run("check-shader", *flags, status=status)
