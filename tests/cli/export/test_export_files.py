"""The files and the command line of mesher export."""

import json
import subprocess
from pathlib import Path
from typing import Any

import numpy as np
import pytest
from PIL import Image

from input_files import cells_of, ints, vox_chunk, vox_dict, vox_file, vox_model, vox_shape
from meshes import rubble, write_world
from models import Array, Gltf, area_of, cover, export, faces_of, fewest_triangles, gltf_tool, is_closed
from program import SAMPLE, contents, public_data, refusal, report, run
from solids import COLORS, GLASS, UNSHADED, random_cells, write_cells

PLACE = (0.4142, 0.5773)


def texture_colors(name: str, uvs: Array) -> Array:
    image = np.array(Image.open(name).convert("RGB"))
    return np.array(image[((1 - uvs[:, 1]) * len(image)).astype(int),
                          (uvs[:, 0] * image.shape[1]).astype(int)])


def read_obj(path: str) -> tuple[Array, Array]:
    """The triangles, and the colours of the faces that `cover` finds."""
    lines = [line.split() for line in Path(path).read_text().splitlines()]
    library = [line.split() for line in Path(lines[0][1]).read_text().splitlines() if line]
    materials: dict[str, dict[str, list[str]]] = {}
    for word, *values in library:
        current = materials.setdefault(values[0], {}) if word == "newmtl" else list(materials.values())[-1]
        current[word] = values
    points, uvs = (np.array([line[1:] for line in lines if line[0] == word], float) for word in ("v", "vt"))
    corners, diffuse = [], []
    for word, *values in lines:
        if word == "usemtl":
            current = materials[values[0]]
        if word == "f":
            corners.append([[int(number or 0) - 1 for number in corner.split("/")] for corner in values])
            diffuse.append(np.array(current["Kd"], float))
    vertices = points[np.array(corners)[..., 0]]
    _, triangles, weights = cover(vertices[..., :3], PLACE)
    if len(uvs):
        at = np.einsum("ij,ijk->ik", weights, uvs[np.array(corners)[triangles, :, 1]])
        return vertices, texture_colors(current["map_Kd"][0], at)
    colors = vertices[triangles, 0, 3:] if vertices.shape[2] == 6 else np.array(diffuse)[triangles]
    return vertices[..., :3], (255 * colors).round()


def read_ply(path: str) -> tuple[Array, Array]:
    header, _, body = Path(path).read_bytes().partition(b"end_header\n")
    lines = [line.split() for line in header.decode().splitlines()]
    vertex_count, face_count = (int(line[2]) for line in lines if line[0] == "element")
    kinds = {"float": "<f4", "uchar": "u1"}
    columns = np.dtype([(line[2], kinds[line[1]])
                        for line in lines if line[0] == "property" and line[1] in kinds])
    records = np.frombuffer(body, columns, vertex_count)
    faces = np.frombuffer(body[records.nbytes:], "u1,(3,)<u4")
    assert len(faces) == face_count and len(np.unique(records)) <= vertex_count

    def values(*names: str) -> Array:
        return np.array(np.stack([records[name] for name in names], 1)[faces["f1"]])

    _, triangles, weights = cover(values(*"xyz"), PLACE)
    for line in lines:
        if line[:2] == ["comment", "TextureFile"]:
            uvs = np.einsum("ij,ijk->ik", weights, values("s", "t")[triangles])
            return values(*"xyz"), texture_colors(line[2], uvs)
    return values(*"xyz"), values("red", "green", "blue")[triangles, 0]


