"""The triangles of mesher export."""

import json
from pathlib import Path

import numpy as np
import pytest

from input_files import Cell, Cells, cells_of, vox_file, vox_model, vox_shape, vox_transform, vox_dict
from meshes import LAYOUTS, SLAB, STONE, FERN, bake_blocks
from models import Face, Gltf, area_of, export, faces_of, fewest_triangles, is_closed, stepped
from program import faces, public_data, report, run
from solids import COLORS, GLASS, ICE, UNSHADED, box_of, random_cells, without, write_cells


def neighbours(cell: Cell) -> list[Cell]:
    return [stepped(cell, axis, sign) for axis in range(3) for sign in (-1, 1)]


def flood(edge: set[Cell], room: set[Cell]) -> set[Cell]:
    reached: set[Cell] = set()
    while edge:
        reached |= edge
        edge = ({near for cell in edge for near in neighbours(cell)} & room) - reached
    return reached


def solids_of(cells: Cells, clear: set[int]) -> list[dict[Face, int]]:
    """The faces of the opaque cells, and those of each kind of glass."""
    # Glass that opaque cells enclose has no face in a surface, so a model does not have it.
    edge = {cell for cell, id in cells.items() if id in clear}
    edge = {cell for cell in edge
            for near in neighbours(cell) if cells.get(near, 0) in clear - {cells[cell]} | {0}}
    shown = flood(edge, {cell for cell, id in cells.items() if id in clear})
    cells = {cell: id for cell, id in cells.items() if id not in clear or cell in shown}
    kinds = [set(cells.values()) - clear] + [{id} for id in clear]
    return [faces_of({cell: id for cell, id in cells.items() if id in kind}) for kind in kinds]


def check_model(model: Gltf, solids: list[dict[Face, int]], colors: dict[int, tuple[int, int, int]]) -> None:
    triangles = model.triangles()
    assert is_closed(triangles)
    assert area_of(triangles) == sum(map(len, solids))
    assert sorted(model.sample()) == sorted((face, colors[id]) for solid in solids
                                            for face, id in solid.items())


@pytest.mark.parametrize("seed", range(12))
def test_a_random_solid_is_closed_and_has_the_fewest_triangles(seed: int) -> None:
    cells = random_cells(seed, kinds=4 if seed < 6 else ICE)
    solids = solids_of(cells, {GLASS, ICE})
    model = export(*write_cells(cells), *UNSHADED)
    check_model(model, solids, COLORS)
    assert len(model.triangles()) == sum(map(fewest_triangles, solids))
    assert len(export(*write_cells(cells)).triangles()) == len(model.triangles())


@pytest.mark.parametrize("flags",
                         [("--colors", "vertex"), ("--colors", "materials"), ("--max-texture", "16")])
@pytest.mark.parametrize("seed", [0, 1])
def test_regions_that_are_split_still_match(seed: int, flags: tuple[str, ...]) -> None:
    cells = random_cells(seed, kinds=GLASS)
    check_model(export(*write_cells(cells), *UNSHADED, *flags), solids_of(cells, {GLASS}), COLORS)
    assert is_closed(export(*write_cells(cells), *flags).triangles())


def cells_and_colors(scene: Path) -> tuple[Cells, dict[int, tuple[int, int, int]], set[int]]:
    """Bakes all blocks as glass of their own kinds, so that every cell at the border of its id has a face."""
    run("bake", scene, "-o", "baked")
    blocks = json.loads(Path("baked/manifest.json").read_text())["blocks"]
    colors = {block["id"]: bytes.fromhex(block.get("color", "#ffffff")[1:]) for block in blocks}
    Path("clear.json").write_text(json.dumps([{"id": id, "pass": "translucent"} for id in range(1, 256)]))
    rows = [row.split(",") for row in faces(scene, "--blocks", "clear.json", "--light", "none")]
    ends = sorted(((int(y), int(z), int(x)), side, int(id)) for x, y, z, side, id, *_ in rows if "x" in side)
    starts, stops = ([end for end in ends if end[1] == side] for side in ("-x", "+x"))
    cells = {(x, y, z): id for ((y, z, low), _, id), ((_, _, high), _, _) in zip(starts, stops)
             for x in range(low, high + 1)}
    return (cells, {id: (color[0], color[1], color[2]) for id, color in colors.items()},
            {block["id"] for block in blocks if block.get("pass") == "translucent"})


