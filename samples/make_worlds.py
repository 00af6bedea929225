#!/usr/bin/env python3
"""Writes the sample worlds, world/ and garden/, into the given folder or beside this script.

The cells are the same on every run and machine. The colours are model-chosen.
"""

import gzip
import itertools
import json
import math
import sys
from collections.abc import Iterator
from pathlib import Path

Cell = tuple[int, int, int]
Entry = dict[str, object]

WORLD_BLOCKS: list[Entry] = [
    {"name": "stone", "color": "#8b8d93"},
    {"name": "slate", "color": "#666a78"},
    {"name": "dirt", "color": "#8a6242"},
    {"name": "grass", "color": "#74b24c", "textures": {"+y": 4, "-y": 3, "side": 20}},
    {"name": "sand", "color": "#e6d49c"},
    {"name": "snow", "color": "#f4f8fc"},
    {"name": "water", "color": "#3c8cd8a8", "pass": "translucent", "fluid": True, "damping": 2},
    {"name": "log", "color": "#6b4a2e", "textures": {"all": 21, "side": 8}},
    {"name": "leaves", "color": "#4c9440", "pass": "cutout", "damping": 2},
    {"name": "needles", "color": "#2e6b4c", "pass": "cutout", "damping": 2},
    {"name": "blossom", "color": "#f2a9c4", "pass": "cutout", "damping": 2},
    {"name": "planks", "color": "#c39a5e"},
    {"name": "plaster", "color": "#f0e6d2"},
    {"name": "tiles", "color": "#bf5340"},
    {"name": "glass", "color": "#cdeef870", "pass": "translucent"},
    {"name": "lamp", "color": "#ffd980", "emission": 14},
    {"name": "crystal", "color": "#a98cff", "emission": 10},
    {"name": "gravel", "color": "#b5aa98"},
]
GARDEN_BLOCKS: list[Entry] = [
    {"name": "dirt", "color": "#8a6242"},
    {"name": "grass", "color": "#74b24c"},
    {"name": "water", "color": "#3c8cd8a8", "pass": "translucent", "fluid": True, "damping": 2},
    {"name": "fern", "color": "#3f8f3a", "shape": "cross", "pass": "cutout"},
    {"name": "poppy", "color": "#e0483c", "shape": "cross", "pass": "cutout"},
    {"name": "reed", "color": "#5fa05a", "shape": "cross", "pass": "cutout", "waterlogged": "water"},
    {"name": "slab", "color": "#b5b0a6", "shape": "boxes", "boxes": [[0, 0, 0, 16, 8, 16]]},
    {"name": "stairs", "color": "#b5b0a6", "shape": "boxes", "waterlogged": "water",
     "boxes": [[0, 0, 0, 16, 8, 16], [0, 8, 8, 16, 16, 16]]},
    {"name": "post", "color": "#8d6a40", "shape": "boxes", "boxes": [[6, 0, 6, 10, 16, 10]]},
    {"name": "fence", "color": "#8d6a40", "shape": "boxes",
     "boxes": [[6, 0, 6, 10, 16, 10], [0, 5, 7, 16, 8, 9], [0, 11, 7, 16, 14, 9]]},
    {"name": "lantern", "color": "#ffd980", "shape": "boxes", "emission": 13,
     "boxes": [[4, 0, 4, 12, 8, 12], [6, 8, 6, 10, 10, 10]]},
]
SEA_LEVEL = 0
HOUSE = (-6, 5, 36)  # The lowest corner of its floor.


def span(low: Cell, high: Cell) -> Iterator[Cell]:
    """The cells of a box, both corners included."""
    return itertools.product(range(low[0], high[0] + 1), range(low[1], high[1] + 1),
                             range(low[2], high[2] + 1))


