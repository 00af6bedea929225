"""Minecraft saves as folders: dimensions, sky, light, and blocks that the table lacks."""

import json
from pathlib import Path

import pytest

from anvil import chunk, nibbles, write_blocks, write_region
from program import Argument, contents, faces, refusal, report, run

STONE = {(1, 2, 3): "stone"}
OLD_FOLDERS = {"overworld": "region", "nether": "DIM-1/region", "end": "DIM1/region", "7": "DIM7/region"}
NEW_FOLDERS = {"overworld": "dimensions/minecraft/overworld/region",
               "minecraft:the_nether": "dimensions/minecraft/the_nether/region",
               "END": "dimensions/minecraft/the_end/region",
               "mod:caves/deep": "dimensions/mod/caves/deep/region"}


def write_save(folders: dict[str, str]) -> Path:
    """A save whose first dimension has one block, the second two, and so on."""
    for count, folder in enumerate(folders.values(), 1):
        write_blocks({(2 * x, 2, 3): "stone" for x in range(count)}, f"save/{folder}/r.0.0.mca")
    write_region("save/entities/r.0.0.mca", {(0, 0): {"Entities": []}})
    Path("save/level.dat").write_bytes(b"")
    return Path("save")


def levels(path: Argument, *flags: Argument) -> set[tuple[int, int]]:
    """The sky and light at the first corner of each top face."""
    run("bake", path, "-o", "out", *flags)
    return {(int(row.split(",")[9]), int(row.split(",")[13])) for row in faces("out") if "+y" in row}


@pytest.mark.bad_input
@pytest.mark.parametrize("folders", [OLD_FOLDERS, NEW_FOLDERS])
def test_each_dimension_of_a_save_is_found(folders: dict[str, str]) -> None:
    save = write_save(folders)
    assert report("inspect", save)["solid"] == 1
    assert report("inspect", save / "level.dat")["solid"] == 1
    for count, name in enumerate(folders, 1):
        assert report("inspect", save, "--dimension", name)["solid"] == count
    assert "end, " in refusal("inspect", save, "--dimension", "aether")


@pytest.mark.parametrize("path, flags, sky", [
    ("save", [], 15),
    ("save", ["--dimension", "nether"], 0),
    ("save", ["--dimension", "nether", "--sky", "on"], 15),
    ("save/DIM1", [], 0),
    ("save/DIM-1/region/", [], 0),
    ("save/DIM-1/region/r.0.0.mca", [], 0),
    ("save/DIM7", [], 15),
])
def test_the_nether_and_the_end_have_no_sky(path: str, flags: list[str], sky: int) -> None:
    write_save(OLD_FOLDERS)
    assert levels(path, *flags) == {(sky, 0)}


def test_a_loose_region_has_a_sky_unless_its_biomes_or_the_user_say_otherwise() -> None:
    assert levels(write_blocks(STONE)) == {(15, 0)}
    assert levels("r.0.0.mca", "--dimension", "end") == {(0, 0)}
    nether = chunk(STONE)
    nether["sections"][0]["biomes"] = {"palette": ["minecraft:basalt_deltas"]}
    old_end = chunk(STONE, 1631, Biomes=bytes([9] * 256))
    assert levels(write_region("r.0.0.mca", {(0, 0): nether, (1, 0): old_end})) == {(0, 0)}


def test_a_save_with_one_dimension_needs_no_flag() -> None:
    assert levels(write_save({"nether": "DIM-1/region"})) == {(0, 0)}


def test_an_empty_old_folder_does_not_hide_the_new_one() -> None:
    save = write_save(NEW_FOLDERS)
    (save / "region").mkdir()
    assert report("inspect", save)["solid"] == 1


def test_terrain_in_a_place_that_is_not_known_is_never_a_silently_empty_bake() -> None:
    save = write_save({"overworld": "terrain/overworld"})
    assert "no folder named region" in refusal("bake", save)
    (save / "db").mkdir()
    assert "Bedrock" in refusal("bake", save)
    (save / "region").mkdir()
    write_blocks(STONE, "save/DIM-1/region/r.0.0.mca")
    warning = run("bake", save).err
    assert "found no chunks" in warning and "nether" in warning
    (save / "region/r.0.0.linear").write_bytes(b"other")
    assert "r.0.0.linear" in refusal("bake", save)


def test_empty_regions_and_stray_files_beside_a_good_region_do_no_harm() -> None:
    folder = write_blocks(STONE, "my régions/r.0.0.mca").parent
    for name, content in {"r.0.1.mca": b"", "r.1.1.mca": bytes(8192), "._r.0.0.mca": b"x", ".DS_Store": b"x",
                          "r.0.0.mca.bak": b"x"}.items():
        (folder / name).write_bytes(content)
    before = contents(folder)
    assert run("bake", folder, "-o", "out", "--quiet").err == ""
    assert len(faces("out")) == 6
    assert contents(folder) == before


