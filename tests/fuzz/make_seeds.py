"""Writes the inputs that each fuzz target starts from, with the tests' writers and the built program.

usage: PYTHONPATH=tests/cli make_seeds.py FOLDER
"""

import contextlib
import functools
import gzip
import io
import itertools
import json
import math
import os
import re
import sqlite3
import struct
import sys
import tempfile
import zlib
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
import zstandard
from numpy.typing import NDArray

import anvil
from format_seeds import FORMAT_TARGETS, Seeds
from input_files import (ints, png_chunk, pyrite_plane, pyrite_save, vox_chunk, vox_dict, vox_file, vox_group,
                         vox_model, vox_shape, vox_transform)
from model_seeds import obj_seeds, pack_seeds, zip_seeds
from program import ROOT, run

GARDEN_BLOCKS = json.loads((ROOT / "samples/garden/world.json").read_text())["blocks"]
LAYOUT_AT = {1: 176, 2: 266}  # In a blob's header, by its version.


def text_of(value: Any) -> bytes:
    return json.dumps(value, separators=(",", ":")).encode()


def npy_of(array: NDArray[Any]) -> bytes:
    file = io.BytesIO()
    np.save(file, array)
    return file.getvalue()


@functools.cache
def small_bakes() -> list[Path]:
    """Bakes of a cube and some water, with a plant and a slab where the layout holds them."""
    Path("blocks.json").write_bytes(text_of(GARDEN_BLOCKS))
    np.save("cells.npy", np.array([[[1, 1], [4, 0]], [[3, 0], [0, 7]]], np.uint8))
    streams = json.loads((ROOT / "layouts/compact.json").read_text()) | {"streams": [4, 4]}
    Path("streams.json").write_bytes(text_of(streams))
    bakes = [("compact", "quads", "exact"), ("quad", "pulled", "skip"), ("pyrite", "triangles", "skip"),
             ("reminecraft", "triangles", "skip"), ("orka", "buckets", "skip"), ("iris", "quads", "exact"),
             ("streams.json", "buckets", "exact"), ("petrov", "triangles", "skip"),
             ("binary-greedy", "pulled", "skip"), ("terasology", "buckets", "exact")]
    folders = []
    for (layout, draw, shapes), filter_name in itertools.product(bakes, ("none", "planes")):
        folders.append(Path(f"{Path(layout).stem}-{filter_name}"))
        run("bake", "cells.npy", "-o", folders[-1], "--blocks", "blocks.json", "--layout", layout,
            "--draw", draw, "--shapes", shapes, "--filter", filter_name)
    return folders


def small_blobs(suffix: str = "") -> list[tuple[str, Path]]:
    return [(bake.name, bake / "chunk_0_0_0.bin") for bake in small_bakes() if bake.name.endswith(suffix)]


def header_of(blob: bytes) -> bytes:
    return blob[:8 + int.from_bytes(blob[4:8], "little")]


def layout_of(blob: bytes) -> bytes:
    return header_of(blob)[LAYOUT_AT[blob[12]]:-4]


def json_seeds() -> Seeds:
    text = '// note\r\n{"näme": [1, -2.5e3, true, null, "\\u00e9\\ud83d\\ude00",], /* x */ "b": {"c": {}},}'
    for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252"):
        yield encoding, text.encode(encoding)
    yield "number", b"16.0"


def config_seeds() -> Seeds:
    yield "toml", b'# note\n[bake]\nlayout = "a\\\\b"\ndefine = [\n  "A=1", \'B\', # note\n]\nforce = true\n'
    yield "ini", b"; note\r\nbake.ao: off\r\nchunk-size = 16,16,16 ; note\r\n"
    yield "json", text_of({"$schema": "", "level": 3, "bake": {"define": ["A", 1.5], "force": True}})


def properties_seeds() -> Seeds:
    yield "entries", (b"# note\nblock.10=leaves %logs \\\n  minecraft:wheat:age=6,7\n"
                      b"block.20 = water # fluid\nblock.-3: mod:lamp:lit=true:facing=north\nlayer.solid=x\n")
    yield "macros", (b"#define A (B + 1)\n#define LIST water\n#ifdef A\n#if A * 2 >= 0x10 && !defined(C)\n"
                     b"block.1=LIST\n#elif (B << 2 | 1) % 3 != -~B / 7 || B ^ 5 & 6 >> 1\nblock.B=stone\n"
                     b"#else\n#undef A\n#endif\n#endif\n#ifndef D\n#endif\n\0B=12004\0D")