class World:
    """Named blocks in a box of whole chunks. What is put outside the box is dropped."""

    def __init__(self, blocks: list[Entry], side: int, first_chunk: Cell, last_chunk: Cell) -> None:
        self.entries = [Entry(id=number) | block for number, block in enumerate(blocks, 1)]
        self.names = ["air"] + [str(block["name"]) for block in blocks]
        self.side = side
        self.chunks = {chunk: bytearray(side ** 3) for chunk in span(first_chunk, last_chunk)}

    def locate(self, cell: Cell) -> tuple[bytearray | None, int]:
        (cx, x), (cy, y), (cz, z) = (divmod(coordinate, self.side) for coordinate in cell)
        return self.chunks.get((cx, cy, cz)), x + self.side * (z + self.side * y)

    def __getitem__(self, cell: Cell) -> str:
        chunk, index = self.locate(cell)
        return self.names[chunk[index]] if chunk else "air"

    def __setitem__(self, cell: Cell, name: str) -> None:
        chunk, index = self.locate(cell)
        if chunk:
            chunk[index] = self.names.index(name)

    def fill(self, low: Cell, high: Cell, name: str) -> None:
        for cell in span(low, high):
            self[cell] = name

    def save(self, folder: Path, extension: str) -> None:
        folder.mkdir(parents=True, exist_ok=True)
        files = "chunk_{x}_{y}_{z}" + extension
        keys: Entry = {"chunk_size": [self.side] * 3, "files": files, "type": "u8", "order": "xzy"}
        head = "".join(f'  "{key}": {json.dumps(value)},\n' for key, value in keys.items())
        blocks = ",\n".join(f"    {json.dumps(entry)}" for entry in self.entries)
        (folder / "world.json").write_text(f'{{\n{head}  "blocks": [\n{blocks}\n  ]\n}}\n')
        for (x, y, z), cells in self.chunks.items():
            stored = gzip.compress(cells, mtime=0) if extension.endswith(".gz") else cells
            (folder / files.format(x=x, y=y, z=z)).write_bytes(stored)


def chance(*numbers: int) -> float:
    """A number from 0 to 1 that depends on nothing but the arguments."""
    state = 0x9E3779B9
    for number in numbers:
        state = (state ^ number) * 0x85EBCA6B & 0xFFFFFFFF
        state = (state ^ state >> 15) * 0xC2B2AE35 & 0xFFFFFFFF
        state ^= state >> 13
    return state / 2 ** 32


def ease(t: float) -> float:
    t = min(max(t, 0), 1)
    return t * t * (3 - 2 * t)


def mix(a: float, b: float, t: float) -> float:
    return a + (b - a) * t


def noise(x: int, z: int, period: int) -> float:
    """Smooth noise from -1 to 1."""
    (i, u), (k, v) = divmod(x, period), divmod(z, period)
    rows = [mix(chance(i, row, period), chance(i + 1, row, period), ease(u / period)) for row in (k, k + 1)]
    return 2 * mix(rows[0], rows[1], ease(v / period)) - 1


def distance(x: float, z: float) -> float:
    return math.sqrt(x * x + z * z)


def mound(x: int, z: int, centre: tuple[int, int], radius: int) -> float:
    """1 at the centre, falling to 0 at the radius."""
    return ease(1 - distance(x - centre[0], z - centre[1]) / radius)


def ground_height(x: int, z: int) -> int:
    peaks = 23 * mound(x, z, (-14, -14), 40) + 15 * mound(x, z, (34, -24), 30)
    hills = 4 + 2.5 * noise(x, z, 19) + noise(x, z, 8) + peaks * (1 + 0.16 * noise(x, z, 6))
    lake = 11 * mound(x, z, (32, 32), 30) + 12 * mound(x, z, (54, 58), 26) + 7 * mound(x, z, (52, 36), 18)
    land = mix(hills - lake, SEA_LEVEL + 2, ease(2 * mound(x, z, (40, 37), 10)))  # With an islet.
    yard = ease(2.2 * mound(x, z, (HOUSE[0] + 4, HOUSE[2] + 4), 20))
    return min(round(mix(land, HOUSE[1], yard)), 30)


