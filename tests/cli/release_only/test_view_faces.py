"""The page of mesher view, in Chromium: which face it chooses, and what it says of a comparison."""

import json
from collections.abc import Iterator
from pathlib import Path

import pytest
from PIL import Image

from browser import Browser, chromium
from meshes import BLOCKS, STONE, WATER, bake, cells_of, rubble, top, write_dump, write_world
from program import ROOT, run
from view_page import PAGE, PHONE, camera, corners, fact, share_of, skip_flights, view

FENCE = 6
FENCE_BLOCKS = [*BLOCKS, {"id": FENCE, "name": "fence", "shape": "boxes",
                          "boxes": [[6, 0, 6, 10, 16, 10], [0, 5, 7, 16, 8, 9]]}]


@pytest.fixture(scope="module")
def browser() -> Iterator[Browser]:
    with chromium() as started:
        yield started


def each_face(browser: Browser) -> Iterator[None]:
    """Chooses the faces of the block in turn."""
    chip = "document.querySelectorAll('#face .chips button')[arguments[0]]"
    for index in range(len(browser.texts("#face .chips button"))):
        browser.evaluate(f"{chip}.click()", index)
        browser.wait(lambda: browser.evaluate(f"{chip}.ariaPressed", index) == "true")
        yield


def fence_world(name: str, block: int = FENCE, blocks: list[dict[str, object]] = FENCE_BLOCKS) -> Path:
    return write_world(name, {(0, 0, 0): cells_of({(2, 3, 4): block})}, blocks)


def test_a_bake_against_itself_pairs_each_face_with_itself(browser: Browser) -> None:
    baked = bake(ROOT / "samples/garden")
    browser.open(view(baked, baked), "at=2,3,0", PHONE)
    pairs = [(fact(browser, "Quad", 0), fact(browser, "Quad", 1)) for _ in each_face(browser)]
    assert len(set(pairs)) == 33 and all(a == b for a, b in pairs)


def test_faces_are_paired_by_their_place_and_not_by_their_number(browser: Browser) -> None:
    # The other fence has no rail, and the stone comes before it in the file.
    post = [*BLOCKS, {**FENCE_BLOCKS[-1], "boxes": [[6, 0, 6, 10, 16, 10]]}]
    write_world("b", {(0, 0, 0): cells_of({(0, 0, 0): STONE, (2, 3, 4): FENCE})}, post)
    browser.open(view(fence_world("a"), "b"), "at=2,3,4", PHONE)
    found = [(corners(browser, 0), corners(browser, 1), browser.texts(".mark dd"))
             for _ in each_face(browser)]
    for a, b, values in found:
        assert (a, []) == (b, values) or (set(), ["a piece", "nothing"]) == (b, values)
    assert {bool(b) for _, b, _ in found} == {True, False}


def test_layers_in_one_place_are_paired_as_diff_pairs_them(browser: Browser) -> None:
    a = write_dump(top(1, 1, 1) + top(1, 1, 1, block=WATER), "a/chunk_0_0_0.vbo")
    b = write_dump(top(1, 1, 1, block=WATER, ao=1) + top(1, 1, 1), "b/chunk_0_0_0.vbo")
    browser.open(view(a, b, "--layout", "pyrite"), "at=1,1,1", PHONE)
    assert [(fact(browser, "Quad", 1), browser.texts("#face .mark dd")) for _ in each_face(browser)] == [
        ("1", []), ("0", ["3 3 3 3", "1 1 1 1"])]


def test_next_goes_through_each_face_of_a_block(browser: Browser) -> None:
    renamed = [*BLOCKS, {**FENCE_BLOCKS[-1], "id": FENCE + 1}]
    browser.open(view(fence_world("a"), fence_world("b", FENCE + 1, renamed)), size=PHONE)
    count = json.loads(run("diff", "a", "b", "--json", status=1).out)["differing"]
    skip_flights(browser)
    browser.press("j")
    seen = set()
    for number in range(1, count + 1):
        browser.wait(lambda: [text.split(" ‹")[0] for text in browser.texts(".mark h3")] == [
            f"block {number} of {count}"])
        assert corners(browser, 0) == corners(browser, 1)
        seen.add(fact(browser, "Quad"))
        browser.evaluate("document.querySelector('.mark [title^=Next]').click()")
    assert len(seen) == count > 6


