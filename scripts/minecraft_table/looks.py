"""How one state of a block is drawn and lit, as the words of a `look` line."""

import re
from dataclasses import dataclass

from colors import color_of
from shapes import Box, Shape, State, nearest_side, shape_of

FACES = {"west": "-x", "east": "+x", "down": "-y", "up": "+y", "north": "-z", "south": "+z"}
ALWAYS_IN_WATER = ("seagrass", "tall_seagrass", "kelp", "kelp_plant", "bubble_column")
DRAWN_OPAQUE = "lava|powder_snow|end_gateway|.*shulker_box|chorus_flower|test_instance_block"

# The package gives the default state's emission, which is 0 for these.
WHEN_LIT = {"furnace|smoker|blast_furnace": 13, ".*redstone_ore": 9, "redstone_lamp": 15, ".*candle_cake": 3,
            "(waxed_)?copper_bulb": 15, ".*exposed_copper_bulb": 12, ".*weathered_copper_bulb": 8,
            ".*oxidized_copper_bulb": 4}


@dataclass(frozen=True)
class Facts:
    """What the package says of a block. All of it describes the default state."""
    name: str
    transparent: bool
    emission: int
    filter: int


def emission_of(block: Facts, state: State) -> int:
    if state.get("lit") == "false":
        return 0
    if "candles" in state:
        return 3 * int(state["candles"])
    if "berries" in state:
        return 14 if state["berries"] == "true" else 0
    match block.name:
        case "light":
            return int(state["level"])
        case "glow_lichen":
            return 7
        case "sea_pickle":
            return 3 + 3 * int(state["pickles"]) if state["waterlogged"] == "true" else 0
        case "respawn_anchor":
            return 15 * int(state["charges"]) // 4
        case "vault":
            return 6 if state["vault_state"] == "inactive" else 12
        case "trial_spawner":
            dim_states = {"inactive": 0, "cooldown": 0, "waiting_for_players": 4}
            return dim_states.get(state["trial_spawner_state"], 8)
    return next((level for pattern, level in WHEN_LIT.items() if re.fullmatch(pattern, block.name)),
                block.emission)


def pass_of(block: Facts, shape: Shape) -> str:
    if len(color_of(block.name)) == 8:
        return "translucent"
    if re.fullmatch(DRAWN_OPAQUE, block.name):
        return "opaque"
    return "cutout" if block.transparent or shape == "cross" else "opaque"


def damping_of(block: Facts, shape: Shape) -> int:
    """The game's filter of 1 stops direct sky, which takes a damping of 2 here."""
    if shape == "cube" and pass_of(block, shape) != "opaque" or block.name == "cobweb":
        return {0: 1, 1: 2}.get(block.filter, block.filter)
    return 1


def rotation_of(state: State) -> str:
    if "axis" in state:
        return "+" + state["axis"]
    if "rotation" in state:
        return FACES[nearest_side(state["rotation"])]
    side = state.get("facing") or state.get("vertical_direction") or state.get("orientation") or "north"
    return FACES[side.split("_")[0]]


def look_of(block: Facts, state: State, collision: list[Box]) -> str:
    """A shape, then whatever differs from a dark, dry, unturned block of the opaque pass."""
    shape = shape_of(block.name, state, collision)
    words = [shape if isinstance(shape, str) else "boxes"]
    for key, value, default in [("pass", pass_of(block, shape), "opaque"),
                                ("emission", emission_of(block, state), 0),
                                ("damping", damping_of(block, shape), 1),
                                ("rotation", rotation_of(state), "-z")]:
        if value != default:
            words.append(f"{key}={value}")
    if block.name in ("water", "lava"):
        words.append("fluid")
    if block.name in ALWAYS_IN_WATER:
        words.append("waterlogged")
    if not isinstance(shape, str):
        words += [",".join(map(str, box)) for box in shape]
    return " ".join(words)