def capture_seeds() -> Seeds:
    yield "commas", b"VTX, IDX, uv.x, uv.y, id\n0, 4, 0.50, -1.25E+00, 7\n1, 2, nan, 2, 0x10\n"
    yield "spreadsheet", b'sep=;\r\nA title\r\n"idx";"uv.X";"uv.Y";\r\n\r\n4;0,5;-1,25;\r\n;;\r\n2;1;2'


def shader_seeds() -> Seeds:
    yield "includes", (b'/* a\nnote */ #version 330\n#pragma once\n#include "inner.glsl" // why\n'
                       b"#include <missing>\n#define A \\\n 1\nlayout(location = 3) in uint a, b[2];\n")
    yield "log", b"0:2(1): error: no\n0(3) : error C1: no\nattribute highp vec4 d;\nvoid f(in int i) {}"


def expect_seeds() -> Seeds:
    yield "swizzle", b"gl_Position.xyz = position.zyx"
    yield "member", b"vertex.tbn[2]=normal"
    yield "raw", b"id=raw.block + ao.2 * uint(size.u)"
    yield "element", b"lights[1].y=uv.v"


def manifest_seeds() -> Seeds:
    manifest = json.loads((small_bakes()[0] / "manifest.json").read_text())
    yield "whole", text_of(manifest)
    empty = {"chunk": [0, -1, 0], "keys": 2 * ["0123456789abcdef"]}
    layout = {"name": "a", "stride": 4, "fields": [{"name": "b", "source": "block", "offset": 0, "bits": 8}]}
    yield "shard", text_of(manifest | {"world": 16 * "f", "layout": layout, "empty": [empty],
                                       "blocks": manifest["blocks"][-2:]})
    yield "journal", b"\n" + text_of(manifest["chunks"][0]) + b"\n" + text_of(empty)


def layout_seeds() -> Seeds:
    for file in [*sorted((ROOT / "layouts").rglob("*.json")), ROOT / "samples/shaders/mine.json"]:
        yield file.name, text_of(json.loads(file.read_text()) | {"description": "a"})
    for name, file in small_blobs("none"):
        yield name, layout_of(file.read_bytes())
    field = {"name": "x", "source": "position.x", "offset": 3, "bits": 16, "type": "float", "scale": 0.5,
             "bias": -1, "round": "trunc"}
    yield "small", text_of({"name": "a", "stride": 4, "atlas": [4, 2], "chunk_size": 8, "fields": [field]})


def formula_seeds() -> Seeds:
    yield "radix", b"position.x + 33 * position.y + 1089 * position.z + 35937 * face"
    yield "table", b"floor(t[face] * (2 + ao) / 5) - property.wave % 3"
    yield "bits", b"(block >> 1 & 0x7fu) | light.r << 8"
    yield "choice", b"ao.0 <= ao.2 && !flip || sky != 1e1 ? -min(uv.u, .5) : ceil(abs(world.z))"
    yield "functions", b"clamp(mix(round(pow(2, ao)), max(cell.y, chunk.x), 0.25f), 0, 255)"


def chunks_seeds() -> Seeds:
    world = {"chunk_size": [2, 3, 2], "files": "chunk_{x}_{y}_{z}.raw", "type": "u8", "order": "xzy"}
    cells = bytes(range(12))
    yield "garden", text_of(world | {"blocks": GARDEN_BLOCKS}) + b"\0\0" + cells
    table = [{"id": 1, "name": "a", "state": "lit=true"}, {"id": 2, "name": "a", "rotation": "+x"}]
    changes = [{"name": "a", "state": "lit=true", "emission": 9, "textures": {"+y": 1, "side": 2}},
               {"id": 3, "entity": 7, "color": "#fff", "shape": "none"}]
    yield "overrides", b"\0".join([text_of(world | {"blocks": table}), text_of(changes), cells])
    columns = {"files": "*_{x}_0_{z}.raw", "light_files": "light/{x}/{z}.bin", "order": "yzx"}
    yield "columns", text_of(world | columns) + b"\0\0" + cells
    wide = text_of(world | {"type": "u16be", "header_bytes": 2}) + b"\0\0"
    array = np.arange(12, dtype=">u2")
    yield "gzip", wide + gzip.compress(b"hi" + array.tobytes(), mtime=0)
    yield "zlib", wide + b"hi" + zlib.compress(array.tobytes())
    yield "zstd", wide + zstandard.compress(b"hi" + array.tobytes())
    yield "npy", text_of({"files": world["files"]}) + b"\0\0" + npy_of(array.reshape(2, 3, 2))


