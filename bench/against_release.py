"""Builds release 1.1 from the git history, and times it in turns with this program."""

import random
import struct
import subprocess
import sys
from dataclasses import replace
from itertools import product
from operator import attrgetter
from pathlib import Path

from measure import Bake, Bench
from tables import Row, ms, print_table

ROOT = Path(__file__).resolve().parents[1]
RELEASE = "5fcf85a"


def build_release(source: Path) -> Path:
    """Unpacks the release into `source` unless it is there, builds it, and returns its build folder."""
    if not (source / "CMakeLists.txt").exists():
        archive = subprocess.run(["git", "-C", ROOT, "archive", RELEASE], stdout=subprocess.PIPE)
        if archive.returncode != 0:
            raise SystemExit(f"release 1.1 is commit {RELEASE}: clone the whole history to compare with it")
        source.mkdir(parents=True, exist_ok=True)
        subprocess.run(["tar", "-x", "-C", source], input=archive.stdout, check=True)
    targets = ["--target", "mesher", "bench_mesh_times"]
    for step in ["--preset", "release"], ["--build", "build/release", *targets]:
        subprocess.run(["cmake", *step], cwd=source, stdout=sys.stderr, check=True)
    return source / "build/release"


def speed_row(what: str, then: float, now: float, detail: str) -> Row:
    return [what, ms(then), ms(now), f"{then / now:.2f}", detail]


def mesh_rows(old: Bench, new: Bench, world: Path) -> list[Row]:
    runs: dict[str, tuple[list[float], list[float]]] = {}
    quads: dict[str, set[int]] = {}
    for _, (side, bench) in product(range(new.rounds), enumerate([old, new])):
        text = subprocess.check_output([bench.build / "bench_mesh_times", world, "3"], text=True)
        for shading, target, count, seconds in map(str.split, text.splitlines()):
            what = f"{shading} meshing, {target}"
            runs.setdefault(what, ([], []))[side].append(float(seconds))
            quads.setdefault(what, set()).add(int(count))
    return [
        speed_row(what, min(then), min(now), " or ".join(f"{count:,}" for count in quads[what]) + " quads")
        for what, (then, now) in runs.items()
    ]


def quickest(old: Bench, new: Bench, world: Path, flags: str, again: bool = False) -> list[Bake]:
    """The quickest bake of each program, or with `again` the quickest that finds nothing changed."""
    def once(bench: Bench) -> Bake:
        first = bench.bake_once(world, flags)
        return bench.bake_once(world, flags, fresh=False) if again else first

    rounds = [[once(old), once(new)] for _ in range(new.rounds)]
    return [min(bakes, key=attrgetter("seconds")) for bakes in zip(*rounds)]


def bake_rows(old: Bench, new: Bench, world: Path) -> list[Row]:
    rows = []
    has_light = new.bake_once(world, "").report["light"] == "stored"
    for flags in ["-j 1", "-j 1 --light compute"] if has_light else ["-j 1"]:
        then, now = quickest(old, new, world, flags)
        before, after = (bake.report["bytes"]["stored"] / bake.report["quads"] for bake in (then, now))
        detail = f"{after:.2f} stored bytes a quad, from {before:.2f}"
        rows.append(speed_row(f"`bake {flags}`", then.seconds, now.seconds, detail))
    then, now = quickest(old, new, world, "-j 1", again=True)
    return [*rows, speed_row("a rebake with nothing changed", then.seconds, now.seconds, "")]


def small_model(chance: random.Random) -> bytes:
    """A .vox file of a striped ball, 12 to 32 cells a side."""
    def part(name: bytes, content: bytes) -> bytes:
        return name + struct.pack("<II", len(content), 0) + content

    size = [chance.randint(12, 32) for _ in range(3)]
    voxels = [
        bytes([*cell, 1 + cell[2] // 3])
        for cell in product(*map(range, size))
        if sum(((2 * at + 1) / side - 1) ** 2 for at, side in zip(cell, size)) < 1
    ]
    parts = part(b"SIZE", struct.pack("<3I", *size))
    parts += part(b"XYZI", struct.pack("<I", len(voxels)) + b"".join(voxels))
    parts += part(b"RGBA", chance.randbytes(1024))
    return b"VOX " + struct.pack("<I4sII", 150, b"MAIN", 0, len(parts)) + parts


def small_model_rows(old: Bench, new: Bench) -> list[Row]:
    chance = random.Random(1)
    models = [new.scratch / f"model{number}.vox" for number in range(100)]
    for model in models:
        model.write_bytes(small_model(chance))
    rows = []
    for what, count in ("100 files with `--each`", 100), ("one file, mostly the start", 1):
        then, now = quickest(old, new, models[0], "-j 1 --each " + " ".join(map(str, models[1:count])))
        rows.append(speed_row(what, then.seconds, now.seconds, ""))
    return rows


def report_against_release(new: Bench, worlds: list[Path], source: Path) -> None:
    new = replace(new, weighs=False)
    old = replace(new, build=build_release(source.resolve()))
    print("## Against release 1.1, on one thread\n")
    head = ["1.1", "now", "speed-up", ""]
    for world in worlds:
        print_table([world.name, *head], mesh_rows(old, new, world) + bake_rows(old, new, world))
    print_table(["small .vox files", *head], small_model_rows(old, new))