def lay_terrain(world: World) -> None:
    for x, z in itertools.product(range(-32, 64), repeat=2):
        top = ground_height(x, z)
        rough = top + 2 * noise(x, z, 5)
        if top <= SEA_LEVEL + 1:
            cover, soil = "sand", "sand"
        elif rough > 15:
            cover, soil = "snow" if rough > 21 else "stone", "stone"
        else:
            cover, soil = "grass", "dirt"
        world.fill((x, -32, z), (x, top, z), "stone")
        world.fill((x, -32, z), (x, round(-22 + 4 * noise(x, z, 17)), z), "slate")
        world.fill((x, top - 3, z), (x, top, z), soil)
        world[x, top, z] = cover
        world.fill((x, top + 1, z), (x, SEA_LEVEL, z), "water")


def ball(centre: Cell, radius: float, squash: float = 1) -> Iterator[Cell]:
    """The cells of a ball whose height is its width divided by `squash`."""
    reach = math.ceil(radius)
    for x, y, z in span((-reach, -reach, -reach), (reach, reach, reach)):
        if x * x + y * y * squash * squash + z * z <= radius * radius:
            yield centre[0] + x, centre[1] + y, centre[2] + z


def dig_cave(world: World) -> None:
    """A tunnel from the hillside down to halls that the world's sides cut open."""
    stops = [((6, 7, 6), 3.2), ((-2, 2, -4), 3.2), ((-14, -6, 8), 3.6), ((-20, -12, 36), 4.2),
             ((-14, -14, 61), 8.5), ((4, -17, 62), 10.5), ((22, -20, 62), 5.5), ((44, -20, 40), 4.2),
             ((62, -18, 22), 6.5), ((62, -14, 2), 10.5), ((62, -11, -14), 6.5)]
    for (start, first_radius), (end, last_radius) in itertools.pairwise(stops):
        for step in range(13):
            x, y, z = (round(mix(a, b, step / 12)) for a, b in zip(start, end))
            radius = mix(first_radius, last_radius, step / 12) + chance(x, y, z) - 0.5
            for cell in ball((x, y, z), radius, 1.3):
                world[cell] = "air"
    for (x, y, z), _ in stops[1:]:
        for dx, dz, name, height in [(-1, -2, "lamp", 1), (-4, 1, "crystal", 2), (1, -6, "crystal", 3)]:
            floor = y
            while floor > -32 and world[x + dx, floor, z + dz] == "air":
                floor -= 1
            if -32 < floor < y:
                world.fill((x + dx, floor + 1, z + dz), (x + dx, floor + height, z + dz), name)


def build_house(world: World) -> None:
    x, y, z = HOUSE
    world.fill((x, y, z), (x + 8, y + 4, z + 10), "plaster")
    for dx, dz in itertools.product((0, 8), (0, 5, 10)):
        world.fill((x + dx, y, z + dz), (x + dx, y + 4, z + dz), "log")
    for step in range(6):
        world.fill((x - 1 + step, y + 5 + step, z - 1), (x + 9 - step, y + 5 + step, z + 11), "tiles")
        for dz in (-1, 11):
            world.fill((x + 1 + step, y + 5 + step, z + dz), (x + 7 - step, y + 5 + step, z + dz), "air")
        world.fill((x + 1 + step, y + 5 + step, z), (x + 7 - step, y + 5 + step, z + 10), "plaster")
    world.fill((x + 2, y + 2, z), (x + 6, y + 3, z + 10), "glass")
    world.fill((x, y + 2, z + 7), (x + 8, y + 3, z + 8), "glass")
    world.fill((x + 1, y + 1, z + 1), (x + 7, y + 4, z + 9), "air")
    world.fill((x + 1, y, z + 1), (x + 7, y, z + 9), "planks")
    world.fill((x + 8, y + 1, z + 2), (x + 8, y + 3, z + 3), "air")
    world.fill((x + 2, y + 8, z + 2), (x + 2, y + 11, z + 2), "stone")
    world[x + 4, y + 4, z + 7] = "lamp"


def build_greenhouse(world: World) -> None:
    x, y, z = HOUSE[0] + 1, HOUSE[1], HOUSE[2] - 7
    world.fill((x, y - 1, z), (x + 6, y + 1, z + 6), "planks")
    world.fill((x, y + 2, z), (x + 6, y + 4, z + 6), "glass")
    world.fill((x + 1, y + 1, z + 1), (x + 5, y + 3, z + 6), "air")
    world.fill((x + 2, y + 1, z + 2), (x + 4, y + 2, z + 3), "blossom")
    world[x + 3, y + 1, z + 5] = "lamp"


