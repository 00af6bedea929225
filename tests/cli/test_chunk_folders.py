"""Folders of raw and NumPy chunk files, single arrays, and the samples."""

import gzip
import io
import itertools
import json
import os
import re
import subprocess
import sys
import zlib
from collections.abc import Callable
from pathlib import Path
from typing import Any

import jsonschema
import numpy as np
import pytest
import zstandard
from numpy.typing import NDArray

from input_files import Cell, baked_blocks, baked_cells, cells_of, chunk_folder, fresh_bake
from program import ROOT, check_schema, faces, refusal, report, run

# Two cells thick, so that each has a face. No two are alike, so that any mix-up of axes shows.
IDS = np.arange(24).reshape(2, 3, 4)
RAW = IDS.astype("u1").tobytes()
PLAIN = {"chunk_size": [2, 3, 4], "files": "chunk_{x}_{y}_{z}.raw", "type": "u8", "order": "zyx"}
FIRST = "chunk_0_0_0.raw"
COMPRESSORS: list[Callable[[bytes], bytes]] = [gzip.compress, zlib.compress, zstandard.compress]


def npy(array: NDArray[Any], version: tuple[int, int] = (1, 0)) -> bytes:
    file = io.BytesIO()
    np.lib.format.write_array(file, array, version)  # type: ignore[no-untyped-call]
    return file.getvalue()


@pytest.mark.parametrize("order, cell_type, dtype", zip(
    map("".join, itertools.permutations("xyz")), ["u8", "u16", "u16be", "u32", "u32be", "U16LE"],
    ["u1", "<u2", ">u2", "<u4", ">u4", "<u2"]))
def test_raw_files_of_each_order_and_type(order: str, cell_type: str, dtype: str) -> None:
    ids = IDS * (1 if dtype == "u1" else 2800)
    stored = ids.transpose(["xyz".index(axis) for axis in reversed(order)]).astype(dtype).tobytes()
    world = chunk_folder({"chunk_-1_2_-3.raw": stored}, PLAIN | {"order": order, "type": cell_type})
    assert baked_cells(world) == cells_of(ids, (-2, 6, -12))


@pytest.mark.parametrize("compress", COMPRESSORS)
def test_a_header_may_lie_inside_or_before_compressed_data(compress: Callable[[bytes], bytes]) -> None:
    forms = [b"HEAD!" + RAW, compress(b"HEAD!" + RAW), b"HEAD!" + compress(RAW)]
    world = chunk_folder({f"chunk_{2 * i}_0_0.raw": form for i, form in enumerate(forms)},
                         PLAIN | {"header_bytes": 5})
    assert baked_cells(world) == cells_of(IDS) | cells_of(IDS, (4, 0, 0)) | cells_of(IDS, (8, 0, 0))


def test_raw_cells_may_start_like_compressed_data() -> None:
    assert baked_cells(chunk_folder({FIRST: b"\x78\x9c" + RAW[2:]}, PLAIN))[0, 0, 1] == 0x9c


def test_compressed_data_may_have_the_size_of_the_raw_cells() -> None:
    stored = zlib.compress(bytes([5] * 24)).ljust(24, b"\0")
    assert set(baked_cells(chunk_folder({FIRST: stored}, PLAIN)).values()) == {5}


def test_columns_in_subfolders() -> None:
    world = chunk_folder({"data/-1/2.bin": RAW}, PLAIN | {"files": "data/{x}/{z}.bin"})
    assert baked_cells(world) == baked_cells(world / "data/-1/2.bin") == cells_of(IDS, (-2, 0, 8))


def test_light_files_are_used_when_every_chunk_has_one() -> None:
    one_block = bytes([1]) + bytes(23)
    world = chunk_folder({FIRST: one_block, "chunk_0_0_0.light": RAW},
                         PLAIN | {"light_files": "chunk_{x}_{y}_{z}.light"})
    for path in (world, world / FIRST):
        assert fresh_bake(path, "--smooth", "off") == ""
        assert "0,0,0,+x,1,3,3,3,3,0,0,0,0,12,12,12,12" in faces("out")
    (world / "chunk_5_0_0.raw").write_bytes(one_block)
    assert "chunk_5_0_0.raw: no light file" in fresh_bake(world)
    assert "0,0,0,+x,1,3,3,3,3,15,15,15,15,0,0,0,0" in faces("out")


