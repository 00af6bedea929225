"""check-shader on Vulkan's GLSL, HLSL, WGSL and SPIR-V."""

import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from checks import FACE, SHADERS, causes, check, layout_of, pairs, write

import program
from program import Argument, refusal, report

# Each has an input and an output of one name, and an output whose name GLSL reserves or uses.
TEXTS = {
    "vulkan": """#version 450
        layout(location = 0) in uint word;
        layout(set = 1, binding = 70) uniform Camera { mat4 view; } camera;
        layout(push_constant) uniform Chunk { vec3 origin; };
        layout(set = 2, binding = 0) uniform texture2D tints;
        layout(set = 2, binding = 1) uniform sampler nearest;
        layout(location = 0) out Vertex { flat uint side; vec4 sin; } vertex;
        void main() {
          gl_Position = camera.view * vec4(origin + vec3(word & 63u, word >> 6 & 63u, word >> 12 & 63u), 1);
          vertex.side = word >> 18 & 7u;
          vertex.sin = textureLod(sampler2D(tints, nearest), vec2(0), 0);
        }""",
    "hlsl": """cbuffer Frame : register(b0) { float4x4 view; float early; float3 origin; };
        Texture2D tints : register(t0); SamplerState nearest : register(s0);
        struct In { uint side : DATA; };
        struct Out { float4 clip : SV_Position; nointerpolation uint side : SIDE; float4 sin : COLOR; };
        float3 point_of(uint word) { return float3(word & 63u, word >> 6 & 63u, word >> 12 & 63u); }
        Out VSMain(In input) {
          Out result;
          result.clip = mul(view, float4(origin + point_of(input.side), 1));
          result.side = input.side >> 18 & 7u;
          result.sin = tints.SampleLevel(nearest, 0, 0);
          return result;
        }
        float4 PSMain(Out input) : SV_Target { return input.sin; }""",
    "wgsl": """struct Chunk { origin: vec3f }
        @group(0) @binding(0) var<uniform> view: mat4x4f;
        var<push_constant> chunk: Chunk;
        @group(1) @binding(0) var tints: texture_2d<f32>;
        override mask: u32 = 63u; /* a /* nested */ comment */
        struct Out { @builtin(position) clip: vec4f, @location(0) side: u32, @location(1) sin: vec4f }
        @vertex fn vs(@location(0) side: u32) -> Out {
          let point = vec3f(vec3(side, side >> 6, side >> 12) & vec3(mask));
          return Out(view * vec4(chunk.origin + point, 1), (side >> 18) & 7u, textureLoad(tints, vec2(0), 0));
        }""",
}
FLAGS = ["--uniform", "origin=1,2,3", "--sampler", "tints=0.5,0.25,1,1", "--expect",
         "gl_Position.xyz=position + vec3(1, 2, 3)", "side=face", "sin=vec4(0.5, 0.25, 1, 1)"]


def compile_spirv(*flags: str) -> str:
    write("a.vert", TEXTS["vulkan"])
    subprocess.run(["glslangValidator", "-V", *flags, "a.vert", "-o", "a.bin"], check=True,
                   capture_output=True)
    return "a.bin"


@pytest.mark.parametrize("language", TEXTS)
def test_each_language_is_told_by_content_and_takes_the_same_flags(language: str) -> None:
    found = check(TEXTS[language], layout_of(FACE), *FLAGS, name="shader.txt")
    assert (found["language"], found["unchecked"]) == (language, [])
    wrong = check(TEXTS[language].replace(">> 18", ">> 17"), layout_of(FACE), *FLAGS, status=1)
    assert causes(wrong) == {"side": "wrong-shift"}


