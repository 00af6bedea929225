"""Each version and form of Minecraft's region files, and what damage to them gives."""

import struct
from collections import Counter
from collections.abc import Callable
from pathlib import Path

import pytest

import anvil
from anvil import chunk, compressed, record, write_blocks, write_region
from program import faces, refusal, report, run

DYES = "white orange magenta yellow lime pink gray cyan purple blue brown green red black".split()
# More than 16 kinds in one section, so that indices have five bits and do not divide a long.
MANY = ({(i, 17, 2): f"{dye}_wool" for i, dye in enumerate(DYES)}
        | {(i, 30, 9): f"{dye}_concrete" for i, dye in enumerate(DYES)}
        | {(15, 31, 14): "oak_log[axis=x]", (3, 1, 4): "stone", (4, 1, 4): "stone"})
STONE = {(1, 2, 3): "stone"}


@pytest.mark.parametrize("version", [1519, 2230, 2528, 2529, 2730, 2834, 2844, 3700, 5023, 5100])
def test_each_version_of_palettes_is_read(version: int) -> None:
    world = report("inspect", write_region("r.-1.2.mca", {(-3, 65): chunk(MANY, version)}))
    assert world["format"] == "anvil"
    assert world["blocks"] == Counter(map(anvil.full_name, MANY.values()))
    assert world["bounds"] == {"min": [-48, 1, 1042], "max": [-33, 31, 1054]}


def test_numeric_ids_are_unsigned_and_take_their_nibbles() -> None:
    blocks = {(0, 0, 0): (1, 0), (1, 0, 0): (35, 14), (2, 0, 0): (35, 4), (5, 6, 7): (152, 0),
              (3, 0, 0): (257, 0), (4, 0, 0): (4095, 3)}
    world = report("inspect", write_region("r.0.0.mca", {(1, 0): anvil.numbered_chunk(blocks)}))
    assert world["blocks"] == {"minecraft:stone": 1, "minecraft:red_wool": 1, "minecraft:yellow_wool": 1,
                               "minecraft:redstone_block": 1, "257": 1, "4095": 1}
    assert world["bounds"] == {"min": [16, 0, 0], "max": [21, 6, 7]}


def test_versions_and_heights_may_differ_within_a_file() -> None:
    tall = chunk({(0, -2032, 0): "stone", (0, 2031, 0): "dirt"})
    tall["sections"].append({"Y": -128, "SkyLight": bytes(2048)})
    path = write_region("r.0.0.mca", {(0, 0): tall, (1, 0): anvil.numbered_chunk({(0, 0, 0): (1, 0)})})
    assert report("inspect", path)["bounds"] == {"min": [0, -2032, 0], "max": [16, 2031, 0]}
    assert report("bake", path)["faces"] == 18


def test_every_compression_is_read_inside_and_outside_the_region() -> None:
    records: dict[tuple[int, int], anvil.Compound | bytes] = {}
    for kind in (anvil.GZIP, anvil.ZLIB, anvil.PLAIN, anvil.LZ4):
        payload = compressed(chunk(STONE), kind)
        records[-kind, 0] = record(payload, kind)
        records[-kind, 1] = record(b"", kind + anvil.EXTERNAL)
        Path(f"c.{-kind}.1.mcc").write_bytes(payload)
        records[-kind, 2] = struct.pack(">IB", len(payload), kind) + payload  # A length one byte short.
    assert report("inspect", write_region("r.-1.0.mca", records))["blocks"] == {"minecraft:stone": 12}


def test_unfinished_chunks_are_left_out_and_counted() -> None:
    statuses = [(1631, "fullchunk"), (1631, "decorated"), (3337, "features"), (5100, "minecraft:carvers")]
    path = write_region("r.0.0.mca", {(x, 0): chunk(STONE, *entry) for x, entry in enumerate(statuses)})
    assert "left out 3 unfinished chunks" in run("bake", path).err
    assert report("inspect", path)["solid"] == 1


def test_a_region_of_unfinished_chunks_bakes_to_nothing_and_says_why() -> None:
    path = write_region("r.0.0.mca", {(0, 0): chunk(STONE, status="minecraft:noise")})
    assert "no chunk is finished" in run("bake", path, "-o", "out").err
    assert report("bake", path, "-o", "out")["chunks"] == 0
    assert report("validate", "out")["valid"]


def test_a_region_of_any_name_lies_where_its_chunks_say() -> None:
    path = write_region("copy of a region", {(-33, 40): chunk(STONE, xPos=-33, zPos=40)})
    assert report("inspect", path)["bounds"]["min"] == [-527, 2, 643]
    assert "r.X.Z.mca" in refusal("inspect", write_blocks(STONE, "nameless.mca"))