@pytest.mark.parametrize("name", ["ogt_multi_model", "ogt_meta_chunk", "dotvox_axes", "dotvox_single_voxel",
                                  "godot_icon_glass", "bevy_cloud", "bevy_test"])
def test_public_scenes_are_closed_and_have_the_fewest_triangles(name: str) -> None:
    scene = public_data(f"vox/{name}.vox")
    cells, colors, clear = cells_and_colors(scene)
    assert len(cells) == json.loads(public_data("vox/expected.json").read_text())[scene.name]["solid"]
    model, solids = export(scene, *UNSHADED), solids_of(cells, clear)
    check_model(model, solids, colors)
    known = {"ogt_multi_model": 2282, "dotvox_axes": 6764}
    assert len(model.triangles()) == known.get(name, sum(map(fewest_triangles, solids)))


@pytest.mark.parametrize("seed", range(3))
def test_t_junctions_never_cost_more_than_the_best_merge_in_one_colour(seed: int) -> None:
    cells = random_cells(seed)
    one_color = write_cells(dict.fromkeys(cells, 1))
    quads = report("bake", *one_color, *UNSHADED, "--merge", "best", "--chunk-size", 60)["quads"]
    model = export(*write_cells(cells), *UNSHADED, "--watertight", "off")
    assert len(model.triangles()) <= 2 * quads < fewest_triangles(faces_of(cells))
    assert sorted(model.sample()) == sorted((face, COLORS[id]) for face, id in faces_of(cells).items())


def reached_from_outside(cells: Cells) -> set[Cell]:
    low, high = np.min(list(cells), axis=0) - 1, np.max(list(cells), axis=0) + 1
    x, y, z = low.tolist()
    room = set(cells_of(np.ones(high - low + 1, int), (x, y, z)))
    return flood({min(room)}, room - {cell for cell, id in cells.items() if id < GLASS})


@pytest.mark.parametrize("seed", range(4))
def test_hidden_faces_are_those_that_no_path_from_outside_reaches(seed: int) -> None:
    random = np.random.default_rng(seed)
    array = random.choice([0, 1, GLASS], (14, 9, 14), p=[0.15 + 0.03 * seed, 0.77 - 0.03 * seed, 0.08])
    cells = cells_of(array, (41, 0, 41))
    reached = reached_from_outside(cells)
    solids = [{face: id for face, id in solid.items() if {face[0], stepped(*face)} & reached}
              for solid in solids_of(cells, {GLASS})]
    check_model(export(*write_cells(cells), *UNSHADED, "--hidden", "drop"), solids, COLORS)
    assert len(solids[0]) < len(solids_of(cells, {GLASS})[0])


def test_a_room_is_kept_behind_a_window_or_at_the_end_of_a_long_tunnel() -> None:
    rock = without(box_of((0, 0, 0), (119, 2, 2), 1), box_of((1, 1, 1), (118, 1, 1), 1))
    for cells, hidden in (rock, 4 * 118 + 2), (rock | {(119, 1, 1): GLASS},
                                               0), (without(rock, {(0, 1, 1): 1}), 0):
        assert report("export", *write_cells(cells), "--hidden", "drop")["hidden"] == hidden


def test_a_closed_border_seals_the_caves_that_reach_it() -> None:
    land = without(box_of((0, 0, 0), (59, 4, 4), 1), box_of((0, 0, 1), (59, 1, 1), 1))
    shaft = without(land, box_of((55, 0, 1), (55, 4, 1), 1))
    for cells, hidden in (land, 5 * 60), (shaft, 0):
        run("bake", *write_cells(cells), "--border", "closed", "-o", "baked")
        for source in (*write_cells(cells), "--border", "closed"), ("baked",):
            assert report("export", *source, "--hidden", "drop")["hidden"] == hidden
        assert report("export", *write_cells(cells), "--hidden", "drop")["hidden"] == 0


