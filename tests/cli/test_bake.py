"""What `bake` writes and reports."""

import json
import os
import pty
import subprocess
from pathlib import Path

import numpy as np
import pytest

from program import MESHER, SAMPLE, check_schema, contents, faces, refusal, report, run
from worlds import BLOCKS, GLASS, STONE, WATER, save, terrain


def test_the_report_and_the_manifest_describe_the_files() -> None:
    result = report("bake", SAMPLE)
    files = contents("world.baked")
    manifest = json.loads(files.pop("manifest.json"))
    check_schema(manifest, "manifest")
    assert {chunk["file"]: chunk["bytes"]["stored"] for chunk in manifest["chunks"]} == {
        name: len(data) for name, data in files.items()
    }
    assert result["chunks"] == result["baked"] == len(files)
    assert result["bytes"] == {"raw": 32 * result["quads"], "stored": sum(map(len, files.values()))}
    rows = faces("world.baked")
    assert result["faces"] == len(rows)
    assert [block["id"] for block in manifest["blocks"]] == sorted({int(row.split(",")[4]) for row in rows})
    assert str(SAMPLE) not in json.dumps(manifest)


def test_pyrite_could_upload_an_unfiltered_blob_as_it_is() -> None:
    cells = np.zeros((16, 16, 16), np.uint16)
    cells[2:5, 1, 3] = WATER, STONE, GLASS
    run("bake", save(cells), "--layout", "pyrite", "--filter", "none")
    data = subprocess.run(
        ["zstd", "-dc", "world.baked/chunk_0_0_0.bin"], capture_output=True, check=True
    ).stdout
    word, light = np.frombuffer(data, "<u4").astype(np.int64).reshape(-1, 2).T
    position = np.stack([word >> 26, word >> 20 & 63, word >> 14 & 63], axis=1)
    block, face = word >> 6 & 127, word >> 3 & 7
    assert block.tolist() == [STONE] * 36 + [GLASS] * 30 + [WATER] * 30

    normals = np.array([[0, 1, 0], [0, -1, 0], [1, 0, 0], [-1, 0, 0], [0, 0, -1], [0, 0, 1]])
    a, b, c = position[0::3], position[1::3], position[2::3]
    assert (np.cross(b - a, c - a) == normals[face[::3]]).all()

    stone_top = (block == STONE) & (face == 0)
    assert {tuple(point) for point in position[stone_top]} == {(x, 2, z) for x in (3, 4) for z in (3, 4)}
    assert (light[stone_top] == 0xF0).all() and (word[stone_top] >> 1 & 3 == 3).all()
    assert ((word >> 13 & 1 == 1) == ((block == STONE) & (face == 3))).all()


@pytest.mark.parametrize(
    "flags",
    [
        "--chunk-size 7",
        "--chunk-size 40,9,21",
        "--merge none",
        "--merge best",
        "--draw buckets",
        "--layout quad",
        "--filter none",
        "--level 9",
    ],
)
def test_no_choice_of_form_changes_the_surface(flags: str) -> None:
    world = save(terrain((32, 16, 32)))
    run("bake", world, "-o", "plain")
    run("bake", world, "-o", "other", *flags.split())
    assert faces("other") == faces("plain")


@pytest.mark.parametrize(
    "flags, top, bottom",
    [
        ("", "3,3,3,3,15,15,15,15,0,0,0,0", "3,3,3,3,15,15,15,15,0,0,0,0"),
        ("--sky off", "3,3,3,3,0,0,0,0,0,0,0,0", "3,3,3,3,0,0,0,0,0,0,0,0"),
        ("--border closed", "0,1,3,1,15,15,15,15,0,0,0,0", None),
        ("--border CLOSED --ao off", "3,3,3,3,15,15,15,15,0,0,0,0", None),
    ],
)
def test_a_block_in_the_corner_of_the_world(flags: str, top: str, bottom: str | None) -> None:
    cells = np.zeros((16, 16, 16), np.uint16)
    cells[0, 0, 0] = STONE
    run("bake", save(cells), *flags.split())
    values = {row.split(",")[3]: row.split(",", 5)[5] for row in faces("world.baked")}
    assert (values["+y"], values.get("-y")) == (top, bottom)


