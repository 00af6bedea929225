"""What blocks look like where their collision boxes do not tell. Boxes are in sixteenths of a block."""

import re
from collections.abc import Callable

Box = tuple[int, int, int, int, int, int]
State = dict[str, str]
Shape = str | list[Box]  # "cube", "cross", "none", or boxes.

FULL: Box = (0, 0, 0, 16, 16, 16)
SIDES = ("north", "east", "south", "west")


def turned(box: Box, facing: str) -> Box:
    """A box of a block that faces north, for that block facing another way."""
    x0, y0, z0, x1, y1, z1 = box
    return {"north": box,
            "south": (16 - x1, y0, 16 - z1, 16 - x0, y1, 16 - z0),
            "east": (16 - z1, y0, x0, 16 - z0, y1, x1),
            "west": (z0, y0, 16 - x1, z1, y1, 16 - x0),
            "up": (x0, 16 - z1, y0, x1, 16 - z0, y1),
            "down": (x0, z0, 16 - y1, x1, z1, 16 - y0)}[facing]


def fixed(*boxes: Box) -> Callable[[State], Shape]:
    return lambda state: list(boxes)


def facing(*boxes: Box) -> Callable[[State], Shape]:
    return lambda state: [turned(box, state["facing"]) for box in boxes]


def standing(*boxes: Box) -> Callable[[State], Shape]:
    return lambda state: [turned(box, nearest_side(state["rotation"])) for box in boxes]


def nearest_side(rotation: str) -> str:
    """Signs, banners and heads turn in sixteen steps, from south by west."""
    return SIDES[((int(rotation) + 2) // 4 + 2) % 4]


def mounted(box: Box) -> Callable[[State], Shape]:
    """A button or a lever. `box` is its place on a wall."""
    return lambda state: [turned(box, {"floor": "up", "ceiling": "down"}.get(state["face"], state["facing"]))]


def fence(state: State) -> Shape:
    rails: list[Box] = [(7, 6, 0, 9, 9, 6), (7, 12, 0, 9, 15, 6)]
    return [(6, 0, 6, 10, 16, 10)] + [turned(rail, side) for side in SIDES if state[side] == "true"
                                      for rail in rails]


def gate(state: State) -> Shape:
    posts: list[Box] = [(0, 5, 7, 2, 16, 9), (14, 5, 7, 16, 16, 9)]
    wings: list[Box] = [(0, 6, 1, 2, 15, 7), (14, 6, 1, 16, 15, 7)]
    return facing(*posts, *(wings if state["open"] == "true" else [(2, 6, 7, 14, 15, 9)]))(state)


def wall(state: State) -> Shape:
    arms = [turned((5, 0, 0, 11, 14 if state[side] == "low" else 16, 8), side)
            for side in SIDES if state[side] != "none"]
    return [(4, 0, 4, 12, 16, 12), *arms] if state["up"] == "true" or not arms else arms


def rail(state: State) -> Shape:
    if not state["shape"].startswith("ascending_"):
        return [(0, 0, 0, 16, 1, 16)]
    side = state["shape"].removeprefix("ascending_")
    return [turned((0, y, 12 - y, 16, y + 4, 16 - y), side) for y in range(0, 16, 4)]


def wire(state: State) -> Shape:
    return ([(6, 0, 6, 10, 1, 10)]
            + [turned((7, 0, 0, 9, 1, 6), side) for side in SIDES if state[side] != "none"]
            + [turned((7, 1, 0, 9, 16, 1), side) for side in SIDES if state[side] == "up"])


def creeper(state: State) -> Shape:
    """A sheet on each side that a vine or a lichen clings to. Old vines that name no side hang overhead."""
    sides = [side for side in (*SIDES, "up", "down") if state.get(side) == "true"]
    return [turned((0, 0, 0, 16, 16, 1), side) for side in sides or ["up"]]


def dripstone(state: State) -> Shape:
    radius = {"tip": 1, "tip_merge": 1, "frustum": 3, "middle": 4, "base": 5}[state["thickness"]]
    return [(8 - radius, 0, 8 - radius, 8 + radius, 16, 8 + radius)]


# The first pattern that matches a whole name gives its shape.
RULES: list[tuple[str, Callable[[State], Shape]]] = [
    ("(cave_|void_)?air|barrier|light|structure_void|moving_piston|bubble_column", lambda state: "none"),
    ("water|lava|soul_sand|mud|honey_block|powder_snow|end_gateway", lambda state: "cube"),
    (".*amethyst_(bud|cluster)|pitcher_crop", lambda state: "cross"),
    (".*_fence", fence),
    (".*_fence_gate", gate),
    (".*_wall", wall),
    (".*rail", rail),
    ("redstone_wire", wire),
    ("vine|glow_lichen|sculk_vein|resin_clump", creeper),
    ("pointed_dripstone", dripstone),
    ("snow", lambda state: [(0, 0, 0, 16, 2 * int(state["layers"]), 16)]),
    (".*wall_torch", facing((7, 3, 14, 9, 13, 16))),
    (".*torch", fixed((7, 0, 7, 9, 10, 9))),
    (".*_wall_hanging_sign", facing((0, 14, 6, 16, 16, 10), (1, 0, 7, 15, 10, 9))),
    (".*_hanging_sign", standing((1, 0, 7, 15, 10, 9), (7, 10, 7, 9, 16, 9))),
    (".*_wall_sign", facing((0, 4, 14, 16, 12, 16))),
    (".*_sign", standing((7, 0, 7, 9, 8, 9), (0, 8, 7, 16, 16, 9))),
    (".*_wall_banner", facing((1, 0, 14, 15, 14, 16))),
    (".*_banner", standing((7, 0, 7, 9, 4, 9), (1, 4, 7, 15, 16, 9))),
    (".*_button", mounted((5, 6, 14, 11, 10, 16))),
    ("lever", mounted((5, 4, 13, 11, 12, 16))),
    (".*_pressure_plate|lily_pad|frogspawn", fixed((1, 0, 1, 15, 1, 15))),
    ("pink_petals|wildflowers|leaf_litter", fixed((2, 0, 2, 14, 1, 14))),
    ("pale_moss_carpet", fixed((0, 0, 0, 16, 1, 16))),
    ("ladder", facing((0, 0, 15, 16, 16, 16))),
    ("tripwire_hook", facing((6, 1, 14, 10, 9, 16))),
    ("tripwire", lambda state: [turned((7, 1, 0, 8, 2, 16),
                                       "east" if "true" in (state["east"], state["west"]) else "north")]),
    ("nether_portal", lambda state: [turned((0, 0, 6, 16, 16, 10),
                                            "north" if state["axis"] == "x" else "east")]),
    ("end_portal", fixed((0, 11, 0, 16, 12, 16))),
    ("cactus", fixed((1, 0, 1, 15, 16, 15))),
    ("bamboo", fixed((7, 0, 7, 10, 16, 10))),
    ("big_dripleaf", fixed((0, 14, 0, 16, 15, 16), (7, 0, 7, 9, 14, 9))),
    ("spore_blossom", fixed((2, 13, 2, 14, 16, 14))),
]


def shape_of(name: str, state: State, collision: list[Box]) -> Shape:
    """What is left with nothing to collide with is a plant, a web or a flame: a cross."""
    rule = next((rule for pattern, rule in RULES if re.fullmatch(pattern, name)), None)
    shape = rule(state) if rule else collision or "cross"
    return "cube" if shape == [FULL] else shape
