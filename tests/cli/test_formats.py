"""One shape in every format gives one surface, and a bad file of each is refused."""

import json
import struct
import zlib
from pathlib import Path

import numpy as np
import pytest

import anvil
from anvil import Cell, Ints
from format_writers import (COLOR_NAMES, NODES, STATES, WRITERS, Shape, array_of, gox_layer, goxel, litematic,
                            luanti_map, map_block, mcedit, mcregion, qubicle, random_shape, sponge, zipped)
from input_files import baked_blocks, baked_cells, fresh_bake
from program import ROOT, faces, refusal, report, run


def write(name: str, content: bytes) -> Path:
    Path(name).parent.mkdir(parents=True, exist_ok=True)
    Path(name).write_bytes(content)
    return Path(name)


def named_cells(path: Path, *flags: str) -> dict[Cell, str]:
    cells = baked_cells(path, *flags)
    names = {entry["id"]: entry["name"]
             for entry in json.loads(Path("out/manifest.json").read_text())["blocks"]}
    return {cell: names[block] for cell, block in cells.items()}


def named(shape: Shape, names: list[str]) -> dict[Cell, str]:
    return {cell: names[kind] for cell, kind in shape.items()}


@pytest.mark.parametrize("name", WRITERS)
def test_a_lopsided_shape_has_one_surface_in_every_format(name: str) -> None:
    format, names, writer = WRITERS[name]
    shape = random_shape(zlib.crc32(name.encode()))
    file = write("told by content", writer(shape))
    assert named_cells(file) == named(shape, names)
    found = report("inspect", file)
    assert (found["format"], found["solid"]) == (format, len(shape))
    np.save("shape.npy", array_of(shape))
    run("diff", "shape.npy", file, "--ignore", "block", "--light", "none")


@pytest.mark.parametrize("name", ["2.schem", "a.schematic", "a.litematic", "a.mts", "left.qb", "a.binvox"])
def test_a_shape_that_spans_chunks_keeps_its_cells(name: str) -> None:
    _, names, writer = WRITERS[name]
    shape = random_shape(5, (51, 2, 50))
    assert named_cells(write(name, writer(shape))) == named(shape, names)


