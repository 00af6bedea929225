"""mesher validate. The findings that need a forged blob are provoked in tests/inspect."""

import json
import re
import shutil
import struct
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

from meshes import LAMP, LAYOUTS, SLAB, STONE, Vertex, bake, bake_blocks, rubble, top, write_dump, write_world
from program import ROOT, Argument, public_data, refusal, report, run

BLOB = Path("baked/chunk_-1_0_2.bin")
MANIFEST = Path("baked/manifest.json")
QUAD = top(1, 1, 1)


def codes(*arguments: Argument) -> set[str]:
    found = report("validate", *arguments, status=1)
    assert not found["valid"]
    return {finding["code"] for finding in found["findings"]}


@pytest.mark.parametrize("flags", [f"--layout {layout}" for layout in LAYOUTS]
                         + ["--draw buckets", "--draw triangles"])
def test_a_bake_is_valid(flags: str) -> None:
    has_shapes = flags.split()[1] in ("compact", "orka", "iris", "buckets", "triangles")
    world = write_world("world", {(0, 0, 0): rubble(1, SLAB if has_shapes else LAMP), (-1, 0, 0): rubble(2)})
    found = report("validate", bake(world, *flags.split()))
    assert found["valid"] and found["findings"] == [] and found["files"] == 2


@pytest.mark.bad_input
@pytest.mark.parametrize("code, vertices", [
    ("dump-size", QUAD + QUAD[:2]),
    ("invalid-value", top(1, 1, 1, face=7)),
    ("unused-bits", top(1, 1, 1, levels=0x100)),
    ("mixed-quad", QUAD[:5] + [replace(QUAD[5], block=2)]),
    ("mixed-quad", [replace(QUAD[0], ao=0)] + QUAD[1:]),
    ("split-quad", QUAD[:3] + top(5, 1, 5)[3:]),
    ("degenerate-quad", [Vertex(0, 1, 0)] * 12),
    ("degenerate-quad", QUAD[:5] + [replace(QUAD[5], y=9)]),
    ("inward-winding", QUAD[::-1]),
    ("wrong-face", top(1, 1, 1, face=2)),
    ("outside-chunk", top(48, 1, 1)),
    ("outside-chunk", top(1, -1, 1)),
    ("overlapping-quads", top(0, 1, 0, 4) + QUAD),
    ("overlapping-quads", top(0, 1, 0, 48) * 500),
])
def test_faults_of_a_raw_dump(code: str, vertices: list[Vertex]) -> None:
    assert codes(write_dump(vertices), "--layout", "pyrite") == {code}


def test_a_finding_says_where_and_how_often() -> None:
    dump = write_dump(top(9, 9, 9) + QUAD[::-1] + top(2, 2, 2)[::-1], "chunk_1_0_0.vbo")
    text = run("validate", dump, "--layout", "pyrite", status=1).out
    assert "chunk_1_0_0.vbo: quad 1 at 49,1,1: " in text and "(and 1 more)" in text


def test_quads_in_strip_order_wind_inwards() -> None:
    dump = write_dump([QUAD[i] for i in (0, 1, 5, 2)])
    assert codes(dump, "--layout", "pyrite", "--draw", "quads") == {"inward-winding"}


@pytest.mark.bad_input
@pytest.mark.parametrize("code, word", [("bad-index", 48), ("bad-index", 83)] + [
    ("bad-command", 84 + 5 * command + part) for command in (0, 2, 5) for part in range(5)])
def test_faults_of_buckets(code: str, word: int) -> None:
    bake_blocks({(1, 1, 1): STONE}, "--draw", "buckets")
    data = bytearray(run("decode", BLOB, "--format", "raw").data)
    struct.pack_into("<I", data, 4 * word, 1200)
    Path("cube.vbo").write_bytes(data)
    assert codes("cube.vbo", "--layout", "compact", "--draw", "buckets") == {code}


def change_blob(place: int, value: int) -> None:
    data = bytearray(BLOB.read_bytes())
    data[place] ^= value
    BLOB.write_bytes(data)


def edit_manifest(pattern: str, text: str) -> None:
    MANIFEST.write_text(re.sub(pattern, text, MANIFEST.read_text()))


