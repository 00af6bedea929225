"""mesher inspect."""

import itertools
import json
import shutil
from pathlib import Path

import numpy as np
import pytest

from meshes import (FERN, LAMP, LAYOUTS, STONE, WATER, bake, bake_blocks, cells_of, rubble, top, write_dump,
                    write_world)
from program import public_data, refusal, report, run


def test_a_world_is_counted_by_name_with_its_bounds() -> None:
    blocks = [{"id": 1, "name": "log", "state": "axis=x"}, {"id": 2, "name": "log", "state": "axis=y"}]
    world = write_world("world", {(-1, 0, 0): cells_of({(1, 2, 3): 1, (7, 0, 3): 9}),
                                  (125_000_000, 1, 0): cells_of({(4, 4, 4): 2})}, blocks)
    found = report("inspect", world)
    assert (found["format"], found["solid"], found["blocks"]) == ("chunks", 3, {"log": 2, "9": 1})
    assert found["bounds"] == {"min": [-7, 0, 3], "max": [1_000_000_004, 12, 4]}
    assert report("inspect", world / "c_-1_0_0.raw")["bounds"] == {"min": [-7, 0, 3], "max": [-1, 2, 3]}


def test_an_empty_world_and_its_bake_have_no_bounds() -> None:
    world = write_world("world", {(0, 0, 0): cells_of({})})
    found = report("inspect", world)
    assert (found["solid"], found["bounds"], found["blocks"]) == (0, None, {})
    baked = report("inspect", bake(world))
    assert (baked["chunks"], baked["quads"], baked["bounds"]) == (0, 0, None)
    assert "0 chunks" in run("inspect", "baked").out


def test_a_bake_is_summed_up() -> None:
    blocks = {(1, 1, 1): STONE, (2, 1, 1): STONE, (5, 5, 5): WATER, (5, 1, 5): FERN}
    baked = bake_blocks(blocks, "--light", "none")
    found = report("inspect", baked)
    assert (found["quads"], found["whole_quads"], found["faces"]) == (16, 12, 16)
    assert found["bounds"] == {"min": [-7, 1, 17], "max": [-3, 5, 21]}
    assert found["ranges"]["translucent"]["+y"] == 1 and found["ranges"]["cutout"]["none"] == 4
    assert found["bytes"] == {"raw": 16 * 32, "stored": (baked / "chunk_-1_0_2.bin").stat().st_size}
    assert {block["name"]: block["quads"] for block in found["blocks"]} == {"stone": 6, "water": 6, "fern": 4}
    assert found["histograms"]["sky"] == [0] * 15 + [64]


def test_fields_show_the_range_and_the_bits_in_use() -> None:
    dump = write_dump(top(4, 0, 0) + top(6, 0, 0), "chunk_1_0_-1.vbo")
    found = report("inspect", dump, "--layout", "pyrite")
    assert found["chunk"] == [1, 0, -1] and found["bounds"] == {"min": [52, 0, -48], "max": [54, 0, -48]}
    assert {"name": "x", "bits": 6, "varying_bits": 2, "min": 4, "max": 7} in found["fields"]


def test_bucket_use() -> None:
    found = report("inspect", bake_blocks({(1, 1, 1): STONE}, "--draw", "buckets"))
    assert found["buckets"] == {"count": 6, "size": 1024, "fill": 4 / 1024}


def test_a_lone_blob_takes_names_from_the_manifest_beside_it() -> None:
    blob = bake_blocks({(1, 1, 1): LAMP}) / "chunk_-1_0_2.bin"
    assert report("inspect", blob)["blocks"] == [{"id": LAMP, "name": "lamp", "quads": 6}]
    shutil.copy(blob, "renamed")
    alone = report("inspect", "renamed")
    assert alone["chunk"] == [-1, 0, 2] and alone["blocks"][0]["name"] is None


@pytest.mark.parametrize("layout", LAYOUTS)
def test_the_text_fits_one_screen(layout: str) -> None:
    baked = bake(write_world("world", {(0, 0, 0): rubble(1)}), "--layout", layout)
    lines = run("inspect", baked).out.splitlines()
    assert len(lines) <= 25 and max(map(len, lines)) <= 100
    assert "invalid" not in run("inspect", baked, "--quad", 0).out


