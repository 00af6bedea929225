"""The game's renames of blocks, by the DataVersion that brought each, and the lines of renames.txt."""

from collections.abc import Callable, Iterator
from typing import Any

from flattening import SIDES, TREES, Rule, flattening_rules, pairs

FLATTENING = 1450
RELEASE_1_13 = 1519

HEADER = """\
# What Minecraft Java's blocks were called. To change it, edit and run scripts/minecraft_table/derive.py.
#
# The numbers and the releases are derived from minecraft-data, as in blocks.txt. "-" is no property.
#
# rename NAME VERSION WHEN NEW SETS   Before that DataVersion, NAME with the properties WHEN was NEW, with
#                                     the properties SETS in the place of its own.
# spelling NAME OTHER...              Where a pack lacks NAME, it may have the block under these names,
# old_spelling NAME OTHER...          or under these if it is from before 1.13.
# number NAME ID                      The id that NAME had before 1.13.
# since VERSION NAME...               The names that came with the release of that DataVersion.
"""

# Old names that mean nothing else today. They have ids of their own, so a block keeps the name in its file.
# Their order is that of those ids.
ALIASES = pairs("""
    grass:short_grass grass_path:dirt_path chain:iron_chain sign:oak_sign wall_sign:oak_wall_sign
    mob_spawner:spawner portal:nether_portal melon_block:melon sea_grass:seagrass tall_sea_grass:tall_seagrass
    kelp_top:kelp""") | {f"{tree}_bark": f"{tree}_wood" for tree in TREES}

CORALS = pairs("blue:tube pink:brain purple:bubble red:fire yellow:horn")
CUT_COPPER = ("cut_copper", "cut_copper_stairs", "cut_copper_slab")
WEATHERING = pairs("weathered:oxidized semi_weathered:weathered lightly_weathered:exposed")
BUILT = ("slab", "stairs", "wall")

# Names that only snapshots had, or that meant another block in them.
OF_SNAPSHOTS = {
    1474: pairs("purple_shulker_box:shulker_box"),
    1475: pairs("flowing_water:water flowing_lava:lava"),
    1480: {old.format(color): new.format(coral) for color, coral in CORALS.items() for old, new in pairs(
        "{}_coral:{}_coral_block {}_coral_plant:{}_coral {}_coral_fan {}_dead_coral:dead_{}_coral").items()},
    1487: {f"prismarine_bricks_{form}": f"prismarine_brick_{form}" for form in ("slab", "stairs")},
    1488: pairs("kelp:kelp_plant"),
    1510: {f"stripped_{tree}_bark": f"stripped_{tree}_wood" for tree in TREES},
    1515: {f"{coral}_coral_fan": f"{coral}_coral_wall_fan" for coral in CORALS.values()},
    2209: pairs("bee_hive:beehive"),
    2508: pairs("warped_fungi:warped_fungus crimson_fungi:crimson_fungus"),
    2528: {f"soul_fire_{light}": f"soul_{light}" for light in ("torch", "wall_torch", "lantern")},
    2690: {f"{old}_{form}": f"{new}_{form}"
           for old, new in WEATHERING.items() for form in ("copper_block", *CUT_COPPER)}
    | {f"waxed_{old}_{form}": f"waxed_{new}_{form}"
       for old, new in WEATHERING.items() if old != "weathered" for form in ("copper", *CUT_COPPER)},
    2691: pairs("waxed_copper:waxed_copper_block")
    | {f"{stage}_copper_block": f"{stage}_copper" for stage in WEATHERING.values()},
    2696: {f"grimstone_{form}": f"cobbled_deepslate_{form}" for form in BUILT}
    | {name.format("grimstone"): name.format("deepslate") for name in (
        "{}", "polished_{}", "{}_tiles", "{}_bricks", "chiseled_{}",
        *(f"{stuff}_{form}" for stuff in ("polished_{}", "{}_tile", "{}_brick") for form in BUILT))},
    2700: pairs("cave_vines_head:cave_vines cave_vines_body:cave_vines_plant"),
    2717: pairs("azalea_leaves_flowers:flowering_azalea_leaves"),
}