def npy_seeds() -> Seeds:
    cells = np.arange(24).reshape(2, 3, 4)
    for kind in ("bool", "uint8", "int16", "uint64"):
        yield kind, npy_of(cells.astype(kind))
    yield "fortran", npy_of(np.asfortranarray(cells.astype(">i4")))
    yield "long", npy_of(np.ones((70, 1, 2), np.uint8))


def vox_seeds() -> Seeds:
    model = vox_model((3, 20, 2), {(0, 0, 0): 1, (2, 19, 1): 200})
    yield "model", vox_file(model).read_bytes()
    yield "frames", vox_file(vox_chunk("PACK", ints(2)), model, model).read_bytes()
    scene = [vox_transform(0, 1), vox_group(1, 2, 4),
             vox_transform(2, 3, vox_dict(_t="-70 5 1", _r=17), vox_dict(_f=1, _t="0 0 9"), layer=0),
             vox_shape(3, 0, 1), vox_transform(4, 3, hidden=1),
             vox_chunk("LAYR", ints(0) + vox_dict(_hidden=0) + ints(-1)),
             vox_chunk("MATL", ints(1) + vox_dict(_type="_glass", _trans=0.5, _alpha=0.5)),
             vox_chunk("MATL", ints(200) + vox_dict(_type="_emit", _emit=0.7, _flux=2))]
    yield "scene", vox_file(model, model, *scene, version=200).read_bytes()
    yield "colors", vox_file(model, vox_chunk("RGBA", bytes(range(256)) * 4),
                             vox_chunk("IMAP", bytes(range(256)))).read_bytes()


def png_seeds() -> Seeds:
    """The pixels are not compressed: the target does that."""
    def image(depth: int, color_type: int, rows: bytes, extra: bytes = b"", interlaced: int = 0) -> bytes:
        header = png_chunk(b"IHDR", struct.pack(">2I5B", 2, 2, depth, color_type, 0, 0, interlaced))
        return b"\x89PNG\r\n\x1a\n" + header + extra + png_chunk(b"IDAT", rows) + png_chunk(b"IEND", b"")

    yield "rgba", image(8, 6, 2 * bytes(range(9)))
    yield "gray", image(16, 0, 2 * bytes(range(5)), png_chunk(b"tRNS", b"\1\2"))
    yield "palette", image(2, 3, b"\0\x10\0\x40", png_chunk(b"PLTE", b"abcdef") + png_chunk(b"tRNS", b"\x80"))
    yield "interlaced", image(8, 2, b"\0abc\0def\0ghijkl", interlaced=1)


def small_chunks() -> dict[str, anvil.Compound]:
    """Chunks without arrays, in each of the game's forms."""
    states = ["oak_slab[type=top,waterlogged=true]", "mod:lamp"]
    chunks = {}
    for version in (2840, 3700, 5100):
        sections = [{"Y": y - 1, "block_states": {"palette": anvil.palette_of([state], version)},
                     "biomes": {"palette": ["minecraft:the_end"]}} for y, state in enumerate(states)]
        chunk = anvil.chunk({}, version, xPos=0, yPos=-2, zPos=0)
        chunk.get("Level", chunk)["Sections" if "Level" in chunk else "sections"] = sections
        chunks[f"uniform-{version}"] = chunk
    return chunks


def region_seeds() -> Seeds:
    """The header is cut to its first four slots: the target fills it up."""
    chunk = small_chunks()["uniform-3700"]
    for kind in (anvil.GZIP, anvil.ZLIB, anvil.PLAIN, anvil.LZ4):
        record = anvil.record(anvil.compressed(chunk, kind), kind)
        region = anvil.write_region("r.0.0.mca", {(0, 0): record}).read_bytes()
        yield f"compression-{kind}", region[:16] + region[2 * anvil.SECTOR:]


def nbt_seeds() -> Seeds:
    yield "mcregion", anvil.document({"Level": {"Blocks": bytes(32768), "Data": bytes(16384)}})
    chunks = small_chunks()
    for version in (1631, 2586, 3700):
        chunk = anvil.chunk({(1, 2, 3): "stone", (0, 0, 0): "wheat[age=7]"}, version)
        chunks[f"indices-{version}"] = chunk
    chunks["indices-3700"]["sections"].append({"Y": 1, "SkyLight": bytes(2048), "BlockLight": bytes(2048)})
    chunks["numbered"] = anvil.numbered_chunk({(0, 0, 0): (64, 1), (0, 1, 0): (64, 8), (1, 0, 0): (300, 2)})
    cell = {"x": 0, "y": 0, "z": 0}
    layers = [{"pattern": "cross", "color": "red"}, {"Pattern": "bo", "Color": 3}]
    chunks["banner"] = anvil.chunk({(0, 0, 0): "red_banner"}, Entities=[{"id": "ItemFrame"}],
                                   block_entities=[cell | {"patterns": layers, "sherds": ["brick"]}])
    chunks["skull"] = anvil.numbered_chunk({(0, 0, 0): (144, 1)})
    chunks["skull"]["Level"]["TileEntities"] = [cell | {"SkullType": 2, "Rot": 3, "Base": 1, "Item": 38}]
    for name, chunk in chunks.items():
        yield name, anvil.document(chunk)


