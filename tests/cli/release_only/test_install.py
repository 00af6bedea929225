"""The build at hand, installed outside the checkout and used from there."""

import functools
import json
import re
import shutil
import subprocess
import time
from pathlib import Path

import numpy as np
import pytest

from program import MESHER, ROOT

BUILD = MESHER.parent
DECLARATIONS = ROOT / "tests/frozen/declarations"
RELEASED = re.findall(r"^[^#\s]+", (ROOT / "compat/headers.txt").read_text(), re.M)


def output_of(*command: str | Path) -> str:
    done = subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
    assert done.returncode == 0, done.stdout
    return done.stdout


@pytest.fixture(scope="module")
def prefix(tmp_path_factory: pytest.TempPathFactory) -> Path:
    folder = tmp_path_factory.mktemp("install")
    output_of("cmake", "--install", BUILD, "--prefix", folder / "first")
    return (folder / "first").rename(folder / "moved elsewhere")


def check_installation(prefix: Path) -> None:
    for name in ("share/man/man1/mesher-bake.1", "share/mesher/layouts/compact.json",
                 "share/bash-completion/completions/mesher", "share/fish/vendor_completions.d/mesher.fish",
                 "share/zsh/*/_mesher", "share/mesher/shaders/*", "share/mesher/schemas/layout.schema.json",
                 "share/doc/mesher/docs/blob.md", "include/mesher_blob.h", "lib*/**/mesher-config.cmake"):
        assert list(prefix.glob(name)), name
    program = prefix / "bin/mesher"
    sample = prefix / "share/mesher/samples/world"
    assert json.loads(output_of(program, "bake", sample, "--json"))["quads"] > 0
    assert "compact" in output_of(program, "inspect", "world.baked")


def test_the_installed_program_bakes_and_inspects_the_sample(prefix: Path) -> None:
    check_installation(prefix)
    assert not any(str(ROOT) in file.read_text() for file in prefix.glob("lib*/**/*.cmake"))


def test_the_debian_package_holds_a_working_installation() -> None:
    output_of("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", Path.cwd())
    (package,) = Path().glob("mesher_*.deb")
    needs = output_of("dpkg-deb", "--field", package, "Depends")
    assert "libzstd" in needs and "libegl" not in needs
    output_of("dpkg-deb", "--extract", package, "root")
    check_installation(Path("root/usr"))
    assert Path("root/usr/share/zsh/vendor-completions/_mesher").exists()


def test_another_project_uses_the_library_the_loader_and_mesher_bake(prefix: Path) -> None:
    output_of("cmake", "-G", "Ninja", "-S", prefix / "share/mesher/samples/engine", "-B", "build",
              f"-DCMAKE_PREFIX_PATH={prefix}")
    output_of("cmake", "--build", "build")
    # A bar of two blocks has 4 * 2 + 2 faces, which merge into one quad a side.
    assert output_of("build/mesh_chunk") == "10 faces in 6 quads, 192 bytes of vertices\n"
    assert output_of("build/load_blob", "build/terrain.baked/chunk_0_0_0.bin").startswith("chunk 0,0,0: ")

    chunks = json.loads(Path("build/terrain.baked/manifest.json").read_text())["chunks"]
    lines = output_of("build/edit_and_mesh", prefix / "share/mesher/samples/world",
                      Path("build/terrain.baked") / chunks[0]["file"]).splitlines()
    # A cube is 6 quads, of 4 vertices of 8 bytes.
    assert lines == ["a stone: 6 quads in 192 bytes", "two stones: 12 quads in 384 bytes",
                     f"the world: {sum(chunk['quads'] for chunk in chunks)} quads",
                     f"the blob: {chunks[0]['quads']} quads in {chunks[0]['bytes']['raw']} bytes"]


