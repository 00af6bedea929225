"""The page of mesher view, in Chromium: its pictures, its bits and its camera."""

import json
from collections.abc import Iterator
from pathlib import Path
from random import Random
from typing import Any

import numpy as np
import pytest
from PIL import Image
from selenium.webdriver import Keys

from browser import Browser, Pixels, chromium
from meshes import (BLOCKS, LAMP, LAYOUTS, STONE, bake, bake_blocks, cells_of, rubble, top, write_dump,
                    write_world)
from program import ROOT, Argument, faces, public_data, run
from view_page import PAGE, camera, corners, fact, fields, share_of, view, words

PICTURE = (160, 120)
FIRST_MARK_COLOR = (255, 45, 138)


@pytest.fixture(scope="module")
def browser() -> Iterator[Browser]:
    with chromium() as started:
        yield started


def check_picture(browser: Browser, address: str, *render: Argument) -> None:
    """Two rasterizers put a few edges on different pixels."""
    browser.open(PAGE, f"bare&{address}", PICTURE, until="smooth")
    run("render", *render, "-o", "render.png", "--size", "x".join(map(str, PICTURE)))
    errors = abs(browser.screenshot() - np.asarray(Image.open("render.png"), np.int64)).max(axis=2)
    assert errors.mean() < 1.5 and (errors > 16).mean() < 0.02


def test_shades_that_are_stored_by_corner_are_drawn(browser: Browser) -> None:
    sources = ["position.x", "position.y", "position.z", "ao.0", "ao.1", "ao.2", "ao.3"]
    fields = [{"source": source, "offset": 8 * index, "bits": 8} for index, source in enumerate(sources)]
    Path("own.json").write_text(json.dumps({"stride": 8, "fields": fields}))
    world = write_world("world", {(0, 0, 0): rubble(1)})
    view(bake(world, "--layout", "own.json"))
    check_picture(browser, "mode=ao", bake(world, to="compact"), "--mode", "ao")


def check_records(browser: Browser, baked: Path) -> None:
    """Holds the panel to what `decode` says of the chosen quad."""
    blob, quad = baked / fact(browser, "File"), int(fact(browser, "Quad"))
    records = [each
               for each in json.loads(run("decode", blob, "--json").out)["vertices"] if each["quad"] == quad]
    layout = json.loads((baked / "manifest.json").read_text())["layout"]
    records = records[:1] if layout["draw"] == "pulled" else records
    assert len(browser.texts(".vertex")) == len(records)
    for vertex, record in enumerate(records):
        shown = fields(browser, vertex)
        assert {name: float(stored) for name, (stored, _) in shown.items()} == pytest.approx(record["raw"])
        for field in layout["fields"]:
            if field.get("source") in record["values"] and shown[field["name"]][1][-1].isdigit():
                assert float(shown[field["name"]][1]) == pytest.approx(record["values"][field["source"]],
                                                                       1e-5)
    if len(layout.get("streams", [])) < 2:
        data, stride = run("decode", blob, "--format", "raw").data, layout["stride"]
        starts = range(quad * len(records) * stride, (quad + 1) * len(records) * stride, stride)
        pieces = [data[start:start + stride][at:at + 4] for start in starts for at in range(0, stride, 4)]
        assert words(browser) == "".join(f"{byte:08b}" for piece in pieces for byte in reversed(piece))


def moved_by(browser: Browser, gesture: Any) -> list[float]:
    before = camera(browser)
    gesture()
    browser.wait(lambda: camera(browser) != before)
    browser.reach("smooth")
    return [after - earlier for after, earlier in zip(camera(browser), before)]


# For pulled records, places in the world, coloured light, and a stride that ends within a word.
GALLERY = ["binary-greedy", "craft", "minecraft-weekend", "terasology"]


@pytest.mark.parametrize("flags", [f"--layout {layout}" for layout in [*LAYOUTS, *GALLERY]]
                         + ["--draw buckets --bucket-size 40"])
def test_each_layout_looks_as_render_draws_it_and_shows_its_bits(browser: Browser, flags: str) -> None:
    cells = rubble(1)
    cells[:, 7, :] = 0
    cells[3, 2:, 4] = STONE
    lamps = [{**block, "light_color": [15, 3, 9]} if block["id"] == LAMP else block for block in BLOCKS]
    baked = bake(write_world("world", {(-1, 0, 0): cells, (0, 0, 0): rubble(2)}, lamps), *flags.split())
    view(baked)
    check_picture(browser, "", baked)

    browser.evaluate("location.hash = 'at=-5,7,4'")
    browser.find("#face h2")
    assert browser.texts("#face .head p") == ["Block -5, 7, 4, face +y"]
    check_records(browser, baked)
    if "Vertex" in browser.texts(".vertex h3")[0]:
        assert corners(browser) == {f"{x}, 8, {z}" for x in (-5, -4) for z in (4, 5)}


