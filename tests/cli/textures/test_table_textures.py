"""Textures and models that a block table names, .obj files, and what the other commands make of them."""

import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from PIL import Image

from packs import (BLUE, GREEN, RED, WHITE, Files, atlas_textures, element, manifest_of, plain, png, shown,
                   table_world, write_files)
from program import ROOT, Argument, contents, refusal, report, run

CELL = (1, 1, 1)
QUARTERS = png([RED, GREEN], [BLUE, WHITE], scale=4)
CORNERS = [
    (-2.25, 0, 0.5, 0.1, -0.5, 0, 0.6, 0.8),
    (3.125, 0, 0.5, 2.5, 0.25, 0.6, 0, 0.8),
    (0.3, 11.7, 0.25, 0.333, 1, 0, 0, 1),
]
TREE = {
    "tree.obj": "mtllib my tree.mtl\nusemtl old bark\n"
    + "".join("v {} {} {}\nvt {} {}\nvn {} {} {}\n".format(*corner) for corner in CORNERS)
    + "f 1/1/1 2/2/2 3/3/3\n",
    "my tree.mtl": "newmtl old bark\nKd 0.8 0.8 0.8\nmap_Kd C:\\art\\bark.png\n",
    "bark.png": QUARTERS,
}


def vertices_of(*columns: str) -> list[tuple[float, ...]]:
    head, *rows = (line.split(",") for line in run("decode", "baked", "--format", "csv").out.splitlines())
    return [tuple(float(row[head.index(column)]) for column in columns) for row in rows]


def picture(*flags: Argument) -> Image.Image:
    run("render", *flags, "--yaw", 0, "--pitch", 0, "--fov", 5, "--size", 64, "-o", "a.png")
    return Image.open("a.png").convert("RGB")


def test_faces_take_images_numbers_and_tints() -> None:
    block = {
        "textures": {"all": "a.png", "+y": "art/top.png", "-y": 0},
        "tint": {"+y": "#80ff40"},
        "color": "#123",
    }
    run(
        "bake",
        table_world({CELL: 1}, [block], {"a.png": QUARTERS, "art/top.png": plain(RED, 3)}),
        "-o",
        "baked",
    )
    faces = {face["face"]: (face["texture_name"], face["color"]) for face in shown(CELL)}
    assert [faces[side] for side in ("+x", "+y", "-y")] == [
        ("a.png", "#ffffff"),
        ("art/top.png", "#80ff40"),
        (None, "#112233"),
    ]
    assert shown(CELL, "-y")[0]["texture"] == 0
    assert np.array_equal(atlas_textures()["a.png"], Image.open("world/a.png"))


def test_cubes_still_merge() -> None:
    world = table_world(
        {(x, 0, z): 1 for x in range(8) for z in range(5)}, [{"textures": "a.png"}], {"a.png": QUARTERS}
    )
    assert report("bake", world, "-o", "baked")["quads"] == 6
    assert (8, 5) in vertices_of("uv.u", "uv.v")


def test_an_atlas_layout_addresses_the_texture_inside_its_padding() -> None:
    run(
        "bake",
        table_world({CELL: 1}, [{"textures": "a.png"}], {"a.png": QUARTERS}),
        "--layout",
        "iris",
        "-o",
        "baked",
    )
    atlas, (entry,) = manifest_of()["atlas"], manifest_of()["textures"]
    pixels = {
        (round(u * atlas["width"], 2), round((1 - v) * atlas["height"], 2))
        for u, v in vertices_of("uv.u", "uv.v")
    }
    assert pixels == {(entry["x"] + x, entry["y"] + y) for x in (0, 8) for y in (0, 8)}
    image = Image.open("baked/atlas.png")
    assert image.getpixel((entry["x"] - 1, entry["y"] - 1)) == RED and atlas["padding"] == 1
    run("validate", "baked")


@pytest.mark.parametrize("layout", ["textured", "iris"])
def test_render_shows_a_texture_upright(layout: str) -> None:
    image = picture(table_world({CELL: 1}, [{"textures": "a.png"}], {"a.png": QUARTERS}), "--layout", layout)
    assert [int(np.argmax(image.getpixel(at))) for at in [(20, 20), (44, 20), (20, 44)]] == [0, 1, 2]


