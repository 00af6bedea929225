"""What holds for a bake in every layout: reading it back gives just what was baked."""

import ctypes
import json
import shutil
import struct
import zlib
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
import pytest
import zstandard

from meshes import BLOCKS, bake, bake_blocks, cells_of, rubble, write_world
from packs import BLUE, GREEN, RED, Files, element, plain, png, shown, write_files
from program import ROOT, Argument, refusal, report, run

EVERY_LAYOUT = sorted(path.stem for path in (ROOT / "layouts").rglob("*.json"))
CHUNK_SIZES = 3, 8

IMAGES: Files = {"red.png": plain(RED), "holes.png": png([GREEN, (0, 0, 0, 0)], [BLUE, GREEN]),
                 "glass.png": plain((0, 0, 255, 128))}
TEXTURED_CUBES: list[Files] = [
    {"textures": {"+y": "holes.png", "side": "red.png"}, "tint": {"+y": "#7fbf50"}},
    {"textures": "glass.png", "fluid": True},
    {"textures": "red.png", "emission": 15, "rotation": "+x"}]


def json_model(*elements: Files) -> Files:
    return {"textures": {"all": "red", "over": "holes"}, "elements": list(elements)}


def obj_model(*corners: str, uvs: tuple[str, ...] = ("0 0", "0.75 0", "0.75 0.5", "0 0.5"),
              normals: tuple[str, ...] = ()) -> str:
    lists = {"v": corners, "vt": uvs, "vn": normals}
    face = [f"{n}/{n}/{n}" if normals else f"{n}/{n}" for n in range(1, len(corners) + 1)]
    return "".join(f"{key} {item}\n" for key in lists for item in lists[key]) + f"f {' '.join(face)}\n"


