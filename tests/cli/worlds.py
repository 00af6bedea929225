"""Small worlds for the tests of `bake`, as folders of .npy chunks."""

import json
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

Cells = NDArray[np.uint16]

STONE, DIRT, GLASS, WATER, LAMP = range(1, 6)
BLOCKS: list[dict[str, Any]] = [
    {"id": STONE, "name": "stone"},
    {"id": DIRT, "name": "dirt"},
    {"id": GLASS, "name": "glass", "pass": "cutout"},
    {"id": WATER, "name": "water", "pass": "translucent", "fluid": True, "damping": 2},
    {"id": LAMP, "name": "lamp", "emission": 14},
]


def terrain(size: tuple[int, int, int], seed: int = 1) -> Cells:
    """Hills with a lake, and other blocks strewn through them. Indexed [x, y, z]."""
    x, y, z = np.indices(size)
    ground = y < size[1] * (0.45 + 0.15 * np.sin(x / 5 + seed) + 0.15 * np.cos(z / 7))
    cells = np.where(ground, STONE, np.where(y < size[1] * 0.4, WATER, 0))
    random = np.random.default_rng(seed)
    strewn = random.choice([0, 0, DIRT, GLASS, LAMP], size)
    return np.where(ground & (random.random(size) < 0.02), strewn, cells).astype(np.uint16)


def save(cells: Cells, name: str = "world", side: int = 16) -> Path:
    folder = Path(name)
    folder.mkdir(exist_ok=True)
    (folder / "world.json").write_text(json.dumps({"blocks": BLOCKS}))
    for x, y, z in np.ndindex(*(length // side for length in cells.shape)):
        chunk = cells[x * side:(x + 1) * side, y * side:(y + 1) * side, z * side:(z + 1) * side]
        np.save(folder / f"c_{x}_{y}_{z}.npy", chunk)
    return folder


def stamps(folder: str) -> dict[str, tuple[int, int]]:
    """What changes when a file is written again."""
    return {path.name: (path.stat().st_ino, path.stat().st_mtime_ns) for path in Path(folder).iterdir()}