def test_a_folder_as_people_keep_it() -> None:
    strays = [".DS_Store", "._chunk_0_0_0.raw", f"{FIRST}~", f"{FIRST}.bak", "Thumbs.db", "notes",
              "chunk_0_0_0.baked/manifest.json"]
    world = chunk_folder({"CHUNK_0_0_0.RAW": RAW} | dict.fromkeys(strays, b"?"), PLAIN, "mön monde")
    (world / "world.json").rename(world / "WORLD.JSON")
    Path("elsewhere").write_bytes(gzip.compress(RAW))
    (world / "chunk_2_0_0.raw.gz").symlink_to("../elsewhere")
    Path("link").symlink_to(world)
    world.chmod(0o555)
    assert fresh_bake(world) == ""
    for path in (f"{world}/", "link", "link/WORLD.JSON"):
        assert baked_cells(path) == cells_of(IDS) | cells_of(IDS, (4, 0, 0))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_world_json_as_people_save_it(encoding: str) -> None:
    world = chunk_folder({FIRST: RAW}, None)
    text = """// A dump\r\n{"Chunk_Size": [2, 3, 4,], "FILES": "chunk_{X}_{Y}_{Z}.raw", "order": "ZYX",\r
              "blocks": [{"id": 1, "name": "grès", /* sandstone */ "Pass": "Cutout"},],}"""
    (world / "world.json").write_bytes(text.encode(encoding))
    assert baked_blocks(world)[1].items() >= {"name": "grès", "pass": "cutout"}.items()


@pytest.mark.parametrize("name", ["chunk_0_0_1 copy.raw", "chunk_1_0.raw", "chunk_0_0_1.dat", "c_0_0_1.raw"])
def test_a_name_that_nearly_matches_gets_a_warning(name: str) -> None:
    assert f"{name}: left out" in fresh_bake(chunk_folder({FIRST: RAW, name: RAW}, PLAIN))


def test_a_description_without_files_or_order_gets_warnings() -> None:
    warnings = fresh_bake(chunk_folder({}, {"chunk_size": 4, "files": "{x}_{z}"}))
    assert "no file matches" in warnings and 'no "order"' in warnings


@pytest.mark.bad_input
@pytest.mark.parametrize("files, keys, cause", [
    ({FIRST: RAW[:20]}, {}, f"{FIRST}: 20 bytes, but 2x3x4 cells of u8 need 24"),
    ({FIRST: b""}, {}, "0 bytes, but"),
    ({FIRST: RAW * 2}, {}, '"header_bytes"'),
    ({FIRST: gzip.compress(RAW[:9])}, {}, "9 bytes once decompressed"),
    ({FIRST: gzip.compress(RAW)[:-3]}, {}, "damaged or cut short"),
    ({FIRST: (IDS + 65513).astype("<u4").tobytes()}, {"type": "u32"}, "the cell at 1,2,3 holds 65536"),
    ({FIRST: RAW, "l_0_0": b"ab"}, {"light_files": "l_{x}_{z}"}, "l_0_0: 2 bytes"),
    ({FIRST: RAW, "chunk_00_0_0.raw": RAW}, {}, "chunk 0,0,0 is also in"),
    ({FIRST: RAW, FIRST + ".gz": gzip.compress(RAW)}, {}, "chunk 0,0,0 is also in"),
    ({f"chunk_{2 ** 39}_0_0.raw": RAW}, {}, "beyond the limit"),
    ({f"chunk_0_-{10 ** 30}_0.raw": RAW}, {}, "beyond the limit"),
    ({"c.0.0.0.bin": RAW}, {}, 'no file matches "chunk_{x}_{y}_{z}.raw", but it holds "c.0.0.0.bin"'),
    ({"terrain.npy": npy(IDS)}, {"chunk_size": None}, "if that array is the whole world"),
    ({FIRST: RAW}, {"files": "../world/chunk_{x}_{y}_{z}.raw"}, "leads out of the folder"),
    ({FIRST: RAW}, {"light_files": PLAIN["files"]}, 'that of "files"'),
    ({FIRST: RAW}, {"chunk_size": None}, '"chunk_size" is missing'),
    ({FIRST: RAW}, {"chunk_size": [2, 0, 4]}, "chunk_size[1]"),
    ({FIRST: RAW}, {"chunk_size": 257}, "limit of 16,777,216"),
    ({FIRST: RAW}, {"header_bytes": 2 ** 20 + 1}, "header_bytes"),
    ({FIRST: RAW}, {"order": "xxy"}, 'unknown value "xxy"'),
    ({FIRST: RAW}, {"chunksize": 2}, 'did you mean "chunk_size"'),
    ({FIRST: RAW, "world.json": b'{\n  "type": u8}'}, {}, "line 2, column 11"),
])
def test_a_bad_folder_is_refused(files: dict[str, bytes], keys: dict[str, Any], cause: str) -> None:
    assert cause in refusal("bake", chunk_folder(files, PLAIN | keys))


