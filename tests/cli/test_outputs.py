"""What -o does to links, permissions and streams, and what a power cut leaves."""

import fcntl
import os
import stat
import subprocess
from pathlib import Path

import pytest

from meshes import bake, rubble, write_world
from program import MESHER, contents, refusal, run
from worlds import save, terrain

PNG = b"\x89PNG"


@pytest.fixture
def baked() -> Path:
    return bake(write_world("world", {(0, 0, 0): rubble(1)}))


def test_an_output_is_written_through_links(baked: Path) -> None:
    Path("real").mkdir()
    Path("real/old.csv").write_text("old")
    Path("real/middle").symlink_to("old.csv")
    Path("link.csv").symlink_to("real/middle")
    Path("dangling.csv").symlink_to("real/new.csv")
    for name in ("link.csv", "dangling.csv"):
        run("decode", baked, "-o", name)
        assert Path(name).is_symlink()
    expected = run("decode", baked, "--format", "csv").data
    assert Path("real/old.csv").read_bytes() == Path("real/new.csv").read_bytes() == expected


def test_a_link_to_an_input_or_to_itself_is_refused(baked: Path) -> None:
    before = contents(baked)
    Path("link.csv").symlink_to(baked / "manifest.json")
    Path("loop.csv").symlink_to("loop.csv")
    assert "input" in refusal("decode", baked, "-o", "link.csv")
    assert "loop.csv" in refusal("decode", baked, "-o", "loop.csv")
    assert contents(baked) == before


def test_a_bake_never_writes_through_a_link_in_its_folder(baked: Path) -> None:
    Path("precious").write_text("mine")
    (baked / "chunk_0_0_0.bin").unlink()
    (baked / "chunk_0_0_0.bin").symlink_to("../precious")
    bake(Path("world"))
    assert Path("precious").read_text() == "mine"


@pytest.mark.parametrize("mode", [0o600, 0o640, 0o775])
def test_a_replaced_file_keeps_its_permissions(baked: Path, mode: int) -> None:
    files = [Path("out.csv"), baked / "manifest.json", baked / "chunk_0_0_0.bin"]
    for file in files:
        file.touch()
        file.chmod(mode)
    bake(Path("world"), "--ao", "off")
    run("decode", baked, "-o", "out.csv")
    assert [stat.S_IMODE(file.stat().st_mode) for file in files] == [mode] * 3


def test_standard_output_can_be_named_also_where_it_is_a_file(baked: Path) -> None:
    Path("log").write_bytes(b"before\n")
    with open("log", "ab") as log:
        subprocess.run([MESHER, "decode", baked, "--format", "csv", "-o", "/dev/fd/1"], stdout=log,
                       check=True)
    assert Path("log").read_bytes() == b"before\n" + run("decode", baked, "--format", "csv").data


def test_a_picture_on_standard_output_is_not_mixed_with_the_report(baked: Path) -> None:
    for command in (["diff", baked, baked, "--image"], ["render", baked, "--size", "32x32", "-o"]):
        done = run(*map(str, command), "/dev/stdout")
        assert done.data.startswith(PNG) and done.data[-8:-4] == b"IEND" and done.err


@pytest.mark.bad_input
@pytest.mark.parametrize("keeps_sizes", [False, True], ids=["empty files", "zeros"])
@pytest.mark.parametrize("lost", ["*.bin", "*"])
def test_the_next_bake_mends_what_a_power_cut_leaves(lost: str, keeps_sizes: bool) -> None:
    run("bake", save(terrain((32, 16, 16))))
    whole = contents("world.baked")
    for file in Path("world.baked").glob(lost):
        file.write_bytes(bytes(file.stat().st_size if keeps_sizes else 0))
    run("validate", "world.baked", status=1)
    assert "damaged" in refusal("bake", "world", "--box", "0,0,0:1,1,1")
    run("bake", "world")
    assert contents("world.baked") == whole


def test_a_bake_waits_for_the_lock_that_a_network_file_system_passes_on(baked: Path) -> None:
    other = os.open(baked / ".mesher-lock", os.O_RDWR | os.O_CREAT)
    fcntl.flock(other, fcntl.LOCK_SH)
    run("bake", "world", "-o", baked, "--shard", "0/1")
    assert (baked / ".mesher-lock").exists()
    with subprocess.Popen([MESHER, "merge", baked, "-q"], stderr=subprocess.PIPE, text=True) as merge:
        assert merge.stderr is not None and "wait" in merge.stderr.readline()
        os.close(other)
        assert merge.wait() == 0
    assert sorted(contents(baked)) == ["chunk_0_0_0.bin", "manifest.json"]
