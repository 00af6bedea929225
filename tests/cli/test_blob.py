"""Blobs as other programs read them: zstd, and the two sample loaders."""

import json
import subprocess
import sys
from pathlib import Path

import pytest

from program import ROOT, SAMPLE, run

BAKES = [
    ["--layout", "compact"],
    ["--layout", "compact", "--draw", "buckets", "--bucket-size", "400"],
    ["--layout", "pyrite", "--shapes", "cubes"],
    ["--layout", "quad", "--shapes", "cubes"],
    ["--layout", "iris"],
    ["--layout", "streams.json"],
]


def output_of(*command: str | Path) -> bytes:
    return subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout


@pytest.fixture(scope="module")
def c_loader(tmp_path_factory: pytest.TempPathFactory) -> Path:
    program = tmp_path_factory.mktemp("loader") / "load_blob"
    output_of("cc", "-std=c99", "-Wall", "-Wextra", "-Wpedantic", "-Wconversion", "-Wshadow", "-Werror",
              "-O1", "-I", ROOT / "src/loader", ROOT / "samples/load_blob.c", "-lzstd", "-o", program)
    return program


def bake_one_chunk(folder: str, *flags: str) -> Path:
    run("bake", SAMPLE, "-o", folder, "--chunk-size", "16", "--box", "8,8,8:8,8,8", *flags)
    (blob,) = Path(folder).glob("*.bin")
    return blob


@pytest.mark.parametrize("flags", BAKES, ids=" ".join)
def test_every_reader_gives_the_bytes_that_zstd_prints(flags: list[str], c_loader: Path) -> None:
    layout = json.loads((ROOT / "layouts/compact.json").read_text())
    Path("streams.json").write_text(json.dumps(layout | {"streams": [4, 4], "draw": "triangles"}))
    plain = bake_one_chunk("plain", *flags, "--filter", "none")
    filtered = bake_one_chunk("filtered", *flags)
    expected = output_of("zstd", "-dc", plain)
    assert len(expected) > 256 * 12 and filtered.stat().st_size < plain.stat().st_size

    for blob in plain, filtered:
        output_of("zstd", "-tq", blob)
        assert run("decode", blob, "--format", "raw").data == expected
        said = output_of(c_loader, blob, "c.raw")
        assert output_of(sys.executable, ROOT / "samples/load_blob.py", blob, "python.raw") == said
        assert Path("c.raw").read_bytes() == Path("python.raw").read_bytes() == expected


def test_the_sample_loaders_refuse_a_damaged_blob(c_loader: Path) -> None:
    blob = bake_one_chunk("baked")
    blob.write_bytes(blob.read_bytes()[:-1])
    for loader in [str(c_loader)], [sys.executable, str(ROOT / "samples/load_blob.py")]:
        done = subprocess.run([*loader, str(blob)], capture_output=True, text=True)
        assert done.returncode > 0 and done.stderr.startswith(f"{blob}: the blob is")


def test_the_level_changes_the_size_and_not_the_bytes() -> None:
    blobs = [bake_one_chunk(f"level{level}", f"--level={level}") for level in (-7, 19)]
    assert blobs[0].stat().st_size > blobs[1].stat().st_size
    assert len({run("decode", blob, "--format", "raw").data for blob in blobs}) == 1
