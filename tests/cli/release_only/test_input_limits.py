"""Small files that claim to be huge, under a cap on memory and time."""

import itertools
import zlib
from pathlib import Path

import numpy as np
import pytest
import zstandard

from input_files import (chunk_folder, png_file, vox_dict, vox_file, vox_group, vox_model, vox_shape,
                         vox_transform)
from program import Argument, Result, faces, run

DOT = vox_model((1, 1, 1), {(0, 0, 0): 1})


def capped_bake(path: Argument, *flags: Argument, status: int = 2) -> Result:
    return run("bake", path, "-o", "out", "-j", 1, *flags, status=status, memory_mb=400, seconds=30)


def doubling(levels: int) -> list[bytes]:
    """A scene graph that places model 0 twice as often with each level."""
    return [vox_group(i, i + 1, i + 1) for i in range(levels)] + [vox_shape(levels, 0)]


@pytest.mark.bad_input
@pytest.mark.parametrize("name", ["0_0.raw", "a_0_0_0.npy"])
def test_a_decompression_bomb_is_refused(name: str) -> None:
    bomb = zstandard.compress(bytes(2 ** 24)) * 256
    description = {"chunk_size": 16, "files": "{x}_{z}.raw", "order": "xyz"} if name.endswith("raw") else None
    assert "more than the limit" in capped_bake(chunk_folder({name: bomb}, description)).err


def test_a_huge_chunk_file_is_refused_unread() -> None:
    world = chunk_folder({}, {"chunk_size": 16, "files": "{x}_{z}", "order": "xyz"})
    with open(world / "0_0", "wb") as file:
        file.truncate(2 ** 32)
    assert "limit" in capped_bake(world).err


def test_an_array_larger_than_memory_is_read_in_pieces() -> None:
    array = np.lib.format.open_memmap("big.npy", "w+", "u1", (1024,) * 3)  # type: ignore[no-untyped-call]
    array[1000, 1001, 1002] = 7
    array.flush()
    capped_bake("big.npy", "--box", "1000,1000,1000:1003,1003,1003", status=0)
    assert {row[:14] for row in faces("out")} == {"1000,1001,1002"}


@pytest.mark.bad_input
@pytest.mark.parametrize("side, step, levels, cause", [
    (1, 1, 60, "limit of 1,048,576 nodes"),
    (32, 1, 16, "limit of 1,073,741,824 voxels"),
    (256, 16, 12, "limit of 4,194,304 pieces")])
def test_a_scene_that_multiplies_is_refused(side: int, step: int, levels: int, cause: str) -> None:
    places = range(0, side, step)
    model = vox_model((side, side, side), dict.fromkeys(itertools.product(places, places, places), 1))
    assert cause in capped_bake(vox_file(model, *doubling(levels))).err


def test_a_scene_with_too_many_children_is_refused() -> None:
    assert "limit of 1,048,576 models" in capped_bake(vox_file(DOT, vox_group(0, *[1] * 2 ** 20))).err


def test_a_sparse_scene_costs_what_its_voxels_cost() -> None:
    far = 2 * 10 ** 9
    capped_bake(vox_file(DOT, vox_group(0, 1, 2), vox_shape(3, 0),
                         vox_transform(1, 3, vox_dict(_t=f"{far} {far} {far}")),
                         vox_transform(2, 3, vox_dict(_t=f"-{far} -{far} -{far}"))), status=0)
    assert len(faces("out")) == 12


@pytest.mark.bad_input
@pytest.mark.parametrize("size", [(2 ** 31 - 1, 1), (4097, 4096)])
def test_a_huge_image_is_refused(size: tuple[int, int]) -> None:
    assert "the limits are" in capped_bake(png_file(size, 8, 6, b"")).err


def test_a_block_table_cannot_take_for_ever() -> None:
    world = chunk_folder({"0_0": zlib.compress(b"\1")}, {
        "chunk_size": 1, "files": "{x}_{z}", "order": "xyz",
        "blocks": [{"id": id, "name": "a"} for id in range(1, 2000)]})
    for count, cause in [(65537, "limit is 65,536"), (200, "limit of 262,144 states")]:
        Path("blocks.json").write_text("[" + '{"name": "a"},' * count + "]")
        assert cause in capped_bake(world, "--blocks", "blocks.json").err


@pytest.mark.bad_input
@pytest.mark.parametrize("start, size, limit", [
    (b"VOX ", 2 ** 30 + 1, "1,073,741,824"),
    (b"\x89PNG\r\n\x1a\n", 2 ** 28 + 1, "268,435,456"),
    (b"\x93NUMPY\2\0\0\0\0\x40", 2 ** 31, "65,548")], ids=["vox", "png", "npy header"])
def test_a_huge_file_or_header_is_refused_unread(start: bytes, size: int, limit: str) -> None:
    with open("huge", "wb") as file:
        file.write(start)
        file.truncate(size)
    assert limit in capped_bake("huge").err


def test_an_array_of_too_many_chunks_is_refused() -> None:
    shape = (48 * 2 ** 24 + 1, 1, 1)
    np.lib.format.open_memmap("long.npy", "w+", "u1", shape)  # type: ignore[no-untyped-call]
    assert "limit of 16,777,216 chunks" in capped_bake("long.npy").err


def test_a_bake_of_too_many_chunks_is_refused() -> None:
    world = chunk_folder({"0_0": b""}, {"chunk_size": 256, "files": "{x}_{z}", "order": "xyz"})
    assert "more than 4,194,304 chunks" in capped_bake(world, "--chunk-size", 1).err
