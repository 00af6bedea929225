"""scripts/run, in a copy of the scripts whose package manager and CMake only record their calls."""

import os
import shutil
import subprocess
from pathlib import Path

import pytest

from program import ROOT

TOOLS = "bash env dirname readlink mkdir grep rm nproc flock cat chmod touch".split()
CMAKE = r"""[[ -e $HOME/broken ]] && echo 'no compiler' && exit 1
mkdir -p build/release && touch build/release/build.ninja
echo "CMAKE_HOME_DIRECTORY:INTERNAL=$PWD" > build/release/CMakeCache.txt
printf '#!/usr/bin/env bash\necho "$PWD:$*"; cat; exit 1' > build/release/mesher
chmod +x build/release/mesher
echo noise"""


def add_tool(name: str, body: str) -> None:
    tool = Path("bin", name)
    tool.write_text(f'#!/usr/bin/env bash\necho "{name} $*" >> "$HOME/calls"\n{body}\n')
    tool.chmod(0o755)


def run_script(*arguments: str) -> subprocess.CompletedProcess[str]:
    Path("calls").write_text("")
    return subprocess.run(["a checkout/scripts/run", *arguments], input="piped", capture_output=True,
                          text=True, env={"PATH": str(Path("bin").resolve()), "HOME": os.getcwd()})


@pytest.fixture(autouse=True)
def machine(in_scratch_folder: None) -> None:
    shutil.copytree(ROOT / "scripts", "a checkout/scripts")
    Path("bin").mkdir()
    for tool in TOOLS:
        Path("bin", tool).symlink_to(str(shutil.which(tool)))
    add_tool("cmake", CMAKE)


def test_run_passes_on_the_folder_the_arguments_the_input_and_the_status() -> None:
    first, second = run_script("diff", "a b"), run_script("diff", "a b")
    assert (first.returncode, first.stdout) == (1, f"{os.getcwd()}:diff a b\npiped")
    assert (second.stdout, second.stderr) == (first.stdout, "")
    assert "--preset" not in Path("calls").read_text()


def test_run_installs_only_what_is_missing_and_needed() -> None:
    add_tool("dpkg-query", "echo ' cmake=installed  g++=config-files '")
    add_tool("apt-get", "echo noise")
    add_tool("sudo", '"$@"')
    for command in "bake", "render":
        assert "noise" not in run_script(command).stdout
        calls = Path("calls").read_text()
        installed = calls.split(" install ")[-1].splitlines()[0].split()
        assert {"g++", "libhwy-dev"} <= set(installed) and not {"cmake", "catch2", "clang"} & set(installed)
        assert ("libegl1" in installed) == (command == "render")
        assert ("sudo" in calls) == (os.geteuid() != 0)


def test_without_apt_a_failed_set_up_lists_what_to_install() -> None:
    Path("broken").touch()
    done = run_script("bake")
    assert done.returncode == 2 and "no compiler" in done.stderr and "libhwy-dev" in done.stderr
