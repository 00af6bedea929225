"""render's --background, --ortho and --crop."""

from pathlib import Path

import numpy as np
import pytest

from meshes import STONE, WATER, bake, cells_of, write_world
from program import refusal, report
from test_render import EAST, SOUTH, TOP, has_color, picture

FLAT = "--mode", "normals", "--supersample", "1"


def world_of(blocks: dict[tuple[int, int, int], int], name: str = "world") -> Path:
    return write_world(name, {(0, 0, 0): cells_of(blocks)})


def test_a_clear_background_laid_over_a_colour_gives_that_background() -> None:
    world = bake(world_of({(0, 0, 0): STONE, (3, 0, 0): WATER}))
    clear = picture(world, "--background", "none") / 255
    alpha = clear[..., 3:]
    assert alpha[0, 0] == 0 and (alpha == 1).sum() > 100 and ((0 < alpha) & (alpha < 1)).sum() > 100
    plain = picture(world, "--background", "#20c0f0")
    assert tuple(plain[0, 0]) == (0x20, 0xc0, 0xf0)
    # Light adds up, and the renderer takes it for the square of a colour.
    laid = (alpha * clear[..., :3] ** 2 + (1 - alpha) * (plain[0, 0] / 255) ** 2) ** 0.5
    assert abs(laid * 255 - plain).max() <= 3


def test_without_perspective_near_and_far_cubes_are_alike() -> None:
    world = bake(world_of({(0, 0, 0): STONE, (2, 0, 7): STONE}))
    level = *FLAT, "--ortho", "--yaw", "0", "--pitch", "0"
    shown = has_color(picture(world, *level), SOUTH)
    # Three blocks fill 94% of 64 pixels.
    assert shown[:, :32].sum() == shown[:, 32:].sum() == 20 * 20
    assert has_color(picture(world, *level, "--zoom", "0.5"), SOUTH).sum() == 2 * 10 * 10


def test_an_isometric_cube_shows_three_equal_sides_and_hides_what_is_behind() -> None:
    world = bake(world_of({(0, 0, 0): STONE, (7, 7, 7): STONE}))
    pixels = picture(world, *FLAT, "--ortho", "--yaw", "45", "--pitch", "35.264", size="400x400")
    areas = [has_color(pixels, side).sum() for side in (TOP, EAST, SOUTH)]
    assert min(areas) > 300 and max(areas) < 1.1 * min(areas)


@pytest.mark.parametrize("flags", [(), ("--border", "closed")])
def test_a_crop_is_drawn_as_a_world_of_its_cells(flags: tuple[str, ...]) -> None:
    solid = world_of({(x, y, z): STONE for x, y, z in np.ndindex(8, 8, 8)})
    part = world_of({(5 + x, 2 + y, 3 + z): STONE for x, y, z in np.ndindex(3, 2, 4)}, "part")
    crop = "--crop", "5,2,3:7,3,6", *flags
    assert (picture(solid, *crop, *FLAT) == picture(part, *FLAT)).all()
    assert report("view", solid, *crop, "--merge", "none", "-o", "v.html")["quads"] == 2 * (6 + 8 + 12)
    assert report("view", solid, part, *crop, "-o", "v.html")["differing"] == 0


def test_bad_flags_of_thumbnails_are_refused() -> None:
    baked = bake(world_of({(0, 0, 0): STONE}))
    assert "no cells" in refusal("render", baked, "-o", "a.png", "--crop", "0,0,0:1,1,1")
    assert "no cells" in refusal("view", baked, "-o", "a.html", "--crop", "0,0,0:1,1,1")
    assert "not a background" in refusal("render", baked, "-o", "a.png", "--background", "#12345g")
    assert "names a folder" in refusal("render", "--each", baked, "-o", "a.png")
    assert "--each" in refusal("render", baked, baked, "-o", "a.png")