@pytest.mark.parametrize("layout", ["textured", "textured-float"])
def test_a_textured_world_looks_as_render_draws_it(browser: Browser, layout: str) -> None:
    baked = bake(ROOT / "samples/glade", "--layout", layout)
    view(baked)
    check_picture(browser, "", baked)
    browser.evaluate("location.hash = 'at=11,2,12'")
    assert (browser.find("#face h2").text, fact(browser, "Texture")) == ("turf", "textures/turf.png")
    check_records(browser, baked)


@pytest.mark.parametrize("address, flags", [
    ("mode=ao", "--mode ao"), ("mode=wireframe", "--mode wireframe"),
    ("night&cut=3", "--time night --cut 3")])
def test_modes_night_and_cuts_are_those_of_render(browser: Browser, address: str, flags: str) -> None:
    world = write_world("world", {(0, 0, 0): rubble(3, len(BLOCKS))})
    view(world)
    check_picture(browser, address, world, *flags.split())


def test_a_click_shows_the_bits_of_the_face_under_it(browser: Browser) -> None:
    write_world("world", {(0, 0, 0): cells_of({})})
    dump = write_dump(top(1, 2, 3) + top(5, 2, 3, block=LAMP, ao=2, levels=0x97), "chunk_1_0_-1.vbo")
    page = view(dump, "--layout", "pyrite", "--blocks", "world/world.json")
    # From above, with the lamp's top two blocks right of the middle. A block is 52 pixels wide.
    browser.open(page, "target=51.5,3,-44.5&view=0,90,20")
    browser.click_picture(right=104)
    assert browser.find("#face h2").text == "lamp"
    assert browser.texts("#face .head p") == ["Block 53, 2, -45, face +y"]
    assert (fact(browser, "Chunk"), fact(browser, "Quad")) == ("1, 0, -1", "1")
    first = "000101 000011 000011 00000011 000 10 0"
    assert words(browser, "[data-vertex='0']") == first.replace(" ", "") + f"{0x97:032b}"
    shown = fields(browser, 0)
    assert (shown["sun_light"], shown["block_light"], shown["face_id"]) == (["9", "9"], ["7", "7"],
                                                                            ["0", "+y"])

    browser.actions().move_to_element(browser.find(".field", "sun_light")).perform()
    assert words(browser, ".lit") == "1001" * 6

    address = browser.wait(lambda: "at" in browser.address() and browser.driver.current_url)
    browser.reach("smooth")
    picture = browser.screenshot()[:, :600]
    browser.open(page, address.split("#")[1], until="smooth")
    assert fact(browser, "Quad") == "1" and abs(browser.screenshot()[:, :600] - picture).mean() < 0.1
    browser.press(Keys.ESCAPE)
    browser.wait(lambda: not browser.texts("#face h2"))


def test_random_clicks_choose_faces_of_the_surface(browser: Browser) -> None:
    baked = bake(write_world("world", {(-1, 0, -1): rubble(4)}), "--chunk-size", 4)
    rows = [row.split(",") for row in faces(baked)]
    names = {str(block["id"]): block["name"] for block in BLOCKS}
    surface = {f"{names[block]} Block {x}, {y}, {z}, face {face}" for x, y, z, face, block, *_ in rows}
    # So near that the floor lies under every click.
    browser.open(view(baked), "target=-4,2,-4&view=35,60,18", (300, 500))
    random = Random(7)
    for _ in range(5):
        browser.click_picture(random.randint(-50, 50), random.randint(-50, 50))
        assert browser.wait(lambda: browser.texts("#face .head div"))[0] in surface
        browser.press(Keys.ESCAPE)
        browser.wait(lambda: not browser.texts("#face h2"))


def test_a_difference_is_coloured_listed_and_followed(browser: Browser) -> None:
    floor = {(x, 0, z): STONE for x in range(8) for z in range(8)}
    write_world("a", {(0, 0, 0): cells_of({**floor, (6, 3, 2): STONE})})
    write_world("b", {(0, 0, 0): cells_of({**floor, (6, 3, 2): LAMP})})
    browser.open(view("a", bake(Path("b"), "--light", "none"), "--light", "none"))
    assert browser.texts(".group .title") == ["block 6"]
    assert share_of(FIRST_MARK_COLOR, browser.screenshot()[:, 300:]) > 0.0002

    browser.find(".group summary").click()
    browser.find(".group li button", "6, 3, 2 +x").click()
    browser.wait(lambda: browser.address().get("target") == "7,3.5,2.5")
    assert browser.texts(".mark dd") == ["stone (1)", "lamp (3)"]
    assert (fields(browser, 0, side=0)["block"], fields(browser, 0, side=1)["block"]) == (["1", "1"],
                                                                                          ["3", "3"])
    assert browser.texts("#face h2") == ["stone"]
    browser.press("x")
    assert browser.texts("#face h2") == ["lamp"]
    browser.press("j")
    browser.find(".mark h3", "block\n3 of 6")

    browser.find(".group input").click()
    browser.press(Keys.ESCAPE)
    browser.reach("drawn smooth")
    assert share_of(FIRST_MARK_COLOR, browser.screenshot()[:, 300:]) == 0


