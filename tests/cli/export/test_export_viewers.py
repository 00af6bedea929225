"""What path tracers, filtering and slicers need of an export, beyond right geometry and colours."""

import json
from collections import Counter, defaultdict
from pathlib import Path
from typing import Any

import numpy as np
import pytest
from PIL import Image

from input_files import cells_of, ints, vox_chunk, vox_dict, vox_file, vox_model
from models import Array, Gltf, area_of, export, gltf_tool, is_closed
from program import report, run
from solids import COLORS, ICE, UNSHADED, box_of, random_cells, without, write_cells

CLAMP, REPEAT = 33071, 10497
WOOD = {"id": 7, "name": "wood", "textures": "wood.png"}
PANE = {"id": 8, "name": "pane", "textures": "holes.png"}


@pytest.fixture
def pictures() -> None:
    Image.new("RGBA", (2, 2), (200, 100, 50, 255)).save("wood.png")
    for name in "holes.png", "more.png":
        Image.fromarray(np.array([[(100, 200, 250, 255)] * 2, [(0, 0, 0, 0)] * 2], np.uint8)).save(name)


def sheets(*layers: tuple[str, bool]) -> tuple[str, ...]:
    """A world of one model whose squares all lie at a height of 1/4. Each has a picture, and may look up."""
    text = "mtllib sheets.mtl\nv 0 .25 0\nv 0 .25 1\nv 1 .25 1\nv 1 .25 0\nvt 0 0\nvt 0 1\nvt 1 1\nvt 1 0\n"
    for name, looks_up in layers:
        text += f"usemtl {name}\nf {'1/1 2/2 3/3 4/4' if looks_up else '4/4 3/3 2/2 1/1'}\n"
    Path("sheets.obj").write_text(text)
    Path("sheets.mtl").write_text("newmtl holes\nmap_Kd holes.png\nnewmtl more\nmap_Kd more.png\n")
    return write_cells({(0, 0, 0): 9, (2, 0, 0): 8}, (PANE, {"id": 9, "name": "rail", "model": "sheets.obj"}))


def flat_pieces(model: Gltf) -> list[Any]:
    return sorted((piece for piece in model.pieces() if piece.points[..., 0].max() < 1.5),
                  key=lambda piece: float(piece.points[..., 1].max()))


def obj_lines(path: str, word: str) -> list[list[str]]:
    return [line.split()[1:] for line in Path(path).read_text().splitlines() if line.startswith(word + " ")]


@pytest.mark.parametrize("colors", ["texture", "vertex", "materials"])
def test_glass_with_transmission_has_no_alpha(colors: str) -> None:
    scene = vox_file(vox_model((1, 1, 1), {(0, 0, 0): 1}),
                     vox_chunk("MATL", ints(1) + vox_dict(_type="_glass", _trans=0.7)))
    model = export(scene, "--colors", colors)
    (piece,) = model.pieces()
    assert "KHR_materials_transmission" in piece.material["extensions"]
    assert piece.material["pbrMetallicRoughness"].get("baseColorFactor", [1])[-1] == 1
    assert piece.colors is None or (piece.colors[..., 3] == 1).all()
    assert all((image[..., 3] == 255).all() for image in model.images)


@pytest.mark.usefixtures("pictures")
def test_quads_back_to_back_become_one_with_two_sides_under_its_overlay() -> None:
    model = export(*sheets(("holes", False), ("holes", True), ("more", False), ("more", True)))
    lower, upper = flat_pieces(model)
    for piece, height in (lower, 0.25), (upper, 0.25 + 1 / 256):
        assert piece.material["doubleSided"] and area_of(piece.points) == 1
        assert (piece.points[..., 1] == height).all() and (piece.normals[..., 1] == 1).all()
    assert gltf_tool("validate", "model.glb") == b""


@pytest.mark.usefixtures("pictures")
def test_a_front_and_a_back_that_differ_stand_apart() -> None:
    back, front = flat_pieces(export(*sheets(("holes", True), ("more", False))))
    assert "doubleSided" not in back.material | front.material
    assert (back.normals[..., 1] == -1).all() and back.points[..., 1].max() < front.points[..., 1].min()


