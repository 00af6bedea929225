"""MagicaVoxel scenes."""

import json
import struct
from typing import Any

import numpy as np
import pytest

from input_files import (Cell, Cells, baked_blocks, baked_cells, fresh_bake, ints, vox_chunk, vox_dict,
                         vox_file, vox_group, vox_model, vox_shape, vox_transform)
from program import public_data, refusal, report, run

DOT = vox_model((1, 1, 1), {(0, 0, 0): 1})
OTHER_DOT = vox_model((1, 1, 1), {(0, 0, 0): 2})
ROTATIONS = [first | second << 2 | signs << 4
             for first in range(3) for second in range(3) if first != second for signs in range(8)]


def matrix(rotation: int) -> Any:
    columns = [rotation & 3, rotation >> 2 & 3]
    columns.append(3 - sum(columns))
    return np.eye(3)[columns] * [[-1 if rotation & 16 << row else 1] for row in range(3)]


def placed(size: Cell, voxels: Cells, rotation: Any, translation: Any) -> Cells:
    """The format's rule, in floating point."""
    cells: Cells = {}
    for voxel, color in voxels.items():
        point = rotation @ (np.array(voxel) + 0.5 - np.array(size) // 2) + translation
        x, y, z = (int(value) for value in np.floor(point))
        cells[x, z, -y - 1] = color
    return cells


def row_of(*colors: int) -> bytes:
    return vox_model((len(colors), 1, 1), {(x, 0, 0): color for x, color in enumerate(colors)})


def test_a_model_without_a_graph_stands_at_the_origin_with_z_up() -> None:
    scene = vox_file(vox_chunk("NEW!", b"abc", b"defg"), vox_model((4, 5, 6), {(1, 2, 3): 9, (0, 0, 0): 0}))
    assert baked_cells(scene) == {(1, 3, -3): 9}


def test_a_model_turned_by_180_degrees_is_not_one_off() -> None:
    scene = vox_file(vox_model((3, 4, 1), {(0, 0, 0): 1, (2, 3, 0): 2}),
                     vox_transform(0, 1, vox_dict(_r=0b0110100)), vox_shape(1, 0))
    assert baked_cells(scene) == {(0, 0, -2): 1, (-2, 0, 1): 2}


@pytest.mark.parametrize("outer", [4, 0b1010010])
def test_every_rotation_and_mirror_composes_with_its_parent(outer: int) -> None:
    size, voxels = (3, 18, 5), {(0, 0, 0): 1, (2, 0, 0): 2, (0, 17, 0): 3, (1, 2, 4): 4}
    nodes = [vox_transform(0, 1, vox_dict(_r=outer, _t="5 -7 11")), vox_group(1, *range(3, 51)),
             vox_shape(2, 0)]
    expected: Cells = {}
    for i, inner in enumerate(ROTATIONS):
        nodes.append(vox_transform(3 + i, 2, vox_dict(_r=inner, _t=f"{i % 7 * 20} {i // 7 * -20} 3")))
        shift = matrix(outer) @ (i % 7 * 20, i // 7 * -20, 3) + (5, -7, 11)
        expected |= placed(size, voxels, matrix(outer) @ matrix(inner), shift)
    assert baked_cells(vox_file(*reversed(nodes), vox_model(size, voxels), version=200)) == expected


def test_an_empty_model_keeps_its_number_and_the_later_placement_wins() -> None:
    scene = vox_file(vox_model((1, 1, 1), {}), DOT, OTHER_DOT, vox_group(0, 1, 2, 3),
                     vox_shape(1, 2), vox_shape(2, 1), vox_shape(3, 0))
    assert baked_cells(scene) == {(0, 0, -1): 1}


def test_hidden_nodes_and_layers_hide_all_below_them() -> None:
    layers = [vox_chunk("LAYR", ints(id) + vox_dict(_hidden=id) + ints(-1)) for id in (0, 1)]
    scene = vox_file(DOT, vox_group(0, 1, 2, 3, 4), vox_group(5, 6), vox_shape(6, 0), *layers,
                     vox_transform(1, 5, vox_dict(_t="1 0 0"), hidden=1),
                     vox_transform(2, 5, vox_dict(_t="2 0 0"), layer=1),
                     vox_transform(3, 5, vox_dict(_t="3 0 0"), layer=0),
                     vox_transform(4, 5, vox_dict(_t="4 0 0"), layer=-1))
    assert baked_cells(scene) == {(3, 0, -1): 1, (4, 0, -1): 1}


def test_a_scene_with_nothing_visible_bakes_to_nothing() -> None:
    assert "no visible voxels" in fresh_bake(vox_file(DOT, vox_transform(0, 1, hidden=1), vox_shape(1, 0)))


def test_pack_models_are_frames() -> None:
    scene = vox_file(vox_chunk("PACK", ints(2)), DOT, OTHER_DOT)
    assert baked_cells(scene) == {(0, 0, -1): 1}
    assert baked_cells(scene, "--frame", 1) == {(0, 0, -1): 2}
    assert "--frame from 0 to 1" in refusal("bake", scene, "--frame", 2)
    assert "not animated" in fresh_bake(vox_file(DOT), "--frame", 2)


@pytest.mark.parametrize("frame, x, color", [(0, 1, 1), (4, 1, 1), (5, 1, 2), (9, 7, 2)])
def test_keyframes_hold_until_the_next(frame: int, x: int, color: int) -> None:
    scene = vox_file(DOT, OTHER_DOT, vox_shape(1, 0, 1, frames_each=5),
                     vox_transform(0, 1, vox_dict(_f=9, _t="7 0 0"), vox_dict(_f=2, _t="1 0 0")))
    assert baked_cells(scene, "--frame", frame) == {(x, 0, -1): color}


def test_the_default_palette_applies_without_one_in_the_file() -> None:
    colors = {2: "#ffffcc", 7: "#ffccff", 37: "#ccffff", 215: "#000033", 216: "#ee0000", 226: "#00ee00",
              245: "#000011", 255: "#111111"}
    assert {id: block["color"] for id, block in baked_blocks(vox_file(row_of(*colors))).items()} == colors


def test_palette_and_materials_go_by_colour_index() -> None:
    materials = {2: vox_dict(_type="_glass", _trans=0.6), 3: vox_dict(_type="_blend"),
                 4: vox_dict(_type="_media"), 5: vox_dict(_type="_emit", _emit=0.4, _flux=1),
                 6: vox_dict(_type="_metal", _emit=1), 256: vox_dict(_type="_glass")}
    blocks = baked_blocks(vox_file(
        row_of(*range(1, 9)), vox_chunk("RGBA", b"".join(bytes([i, 0, 0, 255]) for i in range(256))),
        *(vox_chunk("MATL", ints(id) + keys) for id, keys in materials.items()),
        *(vox_chunk("MATT", struct.pack("<iifi", id, kind, 1.0, 0)) for id, kind in [(7, 2), (8, 3)])))
    assert [blocks[id]["color"] for id in (1, 2, 6)] == ["#000000", "#01000066", "#050000"]
    assert [id for id, block in blocks.items() if block.get("pass") == "translucent"] == [2, 3, 4, 7]
    assert {id: block["emission"] for id, block in blocks.items() if "emission" in block} == {5: 8, 8: 15}


def test_a_value_that_a_material_lacks_is_zero() -> None:
    materials = [vox_dict(_type="_glass"), vox_dict(_type="_emit"), vox_dict(_type="_emit", _flux=3)]
    blocks = baked_blocks(vox_file(
        row_of(1, 2, 3), *(vox_chunk("MATL", ints(1 + i) + keys) for i, keys in enumerate(materials))))
    assert blocks[1]["color"] == "#ffffffe6"
    assert not any("emission" in block for block in blocks.values())


@pytest.mark.parametrize("order, ids", [([3, 1, 2, *range(4, 256), 0], [2, 3, 1, 255]),
                                        (list(range(256)), [2, 3, 4, 1])])
def test_ids_follow_a_reordered_palette_and_keep_their_looks(order: list[int], ids: list[int]) -> None:
    scene = vox_file(row_of(1, 2, 3, 255), vox_chunk("IMAP", bytes(order)),
                     vox_chunk("RGBA", b"".join(bytes([(i + 1) % 256, 0, 0, 255]) for i in range(256))),
                     vox_chunk("MATL", ints(3) + vox_dict(_type="_emit", _emit=1)))
    assert baked_cells(scene) == {(x, 0, -1): id for x, id in enumerate(ids)}
    blocks = baked_blocks(scene)
    assert [blocks[id]["color"] for id in ids] == ["#010000", "#020000", "#030000", "#ff0000"]
    assert [id for id, block in blocks.items() if "emission" in block] == [ids[2]]


def test_what_is_not_read_gets_a_warning() -> None:
    assert "2 voxels of colour index 0" in fresh_bake(vox_file(row_of(0, 1, 0)))
    assert "--frame, from 0 to 1" in fresh_bake(vox_file(DOT, OTHER_DOT))
    assert fresh_bake(vox_file(DOT, OTHER_DOT), "--frame", 0) == ""
    assert "IMAP" in fresh_bake(vox_file(DOT, vox_chunk("IMAP", bytes(256))))


@pytest.mark.parametrize("frame, x, color",
                         [(0, 1, 1), (1, 7, 2), (2, 1, 1), (4, 7, 1), (5, 1, 2), (10, 7, 1)])
def test_keyframes_that_loop_repeat_their_own_span(frame: int, x: int, color: int) -> None:
    moves = vox_dict(_f=2, _t="1 0 0") + vox_dict(_f=4, _t="7 0 0")
    models = ints(0) + vox_dict(_f=0) + ints(1) + vox_dict(_f=1)
    scene = vox_file(DOT, OTHER_DOT,
                     vox_chunk("nTRN", ints(0) + vox_dict(_loop=1) + ints(1, -1, -1, 2) + moves),
                     vox_chunk("nSHP", ints(1) + vox_dict(_loop=1) + ints(2) + models))
    assert baked_cells(scene, "--frame", frame) == {(x, 0, -1): color}


@pytest.mark.bad_input
@pytest.mark.parametrize("chunks, cause", [
    ([DOT, vox_transform(0, 1), vox_group(1, 0)], "has a loop"),
    ([DOT, vox_transform(0, 1)], "node 1, which is missing"),
    ([DOT, vox_shape(0, 1)], "refers to model 1"),
    ([DOT, vox_shape(0, 0), vox_shape(0, 0)], "node 0 is defined twice"),
    ([DOT, vox_transform(0, 1, vox_dict(_r=0)), vox_shape(1, 0)], "not a valid value of _r"),
    ([DOT, vox_transform(0, 1, vox_dict(_t="1 2")), vox_shape(1, 0)], "not a valid value of _t"),
    ([DOT, vox_transform(0, 1, vox_dict(_t=f"{2 ** 31} 0 0")), vox_shape(1, 0)], "not a valid value of _t"),
    ([DOT, *(vox_group(i, i + 1) for i in range(300))], "limit of 256"),
    ([vox_chunk("SIZE", ints(1, 1, 1)), vox_chunk("TDCZ", b"...."), vox_shape(0, 0)], "no XYZI"),
    ([vox_chunk("XYZI", ints(0))], "no SIZE"),
    ([vox_chunk("SIZE", ints(1, 1, 1)), vox_chunk("XYZI", ints(2 ** 31 - 1))], "claims 2,147,483,647"),
    ([vox_model((1, 1, 1), {(0, 1, 0): 1})], "outside its model"),
    ([vox_model((1, 1, 4097), {})], "limit is 4,096"),
    ([vox_chunk("PACK", ints(2)), DOT], "PACK announces 2 models"),
    ([DOT, vox_chunk("RGBA", bytes(12))], "chunk RGBA at byte 64"),
], ids=range(15))
def test_a_damaged_scene_is_refused(chunks: list[bytes], cause: str) -> None:
    assert cause in refusal("bake", vox_file(*chunks))


@pytest.mark.parametrize("name", ["ogt_multi_model", "ogt_meta_chunk", "dotvox_axes", "dotvox_single_voxel",
                                  "godot_icon_glass", "bevy_cloud", "bevy_test"])
def test_public_scenes_have_their_known_values(name: str) -> None:
    expected = json.loads(public_data("vox/expected.json").read_text())[f"{name}.vox"]
    scene = public_data(f"vox/{name}.vox")
    found = report("inspect", scene) | {"faces": report("bake", scene, "-o", "out")["faces"]}
    for key in expected.keys() & {"solid", "bounds", "faces"}:
        assert found[key] == expected[key]
    run("validate", "out")
