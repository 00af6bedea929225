"""A second bake redoes what changed, and only that."""

import json
import os
import random
import shutil
from pathlib import Path

import pytest

import anvil
from packs import RED, WHITE, assets, plain, table_world, write_files
from program import contents, refusal, report, run
from worlds import BLOCKS, DIRT, LAMP, STONE, save, stamps, terrain


def assert_as_fresh(*flags: str) -> None:
    shutil.rmtree("fresh", ignore_errors=True)
    run("bake", "world", "-o", "fresh", *flags)
    assert contents("world.baked") == contents("fresh")


def test_nothing_changed_means_nothing_meshed_or_touched() -> None:
    cells = terrain((48, 32, 16))
    first = report("bake", save(cells))
    before = stamps("world.baked")
    again = report("bake", save(cells))
    assert (again["baked"], again["reused"]) == (0, first["chunks"])
    assert report("bake", "world", "--force")["baked"] == first["chunks"]
    assert stamps("world.baked") == before


@pytest.mark.parametrize("cell, block, light, meshed", [
    ((24, 8, 8), DIRT, "compute", 1),  # Deep inside one chunk.
    ((31, 8, 8), 0, "none", 2),  # Its neighbour gains a face.
    ((24, 16, 8), LAMP, "compute", 6),  # It shines into the chunks beside and above.
    ((24, 16, 8), LAMP, "none", 2),
])
def test_one_changed_block_meshes_only_what_it_reaches(cell: tuple[int, int, int], block: int, light: str,
                                                       meshed: int) -> None:
    cells = terrain((96, 32, 16))
    cells[:, :16], cells[:, 16:], cells[:, 31] = STONE, 0, STONE
    run("bake", save(cells), "--light", light)
    written = os.stat("world/c_1_0_0.npy")
    cells[cell] = block
    for path in save(cells).iterdir():
        os.utime(path, ns=(written.st_atime_ns, written.st_mtime_ns))
    assert report("bake", "world", "--light", light)["baked"] == meshed
    assert_as_fresh("--light", light)


@pytest.mark.parametrize("flags", ["--chunk-size 16", "--chunk-size 21 --border closed"])
def test_random_edits_and_a_rebake_equal_a_fresh_bake(flags: str) -> None:
    dice = random.Random(flags)
    cells = terrain((64, 48, 16))
    run("bake", save(cells), *flags.split())
    for _ in range(6):
        x, y, z = (dice.randrange(length) for length in cells.shape)
        side = dice.choice([1, 1, 5, 30])
        cells[x:x + side, y:y + dice.choice([1, side]), z:z + side] = dice.choice([0, 0, 1, 3, 4, 5, 300])
        files = sorted(save(cells).glob("*.npy"))
        for path in dice.sample(files, dice.choice([0, 0, 5])):
            path.unlink()
        run("bake", "world", *flags.split())
        assert_as_fresh(*flags.split())


def test_a_roof_far_above_darkens_the_ground() -> None:
    cells = terrain((16, 96, 16))
    cells[:, 4:] = 0
    run("bake", save(cells), "--border", "closed")
    cells[:, 90] = STONE
    assert report("bake", save(cells), "--border", "closed")["baked"] == 2
    assert_as_fresh("--border", "closed")


def test_flags_and_blocks_invalidate_what_they_affect() -> None:
    cells = terrain((48, 16, 16))
    cells[5, 5, 5] = 9
    run("bake", save(cells))
    for entry, meshed in [({"color": "#123456"}, 0), ({"rotation": "+x"}, 1)]:
        Path("world/world.json").write_text(json.dumps({"blocks": [*BLOCKS, {"id": 9, **entry}]}))
        assert report("bake", "world")["baked"] == meshed
        assert_as_fresh()
    for flags in ["--ao off", "--level 3", "--draw triangles", "--chunk-size 24", "--layout pyrite"]:
        assert report("bake", "world", *flags.split())["reused"] == 0
        assert_as_fresh(*flags.split())


def test_damaged_output_is_baked_again() -> None:
    run("bake", save(terrain((64, 16, 16))))
    clean = contents("world.baked")
    Path("world.baked/chunk_0_0_0.bin").unlink()
    Path("world.baked/chunk_1_0_0.bin").write_bytes(b"")
    Path("world.baked/chunk_2_0_0.bin").write_bytes(clean["chunk_2_0_0.bin"][:-1] + b"?")
    assert report("bake", "world")["baked"] == 3
    assert contents("world.baked") == clean
    Path("world.baked/manifest.json").write_bytes(clean["manifest.json"][:9])
    run("bake", "world")
    assert contents("world.baked") == clean


@pytest.mark.bad_input
@pytest.mark.parametrize("name, text", [("notes.txt", "mine"), ("manifest.json", '{"name": "app"}'),
                                        ("chunk_0_0_0.bin", "an engine's own")])
def test_a_folder_that_holds_something_else_is_refused(name: str, text: str) -> None:
    Path("out").mkdir()
    Path("out", name).write_text(text)
    assert name in refusal("bake", save(terrain((16, 16, 16))), "-o", "out")
    assert contents("out") == {name: text.encode()}


