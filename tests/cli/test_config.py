"""--config, and the recipe that all commands share."""

import json
from pathlib import Path

import numpy as np
import pytest

from program import ROOT, contents, refusal, report, run

FLAGS = ["--chunk-size", "4,8,4", "--ao", "off", "--draw", "triangles", "--level", "3"]
TOML = """# Café
[bake]  # for the game
chunk-size = [4, 8,
              4,]
ao = false
draw = "triangles"
level =\u00a03
quiet = true
force = false
"""
INI = "; old style\nCHUNK_SIZE: 4,8,4\nAO=Off\nbake.Draw = 'TRIANGLES' ; six a quad\nlevel = 3\nquiet = yes"
JSON = '{"chunk_size": [4, 8, 4], "ao": false, "draw": "triangles", "level": 3.0, "quiet": true, /* */}'


@pytest.fixture(autouse=True)
def world(in_scratch_folder: None) -> None:
    np.save("world.npy", np.random.default_rng(1).integers(0, 2, (6, 6, 6), dtype=np.uint8))


@pytest.mark.parametrize("config", [
    TOML.encode(), TOML.replace("\n", "\r\n").encode("utf-16"), TOML.encode("cp1252"),
    INI.encode("utf-8-sig"), JSON.encode(), f'// for the game\n{{"Bake": {JSON}}}'.encode("utf-16-be"),
    b"# typed\n--chunk-size 4,8,4 --quiet --ao=off\n--draw 'triangles'  # six\n"
    b"--level 3 --box -9,-9,-9:9,9,9 -j 1",
], ids=["toml", "utf-16", "cp1252", "ini", "json", "json in a section", "as typed"])
def test_a_file_gives_the_same_bake_as_its_flags(config: bytes) -> None:
    Path("flags").write_bytes(config)
    run("bake", "world.npy", "-o", "typed", *FLAGS)
    assert run("bake", "world.npy", "-o", "read", "--config", "flags").out == ""
    assert contents("read") == contents("typed")


def test_the_command_line_wins_wherever_it_stands() -> None:
    Path("flags").write_text("output = 'from the #1 file'\nao = off\ndraw = triangles\nmerge = none")
    run("bake", "world.npy", "-o", "typed", "--merge", "none")
    run("bake", "--ao", "on", "--config", "flags", "world.npy", "--draw", "quads")
    assert contents("from the #1 file") == contents("typed")


@pytest.mark.bad_input
@pytest.mark.parametrize("config, expected", [
    ("\nlayuot = quad", 'flags: line 2: unknown key "layuot"\n  did you mean "layout"?'),
    ('{"chunksize": 4}', 'did you mean "chunk-size"?'),
    ("merge = gredy", 'flags: line 1: --merge: unknown value "gredy"'),
    ("level = high", "flags: line 1: --level"),
    ("force = maybe", "use true or false"),
    ("ao = on\nAO = off", "set twice"),
    ("config = flags", 'unknown key "config"'),
    ("[paint]", 'unknown section "paint"'),
    ("[bake]\nscale = 2", 'unknown key "scale"'),
    ('{"bake": {"scale": 2}}', 'unknown key "scale"'),
    ("[bake]\nscale: 2", 'unknown key "scale"'),
    ("ao off", "line 1, column 7"),
    ("--ao --force", "line 1: --ao: the value is missing"),
    ("output = ''", "--output: the value is empty"),
    ("ao =", "the value is missing"),
    ('ao = "off', "the quotes do not end"),
    ('ao = "off" "on"', "more after the value"),
    ("chunk-size = [4, 4,", "the list does not end"),
    ('{"ao": {"on": 1}}', "not a value that a flag takes"),
    pytest.param("#" * (2**20 + 1), "limit", id="too large"),
])
def test_a_mistake_is_named_with_its_place(config: str, expected: str) -> None:
    Path("flags").write_text(config)
    assert expected in refusal("bake", "world.npy", "--config", "flags")
    assert not Path("world.baked").exists()


def test_a_bucket_size_in_a_file_waits_for_a_bake_in_buckets() -> None:
    Path("bake.toml").write_text("[bake]\nbucket-size = 2_048")
    bake = "bake", ROOT / "samples/garden", "-o", "out"
    assert "has no effect" in run(*bake, "--config", "bake.toml").err
    assert run(*bake, "--config", "bake.toml", "--draw", "buckets").err == ""
    assert report("inspect", "out")["buckets"]["size"] == 2048
    assert "not drawn in buckets" in refusal(*bake, "--bucket-size", 2048)


@pytest.mark.parametrize("command, flags", [
    ("inspect world.npy --at 1,1,1", "--layout pyrite --merge none"),
    ("decode world.npy", "--layout pyrite --merge none"),
    ("diff world.npy baked --bits", "--layout pyrite --merge none"),
    ("render world.npy -o a.png --size 32x32", "--layout pyrite --merge none"),
    ("view world.npy -o a.html", "--layout pyrite --merge none"),
    ("validate baked", "--layout pyrite"),
    ("merge baked", ""),
    ("formats", ""),
    ("layout list", ""),
    ("layout show", "pyrite"),
])
def test_one_file_serves_every_command(command: str, flags: str) -> None:
    Path("flags").write_text('{"layout": "pyrite", "merge": "none", "level": 3, "json": true,'
                             '"export": {"up": "z"}}')
    run("bake", "world.npy", "-o", "baked", "--config", "flags")
    words = command.split()
    assert run(*words, "--config", "flags").out == run(*words, *flags.split(), "--json").out


def test_a_section_is_named_after_the_whole_command() -> None:
    Path("flags").write_text('[layout-code]\nlanguage = "wgsl"\n[check-shader]\ntolerance = 1')
    assert (run("layout", "code", "compact", "--config", "flags").out
            == run("layout", "code", "compact", "--language", "wgsl").out)


def test_inspect_and_export_follow_a_layouts_rules() -> None:
    layout = json.loads(run("layout", "show", "compact", "--json").out) | {"rules": {"ao": False}}
    Path("flat.json").write_text(json.dumps(layout))
    x, y, z = np.argwhere(np.load("world.npy")[2:, 2:, 2:])[0] + 2
    for line in f"inspect world.npy --at {x},{y},{z}", "export world.npy --format glb -o /dev/stdout":
        command = line.split()
        ruled = run(*command, "--layout", "flat.json").data
        assert ruled == run(*command, "--ao", "off").data != run(*command).data
        assert run(*command, "--layout", "flat.json", "--ao", "on").data == run(*command).data
