"""Packs as people publish them: loose, broken and stacked. Expected values follow the game's own code."""

import csv
import json
from typing import Any

import pytest

import anvil
from packs import (BLUE, GREEN, RED, WHITE, Files, always, assets, atlas_textures, bake_save, cubes, element,
                   manifest_of, model, plain, png, shown, write_files)
from program import run

CELL = (4, 4, 4)
STONE = "minecraft:block/stone"
STONE_FRAMES = "assets/minecraft/textures/block/stone.png.mcmeta"
ATLAS = "assets/minecraft/atlases/blocks.json"
COLORS = cubes(red=RED, green=GREEN, blue=BLUE)


def bake_over(blocks: anvil.Blocks, *packs: Files) -> str:
    """Bakes with packs from the lowest up. Returns the warnings."""
    flags = [f"--pack={write_files(f'{number}.zip', files)}" for number, files in enumerate(packs)]
    return run("bake", anvil.write_blocks(blocks), "-o", "baked", *flags).err


def textures_at(cell: tuple[int, int, int] = CELL) -> set[str]:
    return {face["texture_name"].rpartition("/")[2] for face in shown(cell)}


def stone_texel() -> tuple[int, ...]:
    return tuple(atlas_textures()[STONE][0, 0])


def jar(major: int, minor: int = 0) -> Files:
    return COLORS | {"version.json": {"pack_version": {"resource_major": major, "resource_minor": minor}}}


def use(name: str) -> Files:
    return {"model": f"block/{name}"}


def with_wrong_checksums(image: bytes) -> bytes:
    """That of the header, that of the pixels' chunk, and zlib's own before it."""
    return image[:29] + bytes(4) + image[33:-20] + bytes(8) + image[-12:]


def test_what_the_game_reads_is_read_without_a_warning() -> None:
    stone = json.dumps(model("stone", element(tintindex=-1.5, cullface=False), ambientocclusion=0))
    files = {
        "pack.mcmeta": b'{"pack": {"description": "two\nlines\t\\\'\\ud83d \xa7\xc1\xe0", "x": TRUE}}',
        STONE_FRAMES: {"animation": {"frametime": 2.9, "frames": [1.0, {"index": 0, "time": 3.5}]}},
    } | assets({"stone": json.dumps(always("stone", weight=1e9)) + "]\0"}, {"stone": stone + "\n}\nby me"},
               {"stone": with_wrong_checksums(png([RED], [GREEN]))})
    assert "warning" not in bake_save({CELL: "stone"}, files)
    assert stone_texel() == GREEN
    assert [frame["ticks"] for frame in manifest_of()["textures"][0]["frames"]] == [2, 3]


BROKEN = {
    "blockstate": assets({"stone": always("red", y=45)}),
    "no models": assets({"stone": {"variants": {"": []}}}),
    "face": assets(models={"stone": model("red", element() | {"faces": {"up": {}}})}),
    "json": assets(models={"stone": '{"parent": "block/red" "textures": {}}'}),
    "picture": assets(textures={"stone": plain(GREEN)[:45]}),
    "frames": assets(textures={"stone": plain(GREEN)}) | {STONE_FRAMES: {"animation": {"frames": 3}}},
}


@pytest.mark.parametrize("kind", BROKEN)
def test_a_broken_file_gives_way_to_the_pack_below_or_to_the_chequer(kind: str) -> None:
    whole = COLORS | cubes(stone=BLUE)
    warnings = bake_over({CELL: "stone"}, whole, BROKEN[kind])
    assert warnings.count("warning") == 1 and f"1.zip: {list(BROKEN[kind])[-1]}" in warnings
    assert stone_texel() == BLUE
    assert bake_over({CELL: "stone"}, whole | BROKEN[kind]).count("warning") == 1
    assert textures_at() == {"missing"}


def test_one_warning_lists_the_broken_files_of_all_kinds() -> None:
    broken = {"pack.mcmeta": "{", ATLAS: {"sources": [{}]}, "data/mod/worldgen/biome/a.json": {},
              "assets/minecraft/textures/colormap/grass.png": b"text",
              "assets/minecraft/models/block/red.json": "["}
    child = assets(models={"stone": {"parent": "block/red"}})
    warnings = bake_over({CELL: "stone"}, COLORS | cubes(stone=BLUE), broken | child)
    assert warnings.count("warning") == 1 and all(name in warnings for name in broken)
    assert textures_at() == {"red"}