@pytest.mark.usefixtures("pictures")
def test_an_obj_sets_the_two_sides_apart_and_keeps_off_the_edges_of_their_texture() -> None:
    run("export", *sheets(("holes", False), ("holes", True)), "--box", "0,0,0:0,0,0", "-o", "m.obj")
    assert {float(point[1]) for point in obj_lines("m.obj", "v")} == {0.25, 0.25 - 1 / 1024}
    assert len(obj_lines("m.obj", "f")) == 4
    assert set(np.array(obj_lines("m.obj", "vt"), float).flat) == {0.25, 0.75}


@pytest.mark.usefixtures("pictures")
def test_only_cubes_repeat_a_texture_and_all_has_mipmaps_and_a_name() -> None:
    model = export(*sheets(("holes", True)))
    samplers = {}
    for piece in model.pieces():
        texture = model.json["textures"][piece.material["pbrMetallicRoughness"]["baseColorTexture"]["index"]]
        samplers[piece.points[..., 0].max() > 1.5] = model.json["samplers"][texture["sampler"]]
    assert samplers == {is_cube: {"magFilter": 9728, "minFilter": 9986, "wrapS": wrap, "wrapT": wrap}
                        for is_cube, wrap in ((True, REPEAT), (False, CLAMP))}
    assert {image["name"] for image in model.json["images"]} == {"holes.png"}
    assert [material["name"] for material in model.json["materials"]] == ["holes.png", "holes.png_2"]


@pytest.mark.usefixtures("pictures")
def test_textured_glass_is_closed_and_leaves_the_floor_alone() -> None:
    cells = box_of((0, 0, 0), (3, 0, 3), 7) | box_of((1, 1, 1), (4, 1, 2), 8) | {(2, 2, 1): 8}
    model = export(*write_cells(cells, (WOOD, PANE)))
    assert is_closed(model.triangles())
    pieces = {piece.material["name"]: piece for piece in model.pieces()}
    assert pieces["unseen"].material["pbrMetallicRoughness"]["baseColorFactor"][3] == 0
    assert area_of(pieces["unseen"].points) == pytest.approx(6, abs=0.02)
    assert (pieces["unseen"].points[..., 1] == 1 + 1 / 1024).all()


@pytest.mark.usefixtures("pictures")
@pytest.mark.parametrize("opaque_side", ["+y", "-y", "side"])
def test_a_cube_with_opaque_and_clear_faces_is_closed(opaque_side: str) -> None:
    case = {"id": 9, "name": "case", "textures": {"all": "holes.png", opaque_side: "wood.png"}}
    cells = cells_of(np.random.default_rng(1).choice([0, 7, 8, 9], (5, 5, 5)))
    assert is_closed(export(*write_cells(cells, (WOOD, PANE, case))).triangles())


def test_an_obj_has_tints_in_its_pictures_and_plain_colours_in_its_materials() -> None:
    Image.new("RGBA", (2, 2), (200, 100, 50, 255)).save("wood.png")
    tinted = WOOD | {"tint": "#ff8000"}, WOOD | {"id": 8, "name": "blue", "tint": "#0080ff"}
    run("export", *write_cells({(0, 0, 0): 7, (2, 0, 0): 8, (4, 0, 0): 1}, tinted), *UNSHADED, "-o", "m.obj")
    assert {Image.open(name).convert("RGB").getpixel((0, 0))
            for name, in obj_lines("m.mtl", "map_Kd")} == {(200, 50, 0), (0, 50, 50)}
    assert list(COLORS[1]) in (np.array(obj_lines("m.mtl", "Kd"), float) * 255).round().tolist()
    assert {tuple(point[3:]) for point in obj_lines("m.obj", "v")} == {("1.0000",) * 3}


def test_the_shading_of_a_small_model_is_smooth_unless_texels_are_given() -> None:
    source = write_cells(box_of((0, 0, 0), (2, 0, 2), 4) | box_of((0, 1, 0), (0, 1, 2), 4))
    for flags, steps in ((), 16), (("--texels", "3"), 3):
        model = export(*source, *flags)
        across = {dict(model.sample(((i + 0.5) / 16, 0.47)))[(1, 0, 1), 1, 1] for i in range(16)}
        assert len(across) == steps


