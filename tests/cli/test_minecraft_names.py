"""Old and modded builds. The expected blocks are those that the game's data fixers give."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

import pytest

import anvil
from anvil import Cell, Compound, Ints, Short
from format_writers import nbt_file
from input_files import baked_blocks, baked_cells, fresh_bake
from packs import always, assets, cubes, manifest_of, model, plain, write_files
from program import refusal, report, run

VERSION_1_12, VERSION_1_13, VERSION_1_16, VERSION_1_17 = 1343, 1631, 2586, 2730


def build(root: Compound) -> Path:
    Path("build").write_bytes(nbt_file(root))
    return Path("build")


def stated(key: str, version: int | None) -> Compound:
    return {} if version is None else {key: version}


def structure_of(cells: dict[Cell, str], version: int | None, /, **more: Any) -> Path:
    return build({"size": Ints([max(cell[axis] for cell in cells) + 1 for axis in range(3)]),
                  "palette": anvil.palette_of(list(cells.values()), 0),
                  "blocks": [{"pos": Ints(list(cell)), "state": state} for state, cell in enumerate(cells)],
                  **stated("DataVersion", version), **more})


# Each of these writes a row of blocks along x.

def structure(row: list[str], version: int | None) -> Path:
    return structure_of({(x, 0, 0): block for x, block in enumerate(row)}, version)


def sides(width: int, height: int = 1) -> Compound:
    return {"Width": Short(width), "Height": Short(height), "Length": Short(1)}


def sponge_2(row: list[str], version: int | None) -> Path:
    return build({"Version": 2 if version else 1, **sides(len(row)), **stated("DataVersion", version),
                  "Palette": {f"minecraft:{block}": x for x, block in enumerate(row)},
                  "BlockData": bytes(range(len(row)))})


def sponge_3(row: list[str], version: int | None) -> Path:
    blocks = {"Palette": {f"minecraft:{block}": x for x, block in enumerate(row)},
              "Data": bytes(range(len(row)))}
    return build({"Schematic": {"Version": 3, **sides(len(row)), **stated("DataVersion", version),
                                "Blocks": blocks}})


def litematic(row: list[str], version: int | None) -> Path:
    indices = anvil.packed(list(range(len(row))), max(2, (len(row) - 1).bit_length()), True)
    region = {"Position": dict.fromkeys("xyz", 0), "Size": {"x": len(row), "y": 1, "z": 1},
              "BlockStatePalette": anvil.palette_of(row, 0), "BlockStates": indices}
    return build({**stated("MinecraftDataVersion", version), "Regions": {"row": region}})


def save(row: list[str], version: int | None) -> Path:
    chunk = anvil.chunk({(x, 0, 0): block for x, block in enumerate(row)}, version or 3700)
    return anvil.write_region("r.0.0.mca", {(0, 0): chunk})


def schematic(ids: list[int], data: list[int] | None = None, **more: Any) -> Path:
    return build({**sides(len(ids)), "Blocks": bytes(number & 255 for number in ids),
                  "Data": bytes(data or len(ids)), **more})


Writer = Callable[[list[str], int | None], Path]
BUILDS = [structure, sponge_2, sponge_3, litematic]


def states_in(path: Path, *flags: str | Path) -> set[str]:
    return {f"{entry['name'].removeprefix('minecraft:')}[{entry.get('state', '')}]".removesuffix("[]")
            for entry in baked_blocks(path, *flags).values()}


def names_in(path: Path, *flags: str) -> dict[str, int]:
    return {name.removeprefix("minecraft:"): count
            for name, count in report("inspect", path, *flags)["blocks"].items()}


FLATTENED = {
    "grass[snowy=false]": "grass_block[snowy=false]", "tallgrass[type=tall_grass]": "grass",
    "stone[variant=smooth_granite]": "polished_granite", "wool[color=silver]": "light_gray_wool",
    "snow": "snow_block", "snow_layer[layers=3]": "snow[layers=3]",
    "stone_slab[half=top,variant=stone]": "smooth_stone_slab[type=top,waterlogged=false]",
    "double_stone_slab[seamless=true,variant=quartz]": "smooth_quartz",
    "log2[axis=none,variant=acacia]": "acacia_wood[axis=y]", "log[axis=x,variant=birch]": "birch_log[axis=x]",
    "unlit_redstone_torch[facing=east]": "redstone_wall_torch[facing=east,lit=false]",
    "lever[facing=up_x,powered=true]": "lever[face=floor,facing=west,powered=true]",
    "cauldron[level=3]": "water_cauldron[level=3]", "pumpkin[facing=west]": "carved_pumpkin[facing=west]",
    "grass_path": "grass_path"}


@pytest.mark.parametrize("version", [VERSION_1_12, None])
@pytest.mark.parametrize("writer", BUILDS)
def test_a_build_of_1_12_has_todays_blocks(writer: Writer, version: int | None) -> None:
    assert states_in(writer(list(FLATTENED), version)) == set(FLATTENED.values())


@pytest.mark.parametrize("writer", [*BUILDS, save])
def test_a_name_means_what_it_did_in_the_files_version(writer: Writer) -> None:
    row = ["stone_slab[type=top]", "cauldron[level=2]", "grass", "snow[layers=2]"]
    for version, names in [(VERSION_1_13, ["smooth_stone_slab", "water_cauldron"]),
                           (VERSION_1_16, ["stone_slab", "water_cauldron"]),
                           (VERSION_1_17, ["stone_slab", "cauldron"])]:
        assert names_in(writer(row, version)) == dict.fromkeys([*names, "grass", "snow"], 1)


def test_a_property_that_an_old_build_leaves_out_has_its_old_default() -> None:
    defaults = {"stonebrick": "stone_bricks", "torch": "torch", "skull": "skeleton_wall_skull",
                "double_stone_slab[variant=quartz]": "quartz_slab", "log2[axis=x]": "acacia_log"}
    assert set(names_in(sponge_2(list(defaults), None))) == set(defaults.values())


def test_a_snapshots_name_goes_through_each_later_rename() -> None:
    row = ["semi_weathered_copper_block", "weathered_cut_copper", "grimstone"]
    assert set(names_in(save(row, 2689))) == {"weathered_copper", "oxidized_cut_copper", "deepslate"}
    assert set(names_in(save(row[1:], 2690))) == {"weathered_cut_copper", "deepslate"}


@pytest.mark.parametrize("writer", [structure, sponge_2])
def test_without_a_version_the_names_tell_it(writer: Writer) -> None:
    slab = "stone_slab[type=top]"
    assert set(names_in(writer([slab, "grass", "snow[layers=2]"], None))) == {"smooth_stone_slab", "grass",
                                                                              "snow"}
    assert set(names_in(writer([slab, "weathered_cut_copper"], None))) == {"stone_slab",
                                                                           "weathered_cut_copper"}


def test_a_structure_of_1_10_is_told_by_its_keys() -> None:
    assert names_in(structure_of({(0, 0, 0): "snow"}, None, version=1, author="me")) == {"snow_block": 1}


def test_an_old_name_that_a_table_describes_is_kept() -> None:
    Path("blocks.json").write_text('[{"name": "minecraft:wool", "emission": 3}]')
    old = structure(["wool[color=red]", "web"], VERSION_1_12)
    assert set(names_in(old, "--blocks", "blocks.json")) == {"wool", "cobweb"}


def test_numbered_blocks_are_those_of_the_games_flattening() -> None:
    blocks = {(44, 0): "smooth_stone_slab[type=bottom,waterlogged=false]",
              (43, 0): "smooth_stone_slab[type=double,waterlogged=false]", (118, 0): "cauldron",
              (118, 3): "water_cauldron[level=3]", (229, 1): "shulker_box[facing=up]",
              (69, 5): "lever[face=floor,facing=north,powered=false]",
              (77, 13): "stone_button[face=floor,facing=north,powered=true]",
              (149, 9): "comparator[facing=west,mode=compare,powered=true]"}
    assert states_in(schematic([number for number, _ in blocks],
                               [data for _, data in blocks])) == set(blocks.values())


def test_the_halves_in_an_old_structure_are_joined() -> None:
    door = "wooden_door[facing={},half={},hinge={},open={},powered=false]"
    cells = {(0, 0, 0): door.format("east", "lower", "left", "true"),
             (0, 1, 0): door.format("north", "upper", "right", "false"),
             (0, 0, 2): "double_plant[half=lower,variant=syringa]",
             (0, 1, 2): "double_plant[half=upper,variant=sunflower]"}
    assert states_in(structure_of(cells, VERSION_1_12)) == {
        state.format(half) for half in ("lower", "upper")
        for state in ("oak_door[facing=east,half={},hinge=right,open=true,powered=false]", "lilac[half={}]")}


@pytest.mark.parametrize("writer", [structure, sponge_2])
def test_an_old_fence_joins_its_neighbour_with_a_pack(writer: Writer) -> None:
    row = ["fence[east=false,north=false,south=false,west=false]", "stone[variant=stone]"]
    pack = write_files("pack", cubes(stone=(9, 9, 9, 255)))
    assert ("oak_fence[east=true,north=false,south=false,waterlogged=false,west=false]"
            in states_in(writer(row, VERSION_1_12), "--pack", pack))


def textures_of(path: Path, files: dict[str, Any]) -> set[str]:
    run("bake", path, "--pack", write_files("pack.zip", files), "-o", "baked")
    return {entry["name"].rpartition("/")[2] for entry in manifest_of()["textures"]}


def test_a_pack_from_before_a_rename_still_dresses_the_block() -> None:
    old = schematic([44, 118], [0, 3])
    files = cubes(stone_slab=(1, 1, 1, 255), cauldron=(2, 2, 2, 255))
    assert textures_of(old, files) == {"stone_slab", "cauldron"}
    files |= cubes(smooth_stone_slab=(3, 3, 3, 255), water_cauldron=(4, 4, 4, 255))
    assert textures_of(old, files) == {"smooth_stone_slab", "water_cauldron"}


def test_only_a_pack_from_before_1_13_has_the_grass_block_as_grass() -> None:
    old = structure(["grass[snowy=false]"], VERSION_1_12)
    for folder, is_dressed in [("block", False), ("blocks", True)]:
        files = assets({"grass": always("turf")}, {"turf": model("", textures={"all": f"{folder}/turf"})})
        files[f"assets/minecraft/textures/{folder}/turf.png"] = plain((1, 1, 1, 255))
        assert ("turf" in textures_of(old, files)) == is_dressed


def high_nibbles(ids: list[int], starts_low: bool) -> bytes:
    high = [number >> 8 for number in ids] + [0] * (len(ids) % 2)
    return anvil.nibbles(high if starts_low else [high[i ^ 1] for i in range(len(high))])


@pytest.mark.parametrize("starts_low", [False, True])
@pytest.mark.parametrize("ids", [[0, 1300, 1301, 0], [1, 1300, 4, 1300, 1300, 5, 1, 4, 5, 5], [1, 1, 1300],
                                 [512, 1, 4, 512, 512, 5, 3, 512, 512, 7, 1, 3, 4, 5, 7, 7]])
def test_the_cells_tell_the_order_of_add_blocks(ids: list[int], starts_low: bool) -> None:
    found = names_in(schematic(ids, AddBlocks=high_nibbles(ids, starts_low)))
    assert {name: count for name, count in found.items() if name.isdigit()} == {
        str(number): ids.count(number) for number in ids if number > 255}


MAPPED = {"mill:casing": 200, "mill:gear": 1300, "minecraft:wool": 1, "minecraft:stone": 35}


@pytest.mark.parametrize("mapping", [
    {"SchematicaMapping": {name: Short(number) for name, number in MAPPED.items()}},
    {"BlockIDs": {str(number): name for name, number in MAPPED.items()}}])
def test_a_schematic_names_its_ids(mapping: Compound) -> None:
    ids = [1300, 200, 1, 35]
    mapped = schematic(ids, [2, 0, 14, 1], AddBlocks=high_nibbles(ids, True), **mapping)
    assert names_in(mapped) == dict.fromkeys(["mill:gear", "mill:casing", "red_wool", "granite"], 1)
    Path("blocks.json").write_text('[{"name": "mill:gear", "state": "data=2"}, {"name": "200"}]')
    assert states_in(mapped, "--blocks", "blocks.json") == {"mill:gear[data=2]", "200", "red_wool", "granite"}


def test_an_id_that_may_be_a_mods_is_not_read_as_the_games_in_silence() -> None:
    assert fresh_bake(schematic([220, 1])) == ""
    ids = [220, 1, 1973, 1973]
    modded = schematic(ids, AddBlocks=high_nibbles(ids, True))
    assert "the game's own: 220\n" in fresh_bake(modded)
    Path("blocks.json").write_text('[{"name": "220"}]')
    assert "the game's own" not in fresh_bake(modded, "--blocks", "blocks.json")
    assert set(names_in(modded, "--blocks", "blocks.json")) == {"220", "stone", "1973"}


def test_the_halves_of_a_door_are_joined_under_another_id() -> None:
    door = schematic([9, 9], [1, 9], SchematicaMapping={"minecraft:iron_door": Short(9)}, **sides(1, 2))
    assert states_in(door) == {f"iron_door[facing=south,half={half},hinge=right,open=false,powered=false]"
                               for half in ("lower", "upper")}


def test_a_structure_grows_to_hold_all_its_blocks() -> None:
    outgrown = structure_of({(0, -2, 0): "stone", (3, 0, -1): "dirt"}, 3700, size=[1, 1, 1])
    assert set(baked_cells(outgrown)) == {(0, 0, 1), (3, 2, 0)}
    assert report("inspect", outgrown)["offset"] == [0, -2, -1]


@pytest.mark.bad_input
@pytest.mark.parametrize("cell", [(70000, 0, 0), (0, -2**31, 0), (2000, 2000, 2000)])
def test_a_structure_does_not_grow_past_the_limits(cell: Cell) -> None:
    assert "limits" in refusal("bake", structure_of({cell: "stone"}, 3700, size=[1, 1, 1]))
