"""--pack: blocks that the game draws by code, what their NBT adds, and the entities that are left out."""

import math
from pathlib import Path
from typing import Any

import numpy as np
import pytest

import anvil
import format_writers as writers
from anvil import Cell, Compound, Ints
from packs import RED, WHITE, Files, always, assets, cubes, manifest_of, model, plain, png, shown, write_files
from program import contents, report, run

CLEAR, BLACK = (0, 0, 0, 0), (0, 0, 0, 255)
DYES = {"white": "#f9fffe", "red": "#b02e26", "blue": "#3c44aa", "lime": "#80c71f"}
TEXTURES = """banner_base banner/base skeleton/skeleton creeper/creeper zombie/zombie steve piglin/piglin
    enderdragon/dragon bell/bell_body enchanting_table_book shulker/shulker shulker/shulker_light_blue
    conduit/base end_portal bed/blue bed/red
    decorated_pot/decorated_pot_base decorated_pot/decorated_pot_side
    decorated_pot/archer_pottery_pattern decorated_pot/skull_pottery_pattern
    copper_golem/copper_golem_exposed""".split()


def pattern(inside: Any, on: Any = WHITE, off: Any = CLEAR) -> bytes:
    """The cloth's front is the 20 by 40 texels from (1, 1) on."""
    return png(*([on if inside(x - 1, y - 1) else off for x in range(64)] for y in range(64)))


def pack(**patterns: bytes) -> Path:
    patterns = {"stripe_top": pattern(lambda x, y: y < 10), "stripe_left": pattern(lambda x, y: x < 5),
                "gradient": plain((255, 255, 255, 51), 64)} | patterns
    pictures = dict.fromkeys(TEXTURES, plain(WHITE, 64)) | {f"banner/{k}": v for k, v in patterns.items()}
    files: Files = {f"assets/minecraft/textures/entity/{name}.png": data for name, data in pictures.items()}
    files |= assets({name: always("empty") for name in ("bell", "lectern", "enchanting_table")}
                    | {"red_banner": always("by_code")},
                    {"empty": model("stone", {"from": [0, 0, 0], "to": [0, 0, 0], "faces": {}}),
                     "by_code": {"textures": {"particle": "block/stone"}}})
    return write_files("pack.zip", files | cubes(stone=RED, flower_pot=RED, potted_allium=RED))


def bake(world: Path | str, *flags: str, to: str = "baked") -> str:
    if not Path("pack.zip").exists():
        pack()
    return run("bake", world, "--pack", "pack.zip", "-o", to, *flags).err


def drawn(cell: Cell, texture: str, baked: str = "baked") -> list[Files]:
    """The faces with a texture around a cell, each with "at": its corners in sixteenths of that cell."""
    x, y, z = cell
    return [face | {"at": 16 * (np.array(face["corners"]) + (0, step, 0))}
            for step in (-1, 0, 1) for face in shown((x, y + step, z), baked=baked)
            if face["texture_name"] == f"minecraft:entity/{texture}"]


def holding_texel(faces: list[Files], u: float, v: float, size: tuple[int, int]) -> list[tuple[Files, Any]]:
    """Each face that shows a point of its texture, given from the top left, and where."""
    found = []
    for face in faces:
        uv, point = np.array(face["uv"]), np.array([u / size[0], 1 - v / size[1]])
        if (uv.min(0) < point).all() and (point < uv.max(0)).all():
            weights = np.linalg.lstsq(np.c_[uv, np.ones(len(uv))], face["at"], rcond=None)[0]
            found.append((face, np.r_[point, 1] @ weights))
    return found


def cloth_colors(cell: Cell, baked: str = "baked", texture: str = "banner/base") -> list[str]:
    """Of the front's upper left, upper right, lower left and lower right."""
    # The lining behind a slanting cloth is its largest face.
    faces = sorted(drawn(cell, texture, baked), key=lambda face: float(np.ptp(face["uv"], axis=0).prod()))
    return [holding_texel(faces, 1 + x, 1 + y, (64, 64))[0][0]["color"]
            for y in (2.5, 37.5) for x in (2.5, 17.5)]


