"""Small worlds, bakes and raw dumps for the tests of inspect, decode, diff and validate."""

import json
import struct
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np
import numpy.typing as npt

from program import Argument, run

Cells = npt.NDArray[np.uint8]
Point = tuple[int, int, int]

LAYOUTS = ["compact", "quad", "pyrite", "reminecraft", "reminecraft-wide", "orka", "iris"]
STONE, WATER, LAMP, FERN, SLAB = range(1, 6)
BLOCKS: list[dict[str, Any]] = [
    {"id": STONE, "name": "stone", "color": "#ff0000"},
    {"id": WATER, "name": "water", "pass": "translucent", "fluid": True, "color": "#0000ff80"},
    {"id": LAMP, "name": "lamp", "emission": 15, "color": "#00ff00"},
    {"id": FERN, "name": "fern", "shape": "cross", "pass": "cutout"},
    {"id": SLAB, "name": "slab", "shape": "boxes", "boxes": [[0, 0, 0, 16, 8, 16]]},
]


def write_world(name: str, chunks: dict[Point, Cells], blocks: list[dict[str, Any]] = BLOCKS) -> Path:
    folder = Path(name)
    folder.mkdir()
    for (x, y, z), cells in chunks.items():
        (folder / f"c_{x}_{y}_{z}.raw").write_bytes(cells.tobytes())
    size = next(iter(chunks.values())).shape
    (folder / "world.json").write_text(json.dumps(
        {"chunk_size": size, "files": "c_{x}_{y}_{z}.raw", "type": "u8", "order": "zyx", "blocks": blocks}))
    return folder


def cells_of(blocks: dict[Point, int], side: int = 8) -> Cells:
    cells = np.zeros((side, side, side), np.uint8)
    for place, block in blocks.items():
        cells[place] = block
    return cells


def rubble(seed: int, kinds: int = LAMP) -> Cells:
    """A floor under random blocks of the ids 1 to `kinds`."""
    random = np.random.default_rng(seed)
    cells = (random.integers(1, kinds + 1, (8, 8, 8)) * (random.random((8, 8, 8)) < 0.1)).astype(np.uint8)
    cells[:, :2, :] = STONE
    return cells


def bake(world: Path, *flags: Argument, to: str = "baked") -> Path:
    run("bake", world, "-o", to, *flags)
    return Path(to)


def bake_blocks(blocks: dict[Point, int], *flags: Argument) -> Path:
    """Bakes one chunk, whose lowest cell is at -8,0,16."""
    return bake(write_world("world", {(-1, 0, 2): cells_of(blocks)}), "--chunk-size", 8, *flags)


@dataclass(frozen=True)
class Vertex:
    """A vertex of the layout pyrite."""
    x: int
    y: int
    z: int
    face: int = 0
    block: int = 1
    ao: int = 3
    levels: int = 0xf0

    def pack(self) -> bytes:
        place = self.x << 26 | self.y << 20 | self.z << 14
        return struct.pack("<II", place | self.block << 6 | self.face << 3 | self.ao << 1, self.levels)


def top(x: int, y: int, z: int, size: int = 1, **values: int) -> list[Vertex]:
    """The two triangles on top of a block, or of `size` by `size` blocks."""
    rim = [Vertex(x + size * u, y + 1, z + size * v) for u, v in [(0, 0), (0, 1), (1, 1), (1, 0)]]
    return [replace(rim[i], **values) for i in (0, 1, 2, 0, 2, 3)]


def write_dump(vertices: list[Vertex], name: str = "chunk_0_0_0.vbo") -> Path:
    path = Path(name)
    path.parent.mkdir(exist_ok=True)
    path.write_bytes(b"".join(vertex.pack() for vertex in vertices))
    return path