def test_other_files_beside_a_bake_are_left_alone() -> None:
    run("bake", save(terrain((32, 16, 16))))
    Path("world.baked/notes.txt").write_text("mine")
    Path("world/c_1_0_0.npy").unlink()
    assert report("bake", "world")["removed"] == 1
    assert sorted(contents("world.baked")) == ["chunk_0_0_0.bin", "manifest.json", "notes.txt"]
    assert "input" in refusal("bake", "world", "-o", "world/")


def test_a_manifest_cannot_make_a_bake_touch_files_outside_its_folder() -> None:
    run("bake", save(terrain((32, 16, 16))))
    manifest = Path("world.baked/manifest.json")
    manifest.write_text(manifest.read_text().replace('"chunk_1_0_0.bin"', '"../precious"'))
    Path("precious").write_text("mine")
    Path("world/c_1_0_0.npy").unlink()
    run("bake", "world")
    assert Path("precious").read_text() == "mine"
    assert_as_fresh()


def test_a_newer_manifest_is_not_overwritten() -> None:
    run("bake", save(terrain((16, 16, 16))))
    manifest = Path("world.baked/manifest.json")
    manifest.write_text(manifest.read_text().replace('"version": 1', '"version": 7'))
    assert "version 7" in refusal("bake", "world")


def test_a_manifest_that_another_tool_has_formatted_is_still_reused() -> None:
    run("bake", save(terrain((32, 16, 16))))
    manifest = Path("world.baked/manifest.json")
    text = manifest.read_text()
    for other in json.dumps(json.loads(text), indent=2), text.replace("\n", "\r\n"):
        manifest.write_text(other)
        assert report("bake", "world")["baked"] == 0
        assert manifest.read_bytes() == text.encode()


def test_a_pipe_in_the_place_of_a_blob_is_not_written_to() -> None:
    run("bake", save(terrain((16, 16, 16))))
    os.unlink("world.baked/chunk_0_0_0.bin")
    os.mkfifo("world.baked/chunk_0_0_0.bin")
    assert "did not write" in refusal("bake", "world")


def test_the_output_may_be_a_link_but_not_to_nothing() -> None:
    os.symlink("real", "out")
    assert "link to nothing" in refusal("bake", save(terrain((16, 16, 16))), "-o", "out")
    os.mkdir("real")
    run("bake", "world", "-o", "out/")
    assert "manifest.json" in contents("real")


def test_a_roof_far_above_changes_the_chunks_below() -> None:
    cells = terrain((16, 16, 16)).repeat([1] * 15 + [113], axis=1)
    run("bake", save(cells))
    cells[:, 127] = STONE
    assert report("bake", save(cells))["baked"] == 2
    assert_as_fresh()


def test_a_biome_that_takes_anothers_colour_is_baked_again() -> None:
    chunk = anvil.chunk({(0, 0, 0): "oak_leaves"})
    chunk["sections"][0]["biomes"] = {"palette": ["mod:c"]}
    anvil.write_region("world/r.0.0.mca", {(0, 0): chunk})
    for color in "#ff0000", "#0000ff":
        biomes = {f"data/mod/worldgen/biome/{name}.json":
                  {"temperature": 0.5, "downfall": 0.5, "effects": {"foliage_color": foliage}}
                  for name, foliage in {"a": "#ff0000", "b": "#0000ff", "c": color}.items()}
        write_files("pack", assets(textures={"oak_leaves": plain(WHITE)}) | biomes)
        assert report("bake", "world", "--pack", "pack")["baked"] == 1
    assert_as_fresh("--pack", "pack")


def test_a_textured_folder_recovers_from_a_lost_manifest() -> None:
    run("bake", table_world({(0, 0, 0): 1}, [{"textures": "t.png"}], {"t.png": plain(RED)}))
    Path("world.baked/manifest.json").unlink()
    write_files("world", {"t.png": plain(WHITE)})
    run("bake", "world")
    assert_as_fresh()


def test_another_programs_atlas_is_refused_where_the_manifest_is_lost() -> None:
    run("bake", table_world({(0, 0, 0): 1}, [{"textures": "t.png"}], {"t.png": plain(RED)}))
    Path("world.baked/manifest.json").unlink()
    write_files("", {"world.baked/atlas.png": plain(WHITE, 64)})
    assert '"atlas.png", which mesher did not write' in refusal("bake", "world")


@pytest.mark.parametrize("changed", [{"t.png": plain(WHITE)}, {"t.png.mcmeta": {"animation": {}}}],
                         ids=["pixels", "frames"])
@pytest.mark.bad_input
def test_shards_with_different_textures_are_refused(changed: dict[str, object]) -> None:
    world = table_world({(0, 0, 0): 1}, [{"textures": "t.png", "color": "#808080"}], {"t.png": plain(RED)})
    run("bake", world, "--shard", "0/2")
    write_files("world", changed)
    run("bake", world, "--shard", "1/2")
    assert "textures" in refusal("merge", "world.baked")