@pytest.mark.parametrize("colors", ["texture", "vertex", "materials"])
@pytest.mark.parametrize("extension, read", [("obj", read_obj), ("ply", read_ply)])
def test_obj_and_ply_are_closed_and_coloured(extension: str, read: Any, colors: str) -> None:
    cells = random_cells(1)
    run("export", *write_cells(cells), *UNSHADED, "--colors", colors, "-o", f"m.{extension}")
    triangles, found = read(f"m.{extension}")
    assert is_closed(triangles)
    assert sorted(zip(cover(triangles, PLACE)[0], map(tuple, found.tolist()))) == sorted(
        (face, COLORS[id]) for face, id in faces_of(cells).items())
    assert f"Faces:              {len(triangles)}\n" in subprocess.check_output(
        ["assimp", "info", f"m.{extension}", "--raw"], text=True)


def test_stl_has_the_fewest_triangles_and_their_normals() -> None:
    cells = cells_of(np.indices((6, 6, 6)).sum(0) < 7)
    run("export", *write_cells(cells), "-o", "m.stl")
    data = Path("m.stl").read_bytes()
    records = np.frombuffer(data[84:], "(4,3)<f4,<u2")["f0"]
    assert not data.startswith(b"solid")
    assert int.from_bytes(data[80:84], "little") == len(records) == fewest_triangles(faces_of(cells))
    assert is_closed(records[:, 1:]) and area_of(records[:, 1:]) == len(faces_of(cells))
    assert (np.sign(np.cross(records[:, 2] - records[:, 1], records[:, 3] - records[:, 1]))
            == records[:, 0]).all()


@pytest.mark.parametrize("name, flags",
                         [("m.gltf", ()), ("m.glb", ("--compress",)), ("m.gltf", ("--compress",))])
def test_text_and_compressed_gltf_hold_the_same_model(name: str, flags: tuple[str, ...]) -> None:
    source = write_cells(random_cells(2, kinds=GLASS))
    assert sorted(export(*source, *flags, to=name).sample()) == sorted(export(*source).sample())
    assert not flags or Path(name).stat().st_size < Path("model.glb").stat().st_size


