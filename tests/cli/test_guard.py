"""No command writes to a file that it reads, or to one file twice."""

import os
import shutil
from pathlib import Path

import pytest

import anvil
from format_writers import zipped
from input_files import vox_file, vox_model
from packs import BLUE, RED, cubes, plain, table_world, write_files
from program import ROOT, refusal, run

TRIANGLE = "v 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nusemtl a\nf 1/1 2/1 3/1\n"


def all_files() -> dict[Path, bytes]:
    return {path: path.read_bytes() for path in Path().rglob("*") if path.is_file()}


@pytest.fixture
def inputs() -> None:
    table_world({(0, 0, 0): 1, (2, 0, 0): 2}, [{"model": "pine.obj"}, {"textures": "turf.png"}],
                {"pine.obj": "mtllib paint.mtl\n" + TRIANGLE, "paint.mtl": "newmtl a\nKd 1 0 0\n",
                 "turf.png": plain(RED)})
    write_files("", {"table.json": [{"id": 2, "textures": "skin.png"}], "skin.png": plain(BLUE),
                     "atlas.json": [{"id": 2, "textures": "baked/atlas.png"}],
                     "flags.toml": "ao = false", "one.obj": "mtllib two.mtl\n" + TRIANGLE,
                     "two.mtl": "newmtl a\nKd 0 1 0\n", "two.png": plain(RED),
                     "maps.zip": zipped({str(file): file.read_bytes() for file in Path("world").iterdir()})})
    write_files("pack", cubes(stone=RED))
    for x in 0, 9:
        anvil.write_blocks({(0, 0, 0): "stone"}, f"save/region/r.{x}.0.mca")
    Path("save/level.dat").write_bytes(b"\x1f\x8b")
    shutil.copy(ROOT / "layouts/textured.json", "layout.json")
    run("bake", "world", "-o", "baked")


@pytest.mark.parametrize("command", [
    "export world/world.json -o world/pine.obj",
    "export world/world.json -o world/paint.obj",
    "export one.obj -o two.obj",
    "export --each two.png one.obj --format obj",
    "export maps.zip/world --format glb -o maps.zip",
    "export save/level.dat --box 0,0,0:1,1,1 --format glb -o save/region/r.9.0.mca",
    "export save --pack pack -o pack/new.glb",
    "render world/world.json -o world/turf.png",
    "render world --blocks table.json -o skin.png",
    "render baked/chunk_0_0_0.bin -o baked/atlas.png",
    "decode world --layout layout.json -o layout.json",
    "decode world --config flags.toml --format csv -o flags.toml",
    "diff baked world/world.json --image world/turf.png",
    "view world/world.json -o world/paint.mtl",
    "bake world --blocks atlas.json -o baked",
])
@pytest.mark.bad_input
def test_an_output_that_is_read_is_refused(inputs: None, command: str) -> None:
    before = all_files()
    assert "would write to the input" in refusal(*command.split())
    after = all_files()
    assert {path: after[path] for path in before} == before
    assert "--each" in command or after == before


def test_a_hard_link_to_an_input_is_refused(inputs: None) -> None:
    os.link("world/turf.png", "other.png")
    assert "turf.png" in refusal("render", "world", "-o", "other.png")


def test_an_earlier_output_beside_the_inputs_is_replaced(inputs: None) -> None:
    for _ in range(2):
        run("export", "world/world.json", "-o", "world/model.obj")


def test_side_files_of_one_name_are_refused() -> None:
    write_files("", {"my tree.png": plain(RED), "my_tree.png": plain(BLUE)})
    run("export", "my tree.png", "-o", "my tree.obj")
    alone = all_files()
    assert "another output" in refusal("export", "--each", "my tree.png", "my_tree.png", "--format", "obj")
    assert all_files() == alone


def test_a_frame_and_a_model_of_one_name_are_refused() -> None:
    vox_file(*(vox_model((1, 1, 2), {(0, 0, z): 1}) for z in (0, 1))).rename("walk.vox")
    write_files("", {"walk_1.png": plain(RED)})
    assert "walk_1.stl: another output" in refusal("export", "--each", "walk.vox", "walk_1.png", "--frames",
                                                   "--format", "stl")
