"""mesher diff."""

import json
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
import pytest
from PIL import Image

from meshes import (FERN, LAMP, LAYOUTS, SLAB, STONE, Vertex, bake, cells_of, rubble, top, write_dump,
                    write_world)
from program import Argument, public_data, refusal, report, run

NO_CHANGES = {"block": 0, "ao": 0, "sky": 0, "light": 0}


def differences(*arguments: Argument) -> Any:
    found = report("diff", *arguments, status=1)
    assert not found["same"]
    return found


def dump_differences(a: list[Vertex], b: list[Vertex], *flags: Argument) -> Any:
    return differences(write_dump(a, "a.vbo"), write_dump(b, "b.vbo"), "--layout", "pyrite", *flags)


def patterns(found: Any) -> set[tuple[str | None, str]]:
    return {(pattern["change"], pattern["code"]) for pattern in found["patterns"]}


def floor(side: int = 4, **values: int) -> list[Vertex]:
    return [vertex for x in range(side) for z in range(side) for vertex in top(x, 0, z, **values)]


@pytest.mark.parametrize("layout, size", zip(LAYOUTS, ["5", "7,3,11", "48", "16", "4", "9", "16"]))
def test_layout_merging_and_chunk_size_make_no_difference(layout: str, size: str) -> None:
    world = write_world("world", {(-1, 0, 0): rubble(1), (0, 0, 0): rubble(2)})
    other = bake(world, "--layout", layout, "--chunk-size", size)
    assert report("diff", bake(world, "--merge", "none", to="plain"), other)["same"]
    assert report("diff", other, world)["same"]


def test_plants_and_slabs_are_compared_by_their_geometry() -> None:
    world = write_world("world", {(0, 0, 0): rubble(3, SLAB)})
    assert report("diff", bake(world, "--layout", "iris"), bake(world, "--chunk-size", 3, to="small"))["same"]
    found = differences(write_world("a", {(0, 0, 0): cells_of({(1, 1, 1): FERN})}),
                        write_world("b", {(0, 0, 0): cells_of({(1, 1, 1): SLAB})}))
    assert (found["only_a"], found["only_b"]) == (4, 6)


@pytest.mark.parametrize("block, counts", [(LAMP, (0, 0, 1)), (0, (1, 5, 0))])
def test_one_changed_block_is_located_exactly(block: int, counts: tuple[int, int, int]) -> None:
    ground = cells_of({})
    ground[:, :3, :] = STONE
    changed = ground.copy()
    changed[3, 2, 5] = block
    a = write_world("a", {(0, 0, 0): ground, (125_000_000, 0, 0): ground})
    b = write_world("b", {(0, 0, 0): ground, (125_000_000, 0, 0): changed})
    found = differences(bake(a, "--chunk-size", 5), b)
    assert (found["only_a"], found["only_b"], found["changed"]["block"]) == counts
    assert found["examples"][0]["cell"] == [1_000_000_003, 2, 5]
    assert "the block at 1000000003,2,5" in run("diff", a, b, status=1).out
    assert report("diff", a, b, "--box", "0,0,0:7,7,7")["same"]


def test_a_world_is_meshed_with_the_flags_given_and_channels_can_be_ignored() -> None:
    world = write_world("world", {(0, 0, 0): rubble(4)})
    baked = bake(world, "--ao", "off", "--smooth", "off")
    assert report("diff", world, baked, "--ao", "off", "--smooth", "off")["same"]
    assert "--smooth off --ao off" in run("diff", world, baked, status=1).out
    assert ("ao", "b-brighter") in patterns(differences(world, baked))
    assert report("diff", "--ignore", "AO,sky", world, baked, "--ignore", "light")["compared"] == ["block"]
    assert report("diff", world, baked, "--layout", "orka")["compared"] == []
    assert "light" in refusal("diff", world, baked, "--ignore", "ligth")