def test_a_program_written_for_release_1_0_builds_and_runs(prefix: Path) -> None:
    shutil.copytree(ROOT / "tests/frozen/program-1.0", "program")
    # The kernels' headers are parts of one source file each.
    headers = [name for name in RELEASED if "-inl" not in name]
    Path("program/all_headers.cpp").write_text("".join(f'#include "{name}"\n' for name in headers))
    output_of("cmake", "-G", "Ninja", "-S", "program", "-B", "build", f"-DCMAKE_PREFIX_PATH={prefix}")
    output_of("cmake", "--build", "build")
    assert output_of("build/use_layout") == (ROOT / "shaders/attributes/compact.glsl").read_text()
    np.save("cube.npy", np.ones((2, 2, 2), np.uint8))
    assert output_of("build/use_bake", "cube.npy", "out") == "npy: 24 faces, 6 quads, 192 bytes\n"


def test_all_that_a_release_declared_compiles_and_links(prefix: Path) -> None:
    output_of("cmake", "-G", "Ninja", "-S", DECLARATIONS, "-B", "build", f"-DCMAKE_PREFIX_PATH={prefix}")
    output_of("cmake", "--build", "build")
    output_of("build/declarations")


def test_each_released_header_still_brings_its_own_names(prefix: Path) -> None:
    """The program above includes all headers, so it misses a name that has moved from one to another."""
    @functools.cache
    def words_of(header: str) -> set[str]:
        file = prefix / ("include" if header == "mesher_blob.h" else "include/mesher") / header
        text = re.sub(r"//.*", "", file.read_text())
        return set(re.findall(r"\w+", text)).union(*map(words_of, re.findall(r'#include "(.+)"', text)))

    rows = [row for release in DECLARATIONS.glob("*.inc")
            for row in re.findall(r'^#include "(.+)"(?:  // (.+))?', release.read_text(), re.M)]
    assert {header for header, _ in rows} >= {name for name in RELEASED if "-inl" not in name}
    assert [(header, name) for header, names in rows for name in names.split()
            if name not in words_of(header)] == []


def test_only_released_headers_are_installed(prefix: Path) -> None:
    folder = prefix / "include/mesher"
    assert {str(file.relative_to(folder)) for file in folder.rglob("*.h")} == {"mesher.h", *RELEASED}


@pytest.mark.parametrize("generator", ["Ninja", "Unix Makefiles"])
def test_mesher_bake_runs_exactly_when_an_input_changes(prefix: Path, generator: str) -> None:
    def chunks_after_build() -> int | None:
        """None if nothing was baked."""
        baked = "Baking" in output_of("cmake", "--build", "build")
        time.sleep(0.02)  # The next change must be newer, even by a coarse clock.
        return len(list(Path("build/map.baked").glob("*.bin"))) if baked else None

    Path("my world").mkdir()
    np.save("my world/c_0_0_0.npy", np.ones((4, 4, 4), np.uint8))
    shutil.copy(ROOT / "layouts/compact.json", "layout.json")
    Path("blocks.json").write_text('{"blocks": []}')
    Path("bake.toml").write_text('blocks = "blocks.json"')
    Path("CMakeLists.txt").write_text("""cmake_minimum_required(VERSION 3.22)
        project(assets NONE)
        find_package(mesher 1.0 REQUIRED)
        mesher_bake(map ALL INPUT "my world" FLAGS --layout=layout.json --config bake.toml)""")
    output_of("cmake", "-G", generator, "-B", "build", f"-DCMAKE_PREFIX_PATH={prefix}")
    assert [chunks_after_build(), chunks_after_build()] == [1, None]

    shutil.copy2("my world/c_0_0_0.npy", "my world/c_5_0_0.npy")
    assert chunks_after_build() == 2
    Path("my world/c_0_0_0.npy").unlink()
    assert chunks_after_build() == 1
    for changed in "my world/c_5_0_0.npy", "layout.json", "bake.toml", "blocks.json", prefix / "bin/mesher":
        Path(str(changed)).touch()
        assert [chunks_after_build(), chunks_after_build()] == [1, None], changed
    shutil.rmtree("build/map.baked")
    assert chunks_after_build() == 1