def test_a_vertex_and_a_quad_are_shown_by_field() -> None:
    write_dump(top(1, 2, 3), "dumps/c_0_0_0.vbo")
    write_dump(top(9, 9, 9, block=77, face=7), "dumps/c_1_0_0.vbo")
    found = report("inspect", "dumps", "--layout", "pyrite", "--vertex", 8)
    fields = {field["name"]: field for field in found["vertices"][0]["fields"]}
    assert (found["chunk"], found["vertices"][0]["vertex"]) == ([1, 0, 0], 2)
    assert (fields["x"]["raw"], fields["voxel_id"]["value"], fields["face_id"]["valid"]) == (10, 77, False)
    assert len(report("inspect", "dumps", "--layout", "pyrite", "--quad", 1)["vertices"]) == 6
    assert "7 invalid" in run("inspect", "dumps", "--layout", "pyrite", "--quad", 1).out
    assert "has only 2" in refusal("inspect", "dumps", "--layout", "pyrite", "--quad", 2)
    assert "--vertex" in refusal("inspect", "dumps", "--layout", "pyrite", "--vertex", "x")


def test_the_faces_of_one_block_are_shown_from_a_bake_and_from_its_world() -> None:
    baked = bake_blocks({(1, 1, 1): STONE, (2, 1, 1): STONE, (2, 2, 1): STONE})
    for path in (baked, Path("world")):
        shown = {face["face"]: face for face in report("inspect", path, "--at", "-7,1,17")["faces"]}
        assert set(shown) == {"-x", "-y", "+y", "-z", "+z"}
        assert shown["+y"]["ao"] == [3, 2, 2, 3]
    assert "air" in run("inspect", "world", "--at", "-7,5,17").out


def test_names_cannot_act_on_the_terminal() -> None:
    blocks = [{"id": 1, "name": "a\x1b[2J\nb"}]
    world = write_world("world\x1b[2J", {(0, 0, 0): cells_of({(1, 1, 1): 1})}, blocks)
    baked = bake(world)
    for path, flag in itertools.product([world, baked], ["--all", "--at=1,1,1"]):
        text = run("inspect", path, flag).out
        assert "\x1b" not in text and "a\\x1b[2J\\x0ab" in text


def test_what_cannot_be_read_is_refused_with_the_way_out() -> None:
    dump = write_dump(top(0, 0, 0))
    assert "--layout" in refusal("inspect", dump)
    assert "--layout" in refusal("inspect", ".")
    assert "nothing.bin" in refusal("inspect", "nothing.bin")
    assert "1 quad and 16 more" in refusal("inspect", dump, "--layout", "pyrite", "--draw", "quads")
    far = write_dump(top(0, 0, 0), "chunk_0_0_9000000000000000000.vbo")
    assert "from the origin" in refusal("inspect", far, "--layout", "pyrite")
    with open("huge.vbo", "wb") as huge:
        huge.truncate(2**30 + 48)
    assert "huge.vbo" in refusal("inspect", "huge.vbo", "--layout", "pyrite")
    np.save("cells.npy", cells_of({}))
    assert "bake" in refusal("inspect", "cells.npy", "--vertex", 0)


def test_a_real_save() -> None:
    expected = json.loads(public_data("pyrite/expected.json").read_text())["shore.db"]
    assert report("inspect", public_data("pyrite/shore.db"))["solid"] == expected["solid"]
    dumps = report("inspect", public_data("pyrite/shore.vbo"), "--layout", "pyrite")
    assert (dumps["faces"], dumps["quads"]) == (expected["faces"], expected["quads_by_pyrite"])


def test_the_vertices_of_a_dump_of_the_wrong_size_can_be_seen() -> None:
    dump = write_dump(top(0, 0, 0) + top(0, 0, 0, block=77)[:1])
    fields = report("inspect", dump, "--layout", "pyrite", "--vertex", 6)["vertices"][0]["fields"]
    assert next(field["raw"] for field in fields if field["name"] == "voxel_id") == 77
    assert "1 quad and 8 more" in run("inspect", dump, "--layout", "pyrite", "--quad", 0).err
    assert "has only 1" in refusal("inspect", dump, "--layout", "pyrite", "--quad", 1)


def test_a_minecraft_save_is_not_said_to_bake_with_its_stored_light() -> None:
    assert "a bake computes it" in run("inspect", public_data("anvil/v1.20.4-small")).out