def test_a_pipe_or_a_loop_of_links_is_refused() -> None:
    world = chunk_folder({}, PLAIN | {"files": "{x}/{y}/{z}"})
    for name in ("0", "1"):
        (world / name).symlink_to(".")
    assert "a link leads to this folder" in refusal("bake", world)
    piped = chunk_folder({}, PLAIN, "piped")
    os.mkfifo(piped / FIRST)
    assert "not a regular file" in refusal("bake", piped)


@pytest.mark.bad_input
@pytest.mark.parametrize("name, size, guess", [
    ("c_-1_0_2.bin", 2 * 8 ** 3, {"chunk_size": [8, 8, 8], "files": "c_{x}_{y}_{z}.bin", "type": "u16"}),
    ("v2.-3.4.u8", 16 ** 3, {"chunk_size": [16, 16, 16], "files": "v{x}.{y}.{z}.u8", "type": "u8"}),
    ("col-3-4.dat", 256 * 128, {"chunk_size": [16, 128, 16], "files": "col-{x}-{z}.dat", "type": "u8"}),
])
def test_raw_files_get_a_world_json_to_start_from(name: str, size: int, guess: dict[str, Any]) -> None:
    world = chunk_folder({name: bytes([1]) * size}, None)
    message = refusal("bake", world)
    (world / "world.json").write_text(message[message.index("{"):])
    assert json.loads((world / "world.json").read_text()) == guess | {"order": "xzy"}
    assert report("inspect", world)["solid"] == np.prod(guess["chunk_size"])


@pytest.mark.parametrize("dtype, order, version", [
    ("?", "C", 1), ("u1", "F", 2), ("i1", "C", 3), (">u2", "F", 1), ("<i2", "C", 1), (">i4", "C", 2),
    ("<u4", "F", 1), ("<i8", "C", 1), (">u8", "F", 3)])
def test_an_array_of_any_integer_type(dtype: str, order: Any, version: int) -> None:
    array = IDS.astype(dtype, order=order)
    Path("array.dat").write_bytes(npy(array, (version, 0)))
    assert baked_cells("array.dat") == cells_of(array)


def test_numpy_chunks_need_no_description_but_may_have_one() -> None:
    world = chunk_folder({"a_-1_0_0.npy": npy(IDS), "a_1_0_1.NPY": npy(IDS.astype("u1", order="F")),
                          "a_3_0_0.npy.gz": gzip.compress(npy(IDS))}, None)
    second = cells_of(IDS, (2, 0, 4))
    assert baked_cells(world) == cells_of(IDS, (-2, 0, 0)) | second | cells_of(IDS, (6, 0, 0))
    assert baked_cells(world / "a_1_0_1.NPY") == second
    (world / "world.json").write_text('{"blocks": [{"id": 1, "name": "stone"}]}')
    assert report("inspect", world)["blocks"]["stone"] == 3


def test_an_array_named_after_its_shape_lies_at_the_origin() -> None:
    np.save("noise_2_3_4.npy", IDS)
    assert baked_cells("noise_2_3_4.npy") == cells_of(IDS)


def test_an_array_without_cells_bakes_to_nothing() -> None:
    np.save("empty.npy", IDS[:, :0])
    assert "has no cells" in fresh_bake("empty.npy")


