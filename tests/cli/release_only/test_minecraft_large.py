"""The public Minecraft regions, and saves that would cost much memory if they were believed or kept."""

import json
import math
import struct
import zlib
from pathlib import Path

import pytest

import anvil
from program import public_data, report, run

SMALL = "v1.20.4-small/r.-3.-3.mca"
REGIONS = ["v1.8.9", "v1.13.2", "v1.16", "v1.17.1-starlight", "v1.19.4", "v1.20.4-small", "nether-1.21",
           "lz4-proto", "short-length",
           *(f"rewritten-{form}" for form in ("gzip", "uncompressed", "no-light", "lz4", "unpadded",
                                              "external", "palette-26.3", "status-26.4"))]


@pytest.mark.parametrize("folder", REGIONS)
def test_public_regions_hold_the_expected_blocks_and_bake_validly(folder: str) -> None:
    entries = json.loads(public_data("anvil/expected.json").read_text())
    name = next(name for name in entries if name.startswith(f"{folder}/"))
    expected = entries[entries[name].get("same_as", name)]
    path = public_data(f"anvil/{name}")
    world = report("inspect", path)
    for key in expected.keys() & {"solid", "bounds", "blocks"}:
        assert world[key] == expected[key]
    assert "unknown blocks" not in run("bake", path, "-o", "out").err
    assert report("validate", "out")["valid"]


def test_grass_has_45_degree_normals_in_the_iris_layout() -> None:
    Path("block.properties").write_text("block.31=short_grass\n")
    run("bake", public_data(f"anvil/{SMALL}"), "-o", "out", "--layout", "iris",
        "--entities", "block.properties")
    data = b"".join(run("decode", blob, "--format", "raw").data for blob in Path("out").glob("*.bin"))
    normals = [(x, y, z) for x, y, z, entity in struct.iter_unpack("<28x3bxh18x", data) if entity == 31]
    side = int(127 * math.sqrt(0.5))
    assert len(normals) == 427 * 4 * 4
    assert set(normals) == {(x, 0, z) for x in (-side, side) for z in (-side, side)}


def test_a_chunk_of_24_megabytes_is_read() -> None:
    large = anvil.chunk({(0, 0, 0): "stone"}, books=bytes(24 << 20))
    Path("c.0.0.mcc").write_bytes(anvil.compressed(large, anvil.ZLIB))
    path = anvil.write_region("r.0.0.mca", {(0, 0): anvil.record(b"", anvil.ZLIB + anvil.EXTERNAL)})
    assert report("inspect", path)["solid"] == 1


def test_a_decompression_bomb_is_refused_under_a_memory_cap() -> None:
    path = anvil.write_region("r.0.0.mca", {(0, 0): anvil.record(zlib.compress(bytes(65 << 20), 1))})
    assert "limit of 67,108,864 bytes" in run("bake", path, "-j", 1, status=2, memory_mb=400).err