def test_name_and_slot_count_over_a_chunks_own_position() -> None:
    path = write_region("R.1.0.MCA", {(32, 0): chunk(STONE, xPos=0, zPos=0)})
    assert report("inspect", path)["bounds"]["min"] == [513, 2, 3]
    assert "xPos" in run("bake", path).err


@pytest.mark.bad_input
@pytest.mark.parametrize("root, cause", [
    ({"Status": "full", "DataVersion": 6000, "slices": []}, 'no "sections"'),
    (chunk({}, sections=[{"Y": 0, "voxels": {"palette": ["minecraft:stone"]}}]), '"voxels"'),
    (chunk({}, sections=[{"Y": 0, "block_states": {"kinds": ["minecraft:stone"]}}]), 'no "palette"'),
    (chunk({}, sections=[{"Y": 0, "block_states": {"palette": [{"block": "stone"}]}}]), "without a name"),
    (chunk({}, sections=[{"Y": 0, "block_states": {"palette": [1]}}]), "does not know"),
    ({"Level": {"Blocks": bytes(100)}}, "McRegion"),
    ({"DataVersion": 3700, "Entities": []}, "holds no terrain"),
    ({"DataVersion": 3700, "Sections": {}}, "holds no terrain"),
])
def test_a_form_that_is_not_known_is_never_a_silently_empty_bake(root: anvil.Compound, cause: str) -> None:
    assert cause in refusal("bake", write_region("r.0.0.mca", {(0, 0): root}))


def flipped(data: bytes, at: int) -> bytes:
    return data[:at] + bytes([data[at] ^ 1]) + data[at + 1:]


@pytest.mark.bad_input
@pytest.mark.parametrize("damaged, cause", [
    (record(flipped(compressed(chunk(STONE), anvil.ZLIB), 40)), "zlib data is damaged"),
    (record(flipped(compressed(chunk(STONE), anvil.LZ4), 100), anvil.LZ4), "checksum"),
    (record(compressed(chunk(STONE), anvil.LZ4)[:-21], anvil.LZ4), "cut short"),
    (record(b"LZ4Block\x26" + struct.pack("<III", 1, 2**31, 0) + b"x", anvil.LZ4), "limit"),
    (record(compressed(chunk(STONE), anvil.PLAIN)[:-9], anvil.PLAIN), "cut short"),
    (record(b"data", 127), "compression type 127"),
    (record(b"", anvil.ZLIB + anvil.EXTERNAL), "c.5.7.mcc"),
    (record(bytes(100))[:50], "ends in the middle"),
    (bytes(5), "record is empty"),
    (b"\x7f\xff\xff\xff\x02", "limit"),
], ids=range(10))
def test_a_damaged_chunk_is_named_and_can_be_skipped(damaged: bytes, cause: str) -> None:
    path = write_region("r.0.0.mca", {(0, 0): chunk(STONE), (5, 7): damaged})
    message = refusal("bake", path, "-o", "out")
    assert "r.0.0.mca: chunk 5,7" in message and cause in message
    assert "chunk 5,7" in run("bake", path, "-o", "out", "--skip-damaged").err
    assert len(faces("out")) == 6


@pytest.mark.bad_input
@pytest.mark.parametrize("change, cause", [
    (lambda data: data[:5000], "a region's header"),
    (lambda data: data[:8192], "beyond the end"),
    (lambda data: b"\0\0\0\1" + data[4:], "inside the header"),
    (lambda data: data[:4] * 2 + data[8:], "shares its sector"),
])
def test_a_damaged_header_is_named_and_can_be_skipped(change: Callable[[bytes], bytes], cause: str) -> None:
    write_blocks(STONE, "regions/r.0.0.mca")
    other = write_blocks(STONE, "regions/r.1.0.mca")
    other.write_bytes(change(other.read_bytes()))
    message = refusal("bake", "regions", "-o", "out")
    assert "r.1.0.mca" in message and cause in message
    assert "r.1.0.mca" in run("bake", "regions", "-o", "out", "--skip-damaged").err
    assert len(faces("out")) == 6


def test_a_damaged_header_is_found_from_a_box_inside_its_region() -> None:
    path = write_blocks(STONE)
    path.write_bytes(path.read_bytes()[:100])
    assert "a region's header" in refusal("bake", path, "--box", "300,200,300:310,210,310")


def test_a_region_beyond_the_games_coordinates_is_refused() -> None:
    assert "limit" in refusal("bake", write_blocks(STONE, "r.99999999999.0.mca"))
