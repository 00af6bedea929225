"""What the blocks of Minecraft 1.12 became in 1.13. minecraft-data has their numbers, but not their states.

Only what changed is listed: a block keeps its name where it has no rule, and each property that its rule
does not set. The first rule of a name is that of its default state.
"""

from collections.abc import Iterator
from typing import NamedTuple

TREES = ("oak", "spruce", "birch", "jungle", "acacia", "dark_oak")
SIDES = ("north", "east", "south", "west")
COLORS = ("white orange magenta light_blue yellow lime pink gray silver cyan purple blue brown green red "
          "black").split()


class Rule(NamedTuple):
    """A block `old` with the properties `when` is the block `new`, with the properties `sets`."""
    old: str
    when: str
    new: str
    sets: str = ""


def pairs(text: str) -> dict[str, str]:
    """Words of the form old:new. A word without a colon stands for itself."""
    return {word.split(":")[0]: word.split(":")[-1] for word in text.split()}


NAMES = pairs("""
    grass:grass_block flowing_water:water flowing_lava:lava noteblock:note_block bed:red_bed
    golden_rail:powered_rail web:cobweb deadbush:dead_bush piston_extension:moving_piston
    yellow_flower:dandelion brick_block:bricks standing_sign:sign wooden_door:oak_door
    stone_stairs:cobblestone_stairs wooden_pressure_plate:oak_pressure_plate snow_layer:snow snow:snow_block
    reeds:sugar_cane fence:oak_fence pumpkin:carved_pumpkin lit_pumpkin:jack_o_lantern trapdoor:oak_trapdoor
    fence_gate:oak_fence_gate waterlily:lily_pad nether_brick:nether_bricks unpowered_comparator:comparator
    powered_comparator:comparator quartz_ore:nether_quartz_ore slime:slime_block hardened_clay:terracotta
    standing_banner:white_banner wall_banner:white_wall_banner end_bricks:end_stone_bricks magma:magma_block
    red_nether_brick:red_nether_bricks silver_shulker_box:light_gray_shulker_box
    silver_glazed_terracotta:light_gray_glazed_terracotta""")

# Two blocks that became two states of one.
MERGED = {"lit_furnace": ("furnace", "lit=true"), "lit_redstone_ore": ("redstone_ore", "lit=true"),
          "lit_redstone_lamp": ("redstone_lamp", "lit=true"), "unpowered_repeater": ("repeater", ""),
          "powered_repeater": ("repeater", "powered=true"),
          "daylight_detector_inverted": ("daylight_detector", "inverted=true")}

# Blocks that one property split: its key, the new name for each of its values, and a pattern for those names.
DYES = " ".join(COLORS).replace("silver", "silver:light_gray")
WOODS = " ".join(TREES)
SPLIT = {
    "stone": ("variant", "stone granite smooth_granite:polished_granite diorite andesite "
              "smooth_diorite:polished_diorite smooth_andesite:polished_andesite", "{}"),
    "dirt": ("variant", "dirt coarse_dirt podzol", "{}"),
    "planks": ("variant", WOODS, "{}_planks"),
    "sapling": ("type", WOODS, "{}_sapling"),
    "leaves": ("variant", " ".join(TREES[:4]), "{}_leaves"),
    "leaves2": ("variant", " ".join(TREES[4:]), "{}_leaves"),
    "sand": ("variant", "sand red_sand", "{}"),
    "sponge": ("wet", "false:sponge true:wet_sponge", "{}"),
    "sandstone": ("type", "sandstone chiseled_sandstone smooth_sandstone:cut_sandstone", "{}"),
    "red_sandstone": ("type", "red_sandstone chiseled_red_sandstone smooth_red_sandstone:cut_red_sandstone",
                      "{}"),
    "tallgrass": ("type", "dead_bush tall_grass:grass fern", "{}"),
    "red_flower": ("type", "poppy blue_orchid allium houstonia:azure_bluet red_tulip orange_tulip "
                   "white_tulip pink_tulip oxeye_daisy", "{}"),
    "double_plant": ("variant", "sunflower syringa:lilac double_grass:tall_grass double_fern:large_fern "
                     "double_rose:rose_bush paeonia:peony", "{}"),
    "monster_egg": ("variant", "stone cobblestone stone_brick:stone_bricks mossy_brick:mossy_stone_bricks "
                    "cracked_brick:cracked_stone_bricks chiseled_brick:chiseled_stone_bricks", "infested_{}"),
    "stonebrick": ("variant", "stonebrick:stone mossy_stonebrick:mossy_stone "
                   "cracked_stonebrick:cracked_stone chiseled_stonebrick:chiseled_stone", "{}_bricks"),
    "anvil": ("damage", "0:anvil 1:chipped_anvil 2:damaged_anvil", "{}"),
    "prismarine": ("variant", "prismarine prismarine_bricks dark_prismarine", "{}"),
    "stained_hardened_clay": ("color", DYES, "{}_terracotta"),
    **{name: ("color", DYES, "{}_" + name)
       for name in ("wool", "carpet", "stained_glass", "stained_glass_pane", "concrete", "concrete_powder")},
}

