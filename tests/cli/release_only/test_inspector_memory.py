"""The inspector's memory does not grow with the world."""

import json

import numpy as np

from meshes import bake, write_world
from program import run


def test_a_world_larger_than_memory_streams_through() -> None:
    board = (np.indices((16, 16, 16)).sum(0) % 2).astype(np.uint8)
    world = write_world("world", {(x, 0, z): board for x in range(7) for z in range(7)})
    baked = bake(world, "--chunk-size", 24, "--light", "none")
    # The faces of both sides, and the model, would each take more than the cap.
    found = run("diff", world, baked, "--chunk-size", 16, "--light", "none", "--json", "-j", 1, memory_mb=80)
    assert json.loads(found.out)["faces"] == {"a": 602_112, "b": 602_112}
    run("decode", baked, "--format", "glb", "-o", "/dev/null", "-j", 1, memory_mb=80)