def test_smeared_ao_shows() -> None:
    def dented(vertices: list[Vertex]) -> list[Vertex]:
        return [replace(vertex, ao=0) if vertex.x == 0 else vertex for vertex in vertices]

    found = dump_differences(dented(floor()), dented(top(0, 0, 0, 4)))
    assert (found["only_a"], found["only_b"], found["changed"]) == (0, 0, NO_CHANGES | {"ao": 16})
    assert found["examples"][0]["b"]["ao"] == [0, 0.75, 0.75, 0]


def test_a_face_drawn_twice_and_one_wrong_vertex_show() -> None:
    assert dump_differences(floor(), floor() + top(1, 0, 1))["only_b"] == 1
    for index in range(6):
        quad = top(0, 0, 0)
        quad[index] = replace(quad[index], ao=2)
        assert dump_differences(top(0, 0, 0), quad)["changed"] == NO_CHANGES | {"ao": 1}


def test_a_dump_may_hold_the_faces_of_its_neighbour_in_several_files() -> None:
    write_dump(top(0, 47, 0) + top(5, 5, 5), "a/chunk_0_0_0.vbo")
    write_dump(top(0, -1, 0), "b/chunk_0_1_0.vbo")
    write_dump(top(5, 5, 5), "b/water_0_0_0.vbo")
    write_dump([], "b/solid_0_0_0.vbo")
    assert report("diff", "a", "b", "--layout", "pyrite")["faces"] == {"a": 2, "b": 2}


def test_patterns_name_inverted_values_chunk_borders_and_the_edge_of_the_world() -> None:
    assert patterns(dump_differences(floor(ao=3), floor(ao=0))) == {("ao", "inverted")}

    world = write_world("world", {(0, 0, 0): np.full((8, 8, 8), STONE, np.uint8), (0, 1, 0): cells_of({})})
    found = differences(world, bake(world, "--border", "closed"))
    assert ("only_a", "world-edge") in patterns(found)

    for name, levels in (("a", 0xf0), ("b", 0x00)):
        for x in range(2):
            tops = [top(i, 5, z, levels=levels if 48 * x + i in (47, 48) else 0xf0)
                    for i in range(48) for z in range(2, 8)]
            write_dump(sum(tops, []), f"{name}/chunk_{x}_0_0.vbo")
    found = differences("a", "b", "--layout", "pyrite")
    assert patterns(found) == {("sky", "chunk-borders"), ("sky", "a-brighter")}


def test_patterns_name_directions_merged_quads_and_misplaced_meshes() -> None:
    def turned(vertices: list[Vertex], axis: str) -> list[Vertex]:
        """Tops become the faces that look along +x or +z."""
        if axis == "x":
            return [replace(v, x=v.y, y=v.z, z=v.x, face=2) for v in vertices]
        return [replace(v, x=v.z, y=v.x, z=v.y, face=5) for v in vertices]

    def box(top_ao: int, side_ao: int) -> list[Vertex]:
        undersides = [replace(vertex, face=1, y=9) for vertex in floor(6)[::-1]]
        return floor(ao=top_ao) + turned(floor(ao=side_ao), "x") + turned(floor(ao=side_ao), "z") + undersides

    assert ("ao", "one-direction") in patterns(dump_differences(box(3, 3), box(2, 3)))
    assert ("ao", "positive-faces") in patterns(dump_differences(box(3, 3), box(2, 2)))
    merged = dump_differences(box(3, 3) + top(9, 1, 9, 4), box(3, 3) + top(9, 1, 9, 4, ao=2))
    assert ("ao", "merged-quads") in patterns(merged)
    assert patterns(dump_differences(floor(), [replace(v, y=2) for v in floor()])) == {(None, "misplaced")}


