"""--each: which inputs a folder stands for, and which of them are done again."""

import os
import shutil
from pathlib import Path

import pytest

import anvil
from input_files import vox_file, vox_model
from meshes import STONE, cells_of, write_world
from packs import BLUE, RED, Files, cubes, plain, write_files
from program import ROOT, Argument, refusal, report, run

TINY = ("--size", "16x16")
TRIANGLE = "v 0 0 0\nv 1 0 0\nv 0 1 0\nusemtl a\nf 1 2 3\n"


def write_model(path: str, height: int = 1) -> None:
    Path(path).parent.mkdir(parents=True, exist_ok=True)
    vox_file(vox_model((1, 1, height), {(0, 0, z): 1 for z in range(height)})).replace(path)


def files_in(folder: str) -> dict[str, tuple[int, int]]:
    """With what tells that a file was written again."""
    return {path.relative_to(folder).as_posix(): (path.stat().st_ino, path.stat().st_mtime_ns)
            for path in Path(folder).rglob("*") if path.is_file()}


def redone(command: str, *flags: Argument, folder: str = "in") -> list[str]:
    inputs = report(command, "--each", folder, "-o", "out", *flags)["inputs"]
    return [Path(each["input"]).stem for each in inputs if not each["reused"]]


@pytest.fixture
def assets() -> None:
    for path in "in/a.vox", "in/deep/er/a.vox", "in/old.baked/b.vox", "in/.git/c.vox", "in/out/d.vox":
        write_model(path)
    write_world("in/deep/land", {(0, 0, 0): cells_of({(0, 0, 0): STONE})})
    write_model("in/deep/land/e.vox")
    write_files("in", {"notes.txt": "no model", "a.png": plain(RED), "manifest.json": "{}"})
    run("bake", "in/a.vox", "-o", "in/deep/meshed")


@pytest.mark.parametrize("command, ending, flags", [("export", ".glb", ()), ("render", ".png", TINY)])
def test_a_folder_is_mirrored(assets: None, command: str, ending: str, flags: tuple[str, ...]) -> None:
    assert "left out 1 picture" in run(command, "--each", "in", "-o", "in/out", *flags).err
    assert set(files_in("in/out")) == {"d.vox"} | {
        name + ending for name in ("a", "deep/er/a", "deep/land", "deep/meshed")}


def test_a_bake_of_a_folder_passes_over_bakes(assets: None) -> None:
    for _ in range(2):
        inputs = report("bake", "--each", "in", "-o", "in/out")["inputs"]
        assert [Path(each["output"]).as_posix() for each in inputs] == [
            "in/out/a", "in/out/deep/er/a", "in/out/deep/land"]


def test_pictures_are_models_where_there_are_no_others() -> None:
    write_files("in", {"sub/coin.png": plain(RED)})
    run("export", "--each", "in", "-o", "out")
    assert set(files_in("out")) == {"sub/coin.glb"}


def test_outputs_among_the_inputs_are_no_inputs() -> None:
    write_model("in/a.vox")
    for _ in range(2):
        assert len(report("export", "--each", "in", "-o", "in", "--format", "obj")["inputs"]) == 1


def test_a_symbolic_link_that_leads_back_up_is_passed_over() -> None:
    write_model("in/sub/a.vox")
    os.symlink("..", "in/sub/up")
    assert redone("export") == ["a"]


def test_a_damaged_model_and_an_empty_folder_are_errors() -> None:
    write_files("in", {"bad.vox": "not a model, though it has the name of one"})
    write_model("in/good.vox")
    assert "bad.vox" in refusal("export", "--each", "in", "-o", "out")
    assert set(files_in("out")) == {"good.glb"}
    Path("empty").mkdir()
    assert "empty" in refusal("export", "--each", "empty", "-o", "out")