def new_property(name: str, old_key: str, new_key: str, values: str) -> list[Rule]:
    return [Rule(name, "", name), *(Rule(name, f"{old_key}={old}", name, f"{new_key}={new}")
                                    for old, new in pairs(values).items())]


# Blocks that a release had under another name, or with other properties.
OF_RELEASES = {
    1802: [Rule("stone_slab", "", "smooth_stone_slab")],
    2518: new_property("jigsaw", "facing", "orientation",
                       "down:down_south up:up_north " + " ".join(f"{side}:{side}_up" for side in SIDES)),
    2679: [Rule("cauldron", "", "cauldron"),
           *(Rule("cauldron", f"level={level}", "water_cauldron") for level in (1, 2, 3))],
    4294: new_property("creaking_heart", "active", "creaking_heart_state", "true:awake false:uprooted"),
    4305: new_property("test_block", "test_block_mode", "mode", "start log fail accept"),
}


def dated_rules() -> list[tuple[int, Rule]]:
    """By name, and then from the oldest to the newest."""
    rules = [(FLATTENING, rule) for rule in flattening_rules()]
    rules += [(version, Rule(old, "", new))
              for version, names in OF_SNAPSHOTS.items() for old, new in names.items()]
    rules += [(version, rule) for version, listed in OF_RELEASES.items() for rule in listed]
    return sorted(rules, key=lambda dated: (dated[1].old, dated[0]))


def check_rules(blocks: dict[str, dict[str, list[str]]]) -> None:
    """Each rule must end at one of `blocks`, which gives the values of each property, or at a later rule."""
    rules = dated_rules()
    for version, rule in rules:
        if rule.new not in blocks:
            if not any(later > version and other.old == rule.new for later, other in rules):
                raise ValueError(f"{rule} gives an unknown block")
        elif any(value not in blocks[rule.new].get(key, [])
                 for key, value in (pair.split("=") for pair in rule.sets.split(",") if pair)):
            raise ValueError(f"{rule} gives an unknown property")


def spelling_lines() -> Iterator[str]:
    spellings = [*ALIASES.items(), *((new, old) for old, new in ALIASES.items()),
                 *((rule.new, rule.old) for rules in OF_RELEASES.values() for rule in rules)]
    # An old pack has a file for each variant or colour, and none under the name that they share.
    old_spellings = [("shulker_box", "purple_shulker_box"),
                     *((rule.new, rule.old) for rule in flattening_rules()
                       if not any(key in rule.when for key in ("variant", "type", "color")))]
    for keyword, listed in (("spelling", spellings), ("old_spelling", old_spellings)):
        for name in sorted({name for name, other in listed if name != other}):
            others = dict.fromkeys(other for own, other in listed if own == name != other)
            yield f"{keyword} {name} {' '.join(others)}"


def history_lines(load: Callable[[str], Any]) -> Iterator[str]:
    """`load` reads a file of the package's folder of data."""
    paths = load("dataPaths.json")["pc"]

    def blocks_of(release: str) -> Any:
        return load(f"{paths[release]['blocks']}/blocks.json")

    # The package gives two blocks of 1.12 their later names.
    numbers = {block["name"].replace("light_gray", "silver"): block["id"] for block in blocks_of("1.12.2")}
    yield from (f"number {name} {number}" for name, number in numbers.items())
    releases = {entry["dataVersion"]: entry["minecraftVersion"]
                for entry in load("pc/common/protocolVersions.json")
                if entry.get("dataVersion", 0) >= RELEASE_1_13 and entry["minecraftVersion"] in paths
                and entry["minecraftVersion"].replace(".", "").isdigit()}
    seen = set(numbers)
    for version, release in sorted(releases.items()):
        names = [block["name"] for block in blocks_of(release) if block["name"] not in seen]
        seen.update(names)
        if names:
            yield f"since {version} {' '.join(names)}"


def renames_text(load: Callable[[str], Any]) -> str:
    lines = [f"rename {rule.old} {version} {rule.when or '-'} {rule.new} {rule.sets or '-'}"
             for version, rule in dated_rules()]
    return HEADER + "".join(f"{line}\n" for line in (*lines, *spelling_lines(), *history_lines(load)))