# By the names of the half slab and the double slab.
SLABS = {("stone_slab", "double_stone_slab"): "stone sandstone wood_old:petrified_oak cobblestone brick "
                                              "stone_brick nether_brick quartz",
         ("stone_slab2", "double_stone_slab2"): "red_sandstone",
         ("wooden_slab", "double_wooden_slab"): WOODS,
         ("purpur_slab", "purpur_double_slab"): "default:purpur"}
SEAMLESS = ("stone", "sandstone", "quartz", "red_sandstone")

POTTED = pairs("rose:poppy blue_orchid allium houstonia:azure_bluet red_tulip orange_tulip white_tulip "
               "pink_tulip oxeye_daisy dandelion mushroom_red:red_mushroom mushroom_brown:brown_mushroom "
               "dead_bush fern cactus " + " ".join(f"{tree}_sapling" for tree in TREES))


def slab_rules() -> Iterator[Rule]:
    for (half, double), variants in SLABS.items():
        for variant, stuff in pairs(variants).items():
            for side in ("bottom", "top"):
                yield Rule(half, f"half={side},variant={variant}", f"{stuff}_slab", f"type={side}")
            yield Rule(double, f"variant={variant}", f"{stuff}_slab", "type=double")
            if variant in SEAMLESS:
                yield Rule(double, f"seamless=true,variant={variant}", f"smooth_{stuff}")


def pillar_rules() -> Iterator[Rule]:
    for tree in TREES:
        name = "log" if tree in TREES[:4] else "log2"
        yield Rule(name, f"variant={tree}", f"{tree}_log")
        yield Rule(name, f"axis=none,variant={tree}", f"{tree}_wood", "axis=y")
    yield Rule("quartz_block", "variant=default", "quartz_block")
    yield Rule("quartz_block", "variant=chiseled", "chiseled_quartz_block")
    for axis in "xyz":
        yield Rule("quartz_block", f"variant=lines_{axis}", "quartz_pillar", f"axis={axis}")


def mushroom_rules() -> Iterator[Rule]:
    everywhere = ("up", "down", *SIDES)
    caps = ("north_west", "north", "north_east", "west", "center", "east", "south_west", "south",
            "south_east")
    skins = {"all_outside": everywhere, "all_inside": (), "stem": SIDES, "all_stem": everywhere,
             **{cap: ("up", *cap.split("_")) for cap in caps}}
    for name in ("brown_mushroom_block", "red_mushroom_block"):
        for variant, skin in skins.items():
            yield Rule(name, f"variant={variant}", "mushroom_stem" if "stem" in variant else name,
                       ",".join(f"{side}={str(side in skin).lower()}" for side in sorted(everywhere)))


def attached_rules() -> Iterator[Rule]:
    """Blocks whose `facing` also said what they hang on."""
    for name, standing, hanging, sets in [
            ("torch", "torch", "wall_torch", ""),
            ("redstone_torch", "redstone_torch", "redstone_wall_torch", ""),
            ("unlit_redstone_torch", "redstone_torch", "redstone_wall_torch", "lit=false"),
            ("pumpkin_stem", "pumpkin_stem", "attached_pumpkin_stem", ""),
            ("melon_stem", "melon_stem", "attached_melon_stem", "")]:
        yield Rule(name, "", standing, sets)
        yield from (Rule(name, f"facing={side}", hanging, sets) for side in SIDES)
    yield Rule("skull", "", "skeleton_wall_skull")
    yield from (Rule("skull", f"facing={way}", "skeleton_skull") for way in ("up", "down"))
    for name, new in pairs("stone_button wooden_button:oak_button").items():
        yield Rule(name, "", new)
        for way, face in pairs("up:floor down:ceiling").items():
            yield Rule(name, f"facing={way}", new, f"face={face},facing=north")
    yield Rule("lever", "", "lever")
    for way, face in pairs("up:floor down:ceiling").items():
        for axis, side in pairs("x:west z:north").items():
            yield Rule("lever", f"facing={way}_{axis}", "lever", f"face={face},facing={side}")


def flattening_rules() -> Iterator[Rule]:
    yield from (Rule(old, "", new) for old, new in NAMES.items())
    yield from (Rule(old, "", new, sets) for old, (new, sets) in MERGED.items())
    for old, (key, values, pattern) in SPLIT.items():
        yield from (Rule(old, f"{key}={value}", pattern.format(new)) for value, new in pairs(values).items())
    for variant in ("cobblestone", "mossy_cobblestone"):
        yield Rule("cobblestone_wall", f"variant={variant}", f"{variant}_wall")
        # The game worked out a wall's post as it drew, and stored none.
        alone = ",".join(f"{side}=false" for side in sorted(SIDES))
        yield Rule("cobblestone_wall", f"{alone},variant={variant}", f"{variant}_wall", "up=true")
    yield Rule("flower_pot", "", "flower_pot")
    yield from (Rule("flower_pot", f"contents={old}", f"potted_{new}") for old, new in POTTED.items())
    yield Rule("tnt", "", "tnt")
    yield Rule("tnt", "explode=true", "tnt", "unstable=true")
    for rules in (slab_rules, pillar_rules, mushroom_rules, attached_rules):
        yield from rules()
