"""A program for another system writes what this machine's does."""

import subprocess
from pathlib import Path

import pytest

from program import NATIVE, ROOT, SAMPLE, Argument, contents, report, run

pytestmark = pytest.mark.skipif(not NATIVE, reason="scripts/test_ports runs these")

LAYOUTS = sorted(ROOT.glob("layouts/**/*.json"))


def native(*arguments: Argument) -> bytes:
    """The output of this machine's program. It must succeed, since two failures are alike too."""
    done = subprocess.run([str(NATIVE), *map(str, arguments)], capture_output=True)
    assert done.returncode == 0, done.stderr
    return done.stdout


@pytest.mark.parametrize("flags", [*(["--layout", str(layout)] for layout in LAYOUTS), ["--merge", "best"],
                                   ["--merge", "none"], ["--chunk-size", "62"]],
                         ids=lambda flags: Path(flags[1]).stem)
def test_a_baked_folder_is_the_same(flags: list[str]) -> None:
    native("bake", SAMPLE, *flags, "-o", "native")
    run("bake", SAMPLE, *flags, "--output", "port")
    assert contents("port") == contents("native") != {}


def test_a_bake_reuses_the_chunks_of_another_system() -> None:
    native("bake", SAMPLE, "-o", "baked")
    again = report("bake", SAMPLE, "-o", "baked")
    assert again["baked"] == 0 and again["reused"] > 0


@pytest.mark.parametrize("name", ["model.glb", "model.obj", "model.ply", "model.stl"])
def test_an_export_is_the_same(name: str) -> None:
    for folder in "native", "port":
        Path(folder).mkdir()
    native("export", SAMPLE, "-o", f"native/{name}")
    run("export", SAMPLE, "-o", f"port/{name}")
    assert contents("port") == contents("native") != {}


@pytest.mark.parametrize("line", ["decode baked/chunk_0_0_0.bin --format csv", "layout glsl pyrite",
                                  "decode baked/chunk_0_0_0.bin --format raw", "layout show iris",
                                  "bake --help"])
def test_the_standard_output_is_the_same(line: str) -> None:
    native("bake", SAMPLE, "-o", "baked")
    assert run(*line.split()).data == native(*line.split()) != b""