def test_bits_compares_records_by_field_name() -> None:
    bits = dump_differences(floor(2), floor(2, block=2) + top(9, 9, 9), "--bits")["bits"]
    assert (bits["compared"], bits["only_b"]) == (24, 6)
    assert {name: count for name, count in bits["changed"].items() if count} == {"voxel_id": 24}
    assert bits["examples"][0] == {"chunk": [0, 0, 0], "vertex": 0, "field": "voxel_id", "a": 1, "b": 2}
    assert dump_differences(floor(1), floor(1, levels=0x1f0), "--bits")["bits"]["unused_bits"] == 6
    reordered = dump_differences(top(0, 0, 0) + top(1, 0, 0), top(1, 0, 0) + top(0, 0, 0), "--bits")
    assert reordered["differing"] == 0 and reordered["bits"]["changed"]["x"] == 12


def test_bits_packs_a_world_and_follows_moved_fields() -> None:
    world = write_world("world", {(0, 0, 0): rubble(5)})
    baked = bake(world, "--layout", "pyrite")
    assert report("diff", world, baked, "--bits")["bits"]["compared"] > 0
    layout = json.loads(run("layout", "show", "pyrite", "--json").out)
    fields = [{key: field[key] for key in ("name", "source", "bits", "map") if key in field}
              | {"offset": 8 * i} for i, field in enumerate(layout["fields"])]
    Path("bytes.json").write_text(json.dumps(
        {"name": "bytes", "stride": 12, "draw": "triangles", "chunk_size": 48, "fields": fields}))
    assert report("diff", baked, bake(world, "--layout", "bytes.json", to="moved"), "--bits")["same"]
    assert "--bits" in refusal("diff", baked, bake(world, "--chunk-size", 4, to="small"), "--bits")


def test_the_image_shows_each_kind_of_difference_in_its_colour() -> None:
    dump_differences(floor() + top(8, 0, 0), floor() + top(0, 0, 8), "--image", "diff.png")
    red, green, blue = np.asarray(Image.open("diff.png"), int)[40:780, :760].transpose(2, 0, 1)
    only_a, only_b = (np.argwhere((own > 200) & (other < 100)) for own, other in ((red, green), (green, red)))
    assert len(only_a) > 50 and len(only_b) > 50 and only_b[:, 1].max() < only_a[:, 1].min()
    assert ((red == blue) & (red > 100)).sum() > 10 * len(only_a)
    assert "input" in refusal("diff", "a.vbo", "b.vbo", "--layout", "pyrite", "--image", "a.vbo")


def test_both_lighting_faults_of_a_real_engine_are_found() -> None:
    data = public_data("pyrite")
    expected = json.loads((data / "expected.json").read_text())["shore.vbo"]
    found = differences(data / "shore.db", data / "shore.vbo", "--layout", "pyrite", "--corners", "open")
    assert expected["diff_against_shore.db_with_open_corners"].items() <= found.items()
    assert {("sky", "negative-faces"), ("light", "world-edge"), ("light", "b-brighter")} <= patterns(found)


def test_a_world_is_packed_with_the_flags_of_the_bake() -> None:
    world = write_world("world", {(0, 0, 0): rubble(1)})
    Path("block.properties").write_text("#ifdef LAMPS\nblock.9=lamp\n#endif\n")
    flags = ["--entities", "block.properties", "--define", "LAMPS", "--atlas", "4,2", "--draw", "triangles"]
    baked = bake(world, "--layout", "iris", *flags)
    assert report("diff", world, baked, "--bits", *flags)["same"]
    assert report("diff", world, baked, "--bits", "--layout", "iris", *flags)["same"]
    changed = differences(world, baked, "--bits")["bits"]["changed"]
    assert [name for name, records in changed.items() if records] == ["entity"]


def test_faces_that_wind_clockwise_get_a_warning() -> None:
    right, wrong = write_dump(floor(), "right.vbo"), write_dump(floor()[::-1], "wrong.vbo")
    warnings = run("diff", right, wrong, "--layout", "pyrite").err
    assert "wrong.vbo: 16 faces wound clockwise" in warnings and "right.vbo" not in warnings