def blob_seeds() -> Seeds:
    """The frames are decompressed: the targets compress them again."""
    for name, file in small_blobs():
        blob = file.read_bytes()
        header = header_of(blob)
        frames = zstandard.ZstdDecompressor().stream_reader(blob[len(header):], read_across_frames=True)
        yield name, header + frames.readall()
    yield "whole", small_blobs("planes")[0][1].read_bytes()


def dump_seeds() -> Seeds:
    for name, file in small_blobs("none"):
        layout = layout_of(file.read_bytes())
        vertices = run("decode", file, "--format", "raw").data
        yield name, struct.pack("<H", len(layout)) + layout + vertices


def pyrite_seeds() -> Seeds:
    rows = [(0, -1, 2, pyrite_plane({(1, 2, 3): 4}), pyrite_plane({}, fill=0x73)),
            (1, 0, 0, pyrite_plane({}), None)]
    for name, columns in [("lit", 5), ("unlit", 4)]:
        save = pyrite_save(name, [row[:columns] for row in rows],
                           ", ".join(["x", "y", "z", "data", "lightmap"][:columns]))
        with contextlib.closing(sqlite3.connect(save)) as database:
            database.executescript("PRAGMA journal_mode = DELETE; PRAGMA page_size = 512; VACUUM")
        yield name, save.read_bytes()


def dictionary(sources: str) -> str:
    """For libFuzzer: the words that these sources have in quotes, and binary numbers at their limits."""
    code = "".join(file.read_text() for name in sources.split() for file in (ROOT / "src").rglob(name))
    words = sorted(set(re.findall(r'"([-+:.\w]{1,32})"', code, re.ASCII)))
    edges = [struct.pack(order + kind, number) for order in "<>" for kind, number in
             [("i", 2**31 - 1), ("i", -2**31), ("i", -1), ("f", math.inf), ("f", math.nan), ("f", 3e38)]]
    words += ["".join(f"\\x{byte:02x}" for byte in edge) for edge in edges]
    return "".join(f'"{word}"\n' for word in words)


# Each target's seeds, and the sources that have its keywords.
TARGETS: dict[str, tuple[Callable[[], Seeds], str]] = {
    "json": (json_seeds, ""),
    "config": (config_seeds, "config*.cpp"),
    "properties": (properties_seeds, "shaderpack/*.cpp"),
    "capture": (capture_seeds, "capture.* values.*"),
    "shader": (shader_seeds, "shader_source.* glsl_text.*"),
    "expect": (expect_seeds, "shader/**/exp*.cpp layout/source.*"),
    "manifest": (manifest_seeds, "blob/manifest.* voxel/block* voxel/face.h"),
    "layout": (layout_seeds, "layout*.cpp layout.h source*.cpp field.h voxel/face.h"),
    "formula": (formula_seeds, "layout/expression/*.cpp source_table.h"),
    "chunks": (chunks_seeds, "world_json.* world/block_overrides.* voxel/block* voxel/face.h"),
    "npy": (npy_seeds, "npy*.cpp"),
    "vox": (vox_seeds, "world/vox/*"),
    "png": (png_seeds, ""),
    "pyrite": (pyrite_seeds, "pyrite.cpp"),
    "region": (region_seeds, "world/minecraft/column/column.cpp"),
    "nbt": (nbt_seeds, "world/minecraft/column/c*.cpp catalog.cpp"),
    "zip": (zip_seeds, "model/pack/pack.cpp"),
    "pack": (pack_seeds, "model/pack/*.cpp block_states.cpp element.cpp json_models.cpp texture_library.cpp"),
    "obj": (obj_seeds, "obj_model.cpp"),
    "loader": (blob_seeds, ""),
    "blob": (blob_seeds, ""),
    "dump": (dump_seeds, ""),
}


def main(folder: Path) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)  # The writers put their files in the current folder.
        for target, (seeds, sources) in (TARGETS | FORMAT_TARGETS).items():
            (folder / target).mkdir(parents=True, exist_ok=True)
            (folder / f"{target}.dict").write_text(dictionary(sources))
            for name, content in seeds():
                (folder / target / name).write_bytes(content)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]).resolve())