@pytest.mark.bad_input
@pytest.mark.parametrize("name", WRITERS)
def test_a_file_that_is_cut_short_is_refused(name: str) -> None:
    whole = WRITERS[name][2](random_shape(1))
    for size in (len(whole) * 2 // 3, len(whole) - 9):
        if name.endswith((".mcr", ".sqlite")):
            size = 8200 if name.endswith(".mcr") else 700
        assert name in refusal("bake", write(name, whole[:size]))


def test_the_list_of_formats_feeds_the_help_the_manual_and_the_error() -> None:
    listed = report("formats")["formats"]
    assert {format for format, _, _ in WRITERS.values()} <= {entry["name"] for entry in listed}
    texts = [run("bake", "--help").out, refusal("bake", write("odd", b"nothing known"))]
    for ending in [entry["files"] for entry in listed if entry["files"].startswith(".")]:
        assert all(ending in text.split() for text in texts)
    page = (ROOT / "docs/inputs.md").read_text()
    assert all(f"| `{entry['name']}` | {entry['title']} |" in page
               for entry in listed), "run scripts/make_manual.py"


@pytest.mark.bad_input
@pytest.mark.parametrize("name, content, called", [
    ("a.mcstructure", b"\x0a\0\0\x03\x0e\0format_version\1\0\0\0", "Bedrock"),
    ("quicksave.bin", zlib.compress(b"TDBIN" + bytes(50)), "Teardown"),
    ("a.vox", struct.pack("<3I", 2, 3, 4) + bytes(24 + 768), "SLAB6"),
    ("model", b"Kvxl" + bytes(50), "SLAB6"), ("a.KVX", bytes(range(50)), "SLAB6")])
def test_a_format_that_is_not_read_is_refused_by_name(name: str, content: bytes, called: str) -> None:
    for command in ("bake", "inspect"):
        assert called in refusal(command, write(name, content)).splitlines()[0]


def test_a_paste_offset_is_reported_and_not_applied() -> None:
    shape = random_shape(2)
    edited = {"WEOffsetX": -1, "WEOffsetY": 2, "WEOffsetZ": -3}
    for content, offset in [(sponge(shape, 3, Offset=Ints([4, -5, 6])), [4, -5, 6]),
                            (sponge(shape, 2, Offset=Ints([900, 64, 900]), Metadata=edited), [-1, 2, -3]),
                            (mcedit(shape, **edited), [-1, 2, -3]), (litematic(shape), [-30, 5, -7])]:
        found = report("inspect", write("build", content))
        assert (found["offset"], found["bounds"]["min"]) == (offset, [0, 0, 0])


def test_a_build_has_the_states_the_unknown_blocks_and_the_table_of_a_save() -> None:
    states = ["minecraft:air", "minecraft:oak_slab[waterlogged=false,type=top]", "mod:lamp[on=true]",
              "mod:pipe"]
    build = write("a.schem", sponge({(0, 0, 0): 1, (2, 0, 0): 2, (4, 0, 0): 3}, states=states))
    assert "mod:lamp, mod:pipe" in fresh_bake(build)
    assert report("inspect", build)["blocks"] == {"minecraft:oak_slab": 1, "mod:lamp": 1, "mod:pipe": 1}
    Path("blocks.json").write_text('[{"name": "mod:lamp", "state": "on=true", "emission": 9}]')
    save = anvil.write_blocks({(0, 0, 0): states[1], (2, 0, 0): states[2], (4, 0, 0): states[3]})
    assert baked_blocks(build, "--blocks", "blocks.json") == baked_blocks(save, "--blocks", "blocks.json")


@pytest.mark.parametrize("more, names", [({}, ["257", "515"]), ({"WEOriginX": 0}, ["513", "259"])])
def test_mcedit_and_worldedit_pack_high_ids_in_opposite_orders(more: dict[str, int],
                                                               names: list[str]) -> None:
    build = write("a.schematic", mcedit({(0, 0, 0): 1, (1, 0, 0): 2}, AddBlocks=b"\x12", **more))
    assert report("inspect", build)["blocks"] == dict.fromkeys(names, 1)


def test_the_halves_of_an_old_door_are_joined() -> None:
    build = write("a.schematic", mcedit({(0, 1, 0): 1}, Blocks=bytes([64, 64]), Data=bytes([1, 9])))
    states = [entry["state"] for entry in baked_blocks(build).values()]
    assert len(states) == 2 and all("facing=south" in state and "hinge=right" in state for state in states)


def test_a_mcregion_save_has_stored_light_and_yields_to_its_conversion() -> None:
    write("save/level.dat", b"")
    write("save/region/r.0.0.mcr", mcregion({(3, 21, 5): 1}))
    fresh_bake("save", "--light", "stored", "--smooth", "off")
    assert [row.split(",")[9] for row in faces("out") if "y" in row] == ["6", "4"]
    anvil.write_blocks({(1, 1, 1): "dirt"}, "save/region/r.0.0.mca")
    assert list(baked_cells("save")) == [(1, 1, 1)]


def test_a_luanti_world_has_its_places_and_its_light() -> None:
    for has_columns in (False, True):
        block = map_block({(1, 2, 3): 1}, 29, light=0x3c)
        write("world/map.sqlite", luanti_map({(-2048, -3, 5): block, (7, 2047, -2048): block}, has_columns))
        write("world/world.mt", b"gameid = minetest\r\nbackend = sqlite3\r\n")
        assert set(baked_cells("world")) == {(-32767, -46, -93), (113, 32754, 32755)}
    fresh_bake("world/world.mt")
    assert {row.split(",", 9)[9] for row in faces("out")} == {"12,12,12,12,3,3,3,3"}
    write("world/world.mt", b"backend = leveldb")
    assert "leveldb" in refusal("bake", "world")


def test_luantis_nodes_have_their_looks_and_take_a_table() -> None:
    nodes = ["ignore", "default:river_water_flowing", "default:torch_wall", "mod:thing"]
    world = write("map.sqlite", luanti_map({(0, 0, 0): map_block({(0, 0, 0): 1, (2, 0, 0): 2, (4, 0, 0): 3},
                                                                 28, nodes)}, False))
    Path("blocks.json").write_text('[{"name": "mod:thing", "emission": 4}, {"name": "mod:absent"}]')
    blocks = {entry["name"]: entry for entry in baked_blocks(world, "--blocks", "blocks.json").values()}
    assert list(blocks) == nodes[1:] and blocks[nodes[1]]["fluid"]
    assert [blocks[name]["emission"] for name in nodes[2:]] == [12, 4] and "color" in blocks["mod:thing"]


@pytest.mark.parametrize("facedir, step", [(0, [0, 8, 0, 16, 16, 8]), (1, [8, 8, 0, 16, 16, 16]),
                                           (20, [0, 0, 0, 16, 8, 8])])
def test_a_stair_of_luanti_is_turned(facedir: int, step: list[int]) -> None:
    """Its back is to the north for 0, and to the east for 1. From 20 on it is upside down."""
    block = map_block({(0, 0, 0): 1}, 29, ["air", "stairs:stair_wood"], param2=facedir)
    (entry,) = baked_blocks(write("map.sqlite", luanti_map({(0, 0, 0): block}, True))).values()
    assert entry["boxes"][1] == step


def test_a_damaged_block_of_luanti_is_named_and_can_be_skipped() -> None:
    sound = map_block({(0, 0, 0): 1}, 29)
    world = write("map.sqlite", luanti_map({(0, 0, -1): sound, (1, 2, 3): sound[:-9]}, True))
    assert "block 1,2,3" in refusal("bake", world)
    assert named_cells(world, "--skip-damaged") == {(0, 0, 0): NODES[1]}


def matrix(x: Cell, y: Cell, z: Cell, place: Cell) -> bytes:
    return struct.pack("<16f", *x, 0, *y, 0, *z, 0, *place, 1)


def test_goxels_clones_shapes_and_modes_are_worked_out() -> None:
    shape = {(1, 2, 3): 1, (2, 2, 3): 2}  # For Goxel, at 1,-4,2 and 2,-4,2.
    turned = gox_layer([], base_id=b"\1\0\0\0", mat=matrix((0, 1, 0), (-1, 0, 0), (0, 0, 1), (20, 0, 0)))
    expected = shape | {(24, 2, -2): 1, (24, 2, -3): 2}
    assert named_cells(write("a.gox", goxel(shape, turned))) == named(expected, COLOR_NAMES)

    ball = matrix((2, 0, 0), (0, 2, 0), (0, 0, 2), (50, 0, 0))
    for name, cells in [(b"cube", 64), (b"cylinder", 48), (b"sphere", 32)]:
        layer = gox_layer([], shape=name, mat=ball, color=b"\1\2\3\xff")
        assert report("inspect", write("a.gox", goxel(shape, layer)))["blocks"]["#010203"] == cells

    eraser = gox_layer([], shape=b"cube", mat=matrix((1, 0, 0), (0, 9, 0), (0, 0, 9), (3, 0, 0)),
                       mode=b"\1\0\0\0")
    assert list(baked_cells(write("a.gox", goxel(shape, eraser)))) == [(1, 2, 3)]
    skewed = gox_layer([], name=b"askew", base_id=b"\1\0\0\0", mat=ball)
    assert '"askew"' in fresh_bake(write("a.gox", goxel(shape, skewed)))


def test_a_npz_of_several_arrays_needs_a_name() -> None:
    np.savez("two.npz", solid=np.ones((1, 2, 1), bool), ids=np.full((1, 1, 1), 7))
    assert "--array one of: ids, solid" in refusal("bake", "two.npz")
    assert baked_cells("two.npz", "--array", "ids") == {(0, 0, 0): 7}
    assert "no effect" in fresh_bake(write("a.qb", qubicle(random_shape(1))), "--array", "ids")


def test_a_rebake_notices_a_changed_build() -> None:
    for shape, baked in [({(0, 0, 0): 1}, 1), ({(0, 0, 0): 1}, 0), ({(0, 0, 0): 2}, 1)]:
        assert report("bake", write("a.schem", sponge(shape, states=STATES)))["baked"] == baked


@pytest.mark.parametrize("name", [*WRITERS, "map.zip"])
def test_the_commands_that_show_a_world_take_every_format(name: str) -> None:
    bar = {(0, 0, 0): 1, (1, 0, 0): 1, (2, 0, 0): 1}
    file = write(name, WRITERS[name][2](bar) if name in WRITERS else zipped({"top/a.gox": goxel(bar)}))
    assert report("export", file, "-o", "bar.glb")["triangles"] == 12
    assert len(faces(file)) == 4 * 3 + 2
    run("view", file, "-o", "bar.html")
    run("render", file, "-o", "bar.png", "--size", "32x32")


@pytest.mark.parametrize("runs", [[], [(7, 1), (45_999, 2), (46_000 ** 2 - 1, 1)]], ids=["empty", "four"])
def test_a_vast_matrix_has_only_the_chunks_near_its_voxels(runs: list[tuple[int, int]]) -> None:
    side, words, end = 46_000, [], 0
    for first, count in runs:
        words += [2, first - end, 0, 2, count, 0xff102030]
        end = first + count
    header = struct.pack("<6IBc3I3i", 0x101, 0, 1, 1, 0, 1, 1, b"m", side, side, 1, 0, 0, 0)
    file = write("vast.qb", header + struct.pack(f"<{len(words) + 1}I", *words, 6))
    cells = {(at % side, at // side, 0) for first, count in runs for at in range(first, first + count)}
    assert set(baked_cells(file)) == cells
    assert len(json.loads(Path("out/manifest.json").read_text())["empty"]) < 1000