@pytest.mark.parametrize("textured", [True, False])
def test_render_blends_every_translucent_layer(textured: bool) -> None:
    pane: Files = {"textures": "a.png"} if textured else {"color": "#00000080", "pass": "translucent"}
    world = table_world(
        {(0, 0, 0): 2} | {(0, 0, z): 1 for z in (2, 4, 6)}, [pane, {}], {"a.png": plain((0, 0, 0, 128))}
    )
    Path("none.json").write_text('[{"id": 1, "shape": "none"}]')
    flags = ("--light", "none", "--target", "0,0,0", "--distance", 40)
    bare = picture(world, *flags, "--blocks=none.json").getpixel((32, 32))[0]
    behind = picture(world, *flags).getpixel((32, 32))[0]
    # A world without textures blends the squares of a picture's numbers.
    assert behind == pytest.approx(bare * 0.5 ** (3 if textured else 1.5), abs=3)


def test_a_blockbench_model_finds_its_texture_and_turns_with_its_block() -> None:
    files = {
        "models/post.json": {
            "textures": {"0": "wood"},
            "elements": [element(high=(16, 16, 4), texture="#0")],
        },
        "textures/wood.png": QUARTERS,
    }
    run(
        "bake",
        table_world({CELL: 1}, [{"model": "models/post.json", "rotation": "+x"}], files),
        "-o",
        "baked",
    )
    assert (shown(CELL, "-x")[0]["corners"][0][0], list(atlas_textures())) == (0.75, ["wood"])


@pytest.mark.parametrize("alone", [True, False])
@pytest.mark.parametrize("layout, error", [("textured", 0.004), ("textured-float", 1e-6)])
def test_an_obj_keeps_its_vertices_uvs_and_normals(alone: bool, layout: str, error: float) -> None:
    world = table_world({(0, 0, 0): 1}, [{"model": "tree.obj"}], TREE)
    source = world / "tree.obj" if alone else world
    assert "warning" not in run("bake", source, "--layout", layout, "-o", "baked").err
    columns = "position.x position.y position.z uv.u uv.v normal.x normal.y normal.z".split()
    assert np.allclose(vertices_of(*columns), CORNERS + CORNERS[2:], atol=error, rtol=0)
    assert manifest_of()["atlas"]["overhang"] == 11
    run("validate", "baked")
    run("diff", source, "baked")


def test_a_concave_polygon_keeps_its_area_and_a_vast_model_still_bakes() -> None:
    outline = [(0, 0), (400, 0), (400, 100), (100, 100), (100, 400), (0, 400)]
    write_files(
        ".", {"l.obj": "".join(f"v {x} {y} 0\n" for x, y in outline[2:] + outline[:2]) + "f 1 2 3 4 5 6\n"}
    )
    assert report("bake", "l.obj", "-o", "baked")["layout"] == "textured-float"
    corners = np.array(vertices_of("position.x", "position.y")).reshape(-1, 4, 2)
    assert sum(abs(np.linalg.det(triangle[1:3] - triangle[0])) / 2 for triangle in corners) == pytest.approx(
        70000
    )
    run("validate", "baked")


@pytest.mark.bad_input
@pytest.mark.parametrize(
    "text, words",
    [
        ("v 0 0 0\nf 1 2 3\n", "uses vertex 2"),
        ("v 0,5 0 0\n", "line 1"),
        ("v 0 0 0\nv 1 0 0\nv 0 1e30 0\nf 1 2 3\n", "limit"),
        ("", "no face"),
    ],
)
def test_a_bad_obj_is_refused(text: str, words: str) -> None:
    Path("a.obj").write_text(text)
    assert words in refusal("bake", "a.obj")


def test_missing_files_are_chequered_and_listed() -> None:
    world = table_world({CELL: 1, (3, 3, 3): 2}, [{"textures": "lost.png"}, {"model": "gone.obj"}], {})
    warning = run("bake", world, "-o", "baked").err
    assert warning.count("warning") == 1 and "lost.png" in warning and "gone.obj" in warning
    assert list(atlas_textures()) == ["missing"]


def test_a_layout_of_cubes_takes_models_only_as_cubes() -> None:
    world = table_world({CELL: 1}, [{"model": "tree.obj"}], TREE)
    assert "--shapes cubes" in refusal("bake", world, "--layout", "quad", "-o", "baked")
    assert report("bake", world, "--layout", "quad", "--shapes", "cubes", "-o", "baked")["quads"] == 6
    assert report("bake", world, "--shapes", "skip", "-o", "baked")["quads"] == 0


def test_the_sample_is_what_its_script_draws_and_is_sound() -> None:
    subprocess.run([sys.executable, "-B", ROOT / "samples/make_glade.py", "."], check=True)
    assert all(
        contents(f"glade/{kind}") == contents(ROOT / "samples/glade" / kind)
        for kind in ("textures", "models")
    )
    assert "warning" not in run("bake", "glade", "-o", "baked", "--chunk-size", 16, "--draw", "triangles").err
    run("validate", "baked")
    run("diff", ROOT / "samples/glade", "baked")