def scattered(seed: int, blocks: list[Files], files: Files = {}) -> Path:
    """Random blocks on a floor, and a column of each kind, so that each meets itself and a chunk's wall."""
    cells = rubble(seed, len(blocks))
    for kind in range(len(blocks)):
        cells[kind % 8, 2:4, kind // 8 + kind % 8] = kind + 1
    write_world("world", {(-1, 0, 2): cells}, [block | {"id": id} for id, block in enumerate(blocks, 1)])
    return write_files("world", files)


TURNED: Files = {"pass": "cutout", "textures": 7, "rotation": "+x", "entity": 3}


def cubes(seed: int) -> Path:
    return scattered(seed, [*BLOCKS[:3], TURNED])


def shapes(seed: int) -> Path:
    stairs = {"boxes": [[0, 0, 0, 16, 8, 16], [3, 0, 0, 9, 16, 13]], "textures": 5}
    return scattered(seed, [*BLOCKS, TURNED, stairs])


def textures(seed: int) -> Path:
    return scattered(seed, TEXTURED_CUBES, IMAGES)


def square_models(seed: int) -> Path:
    """Rectangles in sixteenths: looking inwards from a cell's wall, in layers, twice, and 3 cells high."""
    models: Files = {
        "wall.json": json_model(element(high=(16, 8, 0), sides=["south"], cullface=None),
                                element(low=(16, 0, 0), sides=["west"], cullface=None)),
        "layers.json": json_model(element(), element(texture="#over"), element(sides=["up"])),
        "post.json": json_model(element((5, 0, 5), (11, 24, 11), uv=[0, 0, 16, 16]) | {"shade": False}),
        "tall.obj": obj_model("0 0 1", "1 0 1", "1 3 1", "0 3 1", uvs=("0 0",) * 4)}
    return scattered(seed, TEXTURED_CUBES + [{"model": name} for name in models], IMAGES | models)


def free_models(seed: int) -> Path:
    """Off every grid: turned, bent, a triangle, smooth, and wider than a small chunk on both sides."""
    turned = {"rotation": {"origin": [8, 8, 8], "axis": "y", "angle": 22.5}}
    models: Files = {
        "turned.json": json_model(element((1.3, 0, 2), (14, 9.03125, 15), uv=[1, 2, 9, 16]) | turned),
        "bent.obj": obj_model("0 0 0", "0 0.3 1", "1 0 1", "1 0.7 0"),
        "triangle.obj": obj_model("0.123 0 1", "0.9 0.001953125 1", "0.5 0.8 1"),
        "smooth.obj": obj_model("0 0 1", "1 0 1", "1 1 1", "0 1 1", normals=("0.6 0 0.8", "0 0 1") * 2),
        "wide.obj": obj_model("-4.5 0.7 -1", "-4.5 0.7 2", "5 0.7 2", "5 0.7 -1")}
    blocks: list[Files] = [{"shape": "cross", "textures": "holes.png"}, *({"model": name} for name in models)]
    return scattered(seed, TEXTURED_CUBES + blocks, IMAGES | models)


World = Callable[[int], Path]
ONLY_WHOLE_CELLS = ["ao-mesher", "binary-greedy", "open-builder", "petrov", "pyrite", "quad", "reminecraft",
                    "reminecraft-wide", "stb", "stream-clone", "tantan"]
# The worlds that a layout has no bits for.
CANNOT_HOLD: dict[str, list[World]] = {
    **{layout: [shapes, square_models, free_models] for layout in ONLY_WHOLE_CELLS},
    "compact": [free_models],  # Its positions are sixteenths.
    "voxel-rs": [shapes, free_models]}  # It has no face for a slanted quad.


def worlds_of(layout: str) -> list[World]:
    """Shapes come with cubes, and models with textured cubes. Those stand in where a layout holds no more."""
    refused = CANNOT_HOLD.get(layout, [])
    models: list[World] = [world for world in (square_models, free_models) if world not in refused]
    return [cubes if shapes in refused else shapes, *(models or [textures])]


@pytest.mark.bad_input
@pytest.mark.parametrize("layout", CANNOT_HOLD)
def test_a_layout_refuses_the_worlds_that_it_is_excused_from(layout: str) -> None:
    for make_world in CANNOT_HOLD[layout]:
        assert layout in refusal("bake", make_world(1), "--layout", layout)
        shutil.rmtree("world")


def baked_with_counts(world: Path, layout: Argument, size: int) -> tuple[Path, Any]:
    folder = Path(f"size{size}")
    return folder, json.loads(run("bake", world, "-o", folder, "--layout", layout, "--chunk-size", size,
                                  "--filter", "none", "--json").out)


@pytest.mark.parametrize("layout, make_world",
                         [(layout, world) for layout in EVERY_LAYOUT for world in worlds_of(layout)])
def test_a_bake_is_valid_equals_its_world_and_has_its_counts(layout: str, make_world: World) -> None:
    world = make_world(zlib.crc32(layout.encode()))
    for size in CHUNK_SIZES:
        folder, said = baked_with_counts(world, layout, size)
        run("validate", folder)
        run("diff", world, folder)
        found = json.loads(run("inspect", folder, "--json").out)
        assert (found["quads"], found["faces"]) == (said["quads"], said["faces"])
    # Half floats hold less of a position the further it lies from its chunk's corner.
    if (layout, make_world) != ("orka", free_models):
        run("diff", *(f"size{size}" for size in CHUNK_SIZES))


def xxh3(data: bytes) -> str:
    function = ctypes.CDLL("libxxhash.so.0").XXH3_64bits
    function.restype = ctypes.c_uint64
    return f"{function(data, ctypes.c_size_t(len(data))):016x}"


def replace_content(blob: Path, content: bytes) -> None:
    """Gives a blob of the filter none other GPU bytes, as docs/blob.md and docs/manifest.md describe them."""
    old = blob.read_bytes()
    header = bytearray(old[:8 + struct.unpack_from("<I", old, 4)[0]])
    body = zstandard.ZstdCompressor(write_checksum=True).compress(content)
    struct.pack_into("<II", header, 68, len(header) + len(body), zlib.adler32(body))
    struct.pack_into("<I", header, len(header) - 4, zlib.adler32(header[:-4]))
    blob.write_bytes(header + body)
    manifest = blob.with_name("manifest.json")
    manifest.write_text(manifest.read_text().replace(xxh3(old), xxh3(blob.read_bytes())))


def with_field_changed(records: list[int], field: Any, quad: range) -> list[int]:
    """A quad gets the most different number that the field has elsewhere, or else another top bit."""
    offset, width = int(field["offset"]), int(field["bits"])
    stored = [record >> offset & (1 << width) - 1 for record in records]
    own = stored[quad[0]]
    other = max(stored, key=lambda bits: abs(bits - own))
    if other == own:
        other ^= 1 << width - (2 if field.get("type") == "float" else 1)
    return [record ^ (stored[index] ^ other) << offset if index in quad else record
            for index, record in enumerate(records)]


def check_that_each_field_counts(world: Path, name: Argument, seed: int) -> None:
    layout = report("layout", "show", name)
    baked = baked_with_counts(world, name, 8)[0]
    (blob,) = shutil.copytree(baked, Path("changed")).glob("*.bin")
    stride, count = layout["stride"], {"pulled": 1, "triangles": 6}.get(layout["draw"], 4)
    content = run("decode", blob, "--format", "raw").data
    records = [int.from_bytes(content[at:at + stride], "little") for at in range(0, len(content), stride)]
    random = np.random.default_rng(seed)
    missed = []
    for field in layout["fields"]:
        if not any(map(str.isalpha, str(field.get("value", field.get("source"))).replace("constant", ""))):
            continue  # It holds no source.
        first = count * int(random.integers(len(records) // count))
        changed = with_field_changed(records, field, range(first, first + count))
        replace_content(blob, b"".join(record.to_bytes(stride, "little") for record in changed))
        if run("diff", baked, "changed", status=None).status != 1:
            missed.append(field["name"])
    assert not missed


@pytest.mark.parametrize("layout", EVERY_LAYOUT)
def test_a_change_to_any_one_field_of_any_one_quad_is_a_difference(layout: str) -> None:
    seed = zlib.crc32(layout.encode())
    check_that_each_field_counts(worlds_of(layout)[-1](seed), layout, seed)


@pytest.mark.parametrize("layout, source",
                         [("compact", "block"), ("textured", "color.g"), ("iris", "entity")])
def test_a_change_to_a_single_vertex_is_a_difference(layout: str, source: str) -> None:
    said = report("layout", "show", layout)
    (field,) = [field for field in said["fields"] if field["source"] == source]
    content = run("decode", bake_blocks({(1, 1, 1): 1}, "--layout", layout), "--format", "raw").data
    Path("a.vbo").write_bytes(content)
    for vertex in range(4):
        changed = bytearray(content)
        changed[vertex * said["stride"] + field["offset"] // 8] ^= 1 << field["offset"] % 8
        Path("b.vbo").write_bytes(changed)
        assert report("diff", "a.vbo", "b.vbo", "--layout", layout, status=1)["differing"] == 1


def layout_of(*sources: str, **more: Any) -> Path:
    """A position and these sources, as floats."""
    names = ["position.x", "position.y", "position.z", *sources]
    fields = [{"name": f"f{index}", "source": source, "offset": 32 * index, "bits": 32, "type": "float"}
              for index, source in enumerate(names)]
    Path("own.json").write_text(json.dumps({"stride": 4 * len(fields), "fields": fields, **more}))
    return Path("own.json")


def corners_of(channel: str) -> list[str]:
    return [f"{channel}.{corner}" for corner in range(4)]


@pytest.mark.parametrize("sources, more, make_world", [
    (corners_of("ao") + corners_of("sky") + corners_of("light"), {}, free_models),
    (corners_of("ao") + ["face", "shade"], {"draw": "triangles", "winding": "cw"}, free_models),
    (["ao", "ao.1", "sky.0", "sky.2", "light.3", "pass", "corner", "flip", "submerged"], {}, shapes),
    (["size.u", "size.v", "mid_uv.u", "world.y", "cell.x", "chunk.z"], {}, shapes),
    (["size.u", "size.v", "face", "ao.2", "sky", "uv.u", "tangent.x", "world.x"],
     {"draw": "pulled", "origin": {"+y": 2}}, cubes)])
def test_the_same_holds_for_sources_that_no_built_in_layout_has(
        sources: list[str], more: Any, make_world: World) -> None:
    world, layout = make_world(1), layout_of(*sources, **more)
    for size in CHUNK_SIZES:
        folder = baked_with_counts(world, layout, size)[0]
        run("validate", folder)
        run("diff", world, folder)
    run("diff", *(f"size{size}" for size in CHUNK_SIZES))
    check_that_each_field_counts(world, layout, 1)


@pytest.mark.parametrize("flags", [[], ["--draw", "triangles"]], ids=str)
def test_shades_that_each_vertex_has_for_all_corners_show_as_its_own(flags: list[str]) -> None:
    world = shapes(2)
    own = bake(world, "--layout", layout_of("ao", "sky", "light"), *flags, to="own")
    layout = layout_of(*corners_of("ao"), *corners_of("sky"), *corners_of("light"))
    by_corner = bake(world, "--layout", layout, *flags, to="by_corner")
    assert report("diff", own, by_corner)["compared"] == ["ao", "sky", "light"]
    without_ao = bake(world, "--layout", layout, "--ao", "off")
    assert report("diff", by_corner, without_ao, status=1)["changed"]["ao"]
    assert report("inspect", own)["histograms"] == report("inspect", by_corner)["histograms"]
    for command in ["export -o out.ply", "render -o out.png --size 64",
                    "render -o out.png --size 64 --mode ao"]:
        made = []
        for baked in own, by_corner:
            run(*command.split(), baked)
            made.append({path.name: path.read_bytes() for path in Path().glob("out*")})
        assert made[0] and made[0] == made[1], command


@pytest.mark.parametrize("height", [1, 3, 8, 15])
def test_a_position_that_is_split_over_two_fields_keeps_its_sixteenths(height: int) -> None:
    world = write_world("world", {(0, 0, 0): cells_of({(1, 1, 1): 1})},
                        [{"id": 1, "boxes": [[0, 0, 0, 16, height, 16]]}])
    (top,) = shown((1, 1, 1), "+y", bake(world, "--layout", "sodium"))
    assert {y for x, y, z in top["corners"]} == {height / 16}