def test_a_bake_closes_glass_that_has_no_face_of_its_own_for_a_long_way() -> None:
    cells = box_of((0, 0, 0), (119, 4, 4), 1) | box_of((1, 1, 1), (119, 3, 3), GLASS)
    run("bake", *write_cells(cells), *UNSHADED, "-o", "baked", "--chunk-size", 16)
    check_model(export("baked"), solids_of(cells, {GLASS}), COLORS)


@pytest.mark.parametrize("layout", [*LAYOUTS, "stb", "stevenarella"])
def test_every_layout_and_its_dump_give_the_model_of_the_world(layout: str) -> None:
    cells = random_cells(3)
    run("bake", *write_cells(cells), "--layout", layout, "-o", "baked", "--merge", "best")
    Path("dumps").mkdir()
    for blob in Path("baked").glob("*.bin"):
        run("decode", blob, "--format", "raw", "-o", f"dumps/{blob.stem}.vbo")
    size = ",".join(map(str, json.loads(Path("baked/manifest.json").read_text())["chunk_size"]))
    for model in export("baked"), export("dumps", "--layout", layout, "--chunk-size", size):
        assert is_closed(model.triangles()) and len(model.triangles()) == fewest_triangles(faces_of(cells))
        assert sorted(face for face, _ in model.sample()) == sorted(faces_of(cells))


def test_plants_and_slabs_keep_their_quads() -> None:
    baked = bake_blocks({(1, 1, 1): STONE, (3, 3, 3): SLAB, (5, 5, 5): FERN})
    result = report("export", baked)
    assert (result["faces"], result["other_quads"], result["triangles"]) == (6, 8, 28)
    assert area_of(Gltf("baked.glb").triangles()) == pytest.approx(6 + 4 + 2 * 2 ** 0.5)
    assert report("export", "world", "--shapes", "cubes")["faces"] == 18


def test_a_box_cuts_a_world_at_its_cells_and_closes_the_cut() -> None:
    cells = random_cells(1)
    kept = {(x, y, z): id for (x, y, z), id in cells.items() if 45 <= x <= 52 and 2 <= y <= 5 and z <= 49}
    model = export(*write_cells(cells), *UNSHADED, "--box", "45,2,0:52,5,49")
    check_model(model, [faces_of(kept)], COLORS)
    run("bake", *write_cells(cells), "-o", "baked")
    assert "open where --box cuts" in report("export", "baked", "--box", "45,2,0:52,5,49")["warnings"][0]
    assert {face for face, _ in Gltf("baked.glb").sample()} == {f for f in faces_of(cells) if f[0] in kept}


@pytest.mark.parametrize("flags, low, high", [
    ((), (2, 3, 4), (5, 5, 8)),
    (("--origin", "center"), (-1.5, -1, -2), (1.5, 1, 2)),
    (("--origin", "bottom", "--scale", "0.5"), (-0.75, 0, -1), (0.75, 1, 1)),
    (("--origin", "2.5,3,-1"), (-0.5, 0, 5), (2.5, 2, 9)),
    (("--origin", "bottom", "--up", "z"), (-1.5, -2, 0), (1.5, 2, 2)),
    (("--up", "z"), (2, -8, 3), (5, -4, 5)),
])
def test_scale_origin_and_up_place_the_model(flags: tuple[str, ...], low: tuple[float, ...],
                                             high: tuple[float, ...]) -> None:
    bounds = report("export", *write_cells(box_of((2, 3, 4), (4, 4, 7), 1)), *flags)["bounds"]
    (piece,) = Gltf("cells.glb").pieces()
    assert (tuple(piece.points.min((0, 1))), tuple(piece.points.max((0, 1)))) == (low, high)
    assert bounds == {"min": list(low), "max": list(high)}
    sides = piece.points[:, 1:] - piece.points[:, :1]
    assert (np.sign(np.cross(sides[:, 0], sides[:, 1])) == piece.normals[:, 0]).all()


def test_a_model_far_from_zero_keeps_its_blocks_exact() -> None:
    scene = vox_file(vox_model((1, 1, 1), {(0, 0, 0): 1}), vox_shape(1, 0),
                     vox_transform(0, 1, vox_dict(_t="1000000001 0 0")))
    assert np.unique(export(scene).triangles()[..., 0]).tolist() == [1_000_000_001, 1_000_000_002]
    assert "--origin center" in run("export", scene, "-o", "far.stl").err
