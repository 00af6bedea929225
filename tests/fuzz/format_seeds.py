"""The seeds of the targets for builds, Luanti, editors' files, .binvox and archives."""

import gzip
import struct
import zlib
from collections.abc import Callable, Iterator

import zstandard

from format_writers import (WRITERS, gox_layer, goxel, luanti_map, map_block, mcedit, mts, random_shape,
                            sponge, zipped)

Seeds = Iterator[tuple[str, bytes]]

SHAPE = random_shape(1, (3, 2, 4))


def files_of(*formats: str) -> Seeds:
    return ((name, write(SHAPE)) for name, (format, _, write) in WRITERS.items() if format in formats)


def build_seeds() -> Seeds:
    for name, file in files_of("schem", "schematic", "litematic", "structure"):
        yield name, file if name.startswith("plain") else gzip.decompress(file)
    door = mcedit({(1, 1, 0): 1}, Blocks=bytes([64, 85] * 2), Data=bytes([1, 0, 9, 0]), AddBlocks=b"\0\1")
    yield "door", gzip.decompress(door)
    mapped = mcedit(SHAPE, SchematicaMapping={"minecraft:wool": 1, "mod:pipe": 3}, BlockIDs={"41": "mod:a"})
    yield "mapped", gzip.decompress(mapped)
    old = ["air", "wooden_door[half=lower]", "wooden_door[half=upper]", "wool[color=red]"]
    yield "old names", gzip.decompress(sponge(SHAPE, 1, old))


def luanti_seeds() -> Seeds:
    yield from files_of("luanti")
    yield "empty", luanti_map({}, True)
    yield "28", map_block(SHAPE, 28)
    yield "29", zstandard.decompress(map_block(SHAPE, 29,
                                               ["air", "ignore", "stairs:slab_a", "b:c"])[1:])[:200]


def mts_seeds() -> Seeds:
    head, mark, packed = mts(SHAPE).partition(b"\x78\x9c")
    yield "4", bytes([len(head)]) + head + zlib.decompress(mark + packed)


def gox_seeds() -> Seeds:
    matrix = struct.pack("<16f", 0, 1, 0, 0, -1, 0, 0, 0, 0, 0, 1, 0, 20, 0, 0, 1)
    yield "clone", goxel(SHAPE, gox_layer([], base_id=b"\1\0\0\0", mat=matrix, mode=b"\3\0\0\0"))
    yield "shape", b"GOX \2\0\0\0" + gox_layer([], shape=b"sphere", mat=matrix, color=b"\1\2\3\xff")


def archive_seeds() -> Seeds:
    for name, file in files_of("npz", "binvox", "qb"):
        yield name, zipped({f"top/{name}": file, "__MACOSX/a": b""})
    yield from (("bare", file) for _, file in files_of("npz"))
    yield "chunks", zipped({"world.json": b'{"chunk_size": 1, "files": "{x}/{z}"}', "1/2": b"\1"})


FORMAT_TARGETS: dict[str, tuple[Callable[[], Seeds], str]] = {
    "build": (build_seeds, "builds/*.cpp"),
    "luanti": (luanti_seeds, "luanti/node*.cpp"),
    "mts": (mts_seeds, "luanti/node*.cpp"),
    "qb": (lambda: files_of("qb"), ""),
    "gox": (gox_seeds, "goxel*.cpp"),
    "binvox": (lambda: files_of("binvox"), "binvox.cpp"),
    "archive": (archive_seeds, "minecraft/save.cpp"),
}
