"""Writes small inputs of each format, and reads back the cells of their bakes."""

import csv
import json
import shutil
import sqlite3
import struct
import zlib
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from program import Argument, faces, run

Cell = tuple[int, int, int]
Cells = dict[Cell, int]


def fresh_bake(path: Argument, *flags: Argument) -> str:
    """Bakes into the folder "out", and returns the warnings."""
    shutil.rmtree("out", ignore_errors=True)
    return run("bake", path, "-o", "out", *flags).err


def baked_cells(path: Argument, *flags: Argument) -> Cells:
    """The id of each cell that has a face."""
    fresh_bake(path, "--light", "none", *flags)
    return {(int(x), int(y), int(z)): int(block) for x, y, z, _, block, *_ in csv.reader(faces("out"))}


def baked_blocks(path: Argument, *flags: Argument) -> dict[int, Any]:
    """The manifest's entry for each id in use."""
    fresh_bake(path, "--light", "none", *flags)
    manifest = json.loads(Path("out/manifest.json").read_text())
    return {entry["id"]: entry for entry in manifest["blocks"]}


def cells_of(array: NDArray[Any], origin: Cell = (0, 0, 0)) -> Cells:
    return {(x + origin[0], y + origin[1], z + origin[2]): int(array[x, y, z])
            for x, y, z in np.argwhere(array).tolist()}


def chunk_folder(files: dict[str, bytes], description: dict[str, Any] | None, name: str = "world") -> Path:
    folder = Path(name)
    folder.mkdir()
    if description is not None:
        (folder / "world.json").write_text(json.dumps(description))
    for file, content in files.items():
        (folder / file).parent.mkdir(parents=True, exist_ok=True)
        (folder / file).write_bytes(content)
    return folder


def pyrite_plane(cells: Cells, fill: int = 0) -> bytes:
    plane = bytearray([fill]) * 48 ** 3
    for (x, y, z), value in cells.items():
        plane[x + 48 * z + 2304 * y] = value
    return zlib.compress(plane)


def pyrite_save(path: str, rows: Sequence[Sequence[object]],
                columns: str = "x, y, z, data, lightmap") -> Path:
    database = sqlite3.connect(path)
    database.execute("PRAGMA journal_mode = WAL")
    database.execute(f"CREATE TABLE chunks ({columns})")
    for row in rows:
        database.execute(f"INSERT INTO chunks VALUES ({', '.join('?' * len(row))})", row)
    database.commit()
    database.close()
    return Path(path)


def ints(*numbers: int) -> bytes:
    return struct.pack(f"<{len(numbers)}i", *numbers)


def vox_chunk(name: str, content: bytes, children: bytes = b"") -> bytes:
    return name.encode() + ints(len(content), len(children)) + content + children


def vox_dict(**pairs: object) -> bytes:
    texts = [str(text).encode() for pair in pairs.items() for text in pair]
    return ints(len(pairs)) + b"".join(ints(len(text)) + text for text in texts)


def vox_model(size: Cell, voxels: Cells) -> bytes:
    packed = b"".join(bytes([*cell, color]) for cell, color in voxels.items())
    return vox_chunk("SIZE", ints(*size)) + vox_chunk("XYZI", ints(len(voxels)) + packed)


def vox_transform(node: int, child: int, *frames: bytes, layer: int = -1, hidden: int = 0) -> bytes:
    keyframes = frames or (vox_dict(),)
    links = ints(child, -1, layer, len(keyframes))
    return vox_chunk("nTRN", ints(node) + vox_dict(_hidden=hidden) + links + b"".join(keyframes))


def vox_group(node: int, *children: int) -> bytes:
    return vox_chunk("nGRP", ints(node) + vox_dict() + ints(len(children), *children))


def vox_shape(node: int, *models: int, frames_each: int = 1) -> bytes:
    keyframes = b"".join(ints(model) + vox_dict(_f=i * frames_each) for i, model in enumerate(models))
    return vox_chunk("nSHP", ints(node) + vox_dict() + ints(len(models)) + keyframes)


def vox_file(*chunks: bytes, version: int = 150) -> Path:
    path = Path("scene.vox")
    path.write_bytes(b"VOX " + ints(version) + vox_chunk("MAIN", b"", b"".join(chunks)))
    return path


def png_chunk(name: bytes, content: bytes) -> bytes:
    return struct.pack(">I", len(content)) + name + content + struct.pack(">I", zlib.crc32(name + content))


def png_file(size: tuple[int, int], depth: int, color_type: int, rows: bytes, *, extra: bytes = b"",
             interlaced: bool = False) -> Path:
    """`rows` are filtered already; `extra` holds the chunks between the header and the pixels."""
    header = png_chunk(b"IHDR", struct.pack(">2I5B", *size, depth, color_type, 0, 0, interlaced))
    pixels = png_chunk(b"IDAT", zlib.compress(rows))
    path = Path("image.png")
    path.write_bytes(b"\x89PNG\r\n\x1a\n" + header + extra + pixels + png_chunk(b"IEND", b""))
    return path
