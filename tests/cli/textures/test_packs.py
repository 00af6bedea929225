"""--pack: where files are found, and what is refused."""

import os
import struct
import zlib
from pathlib import Path

import pytest

import anvil
from packs import (BLUE, GREEN, RED, Files, always, assets, atlas_textures, bake_save, cubes, manifest_of,
                   model, plain, shown, table_world, write_files)
from program import contents, refusal, report, run

STONE = "minecraft:block/stone"
CELL = (0, 0, 0)


def stone_color(*packs: Path | str) -> tuple[int, ...]:
    run("bake", anvil.write_blocks({CELL: "stone"}), "-o", "baked", *(f"--pack={pack}" for pack in packs))
    return tuple(atlas_textures()[STONE][0, 0])


def test_a_later_pack_wins_whether_folder_zip_or_jar() -> None:
    jar = write_files("client.jar", cubes(stone=RED) | {"a.class": b"code"})
    folder = write_files("folder", assets(textures={"stone": plain(GREEN, 64)}))
    nested = write_files(
        "nested.zip", {f"My Pack/{name}": content for name, content in cubes(stone=BLUE).items()}
    )
    assert (stone_color(jar), stone_color(jar, folder), stone_color(folder, jar)) == (RED, GREEN, RED)
    assert stone_color(jar, folder, nested) == BLUE
    assert manifest_of()["layout"]["name"] == "textured"


@pytest.mark.parametrize("game, expected", [(20, GREEN), (75, BLUE), (9, RED)])
def test_overlays_follow_the_games_format(game: int, expected: tuple[int, ...]) -> None:
    entries = [
        {"directory": "old", "formats": [18, 40]},
        {"directory": "new", "min_format": [70, 1], "max_format": 99},
    ]
    pack: Files = {"pack.mcmeta": {"pack": {"pack_format": 9}, "overlays": {"entries": entries}}}
    for folder, color in (("old", GREEN), ("new", BLUE)):
        pack[f"{folder}/assets/minecraft/textures/block/stone.png"] = plain(color)
    jar = write_files(
        "a.jar", cubes(stone=RED) | {"version.json": {"pack_version": {"resource_major": game}}}
    )
    assert stone_color(jar, write_files("pack", pack)) == expected


def test_textures_alone_dress_the_built_in_shapes() -> None:
    textures = {name: plain(RED) for name in ("oak_log", "oak_log_top", "oak_planks")}
    assert "warning" not in bake_save(
        {CELL: "oak_log[axis=x]", (2, 0, 0): "oak_slab"}, assets(textures=textures)
    )
    assert [shown(CELL, face)[0]["texture_name"] for face in ("+x", "+y")] == [
        "minecraft:block/oak_log_top",
        "minecraft:block/oak_log",
    ]
    (top,) = shown((2, 0, 0), "+y")
    assert (top["texture_name"], top["corners"][0][1]) == ("minecraft:block/oak_planks", 0.5)


def test_a_pack_dresses_any_world_by_its_blocks_names() -> None:
    world = table_world({CELL: 1, (2, 0, 0): 2}, [{"name": "stone"}, {"name": "own", "color": "#102030"}], {})
    run("bake", world, "--pack", write_files("a.zip", cubes(stone=RED)), "-o", "baked")
    assert shown(CELL)[0]["texture_name"] == STONE
    assert [shown((2, 0, 0))[0][key] for key in ("texture_name", "color")] == [None, "#102030"]


def test_one_warning_lists_all_that_is_missing() -> None:
    files = assets({"stone": always("lost"), "dirt": always("dirt")}, {"dirt": model("gone")})
    warnings = bake_save({CELL: "stone", (2, 0, 0): "dirt", (4, 0, 0): "sand"}, files)
    assert warnings.count("warning") == 1
    assert all(
        name in warnings for name in ("minecraft:block/lost", "minecraft:block/gone", "minecraft:sand")
    )
    assert {face["texture_name"] for x in (0, 2, 4) for face in shown((x, 0, 0))} == {"missing"}
    assert {tuple(texel) for texel in atlas_textures()["missing"].reshape(-1, 4)} == {
        (0, 0, 0, 255),
        (248, 0, 248, 255),
    }


def test_only_models_in_use_are_read() -> None:
    broken = assets({"dirt": "{"}, {"dirt": "{"}, {"dirt": b"no image"}) | assets({"thing": "["}, space="mod")
    assert "warning" not in bake_save({CELL: "stone"}, cubes(stone=RED) | broken)


def test_a_repeated_key_is_read_as_the_game_does() -> None:
    twice = '{"parent": "block/cube_all", "textures": {"all": "block/lost", "all": "block/stone"}}'
    assert stone_color(write_files("pack", cubes(stone=RED) | assets(models={"stone": twice}))) == RED