@pytest.mark.bad_input
@pytest.mark.parametrize("language", TEXTS)
def test_a_mistake_is_shown_at_the_users_line(language: str) -> None:
    text = TEXTS[language].replace(">> 18", ">> missing")
    line = text[:text.index("missing")].count("\n") + 1
    prelude = write("prelude", "\n\n\n")
    message = refusal("check-shader", write("a.txt", text), "--layout", layout_of(FACE), "--prelude", prelude)
    assert f"a.txt:{line}" in message and "missing" in message and "mesher-" not in message


@pytest.mark.parametrize("language", ["hlsl", "wgsl"])
def test_the_position_also_goes_by_its_members_name(language: str) -> None:
    assert pairs(check(TEXTS[language], layout_of(FACE)))["gl_Position"] == "vec4(position, 1)"
    check(TEXTS[language], layout_of(FACE), "--expect", "clip.xyz=position")


def test_spirv_runs_with_or_without_its_names() -> None:
    assert report("check-shader", compile_spirv(), "--layout", layout_of(FACE), *FLAGS)["language"] == "spirv"
    found = report("check-shader", compile_spirv("-g0"), "--layout", layout_of(FACE))
    assert pairs(found) == {"gl_Position": "vec4(position, 1)"} and found["inputs"][0]["name"] == "location0"
    Path("a.bin").write_bytes(Path("a.bin").read_bytes()[:-2])
    assert "damaged at byte" in refusal("check-shader", "a.bin", "--layout", layout_of(FACE))


def test_opengl_goes_first_where_vulkan_is_behind_a_condition() -> None:
    text = """#ifdef VULKAN
        #define ID gl_VertexIndex
        #endif
        in uint word0; flat out uint face; void main() { face = word0 >> 18 & 7u; }"""
    assert check(text, layout_of(FACE))["language"] == "glsl"


@pytest.mark.bad_input
@pytest.mark.parametrize("name, text", [
    ("a.wgsl", """@vertex fn good(@location(0) w: u32) -> @builtin(position) vec4f {
                    return vec4(vec3f(vec3(w, w >> 6, w >> 12) & vec3(63u)), 1); }
                  @vertex fn bad(@location(0) w: u32) -> @builtin(position) vec4f {
                    return vec4(f32(w)); }"""),
    ("a.hlsl", """float4 good(uint w : DATA) : POSITION { return float4(uint3(w, w >> 6, w >> 12) & 63, 1); }
                  void bad(uint w : DATA, out float4 clip : POSITION) { clip = w; }"""),
])
def test_one_of_several_entry_points_is_chosen_by_name(name: str, text: str) -> None:
    line: list[Argument] = ["check-shader", write(name, text), "--layout", layout_of()]
    assert "--entry: good, bad" in refusal(*line)
    report(str(line[0]), *line[1:], "--entry", "good")
    report(str(line[0]), *line[1:], "--entry", "bad", status=1)
    refusal(*line, "--entry", "other")


def test_hlsl_inputs_go_by_name_before_order() -> None:
    text = """uint main(uint light_data : A, uint packed_data : B, out float4 p : SV_Position) : SKY {
                p = float4(uint3(packed_data >> 26, packed_data >> 20, packed_data >> 14) & 63, 1);
                return light_data; }"""
    found = check(text, "pyrite", name="a.hlsl")
    assert {item["name"]: item["attribute"] for item in found["inputs"]} == {
        "light_data": "light_data", "packed_data": "packed_data"}


IMPORTER = """#import game::{
        view::{to_clip as clip, camera},
        lighting,
    }
    #import "bits.wgsl"
    #ifdef WIDE
    const mask = 127u;
    #else if BITS >= 6
    const mask = (1u << #{BITS}u) - 1u;
    #else
    const mask = 0u;
    #endif
    struct Out { @builtin(position) camera: vec4f }
    @vertex fn vertex(@location(0) word: u32) -> Out {
      let view = camera.scale;
      return Out(clip(vec3f(three(word) & vec3(mask)) + view));
    }
    @fragment fn fragment() -> lighting::Target { return lighting::shade(); }"""