def test_blockstate_files_stack_state_by_state() -> None:
    def files(**variants: Files) -> Files:
        return (assets({"furnace": {"variants": variants}})
                | assets({"oven": {"variants": variants}}, space="mod"))

    lower = files(**{"facing=north": use("red"), "facing=south": use("green")})
    upper = files(**{"lit=true": use("blue"), "facing=north,gone=false": use("blue")})
    states = {"facing=north,lit=false": "red", "facing=south,lit=false": "green",
              "facing=south,lit=true": "blue"}
    cells = {(2 * x, 0, z): (f"{name}[{state}]", color) for x, (state, color) in enumerate(states.items())
             for z, name in ((0, "furnace"), (2, "mod:oven"))}
    assert "warning" not in bake_over({at: block for at, (block, _) in cells.items()}, COLORS | lower, upper)
    assert {at: textures_at(at) for at in cells} == {at: {color} for at, (_, color) in cells.items()}


@pytest.mark.parametrize("side, expected", [("low", "green"), ("true", "red")])
def test_conditions_hide_the_pack_below_unless_they_are_for_another_version(side: str, expected: str) -> None:
    parts = {"multipart": [{"when": {"north": side}, "apply": use("green")}]}
    bake_over({CELL: "cobblestone_wall[north=low]"}, COLORS | assets({"cobblestone_wall": always("red")}),
              assets({"cobblestone_wall": parts}))
    assert textures_at() == {expected}


@pytest.mark.parametrize("game, test, holds", [(84, "north|!south", True), (84, "!north|east", True),
                                               (84, "!east|west", False), (34, "!north|east", False)])
def test_each_term_has_its_own_negation_since_1_21_5(game: int, test: str, holds: bool) -> None:
    parts = {"multipart": [{"when": {"facing": test}, "apply": use("red")}]}
    bake_over({CELL: "furnace[facing=east]", (0, 0, 0): "stone"}, jar(game) | cubes(stone=RED),
              assets({"furnace": parts}))
    assert textures_at() == ({"red"} if holds else set())


@pytest.mark.parametrize("game, expected", [(46, {"red"}), (55, set())])
def test_an_empty_list_of_elements_replaces_the_parents_since_1_21_5(game: int, expected: set[str]) -> None:
    files = assets({"stone": always("a"), "dirt": always("red")},
                   {"a": {"parent": "block/red", "elements": []}})
    bake_over({CELL: "stone", (0, 0, 0): "dirt"}, jar(game), files)
    assert textures_at() == expected


@pytest.mark.parametrize("pattern, expected",
                         [({"path": r"block/st.*\.png"}, "missing"), ({"namespace": "mod"}, "stone")])
def test_a_filter_hides_files_of_the_packs_below(pattern: Files, expected: str) -> None:
    about = {"pack.mcmeta": {"filter": {"block": [pattern]}}}
    bake_over({CELL: "stone"}, cubes(stone=BLUE), about)
    assert textures_at() == {expected}
    own = assets(textures={"stone": png([RED], [GREEN])})
    bake_over({CELL: "stone"}, cubes(stone=BLUE), about | own, {STONE_FRAMES: {"animation": {"frames": [1]}}})
    assert stone_texel() == GREEN


@pytest.mark.parametrize("minor, expected", [(0, RED), (1, GREEN), (2, BLUE)])
def test_overlays_heed_minor_versions(minor: int, expected: tuple[int, ...]) -> None:
    entries = [{"directory": "b", "min_format": [70, 1], "max_format": 70},
               {"directory": "g", "min_format": [70, 1], "max_format": [70, 1]}]
    pack = {f"{folder}/assets/minecraft/textures/block/stone.png": plain(color)
            for folder, color in (("g", GREEN), ("b", BLUE))}
    bake_over({CELL: "stone"}, jar(70, minor) | cubes(stone=RED),
              pack | {"pack.mcmeta": {"overlays": {"entries": entries}}})
    assert stone_texel() == expected


def bake_elements(*elements: Files) -> list[Files]:
    bake_save({CELL: "stone"}, COLORS | assets({"stone": always("a")}, {"a": model("red", *elements)}))
    return shown(CELL)


