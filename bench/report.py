"""Prints how fast mesher is on the given worlds, as Markdown tables. scripts/bench builds and runs it."""

import argparse
import tempfile
from collections.abc import Callable
from pathlib import Path

from against_release import report_against_release
from baking import report_textured_packing, report_textures, report_world, report_worst_cases
from exporting import report_exports
from inferring import report_inference
from measure import Bench
from reading import report_readers
from scale import report_scale
from viewing import report_pages

ROOT = Path(__file__).resolve().parents[1]


def bakes(bench: Bench, arguments: argparse.Namespace) -> None:
    for index, world in enumerate(arguments.worlds):
        report_world(bench, world, None if index else arguments.rival_quads)


def textures(bench: Bench, arguments: argparse.Namespace) -> None:
    report_textured_packing(bench, ROOT / "samples/glade")
    for world in arguments.worlds:
        if arguments.pack and bench.bake_once(world, "").report["format"] == "anvil":
            report_textures(bench, world, arguments.pack)
            report_textured_packing(bench, world, arguments.pack)


def exports(bench: Bench, arguments: argparse.Namespace) -> None:
    for world in arguments.worlds:
        report_exports(bench, world)


def scale(bench: Bench, arguments: argparse.Namespace) -> None:
    for world in arguments.worlds:
        report_scale(bench, world, arguments.pack)


TOPICS: dict[str, Callable[[Bench, argparse.Namespace], None]] = {
    "release": lambda bench, given: report_against_release(bench, given.worlds, given.release_source),
    "bake": bakes,
    "scale": scale,
    "textures": textures,
    "export": exports,
    "view": lambda bench, arguments: report_pages(bench, arguments.worlds),
    "worst-cases": lambda bench, _: report_worst_cases(bench),
    "readers": lambda bench, _: report_readers(bench),
    "infer": lambda bench, _: report_inference(bench),
}


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/bench", description=__doc__)
    parser.add_argument("worlds", nargs="*", type=Path, default=[ROOT / "samples/world"], metavar="INPUT")
    parser.add_argument("--only", action="append", choices=TOPICS, help="a topic to measure; all by default")
    parser.add_argument("--rounds", type=int, default=10, help="each time is the least of this many")
    parser.add_argument(
        "--rival-quads", type=int, metavar="N", help="what another mesher makes of the first input"
    )
    parser.add_argument("--pack", type=Path, help="a resource pack, to time each Minecraft input with too")
    parser.add_argument(
        "--release-source",
        type=Path,
        default=ROOT / "build/source-1.1",
        metavar="DIR",
        help="where release 1.1 is unpacked and built",
    )
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(ROOT / "build/release", Path(scratch), arguments.rounds)
        for topic in arguments.only or TOPICS:
            TOPICS[topic](bench, arguments)


if __name__ == "__main__":
    main()
