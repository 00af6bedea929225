""".obj and .mtl files as exporters write them. The values follow Wavefront's description of both formats."""

import csv
from pathlib import Path

import pytest

from packs import RED, plain, write_files
from program import contents, refusal, run

CORNERS = "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nvt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\n"
FACE = "f 1/1 2/2 3/3 4/4\n"
OBJ = "mtllib a.mtl\n" + CORNERS + "usemtl bark\n" + FACE


def values(obj: str, mtl: str, *sources: str) -> set[tuple[float, ...]]:
    write_files("", {"a.obj": obj, "a.mtl": mtl, "t #1.png": plain(RED), "t.png": plain(RED)})
    done = run("decode", "a.obj", "--format", "csv", "--layout", "textured-float")
    assert done.err == ""
    return {tuple(round(float(row[source]), 2) for source in sources)
            for row in csv.DictReader(done.out.splitlines())}


@pytest.mark.parametrize("obj", [
    OBJ.replace("2/2 ", "2/2 \\\n").replace("v 1 1 0", "v 1\\ \n 1 \\\n0"),
    OBJ.replace("\n", " # a comment\n"),
    OBJ.replace("0\n", "0#c\n").replace("4\n", "4\t#c\n"),
    "# from C:\\models\\\n" + OBJ,
    OBJ.replace(FACE, "f -4/-4 -3/-3 -2/-2 -1/-1\nv 9 9 9\n"),
    "usemtl bark\n" + FACE + CORNERS + "mtllib a.mtl",
    OBJ.replace("v 1 1 0", "v 1 1 0 0.5") + "l 1 2\nf 1 2\n",
], ids=["continued", "comments", "close comments", "backslash", "relative", "faces first", "unused"])
def test_another_spelling_gives_the_same_bake(obj: str) -> None:
    for folder, text in ("plain", OBJ), ("other", obj):
        write_files(folder, {"a.obj": text, "a.mtl": "newmtl bark # old\nKd 1 0 \\\n0.5 # pink"})
        assert run("bake", f"{folder}/a.obj", "-o", f"{folder}.baked").err == ""
    assert contents("plain.baked") == contents("other.baked")


@pytest.mark.parametrize("statements, color", [
    ("Kd 0.4", (0.4, 0.4, 0.4, 1)),
    ("KD 0,2 0,4 0,6", (0.2, 0.4, 0.6, 1)),
    ("Kd 1\nd -halo 0.6", (1, 1, 1, 0.6)),
    ("Kd 1\nTr 1.000000", (1, 1, 1, 1)),
    ("Kd 1\nTr 0.2", (1, 1, 1, 0.8)),
    ("Kd 1\nd 0.4\nTr 0.4", (1, 1, 1, 0.4)),
    ("Kd 1\nTr 0.4\nd 0.4#c", (1, 1, 1, 0.4)),
])
def test_a_materials_colour_and_opacity(statements: str, color: tuple[float, ...]) -> None:
    assert values(OBJ, "newmtl bark\n" + statements, "color.r", "color.g", "color.b", "color.a") == {color}


@pytest.mark.parametrize("words, far_corner", [
    ("-s 4 2 1 -o 0.5 0.25 0 t.png", (4.5, 2.25)),
    ("-s 3 t.png # tiled", (3, 1)),
    ("-clamp off -mm 0 1 -o 1 2 t #1.png", (2, 3)),
])
def test_a_maps_options_move_its_uvs(words: str, far_corner: tuple[float, float]) -> None:
    assert max(values(OBJ, "newmtl bark\nmap_Kd " + words, "uv.u", "uv.v")) == far_corner


def test_a_name_may_hold_a_hash() -> None:
    mtl = "newmtl Material #1\nKd 0.2\nnewmtl Material #2\nKd 0.4\nnewmtl #fff\nKd 1\n"
    for name, red in ("Material #2", 0.4), ("#fff # white", 1):
        assert values(OBJ.replace("bark", name), mtl, "color.r") == {(red,)}


def test_vertices_without_a_colour_are_white_beside_those_with_one() -> None:
    obj = "".join(f"v 0 0 {z}{color}\nv 1 0 {z}{color}\nv 1 1 {z}{color}\nf -3 -2 -1\n"
                  for z, color in enumerate(["", " 1 0 0", ""]))
    assert values(obj, "", "position.z", "color.g") == {(0, 1), (1, 0), (2, 1)}


def test_a_colour_that_cannot_be_read_gets_a_warning() -> None:
    write_files("", {"a.obj": OBJ, "a.mtl": "newmtl bark\nKd spectral oak.rfl"})
    assert "spectral oak.rfl" in run("bake", "a.obj").err


def test_polygons_count_as_their_triangles_against_the_limit() -> None:
    Path("a.obj").write_text(CORNERS + ("f" + " 1" * 255 + "\n") * 16_600)
    assert "limit of 4,194,304 faces" in refusal("bake", "a.obj")