def huge_png() -> bytes:
    header = b"IHDR" + struct.pack(">IIBBBBB", 60000, 60000, 8, 6, 0, 0, 0)
    return plain(RED)[:12] + header + struct.pack(">I", zlib.crc32(header)) + plain(RED)[33:]


@pytest.mark.bad_input
@pytest.mark.parametrize(
    "files, words",
    [
        (assets(models={"stone": {"parent": "block/b"}, "b": {"parent": "block/stone"}}), "cycle"),
        (assets(models={"stone": model("../../../../secret")}), "leaves the pack"),
        (assets({"stone": always("..:x")}), "leaves the pack"),
        ({"../outside.png": b""}, "leaves the pack"),
        (assets(models={"stone": b" " * (5 << 20)}), "zip bomb"),
        (assets(textures={"stone": huge_png()}), "too large"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bad_pack_is_refused_by_name(files: Files, words: str) -> None:
    pack = write_files("bad.zip", cubes(stone=RED) | files)
    message = refusal("bake", anvil.write_blocks({CELL: "stone"}), "--pack", pack, "-o", "baked")
    assert words in message and "bad.zip" in message and not Path("baked").exists()


def test_a_link_out_of_a_pack_and_what_is_no_pack_are_refused() -> None:
    save = anvil.write_blocks({CELL: "stone"})
    os.symlink(save.resolve(), write_files("pack", cubes(stone=RED)) / "assets/link.png")
    assert "leaves the pack" in refusal("bake", save, "--pack", "pack")
    assert "assets" in refusal("bake", save, "--pack", write_files("a.zip", {"notes.txt": ""}))
    assert "neither" in refusal("bake", save, "--pack", save)


class TestOneWorldInParts:
    FLAGS = ("r.0.0.mca", "--pack", "pack", "--chunk-size", 16)

    @pytest.fixture(autouse=True)
    def world(self, in_scratch_folder: None) -> None:
        write_files("pack", cubes(stone=RED, dirt=GREEN, sand=BLUE, clay=RED))
        anvil.write_region(
            "r.0.0.mca", {(0, 0): anvil.chunk({CELL: "stone"}), (30, 0): anvil.chunk({CELL: "dirt"})}
        )
        run("bake", *self.FLAGS, "-o", "baked", "-j", 1)

    def test_the_atlas_holds_the_textures_in_use(self) -> None:
        assert sorted(atlas_textures()) == ["minecraft:block/dirt", STONE]

    def test_shards_give_the_same_folder(self) -> None:
        for shard in ("1/2", "0/2"):
            run("bake", *self.FLAGS, "-o", "parts", "--shard", shard)
        run("merge", "parts")
        assert contents("parts") == contents("baked")

    def test_boxes_in_other_regions_give_the_same_blobs_and_atlas(self) -> None:
        anvil.write_region("save/r.9.0.mca", {(0, 0): anvil.chunk({CELL: "sand"})})
        Path("r.0.0.mca").rename("save/r.0.0.mca")
        run("bake", "save", *self.FLAGS[1:], "-o", "whole")
        for box in ("4608,0,0:4608,0,0", "0,0,0:500,9,9"):
            run("bake", "save", *self.FLAGS[1:], "-o", "parts", "--box", box)
        assert contents("whole") | {"manifest.json": b""} == contents("parts") | {"manifest.json": b""}

    def test_a_changed_pack_rebakes_what_it_touches(self) -> None:
        write_files("pack", assets(textures={"dirt": plain(BLUE, 8)}))
        assert "texture.image" in run("diff", "baked", *self.FLAGS, status=1).out
        assert report("bake", *self.FLAGS, "-o", "baked")["baked"] == 0
        assert tuple(atlas_textures()["minecraft:block/dirt"][7, 7]) == BLUE
        write_files("pack", assets(models={"dirt": model("sand")}))
        run("diff", "baked", *self.FLAGS, status=1)
        assert report("bake", *self.FLAGS, "-o", "baked")["baked"] == 1
        run("diff", "baked", *self.FLAGS)

    def test_the_atlas_goes_with_the_textures_and_no_other_is_replaced(self) -> None:
        run("bake", "r.0.0.mca", "-o", "baked")
        assert not Path("baked/atlas.png").exists()
        Path("baked/atlas.png").write_text("mine")
        assert "did not write" in refusal("bake", *self.FLAGS, "-o", "baked")
        run("bake", "r.0.0.mca", "-o", "baked", "--force")
        assert Path("baked/atlas.png").read_text() == "mine"

    def test_validate_finds_a_wrong_atlas_and_a_bake_mends_it(self) -> None:
        Path("baked/atlas.png").write_bytes(plain(RED))
        assert "atlas.png" in run("validate", "baked", status=1).out
        run("bake", *self.FLAGS, "-o", "baked")
        run("validate", "baked")