def test_two_chunks_a_billion_blocks_apart() -> None:
    Path("far").mkdir()
    for x in (0, -62_500_000):
        np.save(f"far/c_{x}_{x}_0.npy", np.ones((16, 16, 16), np.uint8))
    assert report("bake", "far")["faces"] == 2 * 6 * 16 * 16
    assert faces("far.baked")[0].startswith("-1000000000,-1000000000,0,-x,1,")


def test_shapes_can_become_cubes_or_be_skipped() -> None:
    cells = np.zeros((16, 16, 16), np.uint16)
    cells[1, 1, 1], cells[3, 1, 1] = STONE, 9
    world = save(cells)
    (world / "world.json").write_text(
        json.dumps({"blocks": [*BLOCKS, {"id": 9, "name": "fern", "shape": "cross"}]})
    )
    message = refusal("bake", world, "--layout", "quad")
    assert "fern" in message and "--shapes" in message
    assert not Path("world.baked").exists()
    assert report("bake", world)["quads"] == 10
    assert report("bake", world, "--layout", "quad", "--shapes", "cubes")["quads"] == 12
    assert report("bake", world, "--layout", "quad", "--shapes", "skip")["quads"] == 6


def test_an_empty_world_is_an_empty_manifest_and_a_warning() -> None:
    result = run("bake", save(np.zeros((16, 16, 16), np.uint16)))
    assert "nothing to bake" in result.err
    assert json.loads(contents("world.baked")["manifest.json"])["chunks"] == []


def test_one_bad_input_does_not_stop_the_others() -> None:
    np.save("a.npy", np.ones((2, 2, 2), np.uint8))
    Path("b.npy").write_bytes(Path("a.npy").read_bytes()[:-3])
    np.save("c.npy", np.ones((1, 1, 1), np.uint8))
    Path("again").mkdir()
    np.save("again/a.npy", np.ones((3, 3, 3), np.uint8))
    result = report("bake", "--each", "a.npy", "b.npy", "c.npy", "again/a.npy", "-o", "out", status=2)
    assert [each.get("faces") for each in result["inputs"]] == [24, None, 6, None]
    assert sorted(os.listdir("out")) == ["a", "c"]
    assert "--each" in refusal("bake", "a.npy", "c.npy")


def test_a_damaged_chunk_fails_the_bake_unless_it_is_skipped() -> None:
    world = save(terrain((32, 16, 16)))
    (world / "c_1_0_0.npy").write_bytes((world / "c_1_0_0.npy").read_bytes()[:-100])
    assert "c_1_0_0.npy" in refusal("bake", world)
    for _ in range(2):
        result = report("bake", world, "--skip-damaged")
        assert [chunk["chunk"] for chunk in result["skipped"]] == [[1, 0, 0]] and result["chunks"] == 1
    assert "c_1_0_0.npy" in refusal("bake", world)


@pytest.mark.bad_input
@pytest.mark.parametrize(
    "flags, named",
    [
        ("--chunk-size 0", "1 to 256"),
        ("--chunk-size 4,4", "X,Y,Z"),
        ("--chunk-size 64", "63"),
        ("--shard 3/3", "from 0"),
        ("--box 1,2,3", "X1,Y1,Z1"),
        ("-j 0", "threads"),
        ("--merge bset", '"best"'),
        ("--light stored", "--light compute"),
        ("--level 99", "--level"),
    ],
)
def test_a_wrong_flag_is_refused_before_anything_is_written(flags: str, named: str) -> None:
    assert named in refusal("bake", save(terrain((16, 16, 16))), *flags.split())
    assert os.listdir() == ["world"]


def test_progress_shows_on_a_terminal_only() -> None:
    world = save(terrain((16, 16, 16)))
    assert run("bake", world, "--quiet").data == b"" and run("bake", world).err == ""
    screen, terminal = pty.openpty()
    subprocess.run([MESHER, "bake", world], stdout=subprocess.DEVNULL, stderr=terminal, check=True)
    os.close(terminal)  # Or a bake that shows nothing would leave this waiting.
    assert b"100%  1 of 1 chunk" in os.read(screen, 4096)
