"""A rebake of an unchanged input only hashes its files, and yet no change escapes it."""

import os
import shutil
from collections.abc import Callable
from pathlib import Path

import pytest

import anvil
from format_writers import WRITERS, random_shape, zipped
from input_files import pyrite_plane, pyrite_save
from packs import BLUE, RED, always, assets, cubes, model, plain, table_world, write_files
from program import ROOT, contents, report, run
from worlds import save, stamps, terrain

BLOB = Path("baked/chunk_0_0_0.bin")
MANIFEST = Path("baked/manifest.json")


def write_save(block: str = "stone") -> None:
    finished = anvil.chunk({(1, 1, 1): block, (5, 1, 1): "mod:strange"})
    external = anvil.record(b"", anvil.ZLIB | 128)
    chunks: dict[tuple[int, int], anvil.Compound | bytes] = {
        (0, 0): finished, (1, 0): anvil.chunk({}, status="carvers"), (2, 0): external}
    anvil.write_region("save/r.0.0.mca", chunks)
    write_external("dirt")


def write_external(block: str) -> None:
    Path("save/c.2.0.mcc").write_bytes(anvil.compressed(anvil.chunk({(1, 1, 1): block}), anvil.ZLIB))


def flip_byte(file: Path) -> None:
    data = bytearray(file.read_bytes())
    data[len(data) // 2] ^= 1
    with file.open("r+b") as same_file:
        same_file.write(data)


def is_spared(*arguments: str) -> bool:
    """Whether a rebake goes by the stamp. Any other spends time on "write", if only to compare files."""
    return bool(report("bake", *arguments, "-o", "baked")["seconds"]["write"] == 0)


def write_input(kind: str) -> list[str]:
    Path("in").mkdir()
    if kind in WRITERS:
        Path("in", kind).write_bytes(WRITERS[kind][2](random_shape(1)))
    elif kind == "chunks":
        save(terrain((128, 64, 128)), "in/chunks", 8)
        return ["in/chunks", "--chunk-size", "48", "--light", "none"]
    elif kind == "a.db":
        pyrite_save("in/a.db", [(0, 0, 0, pyrite_plane({(0, 0, 0): 1}), None)])
    elif kind == "a.zip":
        Path("in/a.zip").write_bytes(zipped({"map/a.schem": WRITERS["2.schem"][2](random_shape(1))}))
    elif kind == "textured":
        shutil.copytree(ROOT / "samples/glade", "in/textured")
    else:
        anvil.write_blocks({(0, 0, 0): "stone"}, "in/with a pack/r.0.0.mca")
        return ["in/with a pack", "--pack", str(write_files("in/pack", cubes(stone=RED)))]
    return [f"in/{kind}"]


@pytest.mark.parametrize("kind", ["with a pack", "2.schem", "29.sqlite", "a.gox", "a.npz", "chunks", "a.db",
                                  "a.zip", "textured"])
def test_the_stamp_spares_every_format(kind: str) -> None:
    arguments = write_input(kind)
    run("bake", *arguments, "-o", "baked")
    assert is_spared(*arguments)
    os.removexattr(MANIFEST, "user.mesher")
    assert not is_spared(*arguments)


def test_it_repeats_the_report_and_the_warnings_and_touches_nothing() -> None:
    write_save()
    warnings = run("bake", "save", "-o", "baked").err
    assert "unfinished" in warnings and "mod:strange" in warnings
    first = report("bake", "save", "-o", "other")
    before = stamps("baked")
    assert run("bake", "save", "-o", "baked").err == warnings
    again = report("bake", "save", "-o", "baked")
    assert stamps("baked") == before
    assert (again["baked"], again["reused"]) == (0, first["chunks"])
    varying = {"baked", "reused", "output", "seconds"}
    assert {key for key in first if first[key] != again[key]} <= varying
    assert report("bake", "save", "-o", "baked", "--force")["baked"] == first["chunks"]


@pytest.mark.parametrize("change, flags", [
    (lambda: write_save("glass"), ""),
    (lambda: write_external("sand"), ""),
    (lambda: anvil.write_blocks({(0, 0, 0): "stone"}, "save/r.1.0.mca"), ""),
    (BLOB.unlink, ""),
    (lambda: flip_byte(BLOB), ""),
    (lambda: flip_byte(MANIFEST), ""),
    (lambda: shutil.copy(BLOB, "baked/chunk_9_9_9.bin"), ""),
    (lambda: Path("baked/unfinished.jsonl").touch(), ""),
    (lambda: None, "--ao off"),
    (lambda: None, "--level 3"),
    (lambda: None, "--draw triangles"),
    (lambda: None, "--chunk-size 16"),
    (lambda: None, "--unfinished"),
    (lambda: None, "--filter none"),
    (lambda: None, "--layout iris --atlas 64"),
])
def test_any_change_is_baked(change: Callable[[], object], flags: str) -> None:
    write_save()
    run("bake", "save", "-o", "baked")
    written = os.stat("save/r.0.0.mca")
    change()
    os.utime("save/r.0.0.mca", ns=(written.st_atime_ns, written.st_mtime_ns))
    for output in "baked", "fresh":
        run("bake", "save", "-o", output, *flags.split())
    assert contents("baked") == contents("fresh")


@pytest.mark.parametrize("changed", [
    {"world/skin.png": plain(BLUE)},
    {"world/models/m.json": model("moss")},
    {"world/models/block/bark.png": plain(BLUE)},  # It is looked for before the one that is there.
    {"pack/assets/minecraft/blockstates/plain.json": always("stone", x=90)},
    {"table.json": [{"id": 1, "emission": 9}]},
    {"block.properties": "block.8 = plain"},
    {"baked/atlas.png": plain(BLUE)},
], ids=lambda files: str(*files))
def test_a_change_to_any_file_that_was_read_or_looked_for_is_baked(changed: dict[str, object]) -> None:
    blocks = [{"textures": "skin.png"}, {"model": "models/m.json"}, {"name": "minecraft:plain"}]
    table_world({(0, 0, 0): 1, (2, 0, 0): 2, (4, 0, 0): 3}, blocks,
                {"skin.png": plain(RED), "models/m.json": model("bark"),
                 "textures/block/bark.png": plain(RED), "textures/block/moss.png": plain(BLUE)})
    write_files("pack", assets({}, {"stone": model("stone")}, {"stone": plain(RED)}))
    write_files("", {"table.json": [], "block.properties": "block.7 = plain"})
    flags = "--pack pack --blocks table.json --entities block.properties --layout iris".split()
    run("bake", "world", "-o", "baked", *flags)
    before = contents("baked")
    write_files("", changed)
    for output in "baked", "fresh":
        run("bake", "world", "-o", output, *flags)
    assert contents("baked") == contents("fresh")
    assert (contents("baked") == before) == ("baked/atlas.png" in changed)


def test_a_warning_about_a_files_encoding_comes_again() -> None:
    table = save(terrain((16, 16, 16))) / "world.json"
    table.write_bytes(table.read_text().replace("stone", "Größe").encode("cp1252"))
    assert all("Größe" in run("bake", "world").err for _ in range(2))