def test_an_address_keeps_its_face_when_the_page_is_made_again(browser: Browser) -> None:
    cells = rubble(5)
    cells[1:4, 2:, 3:6] = 0
    cells[2, 3, 4] = FENCE
    world = write_world("world", {(0, 0, 0): cells}, FENCE_BLOCKS)
    browser.open(view(world), "at=2,3,4", PHONE)
    last_top = "[...document.querySelectorAll('#face .chips button')].findLast((b) => b.innerText === '+y')"
    browser.evaluate(f"{last_top}.click()")
    browser.wait(lambda: browser.evaluate(f"{last_top}.ariaPressed") == "true")
    quad, places = fact(browser, "Quad"), corners(browser)
    browser.wait(lambda: browser.address().get("quad") == quad)
    address = browser.driver.current_url.split("#")[1]

    # As release 1.1 wrote it.
    browser.open(PAGE, f"at=2,3,4&face=+y&file=chunk_0_0_0.bin&quad={quad}", PHONE)
    assert corners(browser) == places
    browser.open(view(world, "--ao", "off", "--light", "none"), address, PHONE)
    assert browser.texts("#face h2") == ["fence"] and corners(browser) == places
    assert fact(browser, "Quad") != quad


def test_the_page_tells_what_the_comparison_left_out(browser: Browser) -> None:
    world = fence_world("world", STONE)
    paths = world, bake(world, "--layout", "reminecraft"), "--ignore", "ao"
    browser.open(view(*paths), size=PHONE)
    told = next(line for line in run("diff", *paths).out.splitlines() if line.startswith("Compared"))
    assert "ao (ignored)" in told
    assert browser.texts("#differences p") == ["The surfaces are the same.", told]


def test_a_cut_dump_is_located_also_above_the_cut(browser: Browser) -> None:
    write_dump(top(1, 1, 1), "dumps/chunk_0_0_0.vbo")
    write_dump((top(1, 1, 1) + top(2, 2, 2))[:-1], "dumps/chunk_3_1_0.vbo")
    browser.open(view("dumps", "--layout", "pyrite"), "cut=1", PHONE)
    browser.find("#findings button", "Show the chunk").click()
    browser.wait(lambda: "borders" in browser.address() and "cut" not in browser.address())
    assert all(low <= value <= low + 48 for value, low in zip(camera(browser), (144, 48, 0)))
    browser.reach("drawn smooth")
    red, _, blue = browser.screenshot()[50:200].transpose(2, 0, 1)
    assert (red > blue + 30).any(), "the chunk has its red borders, though it is left out"


def test_the_surface_of_a_cut_is_no_face(browser: Browser) -> None:
    cells = cells_of({})
    cells[:] = STONE
    page = view(write_world("world", {(0, 0, 0): cells}))
    browser.open(page, "at=0,0,0&cut=3&target=4,4,4&view=0,60,12", PHONE)
    browser.click_picture()
    browser.wait(lambda: not browser.texts("#face h2"))

    browser.evaluate("location.hash = 'at=4,7,4&cut=3&hide=+y,-x'")
    browser.find("#face button", "Go to").click()
    browser.wait(lambda: (browser.address().get("cut"), browser.address().get("hide")) == ("7", "-x"))


def test_a_view_that_leaves_out_what_is_in_front_says_so(browser: Browser) -> None:
    cells = cells_of({})
    cells[:] = STONE
    cells[4, 4, 4] = 0
    browser.open(view(write_world("world", {(0, 0, 0): cells})), "at=4,3,4", PHONE)
    browser.wait(lambda: "near" in browser.address())
    browser.find("#clipped button").click()
    browser.wait(lambda: "near" not in browser.address())
    assert not browser.texts("#notices p")
    browser.press("z")
    browser.find("#clipped")


def test_a_bake_without_its_atlas_is_shown_and_says_so(browser: Browser) -> None:
    baked = bake(ROOT / "samples/glade")
    (baked / "atlas.png").unlink()
    browser.open(view(baked), "at=11,2,12", PHONE)
    assert fact(browser, "Texture") == "textures/turf.png" and "no textures" in browser.texts("#notices")[0]


def test_a_texture_of_4096_pixels_a_side_is_drawn(browser: Browser) -> None:
    """With its mipmaps, it has more texels than 8192 rows of 2048."""
    picture = Image.new("RGB", (4096, 4096), (0, 0, 255))
    picture.paste((255, 0, 0), (0, 0, 4096, 2048))
    picture.save("large.png", compress_level=1)
    Path("a.mtl").write_text("newmtl a\nmap_Kd large.png\n")
    Path("a.obj").write_text("mtllib a.mtl\nv 0 1 1\nv 1 1 1\nv 1 1 0\nv 0 1 0\n"
                             "vt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\nusemtl a\nf 1/1 2/2 3/3 4/4\n")
    browser.open(view("a.obj"), "bare&target=0.5,1,0.5&view=0,90,1", (80, 60))
    pixels = browser.screenshot()
    assert share_of((255, 0, 0), pixels[:25]) > 0.95 and share_of((0, 0, 255), pixels[35:]) > 0.95
