"""mesher view as a command. The tests in release_only/test_view_*.py open its pages."""

import json
import re
import time
from pathlib import Path

import pytest

from format_writers import WRITERS, random_shape
from meshes import FERN, STONE, bake, bake_blocks, cells_of, top, write_dump, write_world
from program import ROOT, SAMPLE, Argument, refusal, report, run


def test_a_page_is_small_and_its_data_at_most_twice_the_bake() -> None:
    baked = bake(SAMPLE)
    found = report("view", baked, "-o", "page.html")
    page = Path("page.html").read_bytes()
    data = sum(map(len, re.findall(rb'<script type="text/plain" id="data-.*', page)))
    assert 0 < data <= 2 * sum(file.stat().st_size for file in baked.iterdir())
    assert len(page) - data < 300_000
    assert found == {"file": "page.html", "bytes": len(page), "quads": report("inspect", baked)["quads"],
                     "differing": None, "findings": 0, "opened": False}


def test_a_page_tells_no_paths_and_is_the_same_each_time() -> None:
    baked = bake_blocks({(0, 0, 0): STONE})
    assert run("view", baked.resolve(), "-o", "/dev/stdout").data == run(
        "view", f"./{baked}/", "-o", "/dev/stdout", "-j", 1).data


@pytest.mark.parametrize("name", WRITERS)
def test_every_input_format_is_taken(name: str) -> None:
    Path("input").write_bytes(WRITERS[name][2](random_shape(1)))
    assert report("view", "input", "-o", "page.html")["quads"] == report("bake", "input", "-o",
                                                                         "out")["quads"]


def test_two_paths_are_compared_as_diff_does() -> None:
    write_world("a", {(0, 0, 0): cells_of({(1, 1, 1): STONE})})
    write_world("b", {(0, 0, 0): cells_of({(1, 1, 1): STONE + 2, (5, 5, 5): STONE})})
    assert report("view", "a", "b", "-o", "page.html", "--light", "none")["differing"] == 12
    assert report("view", "a", "b", "-o", "page.html", "--light", "none", "--ignore",
                  "block")["differing"] == 6
    assert "the same" in run("view", "a", bake(Path("a")), "-o", "page.html").out


def test_the_command_tells_what_the_comparison_left_out() -> None:
    baked = bake_blocks({(0, 0, 0): STONE})
    arguments: list[Argument] = ["world", baked, "--ignore", "ao", "-o", "page.html"]
    assert "Left out: ao (ignored)" in run("view", *arguments).out
    assert "from -8,0,16 to -1,7,23" in report("view", *arguments, "--box", "-8,0,16:-7,1,17")["scope"]


def test_a_world_that_the_other_layout_cannot_hold_is_still_compared() -> None:
    baked = bake_blocks({(0, 0, 0): STONE, (3, 3, 3): FERN}, "--layout", "pyrite", "--shapes", "skip")
    done = run("view", "world", baked, "-o", "page.html", "--shapes", "exact")
    assert "differ" in done.out and "shown in the layout compact" in done.err


def test_a_damaged_blob_is_left_out_and_listed() -> None:
    block = cells_of({(1, 1, 1): STONE})
    baked = bake(write_world("world", {(0, 0, 0): block, (1, 0, 0): block}), "--chunk-size", 8)
    (baked / "chunk_1_0_0.bin").write_bytes(b"spoilt")
    done = run("view", baked, "-o", "page.html")
    assert "6 quads" in done.out and "1 finding" in done.out and "chunk_1_0_0.bin" in done.err


@pytest.mark.bad_input
@pytest.mark.parametrize("damage", ["missing", "cut", "foreign"])
def test_only_the_quads_in_the_page_are_counted_also_in_a_box(damage: str) -> None:
    block = cells_of({(1, 1, 1): STONE})
    baked = bake(write_world("world", {(x, 0, 0): block for x in range(3)}), "--chunk-size", 8)
    blob = baked / "chunk_1_0_0.bin"
    if damage == "missing":
        blob.unlink()
    else:
        other = baked / "chunk_0_0_0.bin"
        blob.write_bytes(blob.read_bytes()[:-3] if damage == "cut" else other.read_bytes())
    for box, quads, findings in [("23,7,7", 12, 1), ("15,7,7", 6, 1), ("7,7,7", 6, 0)]:
        found = json.loads(run("view", baked, "-o", "page.html", "--box", f"0,0,0:{box}", "--json").out)
        assert (found["quads"], found["findings"]) == (quads, findings)


def test_a_cut_dump_counts_for_no_quads() -> None:
    write_dump(top(1, 1, 1), "dumps/chunk_0_0_0.vbo")
    write_dump((3 * top(1, 1, 1))[:-1], "dumps/chunk_1_0_0.vbo")
    assert "  1 quad in" in run("view", "dumps", "--layout", "pyrite", "-o", "page.html").out


def test_blobs_without_a_manifest_are_shown_though_the_first_is_cut() -> None:
    block = cells_of({(1, 1, 1): STONE})
    baked = bake(write_world("world", {(0, 0, 0): block, (1, 0, 0): block}), "--chunk-size", 8)
    (baked / "manifest.json").unlink()
    (baked / "chunk_0_0_0.bin").write_bytes((baked / "chunk_0_0_0.bin").read_bytes()[:20])
    assert "6 quads" in run("view", baked, "-o", "page.html").out


def test_a_missing_atlas_is_left_out_and_listed() -> None:
    baked = bake(ROOT / "samples/glade")
    (baked / "atlas.png").unlink()
    done = run("view", baked, "-o", "page.html")
    assert "1 finding" in done.out and "atlas.png" in done.err
    assert "atlas.png" in run("view", baked / "chunk_0_0_0.bin", "-o", "page.html").err
    assert "atlas.png" in refusal("view", baked, baked, "-o", "page.html")


def test_without_a_file_the_browser_opens_a_temporary_page(monkeypatch: pytest.MonkeyPatch) -> None:
    baked = bake_blocks({(0, 0, 0): STONE})
    monkeypatch.setenv("TMPDIR", str(Path.cwd()))
    for variable in ("BROWSER", "DISPLAY", "WAYLAND_DISPLAY"):
        monkeypatch.delenv(variable, raising=False)
    path, _, advice = run("view", baked).out.splitlines()
    assert Path(path).read_text().startswith("<!doctype html>") and "no browser" in advice

    Path("browser").write_text('#!/bin/sh\nprintf %s "$1" >part && mv part opened\n')
    Path("browser").chmod(0o755)
    monkeypatch.setenv("BROWSER", "./browser")
    found = report("view", baked)
    deadline = time.monotonic() + 60
    while not Path("opened").exists() and time.monotonic() < deadline:
        time.sleep(0.01)
    assert found["opened"] and Path("opened").read_text() == found["file"]


def test_too_many_quads_are_refused_and_a_box_helps() -> None:
    write_dump(top(1, 1, 1), "dumps/chunk_0_0_0.vbo")
    with open("dumps/chunk_5_0_0.vbo", "wb") as large:
        large.truncate(48 * 10_000_000)
    flags = ["--layout", "pyrite", "-o", "page.html"]
    message = refusal("view", "dumps", *flags)
    assert "10,000,001 quads" in message and "--box" in message and not Path("page.html").exists()
    assert report("view", "dumps", *flags, "--box", "0,0,0:9,9,9")["quads"] == 1


def test_an_input_is_never_written_to() -> None:
    baked = bake_blocks({(0, 0, 0): STONE})
    assert "input" in refusal("view", baked, "-o", baked / "manifest.json")
    assert "input" in refusal("view", baked, "world", "-o", "world/world.json")