def swap_in_another_bake() -> None:
    shutil.copy(bake(Path("world"), "--chunk-size", 8, "--sky", "off", to="dark") / BLOB.name, BLOB)


def swap_in_a_folder() -> None:
    BLOB.unlink()
    BLOB.mkdir()


@pytest.mark.bad_input
@pytest.mark.parametrize("expected, damage", [
    ("unfinished", Path("baked/unfinished.jsonl").touch),
    ("manifest-missing", MANIFEST.unlink),
    ("manifest-invalid", lambda: MANIFEST.write_text("{")),
    ("manifest-invalid", lambda: edit_manifest(BLOB.name, "../world/world.json")),
    ("manifest-mismatch", lambda: edit_manifest('"quads": ?6', '"quads": 7')),
    ("manifest-mismatch", swap_in_another_bake),
    ("blob-missing", BLOB.unlink),
    ("blob-unlisted manifest-mismatch", lambda: shutil.copy(BLOB, "baked/chunk_5_5_5.bin")),
    ("unreadable", swap_in_a_folder),
    ("not-a-blob", lambda: change_blob(0, 1)),
    ("newer-version", lambda: change_blob(12, 2)),
    ("truncated", lambda: BLOB.write_bytes(BLOB.read_bytes()[:-1])),
    ("bad-checksum", lambda: change_blob(-5, 1)),
    ("bad-structure", lambda: BLOB.write_bytes(BLOB.read_bytes() + b"more")),
])
def test_faults_of_a_baked_folder(expected: str, damage: Callable[[], object]) -> None:
    baked = bake_blocks({(1, 1, 1): STONE})
    damage()
    assert codes(baked) == set(expected.split())


def test_unmerged_shards_are_unfinished_and_are_not_decoded() -> None:
    baked = bake_blocks({(1, 1, 1): STONE}, "--shard", "0/2")
    assert codes(baked) == {"unfinished"}
    assert "mesher merge" in refusal("decode", baked, "--format", "faces")


def test_a_folder_in_which_a_bake_never_began_is_unfinished() -> None:
    assert codes(".") == {"unfinished"}


def test_what_is_no_mesh_cannot_be_validated() -> None:
    assert "world" in refusal("validate", write_world("world", {(0, 0, 0): rubble(3)}))
    assert "--layout" in refusal("validate", write_dump(QUAD))
    assert "nothing" in refusal("validate", "nothing")


def test_the_manual_and_the_schema_list_the_whole_catalogue() -> None:
    catalogue = re.findall(r'\{"([a-z-]+)",', (ROOT / "src/validate/findings.cpp").read_text())
    schema = json.loads((ROOT / "schemas/validate-report.schema.json").read_text())
    assert schema["properties"]["findings"]["items"]["properties"]["code"]["enum"] == catalogue
    manual = (ROOT / "docs/inspecting.md").read_text().split("### Findings")[1].split("\n## ")[0]
    assert re.findall(r"^\| `([a-z-]+)` \|", manual, re.MULTILINE) == catalogue


def test_the_buffers_of_a_real_engine_are_valid() -> None:
    assert report("validate", public_data("pyrite/shore.vbo"), "--layout", "pyrite")["quads"] == 30_049


def test_the_unused_end_of_a_buffer_is_only_degenerate() -> None:
    Path("padded.vbo").write_bytes(bytes(96))
    findings = report("validate", "padded.vbo", "--layout", "pyrite", status=1)["findings"]
    assert [(finding["code"], finding["count"]) for finding in findings] == [("degenerate-quad", 2)]


def test_a_dump_may_have_buckets_of_another_size() -> None:
    flags = ["--layout", "compact", "--draw", "buckets", "--chunk-size", "16"]
    cells = (np.indices((16, 16, 16)).sum(axis=0) % 2).astype(np.uint8)
    np.save("board.npy", cells[:, :3, :])
    run("bake", "board.npy", *flags, "--bucket-size", 2048, "-o", "out")
    run("decode", "out", "--format", "raw", "-o", "board.vbo")
    run("validate", "board.vbo", *flags, status=1)
    run("validate", "board.vbo", *flags, "--bucket-size", 2048)
