"""Takes the measurements: of single stages with bench_stages, and of whole bakes as processes."""

import json
import shutil
import sqlite3
import subprocess
import time
from collections.abc import Sequence
from contextlib import closing
from dataclasses import dataclass
from operator import attrgetter
from pathlib import Path
from typing import Any


@dataclass
class Bake:
    seconds: float
    peak_mb: float
    report: Any


def run_measured(command: Sequence[Path | str], weighs: bool = True) -> tuple[float, float, bytes]:
    """Its seconds from start to end, its peak memory in MB if `weighs`, and what it printed.

    A child's peak counts that of the process which started it, so the small GNU time starts it.
    """
    scales = ["/usr/bin/time", "-f", "\\n%M"] if weighs else []
    start = time.perf_counter()
    done = subprocess.run([*scales, *command], capture_output=True)
    seconds = time.perf_counter() - start
    if done.returncode != 0:
        raise SystemExit(f"this failed: {' '.join(map(str, command))}")
    return seconds, int(done.stderr.split()[-1]) / 1024 if weighs else 0, done.stdout


@dataclass
class Bench:
    build: Path
    scratch: Path
    rounds: int
    weighs: bool = True  # Measuring memory adds half a millisecond.

    def stages(self, what: Path | str, *paths: Path) -> Any:
        return json.loads(
            subprocess.check_output([self.build / "bench/bench_stages", what, str(self.rounds), *paths])
        )

    def solid_cells(self, world: Path) -> int:
        return int(
            json.loads(subprocess.check_output([self.build / "mesher", "inspect", world, "--json"]))["solid"]
        )

    def bake_once(self, world: Path, flags: str, fresh: bool = True) -> Bake:
        """From the start of the process to its end."""
        output = self.scratch / "baked"
        if fresh:
            shutil.rmtree(output, ignore_errors=True)
        command = [
            str(self.build / "mesher"),
            "bake",
            str(world),
            "-o",
            str(output),
            "--json",
            *flags.split(),
        ]
        seconds, peak_mb, text = run_measured(command, self.weighs)
        return Bake(seconds, peak_mb, json.loads(text))

    def bakes(self, world: Path, *flag_sets: str) -> list[Bake]:
        """The quickest bake with each set of flags, taking turns. "again" rebakes the one before it."""
        runs = [
            [
                self.bake_once(world, flag_sets[i - 1] if flags == "again" else flags, flags != "again")
                for i, flags in enumerate(flag_sets)
            ]
            for _ in range(self.rounds)
        ]
        return [min(same, key=attrgetter("seconds")) for same in zip(*runs)]

    def tenfold(self, save: Path) -> Path:
        """A Pyrite save with five by two copies of this one's chunks."""
        copy = self.scratch / "tenfold.db"
        shutil.copyfile(save, copy)
        with closing(sqlite3.connect(copy)) as database, database:
            width, depth = database.execute(
                "SELECT max(x) - min(x) + 1, max(z) - min(z) + 1 FROM chunks"
            ).fetchone()
            rows = database.execute("SELECT x, y, z, data, lightmap FROM chunks").fetchall()
            database.executemany(
                "INSERT INTO chunks (x, y, z, data, lightmap) VALUES (?, ?, ?, ?, ?)",
                [
                    (x + width * (tile % 5), y, z + depth * (tile // 5), data, light)
                    for tile in range(1, 10)
                    for x, y, z, data, light in rows
                ],
            )
        return copy
