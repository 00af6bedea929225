"""Writes blocks.txt and renames.txt in src/world/minecraft/blocks from the npm package minecraft-data.

    npm install --prefix build/npm minecraft-data@3.119.0
    python3 scripts/minecraft_table/derive.py build/npm/node_modules/minecraft-data
"""

import argparse
import itertools
import json
import math
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from colors import color_of
from looks import Facts, look_of
from renames import ALIASES, check_rules, renames_text
from shapes import Box, State

PACKAGE_VERSION = "3.119.0"
GAME_VERSION = "26.1"
TABLES = Path(__file__).resolve().parents[2] / "src/world/minecraft/blocks"
BOOLEANS = ("false", "true")

HEADER = f"""\
# The blocks of Minecraft Java {GAME_VERSION}. To change them, edit and run scripts/minecraft_table/derive.py.
#
# Names, states, numeric ids and most light values and boxes are derived from minecraft-data
# {PACKAGE_VERSION}, by PrismarineJS and its contributors (MIT licence). Colours and the other shapes are
# model-chosen.
#
# family NAME                   What several blocks share, named after the first of them. It is made of:
#   property KEY DEFAULT VALUE...
#   look STATES SHAPE DETAIL... How the states look that have these properties ("*" is all of them).
# block NAME FAMILY COLOUR      Its states take the next ids; the last property changes fastest.
# number ID:DATA NAME [STATE]   A block of a chunk from before 1.13.
"""

# Where the package's numbered blocks differ from what the game makes of them, in a way that shows.
CORRECTED_NUMBERS = {
    "43:0": "smooth_stone_slab[type=double]", "44:0": "smooth_stone_slab[type=bottom]",
    "44:8": "smooth_stone_slab[type=top]",
    **{f"118:{level}": f"water_cauldron[level={level}]" for level in (1, 2, 3)},
    **{f"229:{data}": f"shulker_box[facing={side}]"
       for data, side in enumerate(("down", "up", "north", "south", "west", "east"))},
    **{f"144:{data}": "skeleton_skull" for data in (1, 8, 9)},
    **{f"{number}:{data + 8 * powered}": f"{name}[face={face},facing={side},powered={BOOLEANS[powered]}]"
       for number, name, data, face, side in [
           (69, "lever", 0, "ceiling", "west"), (69, "lever", 5, "floor", "north"),
           (69, "lever", 6, "floor", "west"), (69, "lever", 7, "ceiling", "north"),
           (77, "stone_button", 0, "ceiling", "north"), (77, "stone_button", 5, "floor", "north"),
           (143, "oak_button", 0, "ceiling", "north"), (143, "oak_button", 5, "floor", "north")]
       for powered in (0, 1)},
    **{f"{number}:{data}": f"comparator[facing={('south', 'west', 'north', 'east')[data & 3]},"
                           f"mode={'subtract' if data & 4 else 'compare'},powered={BOOLEANS[data >> 3]}]"
       for number in (149, 150) for data in range(16)},
    **{f"132:{data}": f"tripwire[attached={BOOLEANS[data >> 2 & 1]},disarmed={BOOLEANS[data >> 3]},"
                      f"powered={BOOLEANS[data & 1]}]" for data in (3, 6, 7, 10, 11, 14)},
    **{f"{number}:{data}": f"{name}[half=upper]"
       for number, name in ((64, "oak_door"), (71, "iron_door")) for data in range(12, 16)},
}


def properties_of(block: Any) -> dict[str, list[str]]:
    properties = {entry["name"]: entry.get("values", ["true", "false"]) for entry in block["states"]}
    if list(properties) != sorted(properties):
        raise ValueError(f"the properties of {block['name']} are not sorted")
    return properties


def states_of(block: Any) -> list[State]:
    properties = properties_of(block)
    states = [dict(zip(properties, values)) for values in itertools.product(*properties.values())]
    if len(states) != block["maxStateId"] - block["minStateId"] + 1:
        raise ValueError(f"the properties of {block['name']} do not make its states")
    return states


def default_state(block: Any) -> State:
    return states_of(block)[int(block["defaultState"] - block["minStateId"])]


def state_text(state: State) -> str:
    return ",".join(f"{key}={value}" for key, value in sorted(state.items()))