def test_wgsl_imports_are_found_by_their_paths_and_only_if_the_vertex_stage_uses_them() -> None:
    write("shaders/bits.wgsl", "fn three(word: u32) -> vec3u { return vec3(word, word >> 6, word >> 12); }")
    write("engine/src/a.wgsl", """#define_import_path game::view
        struct Camera { camera: mat4x4f, scale: f32 }
        @group(0) @binding(0) var<uniform> camera: Camera;
        const mask = 1.0;
        fn to_clip(point: vec3f) -> vec4f { return camera.camera * vec4(point, mask); }""")
    line: list[Argument] = [write("shaders/a.wgsl", IMPORTER), "--layout", layout_of(), "-D", "BITS=6"]
    assert "no module was found for game::view::camera" in refusal("check-shader", *line)
    report("check-shader", *line, "-I", "engine", "--uniform", "camera.scale=2",
           "--expect", "gl_Position.xyz=position + 2.0")
    assert causes(report("check-shader", *line, "-I", "engine", "-D", "WIDE", status=1)) == {
        "gl_Position": "wide-mask"}


def test_the_stand_ins_for_bevy_run_its_imports() -> None:
    text = """#import bevy_pbr::mesh_functions::{get_world_from_local, mesh_position_local_to_clip}
        #import bevy_pbr::{mesh_functions, mesh_view_bindings::view}
        struct Out { @builtin(position) clip: vec4f, @location(0) world_position: vec4f }
        @vertex fn vertex(@builtin(instance_index) instance: u32, @location(0) word: u32) -> Out {
          let local = vec4(vec3f(vec3(word, word >> 6, word >> 12) & vec3(63u)), 1);
          let model = get_world_from_local(instance);
          return Out(mesh_position_local_to_clip(model, local),
                     view.clip_from_world * mesh_functions::mesh_position_local_to_world(model, local));
        }"""
    assert len(check(text, layout_of())["checks"]) == 2


@pytest.mark.bad_input
@pytest.mark.parametrize("language, kept, advice", [
    ("vulkan", [], "apt install glslang-tools"),
    ("hlsl", ["glslangValidator"], "apt install spirv-cross"),
    ("wgsl", ["spirv-cross"], "npm install -g naga-wasm"),
])
def test_a_missing_translator_is_named(language: str, kept: list[str], advice: str,
                                       monkeypatch: pytest.MonkeyPatch) -> None:
    for name in kept:
        Path(name).symlink_to(str(shutil.which(name)))
    monkeypatch.setenv("PATH", str(Path.cwd()))
    assert advice in refusal("check-shader", write("a.txt", TEXTS[language]), "--layout", layout_of(FACE))
    assert report("check-shader", SHADERS / "pyrite.vert", "--layout", "pyrite")["passed"]


def test_the_naga_command_goes_before_the_package(monkeypatch: pytest.MonkeyPatch) -> None:
    Path(write("bin/naga", f"#!{sys.executable}\nimport sys\nsys.exit(' '.join(sys.argv[1:3]))")).chmod(0o755)
    monkeypatch.setenv("PATH", str(Path("bin").resolve()), prepend=":")
    assert "--keep-coordinate-space -g" in refusal("check-shader", write("a.wgsl", TEXTS["wgsl"]),
                                                   "--layout", layout_of(FACE))


def test_an_installed_program_finds_naga_in_its_prefix(monkeypatch: pytest.MonkeyPatch) -> None:
    package = program.MESHER.parents[1] / "naga/node_modules"
    if shutil.which("naga") or not package.exists():
        pytest.skip("the scripts have not installed naga-wasm")
    Path("usr/bin").mkdir(parents=True)
    monkeypatch.setattr(program, "MESHER", Path(shutil.copy(program.MESHER, "usr/bin")).resolve())
    shutil.copytree(package, "usr/share/mesher/node_modules")
    check(TEXTS["wgsl"], layout_of(FACE))
