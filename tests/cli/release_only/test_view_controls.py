"""The page of mesher view, in Chromium: its keys, switches and legibility."""

import json
from collections.abc import Iterator
from pathlib import Path

import pytest
from selenium.webdriver import Keys

from browser import Browser, chromium
from meshes import LAMP, STONE, bake_blocks, cells_of, write_world
from program import run
from view_page import PHONE, skip_flights, view

# The colours of each digit, and of the first background behind it.
BIT_COLORS = """[...document.querySelectorAll('.bits span')].map((bit) => {
  const [own, run] = [bit, bit.parentElement].map((each) => getComputedStyle(each));
  const paper = own.backgroundColor.startsWith('rgba') ? run.backgroundColor : own.backgroundColor;
  return [own.opacity, ...[own.color, paper].map((color) => color.match(/\\d+/g).map(Number))];
})"""
# The field names that are cut, or that go on in a second line.
BROKEN_NAMES = """[...document.querySelectorAll('.word small, .field th')].filter((name) =>
  name.scrollWidth > name.clientWidth || name.clientHeight > 24).map((name) => name.textContent)"""


@pytest.fixture(scope="module")
def browser() -> Iterator[Browser]:
    with chromium() as started:
        yield started


def contrast(*colors: list[int]) -> float:
    """As WCAG 2 defines it."""
    def light(part: float) -> float:
        return part / 12.92 if part <= 0.04045 else float(((part + 0.055) / 1.055) ** 2.4)

    weights = (0.2126, 0.7152, 0.0722)
    dark, bright = sorted(sum(weight * light(part / 255) for weight, part in zip(weights, color))
                          for color in colors)
    return (bright + 0.05) / (dark + 0.05)


def test_j_goes_on_from_the_chosen_mark_and_the_list_follows(browser: Browser) -> None:
    for name, block in [("a", STONE), ("b", LAMP)]:
        write_world(name, {(0, 0, 0): cells_of({(x, 0, z): block for x in range(8) for z in range(8)})})
    browser.open(view("a", "b", "--light", "none"), "at=7,0,5", PHONE)
    skip_flights(browser)
    number = int(browser.texts(".mark h3")[0].split()[1])
    assert number > 100
    browser.press("j")
    browser.find(".mark h3", f"block\n{number + 1} of 160")
    place = browser.texts("#face .head p")[0].removeprefix("Block ").replace(", face", "")
    browser.find("#tabs button", "Differences").click()
    row = browser.find(".group li [aria-pressed]", place)
    browser.wait(lambda: browser.evaluate(
        "(({x, y, height}) => document.elementFromPoint(x + 5, y + height / 2) === arguments[0])"
        "(arguments[0].getBoundingClientRect())", row))


def test_enter_chooses_the_marked_middle_and_leads_to_the_panel(browser: Browser) -> None:
    browser.open(view(bake_blocks({(0, 0, 0): STONE})), size=PHONE)
    middle, canvas = (browser.find(selector).rect for selector in ("#middle", "canvas"))
    for start, size in [("x", "width"), ("y", "height")]:
        assert middle[start] + middle[size] / 2 == pytest.approx(canvas[start] + canvas[size] / 2, abs=1)
    browser.press(Keys.ENTER)
    browser.find("#face h2")
    browser.press(Keys.TAB)
    assert browser.evaluate("document.activeElement.textContent") == "Go to"
    browser.press(Keys.ESCAPE)
    browser.wait(lambda: browser.evaluate("document.activeElement.id") == "canvas")


def test_switches_take_no_for_an_answer_and_a_finger_brings_the_panels_back(browser: Browser) -> None:
    page = view(bake_blocks({(0, 0, 0): STONE}, "--layout", "reminecraft"))
    browser.open(page, "bare=1&night=0&fly=false&mode=light", PHONE)
    browser.press("4o")
    browser.wait(lambda: "outlines" in browser.address())
    assert set(browser.address()) == {"target", "view", "outlines", "bare"}
    browser.click_picture(-150, -230)
    browser.find("#panels").click()
    assert browser.texts("#display :disabled") == ["sky", "light"]


@pytest.mark.parametrize("dark", [False, True])
def test_a_phone_shows_whole_field_names_and_clear_bits(browser: Browser, dark: bool) -> None:
    layout = json.loads(run("layout", "show", "compact", "--json").out)
    for field in layout["fields"]:
        field["name"] = f"interpolated_{field['name']}"
    Path("own.json").write_text(json.dumps(layout))
    name = "waxed_weathered_cut_copper_stairs " * 5 + "end"
    world = write_world("world", {(0, 0, 0): cells_of({(1, 1, 1): STONE})}, [{"id": STONE, "name": name}])
    browser.open(view(world, "--layout", "own.json"), "at=1,1,1", PHONE, dark=dark)
    assert browser.evaluate(BROKEN_NAMES) == []
    bits = browser.evaluate(BIT_COLORS)
    assert bits and all(opacity == "1" and contrast(*colors) >= 4.5 for opacity, *colors in bits)
    assert browser.find("#face .head").rect["height"] < 80 and browser.texts("[data-fact=Block]") == [name]