def test_the_stamp_spares_exports_that_have_not_changed() -> None:
    for name in "abcd":
        write_model(f"in/{name}.vox")
    words = "export", "--each", "in", "-o", "out", "--format", "obj", "--frames"
    first, before = report(*words), files_in("out")
    write_model("in/a.vox")
    again = run(*words, "-j", 1)
    assert "Skipped 4 of 4" in again.out and again.err.count("is not animated") == 4
    assert report(*words)["inputs"] == [each | {"reused": True} for each in first["inputs"]]
    assert files_in("out") == before

    write_model("in/a.vox", height=2)
    Path("out/b.mtl").unlink()
    Path("out/c_colors.png").write_bytes(plain(RED))
    assert redone("export", *words[5:]) == ["a", "b", "c"]
    assert redone("export", *words[5:], "--force") == ["a", "b", "c", "d"]


def test_the_stamp_spares_no_export_whose_flags_or_their_files_changed() -> None:
    write_model("in/a.vox")
    shutil.copy(ROOT / "layouts/compact.json", "layout.json")
    flags = "--config", "flags.toml", "--blocks", "table.json", "--layout", "layout.json"
    changes: list[Files] = [
        {"flags.toml": "", "table.json": []}, {"flags.toml": "scale = 2"},
        {"flags.toml": "scale = 3"}, {"flags.toml": "ao = false"},
        {"table.json": [{"id": 1, "color": "#123"}]},
        {"layout.json": (ROOT / "layouts/quad.json").read_text()}]
    for change in changes:
        write_files("", change)
        assert (redone("export", *flags), redone("export", *flags)) == (["a"], []), change


def test_the_stamp_spares_no_input_whose_pack_changed() -> None:
    for name in "ab":
        anvil.write_blocks({(0, 0, 0): "stone"}, f"in/{name}/region/r.0.0.mca")
    for color in RED, BLUE:
        write_files("pack", cubes(stone=color))
        assert (redone("export", "--pack", "pack"), redone("export", "--pack", "pack")) == (["a", "b"], [])


def test_the_stamp_spares_pictures_that_have_not_changed() -> None:
    write_model("in/a.vox")
    write_model("in/b.vox", height=2)
    assert (redone("render", *TINY), redone("render", *TINY)) == (["a", "b"], [])
    run("render", "in/b.vox", "-o", "alone.png", *TINY)
    assert Path("alone.png").read_bytes() == Path("out/b.png").read_bytes()
    write_model("in/a.vox", height=3)
    assert redone("render", *TINY) == ["a"]
    assert redone("render", *TINY, "--ortho") == ["a", "b"]


def test_a_skipped_input_keeps_the_names_of_its_files() -> None:
    write_files("in", {"my tree.png": plain(RED)})
    redone("export", "--format", "obj")
    before = {path: path.read_bytes() for path in Path("out").iterdir()}
    write_files("in", {"my_tree.png": plain(BLUE)})
    assert "another output" in refusal("export", "--each", "in", "-o", "out", "--format", "obj")
    assert {path: path.read_bytes() for path in Path("out").iterdir()} == before


def test_what_a_skipped_input_reads_is_guarded() -> None:
    write_files("", {"in/b.obj": "mtllib ../out/a.mtl\n" + TRIANGLE, "out/a.mtl": "newmtl a\nKd 0 1 0\n"})
    redone("export", "--format", "obj")
    write_model("in/a.vox")
    assert "would write to the input" in refusal("export", "--each", "in", "-o", "out", "--format", "obj")
    assert Path("out/a.mtl").read_text() == "newmtl a\nKd 0 1 0\n"


@pytest.mark.parametrize("command, name", [("export", "a.obj"), ("decode", "a.glb"), ("view", "a.html")])
def test_an_output_gets_its_missing_folders(command: str, name: str) -> None:
    write_model("a.vox")
    run(command, "a.vox", "-o", f"new/er/{name}")
    assert name in files_in("new/er")


def test_a_config_may_ask_for_frames_and_objects_that_an_input_lacks() -> None:
    write_files("", {"coin.png": plain(RED), "all.toml": "frames = true\nobjects = true"})
    assert run("export", "coin.png", "--config", "all.toml").err == ""
    assert run("export", "coin.png", "--frames", "--objects").err.count("has no effect") == 2