def baked_values(column: str) -> list[float]:
    """Each once, in rising order."""
    rows = csv.DictReader(run("decode", "baked", "--format", "csv").out.splitlines())
    return sorted({float(row[column]) for row in rows})


def test_axis_and_angle_win_over_x_y_and_z() -> None:
    rotation = {"origin": [8, 8, 8], "axis": "y", "angle": 90, "x": 90, "y": 180, "z": 180}
    (face,) = bake_elements(element(sides=["north"]) | {"rotation": rotation})
    assert face["face"] == "-x"


@pytest.mark.parametrize("direction, color", [("up", "#ffffff"), ("north", "#cccccc"), ("west", "#999999")])
def test_an_element_can_be_shaded_as_if_it_looked_one_way(direction: str, color: str) -> None:
    faces = bake_elements(element() | {"shade_direction_override": direction})
    assert {face["color"] for face in faces} == {color}
    assert baked_values("shade") == [0]


@pytest.mark.parametrize("heights, steps", [([0.01], [1]), ([0.001, 0.002, 0.03], [1, 2, 3]), ([8.01], [256]),
                                            ([7.99, 8, 8.01], [255, 256, 257]), ([0, 0.25], [0, 8])])
def test_a_hairs_breadth_between_faces_survives_rounding(heights: list[float], steps: list[int]) -> None:
    sheets = [element((2, y, 2), (14, y, 14), ["up"], cullface="") for y in heights]
    bake_elements(*sheets)
    assert manifest_of()["layout"]["name"] == "textured"
    assert [round(y % 1 * 512) for y in baked_values("position.y")] == steps
    run("diff", "baked", "r.0.0.mca", "--pack", "pack.zip")
    run("bake", "r.0.0.mca", "--pack", "pack.zip", "--layout", "textured-float", "-o", "baked")
    assert [y % 1 * 16 for y in baked_values("position.y")] == pytest.approx(heights, abs=1e-4)


def test_atlases_rename_cut_out_recolour_and_take_away() -> None:
    def region(sprite: str, x: int) -> Files:
        return {"sprite": sprite, "x": x, "y": 0, "width": 1, "height": 1}

    sources: list[Any] = [
        {"type": "single", "resource": "block/green", "sprite": "block/alias"},
        {"type": "minecraft:directory", "source": "block/far", "prefix": "block/near_"},
        {"type": "unstitch", "resource": "block/pair", "divisor_x": 2, "regions": [region("block/right", 1)]},
        {"type": "paletted_permutations", "textures": ["block/pair"], "palette_key": "block/red",
         "permutations": {"cold": "block/blue"}},
        {"type": "mod:unknown"},
    ]
    names = ["alias", "near_a", "right", "pair_cold", "blue"]
    files = assets({name: always(name) for name in names}, space="mod") | assets(
        models={name: model(name) for name in names},
        textures={"pair": png([RED, WHITE], scale=2), "far/a": plain(BLUE)})
    upper = {ATLAS: {"sources": [{"type": "filter", "pattern": {"path": "blue$"}}]}}
    bake_over({(2 * x, 0, 0): f"mod:{name}" for x, name in enumerate(names)},
              COLORS | files | {ATLAS: {"sources": sources}}, upper)
    rows = {name.rpartition("/")[2]: [tuple(texel) for texel in image[0]]
            for name, image in atlas_textures().items()}
    assert rows.pop("missing")
    assert rows == {"alias": [GREEN] * 2, "near_a": [BLUE] * 2, "right": [WHITE] * 2,
                    "pair_cold": [BLUE, BLUE, WHITE, WHITE]}


def test_a_pack_without_assets_is_named() -> None:
    warnings = bake_over({CELL: "stone"}, cubes(stone=RED), {"pack.mcmeta": {}, "data/a/recipe/b.json": {}})
    assert warnings.count("warning") == 1 and "1.zip" in warnings and '"assets"' in warnings


def test_the_games_jar_is_asked_for_only_if_it_was_not_given() -> None:
    unpacked = assets({f"b{number}": {} for number in range(400)}, {"cube": {}})
    for lowest, is_asked in ((COLORS, True), (jar(84), False), (unpacked, False)):
        warnings = bake_over({CELL: "stone"}, lowest, assets({"stone": always("lost")}))
        assert "block/lost" in warnings and ("own jar" in warnings) == is_asked