def test_a_finding_is_listed_and_located(browser: Browser) -> None:
    dump = write_dump(top(9, 9, 9) + top(2, 3, 4, face=2) + top(7, 1, 1), "chunk_1_0_0.vbo")
    browser.open(view(dump, "--layout", "pyrite"))
    browser.find("#findings button", "wrong-face").click()
    assert "claims to look towards +x" in browser.find(".mark p").text
    assert fact(browser, "Quad") == "1" and fields(browser, 0)["face_id"][0] == "2"
    browser.wait(lambda: browser.address().get("target") == "50.5,4,4.5")


def test_the_two_lighting_faults_of_pyrite_are_named(browser: Browser) -> None:
    paths = public_data("pyrite/shore.db"), public_data("pyrite/shore.vbo")
    browser.open(view(*paths, "--layout", "pyrite", "--corners", "open"), until="drawing drawn smooth")
    sky, light, edge = browser.texts(".group")
    assert "only on negative faces" in sky and "only on negative faces" in light
    assert edge.startswith("light, at the world's edge") and "B brighter" in edge


def test_the_mouse_the_keys_and_fingers_move_the_camera(browser: Browser) -> None:
    browser.open(view(bake_blocks({(0, 0, 0): STONE})), "bare&target=0,0,0&view=0,0,10", PICTURE)
    canvas = browser.find("canvas")

    def fingers(*steps: list[int]) -> None:
        for index, places in enumerate(list(steps) + [[]]):
            browser.send("Input.dispatchTouchEvent", touchPoints=[{"x": x, "y": 60} for x in places],
                         type="touchStart" if index == 0 else "touchMove" if places else "touchEnd")

    def drag() -> None:
        browser.actions().drag_and_drop_by_offset(canvas, -50, 20).perform()

    assert moved_by(browser, lambda: browser.press("d"))[0] > 0
    assert moved_by(browser, lambda: fingers([60, 100], [40, 120]))[5] == pytest.approx(-5, abs=0.2)
    assert moved_by(browser, lambda: browser.send(
        "Input.dispatchMouseEvent", type="mouseWheel", x=80, y=60, deltaX=0, deltaY=100))[5] > 0
    assert moved_by(browser, drag) == pytest.approx([0, 0, 0, 15, 6, 0])
    assert moved_by(browser, lambda: fingers([100], [50])) == pytest.approx([0, 0, 0, 15, 0, 0])
    # In flight the eye stays and the target moves.
    moved_by(browser, lambda: browser.press("f"))
    assert moved_by(browser, drag)[0] < -0.1


def test_switches_leave_out_passes_and_directions_and_add_lines(browser: Browser) -> None:
    top_color, east_color = (128, 255, 128), (255, 128, 128)
    browser.open(view(bake_blocks({(0, 0, 0): STONE})), "mode=normals", (400, 700))

    def after(selector: str, text: str) -> Pixels:
        browser.find(selector, text).click()
        browser.reach("drawn smooth")
        return browser.screenshot()[50:340]

    without_top = after("#display button", "+y")
    assert share_of(top_color, without_top) == 0 < share_of(east_color, without_top)
    assert share_of(east_color, after("#display label", "Quad outlines")) < 0.99 * share_of(east_color,
                                                                                            without_top)
    empty = after("#display button", "opaque")
    assert share_of(east_color, empty) == 0
    assert (after("#display label", "Chunk borders") - empty).std(axis=(0, 1)).max() > 1
    browser.wait(lambda: browser.address().get("hide") == "+y,opaque" and "borders" in browser.address())


def test_names_stay_text_and_the_network_is_forbidden(browser: Browser) -> None:
    name = "</script><img src=x>{}\"'"
    layout = json.loads(run("layout", "show", "compact", "--json").out)
    Path("own.json").write_text(json.dumps({**layout, "name": "<!--"}))
    world = write_world("<b>world", {(0, 0, 0): cells_of({(1, 1, 1): STONE})}, [{"id": STONE, "name": name}])
    browser.open(view(world, "--layout", "own.json"), "at=1,1,1")
    assert browser.texts("#face h2") == [name] and browser.texts("#sides")[0].startswith("<b>world")
    assert not browser.evaluate("document.images.length")
    # An address that holds its own content shows the policy at work, and needs no server.
    assert browser.evaluate("fetch('data:,a').then(() => 'allowed', () => 'refused')") == "refused"
    assert "Content Security Policy" in browser.driver.get_log("browser")[0]["message"]


def test_an_empty_mesh_and_a_senseless_address_are_shown_calmly(browser: Browser) -> None:
    browser.open(view(bake_blocks({})), "at=1,2,3&view=a,b&target=1e99,0,0&mode=%3C&quad=-1&file=x&side=B")
    assert browser.texts("#face h2") == ["Nothing to see"]


def test_a_browser_without_webgl_gets_a_plain_message() -> None:
    with chromium("--disable-3d-apis") as plain:
        plain.open(view(bake_blocks({(0, 0, 0): STONE})), until="failed")
        assert plain.texts("#message")[0].startswith("This page needs WebGL 2")
