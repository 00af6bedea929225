"""What every command shares: help, usage errors, and failed writes."""

import os
import re
import resource
import subprocess
from pathlib import Path

import pytest

from program import MESHER, SAMPLE, refusal, run


def test_no_arguments_print_the_help() -> None:
    assert "Usage: mesher COMMAND" in run().out
    assert run().out == run("--help").out == run("help").out
    assert run("help", "layout", "show").out == run("layout", "show", "-h").out


def test_the_version_is_one_line() -> None:
    assert re.fullmatch(r"mesher \d+\.\d+\.\d+\n", run("--version").out)


@pytest.mark.bad_input
@pytest.mark.parametrize("line, expected", [
    ("bkae world", 'did you mean "bake"?'),
    ("frobnicate --help", "use one of: bake, "),
    ("--verison", 'did you mean "--version"?'),
    ("bake world --chunksize 16", 'did you mean "--chunk-size"?'),
    ("bake --layuot=quad", 'did you mean "--layout"?'),
    ("bake world --frobnicate", "see mesher bake --help"),
    ("bake world --merge gredy", 'did you mean "greedy"?'),
    ("bake world --layout", "--layout: its value is missing"),
    ("bake world --layout a --layout b", "--layout: given more than once"),
    ("bake world --level high", "high"),
    ("bake world --level -010", "\"-10\" is not a value"),
    ("bake", "INPUT"),
    ("layout", "use one of: list, show, infer, glsl, code"),
    ("layout shwo compact", 'did you mean "show"?'),
    ("validate a b", 'one argument too many: "b"'),
])
def test_a_usage_error_shows_the_way_out(line: str, expected: str) -> None:
    assert expected in refusal(*line.split())


def test_a_usage_error_cannot_act_on_the_terminal() -> None:
    assert "\x1b" not in refusal("bake", "world", "--\x1b[2J") + refusal("\x1b[2J")


def test_a_closed_pipe_ends_quietly_and_keeps_the_verdict() -> None:
    run("bake", SAMPLE, "-o", "baked", "--box", "0,0,0:0,0,0")
    Path("cut.bin").write_bytes(next(Path("baked").glob("*.bin")).read_bytes()[:-1])
    reader, writer = os.pipe()
    os.close(reader)
    for line, status in ("decode baked --format faces", 0), ("validate cut.bin", 1):
        done = subprocess.run([str(MESHER), *line.split()], stdout=writer, stderr=subprocess.PIPE)
        assert (done.returncode, done.stderr) == (status, b"")
    os.close(writer)


def test_a_full_device_is_an_error() -> None:
    with open("/dev/full", "w") as full:
        done = subprocess.run([MESHER, "--help"], stdout=full, stderr=subprocess.PIPE, text=True)
    assert done.returncode == 2 and "standard output" in done.stderr


def test_a_file_size_limit_is_a_write_error() -> None:
    done = subprocess.run([MESHER, "bake", SAMPLE, "-o", "baked"], capture_output=True, text=True,
                          preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (200, 200)))
    assert done.returncode == 2 and "File too large" in done.stderr
    assert not list(Path("baked").glob("*.bin"))


@pytest.mark.bad_input
@pytest.mark.parametrize("words, name", [([""], "INPUT"), (["world", "-o", ""], "--output"),
                                         (["world", "--entities", ""], "--entities")])
def test_an_empty_path_does_not_pass_for_none(words: list[str], name: str) -> None:
    assert f"{name}: the value is empty" in refusal("bake", *words)