def in_sixteenths(boxes: list[list[float]]) -> list[Box]:
    """Collision boxes, rounded outwards and clipped to the cell."""
    result: list[Box] = []
    for box in boxes:
        x0, y0, z0 = (max(0, math.floor(16 * side)) for side in box[:3])
        x1, y1, z1 = (min(16, math.ceil(16 * side)) for side in box[3:])
        if x0 < x1 and y0 < y1 and z0 < z1:
            result.append((x0, y0, z0, x1, y1, z1))
    return result


def look_lines(states: list[State], looks: list[str]) -> list[str]:
    """One line for each combination of the properties that change the look."""
    def grouped(keys: list[str]) -> dict[tuple[str, str], None]:
        return {(state_text({key: state[key] for key in keys}), look): None
                for state, look in zip(states, looks)}

    def decide_look(keys: list[str]) -> bool:
        groups = grouped(keys)
        return len(groups) == len({selector for selector, _ in groups})

    keys = [key for key in states[0] if not decide_look([other for other in states[0] if other != key])]
    return [f"  look {selector or '*'} {look}" for selector, look in grouped(keys)]


def family_of(block: Any, collisions: Any) -> str:
    facts = Facts(block["name"], block["transparent"], block["emitLight"], block["filterLight"])
    states = states_of(block)
    shapes = collisions["blocks"][facts.name]
    shapes = shapes if isinstance(shapes, list) else [shapes] * len(states)
    looks = [look_of(facts, state, in_sixteenths(collisions["shapes"][str(shape)]))
             for state, shape in zip(states, shapes, strict=True)]
    default = default_state(block)
    lines = [f"  property {key} {default[key]} {' '.join(values)}"
             for key, values in properties_of(block).items()]
    return "\n".join(lines + look_lines(states, looks))


def block_lines(blocks: dict[str, Any], collisions: Any) -> Iterator[str]:
    families: dict[str, str] = {}
    lines = []
    for name, block in blocks.items():
        family = families.setdefault(family_of(block, collisions), name)
        lines.append(f"block {name} {family} {color_of(block['name'])}")
    for text, name in families.items():
        yield f"family {name}\n{text}"
    yield from lines


def number_lines(blocks: dict[str, Any], numbers: dict[str, str]) -> Iterator[str]:
    for number, text in (numbers | CORRECTED_NUMBERS).items():
        name, _, listed = text.removeprefix("minecraft:").removesuffix("]").partition("[")
        state = dict(pair.split("=") for pair in listed.split(",") if pair)
        # The game worked these out from the neighbours, so the package's values are arbitrary.
        if name.endswith("_stairs"):
            state.pop("shape", None)
        if name.endswith("_wall"):
            state = {}
        default = default_state(blocks[name])
        changed = {key: value for key, value in state.items() if default.get(key, value) != value}
        yield f"number {number} {name} {state_text(changed)}".rstrip()


def derive(package: Path) -> dict[str, str]:
    """The text of each file, by its name."""
    def load(name: str) -> Any:
        return json.loads((package / name).read_text(encoding="utf-8"))

    if load("package.json")["version"] != PACKAGE_VERSION:
        raise SystemExit(f"{package}: not version {PACKAGE_VERSION} of minecraft-data")
    data = "minecraft-data/data/pc"
    blocks = {block["name"]: block for block in load(f"{data}/{GAME_VERSION}/blocks.json")}
    blocks |= {old: blocks[new] for old, new in ALIASES.items()}
    check_rules({name: properties_of(block) for name, block in blocks.items()})
    lines = [*block_lines(blocks, load(f"{data}/{GAME_VERSION}/blockCollisionShapes.json")),
             *number_lines(blocks, load(f"{data}/common/legacy.json")["blocks"])]
    return {"blocks.txt": HEADER + "".join(f"{line}\n" for line in lines),
            "renames.txt": renames_text(lambda name: load(f"minecraft-data/data/{name}"))}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("package", type=Path, help="the folder of the installed package")
    for name, text in derive(parser.parse_args().package).items():
        (TABLES / name).write_text(text, encoding="utf-8")


if __name__ == "__main__":
    main()