@pytest.mark.bad_input
@pytest.mark.parametrize("second, cause", [
    (npy(IDS[:1]), "1x3x4 cells, but the folder's first chunk has 2x3x4"),
    (npy(IDS - 1), "the cell at 2,0,0 holds -1"),
    (npy(IDS / 2), "not an integer or bool type"),
    (npy(IDS)[:-1], "cut short"),
    (RAW, "not a NumPy file"),
], ids=range(5))
def test_a_bad_numpy_chunk_is_refused(second: bytes, cause: str) -> None:
    message = refusal("bake", chunk_folder({"a_0_0_0.npy": npy(IDS), "a_1_0_0.npy": second}, None))
    assert "a_1_0_0.npy" in message and cause in message


@pytest.mark.bad_input
@pytest.mark.parametrize("name, content, cause", [
    ("a.npz", b"PK\3\4....", "archive"), ("a.vox", b"KVX and so on", "not those of a .vox"),
    ("a.db", b"", "empty"), ("a.npy.gz", gzip.compress(npy(IDS)), "compressed"),
    ("a.txt", b"hello", "not a world")], ids=range(5))
def test_a_file_that_is_no_world_is_refused(name: str, content: bytes, cause: str) -> None:
    Path(name).write_bytes(content)
    assert cause in refusal("bake", name)


def test_flags_for_other_inputs_get_a_warning() -> None:
    warnings = fresh_bake(chunk_folder({FIRST: RAW}, PLAIN), "--frame", 1, "--flat", "--dimension", "nether")
    assert re.findall(r"(\S+) has no effect", warnings) == ["--dimension", "--frame", "--flat"]


def test_the_samples_are_what_their_generator_writes() -> None:
    def unpacked(folder: Path) -> dict[str, bytes]:
        return {file.name: gzip.decompress(file.read_bytes()) if file.suffix == ".gz" else file.read_bytes()
                for file in folder.iterdir()}

    subprocess.run([sys.executable, ROOT / "samples/make_worlds.py", "."], check=True)
    for name in ("world", "garden"):
        assert unpacked(Path(name)) == unpacked(ROOT / "samples" / name)
        assert run("inspect", name).err == ""


def test_the_schemas_take_the_samples_and_the_manual() -> None:
    schema = json.loads((ROOT / "schemas/world.schema.json").read_text().replace("blocks.schema.json#", "#"))
    schema["$defs"] = json.loads((ROOT / "schemas/blocks.schema.json").read_text())["$defs"]
    manual = (ROOT / "docs/inputs.md").read_text().split("```json")[1].split("```")[0]
    for text in (manual, *(path.read_text() for path in ROOT.glob("samples/*/world.json"))):
        jsonschema.validate(json.loads(text), schema)
        check_schema(json.loads(text)["blocks"], "blocks")
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate(PLAIN | {"blocks": [{"id": 1, "damping": 0}]}, schema)


@pytest.mark.parametrize("name, named", [("wORLD.json", "world"), ("level 1.txt", "world/level 1.txt")])
def test_a_description_may_have_another_name(name: str, named: str) -> None:
    world = chunk_folder({"2_3": b"\7"}, {"chunk_size": 1, "files": "{x}_{z}", "order": "xyz"})
    (world / "world.json").rename(world / name)
    assert baked_cells(named) == {(2, 0, 3): 7}


def test_a_warning_tells_where_its_name_places_a_lone_array() -> None:
    np.save("scan_2024_05_17.npy", np.ones((1, 1, 1), "u1"))
    assert "places it as chunk 2024,5,17" in fresh_bake("scan_2024_05_17.npy")
    np.save("scan_2024_05_18.npy", np.ones((1, 1, 1), "u1"))
    assert fresh_bake("scan_2024_05_17.npy") == ""


@pytest.mark.bad_input
@pytest.mark.parametrize("name, cell", [("2_-1_3.npy", (2, -1, 3)), ("column.2.3.npy", (2, 0, 3))])
def test_the_error_for_arrays_with_other_names_offers_a_world_json(name: str, cell: Cell) -> None:
    world = chunk_folder({}, None)
    np.save(world / name, np.ones((1, 1, 1), "u1"))
    message = refusal("bake", world)
    (world / "world.json").write_text(message[message.index("{"):])
    assert baked_cells(world) == {cell: 1}