@pytest.mark.parametrize("side, component", [(2, 5121), (4, 5123), (20, 5125)])
def test_vertices_are_welded_and_indices_narrow(side: int, component: int) -> None:
    board = cells_of(np.indices((side + 2, side, side * side // 12 + 2)).sum(0) % 2)
    model = export(*write_cells(board), *UNSHADED, "--texels", 2)
    (part,) = model.primitives
    vertices = np.hstack([model.array(index) for index in part["attributes"].values()])
    assert len(np.unique(vertices, axis=0)) == len(vertices) < 4 * len(faces_of(board))
    wanted = 5121 if len(vertices) < 256 else 5123 if len(vertices) < 65536 else 5125
    assert model.json["accessors"][part["indices"]]["componentType"] == wanted == component


def test_the_validator_of_khronos_finds_no_error_or_warning() -> None:
    world = write_world("world", {(0, 0, 0): rubble(1, kinds=5)})
    choices = [(), ("--colors", "vertex"), ("--colors", "materials"), ("--compress",),
               ("--max-texture", "16"),
               ("--format", "gltf", "--up", "z", "--scale", "0.1", "--watertight", "off")]
    for i, flags in enumerate(choices):
        run("export", world, "--each", "-o", f"out{i}", *flags)
    run("decode", world, "-o", "out0/decoded.glb")
    assert gltf_tool("validate", *Path().glob("out*/*")) == b""


def test_the_validator_accepts_the_public_scenes() -> None:
    scenes = sorted(public_data("vox").glob("*.vox"))
    for i, flags in enumerate([(), ("--objects", "--frames"), ("--colors", "materials", "--frames")]):
        run("export", "--each", *scenes, "-o", f"out{i}", *flags)
    assert gltf_tool("validate", *Path().glob("out*/*")) == b""


def test_names_stay_text() -> None:
    name = 'a "b"\nv 1 2 3 #\\ "uri":"data:application/octet-stream;base64,'
    keys = ints(0) + vox_dict(_name=name) + ints(1, -1, -1, 1) + vox_dict()
    scene = vox_file(vox_model((1, 1, 1), {(0, 0, 0): 1}), vox_chunk("nTRN", keys), vox_shape(1, 0))
    Path("names.json").write_text(json.dumps([{"id": 1, "name": name}]))
    flags = "--blocks", "names.json", "--objects", "--colors", "materials"
    model = export(scene, *flags, to="m.gltf")
    assert (model.json["nodes"][0]["name"], model.json["materials"][0]["name"]) == (name, name + "_1")
    run("export", scene, *flags, "-o", "my\nmodel.obj")
    assert len(read_obj("my\nmodel.obj")[0]) == 12
    run("export", scene, "-o", "end_header\nx.ply")
    assert len(read_ply("end_header\nx.ply")[0]) == 12


def test_each_input_gets_a_file_and_one_that_fails_stops_no_other() -> None:
    scene = vox_file(vox_model((1, 1, 1), {(0, 0, 0): 1}))
    Path("export.toml").write_text(
        '[export]\nformat = "ply"\ncolors = "vertex"\nscale = 0.5\nhidden = "drop"\n')
    result = report("export", "--each", "missing.vox", scene, "-o", "a/b", "--config", "export.toml",
                    status=2)
    assert "error" in result["inputs"][0] and result["inputs"][1]["files"] == ["a/b/scene.ply"]
    assert area_of(read_ply("a/b/scene.ply")[0]) == 1.5
    assert "--each" in refusal("export", scene, scene)
    assert "names a folder" in refusal("export", "--each", scene, "-o", "x.obj")


def test_a_failed_export_leaves_earlier_files_as_they_were(monkeypatch: pytest.MonkeyPatch) -> None:
    source = write_cells(random_cells(1))
    Path("out").mkdir()
    run("export", *source, "-o", "out/m.obj")
    before = contents("out")
    assert sorted(before) == ["m.mtl", "m.obj", "m_colors.png"]
    assert "is empty" in refusal("export", vox_file(vox_model((1, 1, 1), {})), "-o", "out/m.obj")
    assert "--box" in refusal("export", *source, "-o", "out/m.obj", "--box", "0,0,0:1,1,1")
    Path("out/m_colors_3.png").mkdir()
    assert "folder" in refusal("export", *source, "-o", "out/m.obj", "--max-texture", 16)
    Path("out/m_colors_3.png").rmdir()
    monkeypatch.setenv("TMPDIR", "missing")
    assert "TMPDIR" in refusal("export", *source, "-o", "out/m.obj")
    assert contents("out") == before


def test_no_file_of_a_model_replaces_an_input() -> None:
    Image.new("RGB", (2, 2)).save("m_colors.png")
    assert "input" in refusal("export", "m_colors.png", "-o", "m.obj")
    assert "input" in refusal("export", "--each", SAMPLE, "-o", SAMPLE / "models")
    assert [path.name for path in Path().iterdir()] == ["m_colors.png"] and not (SAMPLE / "models").exists()


@pytest.mark.bad_input
@pytest.mark.parametrize("flags, cause", [
    (("-o", "m.fbx"), ".glb"), (("-o", "m.obj", "--format", "ply"), "does not fit"),
    (("-o", "m.obj", "--compress"), "only glTF"), (("--origin", "1,2"), "not an origin"),
    (("--origin", "nan,0,0"), "not an origin"), (("--scale", "0"), "--scale"), (("--max-texture", "8"), "16"),
    (("--objects", "--box", "0,0,0:1,1,1"), "--box")])
def test_bad_flags_are_refused(flags: tuple[str, ...], cause: str) -> None:
    assert cause in refusal("export", SAMPLE, *flags)


def test_a_model_can_go_to_a_pipe_and_is_the_same_on_any_threads() -> None:
    source = write_cells(random_cells(1, kinds=GLASS))
    assert "triangles" in run("export", *source, "-j", 1).out
    assert run("export", *source, "-o", "/dev/stdout", "--format",
               "glb").data == Path("cells.glb").read_bytes()
    assert Gltf("cells.glb").json["nodes"] == [{"name": "cells", "mesh": 0}]