def build_jetty(world: World) -> None:
    """A path from the door to the shore, and planks from there to the islet."""
    z = HOUSE[2] + 2
    for x in range(HOUSE[0] + 9, 37):
        for lane in (z, z + 1):
            top = ground_height(x, lane)
            world[x, max(top, SEA_LEVEL + 2), lane] = "gravel" if top > SEA_LEVEL + 1 else "planks"
        if x % 9 == 6:
            top = ground_height(x, z + 2)
            lamp = max(top, SEA_LEVEL + 2) + 3
            world.fill((x, top, z + 2), (x, lamp - 1, z + 2), "log")
            world[x, lamp, z + 2] = "lamp"


def plant_tree(world: World, x: int, z: int, crown: str) -> None:
    y = ground_height(x, z)
    height = 5 + int(3 * chance(x, z, 1))
    if crown == "needles":
        radii = [3.2, 2.3, 1.5, 2.3, 1.5, 1, 1, 0.5, 0.5]
        cells = [cell for dy, radius in enumerate(radii) for cell in ball((x, y + 3 + dy, z), radius, 9)]
    else:
        cells = list(ball((x, y + height, z), 3.2 + chance(x, z, 2), 1.25))
    for cell in cells:
        if world[cell] == "air":
            world[cell] = crown
    world.fill((x, y + 1, z), (x, y + height, z), "log")


def plant_forest(world: World) -> None:
    for i, k in itertools.product(range(-28, 58, 9), repeat=2):
        x, z = i + int(6 * chance(i, k, 3)), k + int(6 * chance(i, k, 4))
        y = ground_height(x, z)
        in_view_of_house = -12 < x < 30 and z > 22
        if world[x, y, z] == "grass" and not in_view_of_house and chance(i, k, 5) < 0.7:
            plant_tree(world, x, z, "needles" if y > 7 else "blossom" if chance(i, k, 6) < 0.2 else "leaves")
    plant_tree(world, 40, 37, "blossom")


def make_world() -> World:
    """Hills around a lake, with a house, a forest and a lit cave. All blocks are cubes."""
    world = World(WORLD_BLOCKS, 32, (-1, -1, -1), (1, 0, 1))
    for step in (lay_terrain, dig_cave, build_house, build_greenhouse, build_jetty, plant_forest):
        step(world)
    return world


def make_garden() -> World:
    """One chunk with each shape of block: plants, slabs, a fence, and stairs and reeds in a pond."""
    world = World(GARDEN_BLOCKS, 16, (0, 0, 0), (0, 0, 0))
    world.fill((0, 0, 0), (15, 1, 15), "dirt")
    world.fill((0, 2, 0), (15, 2, 15), "grass")
    for x, y, z in span((0, 3, 1), (15, 3, 15)):
        if chance(x, z) < 0.22:
            world[x, y, z] = "poppy" if chance(x, z, 1) < 0.35 else "fern"
    world.fill((3, 3, 3), (12, 3, 10), "air")
    world.fill((4, 2, 4), (11, 2, 9), "water")
    world.fill((7, 2, 9), (8, 2, 9), "stairs")
    for x, z in [(4, 4), (5, 5), (10, 4), (11, 6)]:
        world[x, 2, z] = "reed"
    world.fill((7, 3, 11), (8, 3, 15), "slab")
    world.fill((0, 3, 0), (15, 3, 0), "fence")
    for x in (5, 10):
        world.fill((x, 3, 11), (x, 4, 11), "post")
        world[x, 5, 11] = "lantern"
    return world


def main() -> None:
    folder = Path(sys.argv[1]) if len(sys.argv) > 1 else Path(__file__).parent
    make_world().save(folder / "world", ".raw.gz")
    make_garden().save(folder / "garden", ".raw")


if __name__ == "__main__":
    main()