def test_stored_light_is_used_only_on_request() -> None:
    lit = chunk(STONE)
    lit["sections"][0] |= {"SkyLight": nibbles([7] * 4096), "BlockLight": nibbles([4] * 4096)}
    path = write_region("r.0.0.mca", {(0, 0): lit})
    assert levels(path, "--light", "stored") == {(7, 4)}
    assert levels(path) == {(15, 0)}
    assert "without light" in run("bake", write_blocks(STONE), "--light", "stored").err


def test_unknown_blocks_share_an_id_and_the_warning_shows_how_to_describe_them() -> None:
    path = write_blocks({(1, 1, 1): "mod:fern", (5, 1, 1): "mod:lamp[on=true]", (9, 1, 1): "mod:z\x1b"})
    assert report("inspect", path)["blocks"] == {"mod:fern": 1, "mod:lamp": 1, "mod:z\x1b": 1}
    warning = run("bake", path, "-o", "out").err
    assert warning.count("unknown blocks") == 1 and "mod:fern, mod:lamp" in warning and "\x1b" not in warning
    assert len(faces("out")) == 18 and len({row.split(",")[4] for row in faces("out")}) == 1
    assert run("bake", path, "-o", "out").err == warning

    Path("blocks.json").write_text(warning[warning.index("[{"):warning.index("}]") + 2])
    assert "mod:fern" not in run("bake", path, "-o", "out", "--blocks", "blocks.json").err
    assert len(faces("out")) == 12


def test_a_name_that_is_not_utf8_is_an_unknown_block() -> None:
    assert report("inspect", write_blocks({(0, 0, 0): "mod:\udcff"}))["solid"] == 1


def test_a_waterlogged_stair_keeps_its_faces_and_joins_the_water_above() -> None:
    stair = "oak_stairs[facing=north,half=bottom,shape=straight,waterlogged=true]"
    run("bake", write_blocks({(4, 4, 4): stair, (4, 5, 4): "water[level=0]"}), "-o", "out")
    rows = {tuple(row.split(",")[:5]) for row in faces("out")}
    water = next(row[4] for row in rows if row[:4] == ("4", "5", "4", "+y"))
    wet = {row[1:4:2] for row in rows if row[4] == water}
    assert ("4", "+x") in wet and ("4", "+y") not in wet and ("5", "-y") not in wet
    assert ("4", "-y") in {row[1:4:2] for row in rows if row[4] != water}


def test_ids_do_not_depend_on_threads_or_on_the_part_that_is_baked() -> None:
    write_blocks({(1, 1, 1): "mod:a", (3, 1, 1): "dirt"}, "regions/r.0.0.mca")
    write_blocks({(1, 1, 1): "mod:b", (3, 1, 1): "sand"}, "regions/r.5.0.mca")
    run("bake", "regions", "-o", "one", "-j", 1)
    run("bake", "regions", "-o", "four", "-j", 4)
    assert contents("one") == contents("four")
    run("bake", "regions", "-o", "part", "--box", "2560,0,0:2570,5,5")
    assert faces("part") == [row for row in faces("one") if row.startswith("256")]


def test_a_rebake_meshes_only_the_region_that_changed() -> None:
    write_blocks(STONE, "regions/r.0.0.mca")
    write_blocks(STONE, "regions/r.1.0.mca")
    assert report("bake", "regions")["baked"] == 2
    assert report("bake", "regions")["baked"] == 0
    write_blocks({(1, 2, 3): "dirt"}, "regions/r.1.0.mca")
    assert report("bake", "regions")["baked"] == 1


def test_block_properties_match_old_names_and_states() -> None:
    Path("block.properties").write_text("block.10=grass\nblock.20=furnace:lit=true\n")
    blocks = {(1, 1, 1): "grass", (3, 1, 1): "furnace[lit=true]", (5, 1, 1): "furnace[lit=false]"}
    run("bake", write_blocks(blocks), "-o", "out", "--layout", "iris", "--entities", "block.properties")
    listed = json.loads(Path("out/manifest.json").read_text())["blocks"]
    assert sorted(block.get("entity", -1) for block in listed) == [-1, 10, 20]


def test_columns_that_are_one_section_high_do_not_set_the_chunk_size() -> None:
    assert report("bake", write_blocks(STONE), "-o", "out")["chunk_size"] == [48, 48, 48]
    far = report("bake", "r.0.0.mca", "-o", "out", "--box", "9999,0,0:9999,0,0")
    assert (far["chunks"], far["warnings"]) == (1, ["r.0.0.mca: found no chunks near --box"])