def test_a_texture_grows_to_one_small_page_and_costs_no_triangles() -> None:
    source = write_cells(cells_of(np.random.default_rng(1).integers(0, 4, (15, 15, 15))))
    fine, coarse = export(*source), export(*source, "--texels", 3)
    (image,) = fine.images
    assert 512 < max(image.shape) <= 1024 and len(fine.triangles()) == len(coarse.triangles())


@pytest.mark.parametrize("name, flags, texels", [("m.obj", (), 16), ("m.ply", (), 16),
                                                 ("m.obj", ("--texels", "5"), 5)])
def test_colours_have_many_texels_where_viewers_blend_them(name: str, flags: tuple[str, ...],
                                                           texels: int) -> None:
    run("export", *write_cells({(0, 0, 0): 1, (1, 0, 0): 2, (2, 0, 0): 1}), *UNSHADED, *flags, "-o", name)
    rows = (np.array(Image.open("m_colors.png").convert("RGB")) == COLORS[2]).all(2).sum(1)
    assert rows.max() % texels == 0 < rows.max()


def test_a_closed_border_seals_the_caves_that_a_box_cuts() -> None:
    rock = box_of((0, 0, 0), (9, 5, 9), 1)
    flags = "--hidden", "drop", "--border", "closed", "--box", "0,1,0:5,9,9"
    caves = without(rock, box_of((3, 3, 3), (8, 3, 4), 1) | box_of((1, 0, 7), (1, 2, 7), 1))
    assert area_of(export(*write_cells(caves), *flags).triangles()) == 6 * 10
    with_shaft = without(caves, box_of((3, 3, 3), (3, 5, 3), 1))
    assert report("export", *write_cells(with_shaft), *flags)["hidden"] == 9


def stl_triangles(*arguments: str) -> Array:
    run("export", *arguments, "-o", "m.stl")
    return np.array(np.frombuffer(Path("m.stl").read_bytes()[84:], "(4,3)<f4,<u2")["f0"][:, 1:], float)


def is_manifold(triangles: Array) -> bool:
    """Whether the triangles around each vertex make exactly one ring."""
    corners = [[tuple(point) for point in triangle] for triangle in triangles.tolist()]
    rings: dict[Any, dict[Any, Any]] = defaultdict(dict)
    for triangle in corners:
        for i in range(3):
            rings[triangle[i]][triangle[i - 2]] = triangle[i - 1]
    for ring in rings.values():
        point = next(iter(ring))
        while point in ring:
            point = ring.pop(point)
    edges = Counter((triangle[i - 1], triangle[i]) for triangle in corners for i in range(3))
    return is_closed(triangles) and max(edges.values()) == 1 and not any(rings.values())


def every_corner() -> Array:
    """All 256 ways to fill the cells around a point."""
    array = np.zeros((48, 2, 48), int)
    for bits in range(256):
        x, z = 3 * (bits % 16), 3 * (bits // 16)
        array[x:x + 2, :, z:z + 2] = (bits >> np.arange(8) & 1).reshape(2, 2, 2)
    return array


@pytest.mark.parametrize("seed", [None, 1, 2])
def test_an_stl_is_one_manifold_solid(seed: int | None) -> None:
    cells = cells_of(every_corner()) if seed is None else random_cells(seed, kinds=ICE if seed == 1 else 4)
    triangles = stl_triangles(*write_cells(cells))
    assert is_manifold(triangles)
    assert np.linalg.norm(triangles - (2 * triangles).round() / 2, axis=2).max() < 0.001
    assert np.linalg.det(triangles).sum() / 6 == pytest.approx(len(cells), rel=0.002)


def test_an_stl_with_plants_says_that_it_may_not_be_manifold() -> None:
    source = write_cells({(0, 0, 0): 7}, ({"id": 7, "name": "fern", "shape": "cross"},))
    assert "manifold" in json.dumps(report("export", *source, "-o", "m.stl")["warnings"])
