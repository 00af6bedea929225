"""Measures mesher bake and its stages, against stb_voxel_render and hand-written packers."""

from pathlib import Path
from typing import Any

from measure import Bake, Bench
from tables import Row, judged, ms, print_judged, print_table

STAGES = ["read", "light", "mesh", "pack", "compress", "write"]
BUILT_INS = "compact", "pyrite"


def stage_rows(stages: Any, yardstick: float) -> list[Row]:
    rows = []
    for index, (target, seconds) in enumerate(stages["meshing"]["mesher"].items()):
        if index == 0 or target == "AVX2":
            rows.append(
                judged(f"meshing, {target}", seconds / yardstick, " S", 1 if index else 0.5, ms(seconds))
            )
    for layout, times in stages["packing"].items():
        if times is not None:
            rows.append(
                judged(
                    f"packing `{layout}`, against by hand",
                    times["from_file"] / times["by_hand"],
                    "x",
                    1.5 if layout in BUILT_INS else 2,
                    f"{ms(times['from_file'])} against {ms(times['by_hand'])}",
                )
            )
    loader, plain = stages["loading"]["loader"], stages["loading"]["plain_zstd"]
    return [
        *rows,
        judged("loading, against plain zstd", loader / plain, "x", 1, f"{ms(loader)} against {ms(plain)}"),
    ]


def tenfold_rows(bench: Bench, world: Path, one: Bake, lit: Bake) -> list[Row]:
    large, two, large_lit = bench.bakes(bench.tenfold(world), "-j 1", "-j 2", "-j 1 --light compute")
    rows = [
        judged(
            "two threads, ten times the world", large.seconds / two.seconds, "x", 1.85, ms(two.seconds), True
        )
    ]
    for light, small, big in [("stored", one, large), ("computed", lit, large_lit)]:
        rows.append(
            judged(
                f"ten times the world, {light} light: time",
                big.seconds / small.seconds,
                "x",
                11,
                ms(big.seconds),
            )
        )
        rows.append(
            judged(
                f"ten times the world, {light} light: memory",
                big.peak_mb / small.peak_mb,
                "x",
                1.5,
                f"{big.peak_mb:.0f} MB against {small.peak_mb:.0f} MB",
            )
        )
    return rows


def share_row(name: str, bake: Bake) -> Row:
    shares = [bake.report["seconds"][stage] / bake.seconds for stage in STAGES]
    return [name, *(f"{share:.0%}" for share in [*shares, 1 - sum(shares)])]


def report_world(bench: Bench, world: Path, rival_quads: int | None) -> None:
    stages = bench.stages(world)
    stb = stages["meshing"]["stb"]
    yardstick = stb["seconds"]
    one, again, lit, parallel = bench.bakes(world, "-j 1", "again", "-j 1 --light compute", "")
    best = bench.bake_once(world, "--merge best").report["quads"]
    totals = one.report

    print(f"## {world}\n")
    print(
        f"{totals['faces']:,} faces, {totals['quads']:,} quads, --light {totals['light']}, {totals['simd']}. "
        f"S is {ms(yardstick)}, for {stb['faces']:,} faces."
    )
    print(
        f"On {parallel.report['threads']} threads: {ms(parallel.seconds)}, "
        f"{bench.solid_cells(world) / parallel.seconds / 1e6:,.1f} million blocks a second, "
        f"{parallel.peak_mb:.0f} MB at the peak.\n"
    )
    rows = [
        *stage_rows(stages, yardstick),
        judged("`bake -j 1`", one.seconds / yardstick, " S", 3.5, ms(one.seconds)),
        judged("`bake -j 1 --light compute`", lit.seconds / yardstick, " S", 6, ms(lit.seconds)),
        judged("rebake, nothing changed", again.seconds / one.seconds, "x", 0.25, ms(again.seconds)),
        judged(
            "stored bytes a quad",
            totals["bytes"]["stored"] / totals["quads"],
            "",
            3.5,
            f"{totals['bytes']['stored']:,} bytes",
        ),
        judged(
            f"`--merge best`, against {'the rival' if rival_quads else 'greedy'}",
            best / (rival_quads or totals["quads"]),
            "x",
            0.97 if rival_quads else 1,
            f"{best:,} quads",
        ),
    ]
    if totals["format"] == "pyrite" and totals["light"] == "stored":
        rows += tenfold_rows(bench, world, one, lit)
    print_judged(rows)
    print_table(
        ["share of the process", *STAGES, "other"],
        [share_row("`bake -j 1`", one), share_row("`--light compute`", lit)],
    )


def report_textures(bench: Bench, world: Path, pack: Path) -> None:
    """The textured bake's time includes opening the pack."""
    link = bench.scratch / "pack"  # Its name has no blanks.
    link.symlink_to(pack.resolve())
    one, plain_one, both, plain_both = bench.bakes(world, f"-j 1 --pack {link}", "-j 1", f"--pack {link}", "")
    link.unlink()
    print(f"## {world} with {pack.name}\n")
    print(f"{one.report['quads']:,} quads, against {plain_one.report['quads']:,} without the pack.\n")
    rows = [
        judged(
            f"`bake {flags}--pack`, against no pack",
            textured.seconds / plain.seconds,
            "x",
            1.5,
            f"{ms(textured.seconds)} against {ms(plain.seconds)}",
        )
        for flags, textured, plain in [("-j 1 ", one, plain_one), ("", both, plain_both)]
    ]
    rows.append(judged("peak memory", both.peak_mb, " MB", 200, f"{plain_both.peak_mb:.0f} MB without"))
    print_judged(rows)
    print_table(["share of the process", *STAGES, "other"], [share_row("`bake -j 1 --pack`", one)])


def report_textured_packing(bench: Bench, world: Path, *packs: Path) -> None:
    print(f"## Packing the textured quads of {world}\n")
    print_judged(
        [
            judged(
                f"`{layout}`, against untextured",
                times["textured"] / times["untextured"],
                "x",
                2,
                f"{times['textured'] / times['quads'] * 1e9:.1f} ns a quad",
            )
            for layout, times in bench.stages("--textures", world, *packs).items()
        ]
    )


def report_worst_cases(bench: Bench) -> None:
    print("## Worst cases\n")
    rows = []
    for name, case in bench.stages("--worst-cases").items():
        seconds = next(iter(case["mesher"].values()))
        rows.append(
            [
                name,
                f"{case['faces']:,}",
                f"{seconds / case['faces'] * 1e9:.1f} ns",
                f"{seconds / case['stb']['seconds']:.2f} S",
            ]
        )
    print_table(["meshing", "faces", "a face", "against stb"], rows)