def test_each_block_shows_its_texels_where_the_game_does() -> None:
    # The block, its texture with its size, a point of that, and where the game's model puts the point.
    cases = [
        ("skeleton_skull[rotation=0]", "skeleton/skeleton", (64, 32), (9, 9), (11, 7, 4)),
        ("creeper_head[rotation=4]", "creeper/creeper", (64, 32), (9, 9), (12, 7, 11)),
        ("zombie_head[rotation=1]", "zombie/zombie", (64, 64), (12, 12),
         (8 + 4 * math.sin(math.pi / 8), 4, 8 - 4 * math.cos(math.pi / 8))),
        ("player_wall_head[facing=east]", "steve", (64, 64), (44, 12), (8.25, 8, 8)),
        ("piglin_wall_head[facing=south]", "piglin/piglin", (64, 64), (34, 4), (8, 6, 9)),
        ("dragon_head[rotation=8]", "enderdragon/dragon", (256, 256), (136, 50), (8, 9, 15.5)),
        ("red_banner[rotation=0]", "banner/base", (64, 64), (4, 4), (10 / 3, 82 / 3, 28 / 3)),
        ("blue_wall_banner[facing=west]", "banner/base", (64, 64), (4, 4), (41 / 3, 35 / 3, 10 / 3)),
        ("bell[facing=east]", "bell/bell_body", (32, 32), (9, 7), (8, 7, 5)),
        ("shulker_box[facing=up]", "shulker/shulker", (64, 64), (24, 8), (8, 16, 8)),
        ("light_blue_shulker_box[facing=west]", "shulker/shulker_light_blue", (64, 64), (24, 8), (0, 8, 8)),
        ("conduit[waterlogged=false]", "conduit/base", (32, 16), (15, 3), (8, 11, 8)),
        ("end_portal", "end_portal", (64, 64), (40, 8), (8, 12, 8)),
        ("decorated_pot[facing=north]", "decorated_pot/decorated_pot_base", (32, 32), (12, 4), (8, 19.9, 8)),
        ("enchanting_table", "enchanting_table_book", (64, 32), (13, 5), (8, 13.6, 8)),
        ("lectern[facing=south,has_book=true]", "enchanting_table_book", (64, 32), (13, 5), (8, 16.23, 9.85)),
        ("exposed_copper_golem_statue[facing=south]", "copper_golem/copper_golem_exposed", (64, 64),
         (59, 3.5), (8, 11.5, 14)),
    ]
    cells = [(1 + 3 * (i % 5), 2, 1 + 3 * (i // 5)) for i in range(len(cases))]
    blocks = {cell: case[0] for cell, case in zip(cells, cases)} | {(1, 8, 1): "lectern[has_book=false]"}
    assert "warning" not in bake(anvil.write_blocks(blocks))
    for cell, (block, texture, size, (u, v), expected) in zip(cells, cases):
        places = [place for _, place in holding_texel(drawn(cell, texture), u + 1e-3, v + 1e-3, size)]
        assert any(np.allclose(place, expected, atol=0.1) for place in places), (block, places)
    assert not drawn((1, 8, 1), "enchanting_table_book")


NEW_LAYERS = {"patterns": [{"pattern": "minecraft:stripe_top", "color": "blue"},
                           {"pattern": {"asset_id": "minecraft:stripe_left"}, "color": "lime"}]}
LAYERS = {"Patterns": [{"Pattern": "ts", "Color": 11}, {"Pattern": "??", "Color": 1},
                       {"Pattern": "ls", "Color": 5}]}
OLD_LAYERS = {"Base": 1, "Patterns": [{"Pattern": "ts", "Color": 4}, {"Pattern": "ls", "Color": 10}]}
STRIPED = [DYES[dye] for dye in ("lime", "blue", "lime", "red")]
BANNER, TWIN = (1, 2, 3), (3, 2, 0)


def at(cell: Cell) -> Compound:
    return dict(zip("xyz", cell))


def banners_in(form: str, frames: int = 0) -> Path:
    """Two red banners, of which the first is striped, and some item frames beside a dropped item."""
    shape = {(0, 0, 0): 1, BANNER: 2, TWIN: 2}
    states = ["minecraft:air", "minecraft:stone", "minecraft:red_banner[rotation=0]"]
    blocks = {cell: states[kind] for cell, kind in shape.items()}
    ids = ["minecraft:item_frame"] * frames + ["minecraft:item"]
    entities, old_entities = [{"id": name} for name in ids], [{"id": "ItemFrame"}] * frames + [{"id": "Item"}]
    old = {"TileEntities": [at(BANNER) | OLD_LAYERS, at(TWIN) | {"Base": 1}], "Entities": old_entities}
    position = {"Pos": Ints(list(BANNER))}
    if form == "1.8":
        chunk = anvil.numbered_chunk({BANNER: (176, 0), TWIN: (176, 0)})
        return anvil.write_region("r.0.0.mca", {(0, 0): {"Level": chunk["Level"] | old}})
    if form == "1.16":
        chunk = anvil.chunk(blocks, 2586, TileEntities=[at(BANNER) | LAYERS], Entities=entities)
        return anvil.write_region("r.0.0.mca", {(0, 0): chunk})
    if form == "1.21":
        entities.append({"id": "minecraft:cow"})
        anvil.write_region("save/entities/r.0.0.mca", {(0, 0): {"Entities": entities}})
        chunk = anvil.chunk(blocks, 3955, block_entities=[at(BANNER) | NEW_LAYERS])
        return anvil.write_region("save/region/r.0.0.mca", {(0, 0): chunk}).parents[1]
    cells = writers.in_order(writers.array_of(shape), "yzx")
    palette = {state: number for number, state in enumerate(states)}
    sponge = writers.sides_of(shape) | {"Entities": [{"Id": name} for name in ids]}
    region = writers.litematic_region(writers.array_of(shape), (-30, 5, -7), (-1, 1, -1), 0) | {
        "BlockStatePalette": anvil.palette_of(states, 3700), "TileEntities": [at(BANNER) | LAYERS],
        "Entities": entities}
    roots: dict[str, Compound] = {
        "sponge1": sponge | {"Version": 1, "Palette": palette, "BlockData": bytes(cells),
                             "TileEntities": [position | LAYERS]},
        "sponge2": sponge | {"Version": 2, "Palette": palette, "BlockData": bytes(cells),
                             "BlockEntities": [position | LAYERS]},
        "sponge3": {"Schematic": sponge | {"Version": 3, "Blocks": {
            "Palette": palette, "Data": bytes(cells),
            "BlockEntities": [position | {"Data": NEW_LAYERS | at(TWIN)}]}}},
        "litematic": {"MinecraftDataVersion": 3700, "Regions": {"all": region}},
        "structure": {"DataVersion": 3700, "size": [4, 3, 4], "palette": anvil.palette_of(states, 3700),
                      "blocks": [{"pos": list(cell), "state": kind}
                                 | ({"nbt": LAYERS} if cell == BANNER else {})
                                 for cell, kind in shape.items()],
                      "entities": [{"nbt": entity} for entity in entities]},
        "mcedit": writers.sides_of(shape) | old | {"Blocks": bytes((0, 1, 176)[kind] for kind in cells),
                                                   "Data": bytes(len(cells))}}
    Path("build.nbt").write_bytes(writers.nbt_file(roots[form]))
    return Path("build.nbt")


@pytest.mark.parametrize("form", "1.8 1.16 1.21 sponge1 sponge2 sponge3 litematic structure mcedit".split())
def test_a_banner_has_its_own_layers_and_entities_are_counted(form: str) -> None:
    warnings = bake(banners_in(form, frames=2))
    assert warnings.count("warning") == 1 and "left out 2 entities (2 item_frame)" in warnings
    assert cloth_colors(BANNER) == STRIPED
    assert cloth_colors(TWIN) == [DYES["red"]] * 4


def test_a_structure_of_1_12_with_a_block_below_its_origin() -> None:
    palette = anvil.palette_of(["standing_banner[rotation=0]", "stone[variant=stone]"], 1343)
    blocks = [{"pos": [0, 0, 0], "state": 0, "nbt": OLD_LAYERS}, {"pos": [-1, -2, -3], "state": 1}]
    root = {"DataVersion": 1343, "size": [1, 1, 1], "palette": palette, "blocks": blocks}
    Path("old.nbt").write_bytes(writers.nbt_file(root))
    bake("old.nbt")
    assert cloth_colors(BANNER) == STRIPED


def test_as_a_cube_a_shulker_box_shows_no_sheet() -> None:
    own = write_files("own.zip", assets(textures={"shulker_box": plain(RED)}))
    bake(anvil.write_blocks({BANNER: "shulker_box"}), f"--pack={own}", "--shapes=cubes")
    assert [face["texture_name"] for face in shown(BANNER)] == ["minecraft:block/shulker_box"] * 6


def test_without_a_pack_nothing_is_said_and_no_block_changes() -> None:
    assert "warning" not in run("bake", banners_in("1.8", frames=2), "-o", "baked").err
    assert [block["name"] for block in manifest_of()["blocks"]] == ["minecraft:white_banner"]


def test_patterns_before_1_15_are_grey_masks() -> None:
    pack(border=pattern(lambda x, y: x < 1, off=BLACK), stripe_top=pattern(lambda x, y: y < 10, off=BLACK),
         stripe_left=pattern(lambda x, y: x < 5, off=BLACK))
    bake(banners_in("1.16"))
    assert cloth_colors(BANNER, texture="banner_base") == STRIPED


def save_of_banners(first: Compound, second: Compound) -> Path:
    """Two regions far apart, each with a banner of the same state."""
    for x, layers in ((0, first), (-64, second)):
        banner = at((16 * x + 1, 2, 3)) | layers
        chunk = anvil.chunk({BANNER: "red_banner[rotation=3]"}, block_entities=[banner])
        anvil.write_region(f"region/r.{x // 32}.0.mca", {(x, 0): chunk})
    return Path("region")


def test_boxes_shards_and_rebakes_give_the_bytes_of_a_fresh_bake() -> None:
    def blobs(folder: str) -> dict[str, bytes]:
        return {name: data for name, data in contents(folder).items() if name.startswith("chunk")}

    faded = {"patterns": [{"pattern": "gradient", "color": "blue"}]}
    bake(save_of_banners(LAYERS, NEW_LAYERS))
    save = save_of_banners(faded, LAYERS)
    assert report("diff", "baked", save, "--pack", "pack.zip", status=1)
    bake(save)
    assert cloth_colors(BANNER) == ["#993240"] * 4  # A fifth of the way from red to blue.
    assert cloth_colors((-1023, 2, 3)) == STRIPED
    run("diff", "baked", save, "--pack", "pack.zip")
    for box in ("0,0,0:15,15,15", "-1024,0,0:-1009,15,15"):
        bake(save, f"--box={box}", to="boxed")
    for shard in ("0/2", "1/2"):
        bake(save, "--shard", shard, "--threads", "1", to="shards")
    run("merge", "shards")
    assert len(blobs("baked")) == 2 and blobs("baked") == blobs("boxed") == blobs("shards")


def test_a_region_exported_as_an_object_keeps_its_patterns() -> None:
    def faces_of(corner: Cell) -> int:
        array = writers.array_of({(0, 0, 0): 1})
        stone = writers.litematic_region(array, (0, 0, 0), (1, 1, 1), 0)
        banner = writers.litematic_region(array, corner, (1, 1, 1), 0) | {
            "BlockStatePalette": anvil.palette_of(["air", "red_banner"], 3700),
            "TileEntities": [at((0, 0, 0)) | LAYERS] if corner[1] else []}
        Path("a.litematic").write_bytes(
            writers.nbt_file({"MinecraftDataVersion": 3700, "Regions": {"a": stone, "b": banner}}))
        run("export", "a.litematic", "--pack", pack(), "--objects", "-o", "a.obj")
        return Path("a.obj").read_text().count("\nf ")

    assert faces_of((5, 3, 0)) > faces_of((5, 0, 0))


@pytest.mark.parametrize("sherds", [
    ["minecraft:brick", "minecraft:archer_pottery_sherd", "minecraft:brick", "minecraft:skull_pottery_sherd"],
    {"left": {"id": "minecraft:archer_pottery_sherd"}, "front": "minecraft:skull_pottery_sherd"}])
def test_a_pot_has_its_sherds(sherds: Any) -> None:
    pot = at(BANNER) | {"sherds": sherds}
    chunk = anvil.chunk({BANNER: "decorated_pot[facing=north]"}, block_entities=[pot])
    bake(anvil.write_region("r.0.0.mca", {(0, 0): chunk}))
    # A pot faces the way that its maker looked, so its front is on the other side.
    for texture, sides in (("skull_pottery_pattern", {"+z"}), ("archer_pottery_pattern", {"-x"}),
                           ("decorated_pot_side", {"-z", "+x"})):
        assert {face["face"] for face in drawn(BANNER, f"decorated_pot/{texture}")} == sides


def test_before_1_13_the_block_entity_tells_which_block_it_is() -> None:
    cases: list[tuple[tuple[int, int], Compound, str, str]] = [
        ((144, 1), {"SkullType": 4, "Rot": 13}, "creeper_head", "rotation=13"),
        ((144, 5), {"SkullType": 3, "Rot": 0, "Owner": {"Name": "Ada"}}, "player_wall_head", "facing=east"),
        ((177, 3), {"Base": 4}, "blue_wall_banner", "facing=south"),
        ((26, 9), {"color": 11}, "blue_bed", "part=head"),
        ((140, 0), {"Item": "minecraft:red_flower", "Data": 2}, "potted_allium", ""),
        ((1, 0), {"Base": 4, "SkullType": 2}, "stone", "")]
    chunk = anvil.numbered_chunk({(2 * i, 1, 0): case[0] for i, case in enumerate(cases)})
    chunk["Level"]["TileEntities"] = [at((2 * i, 1, 0)) | case[1] for i, case in enumerate(cases)]
    warnings = bake(anvil.write_region("r.0.0.mca", {(0, 0): chunk}))
    assert warnings.count("warning") == 1 and "left out the skin of 1 player head" in warnings
    states = {block["name"]: block.get("state", "") for block in manifest_of()["blocks"]}
    assert len(states) == len(cases)
    assert all(state in states[f"minecraft:{name}"] for _, _, name, state in cases)


def test_odd_block_entities_and_damaged_entity_files_stop_nothing() -> None:
    odd: list[Compound] = [
        {"patterns": 3}, {"patterns": [1, 2]}, {"patterns": [{"pattern": "../../x", "color": 7}]},
        {"sherds": [1]}, {"x": "a", **LAYERS}, {"y": 9000, **LAYERS}, {"y": 3, **LAYERS}]
    chunk = anvil.chunk({BANNER: "red_banner"}, block_entities=[at(BANNER) | each for each in odd])
    anvil.write_region("save/region/r.0.0.mca", {(0, 0): chunk})
    anvil.write_region("save/entities/r.0.0.mca", {(0, 0): anvil.record(b"no zlib")})
    assert "warning" not in bake("save")
    assert cloth_colors(BANNER) == [DYES["red"]] * 4
