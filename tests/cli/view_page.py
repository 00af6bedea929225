"""Makes pages of `mesher view`, and reads what their panels and addresses say."""

import numpy as np

from browser import Browser, Pixels
from program import Argument, run

PAGE = "page.html"
# Drawing on the processor takes its time by the pixel.
PHONE = (320, 480)


def view(*arguments: Argument) -> str:
    run("view", *arguments, "-o", PAGE)
    return PAGE


def skip_flights(browser: Browser) -> None:
    """Until the next page is opened, the camera jumps, as for a user who asks for less motion."""
    browser.send("Emulation.setEmulatedMedia",
                 features=[{"name": "prefers-reduced-motion", "value": "reduce"}])


def fact(browser: Browser, name: str, side: int | None = None) -> str:
    """Of the side that is shown, unless one is given."""
    return browser.texts(("" if side is None else f"[data-side='{side}'] ") + f"[data-fact={name}]")[0]


def fields(browser: Browser, vertex: int, side: int = 0) -> dict[str, list[str]]:
    """The stored number and the value of each."""
    rows = browser.texts(f"[data-side='{side}'] [data-vertex='{vertex}'] .field")
    return {name: numbers for name, *numbers in map(str.split, rows)}


def words(browser: Browser, selector: str = "") -> str:
    """The digits of the bit diagrams, as they are read."""
    return "".join(browser.texts(f"#face {selector} .bits")).replace(" ", "")


def corners(browser: Browser, side: int = 0) -> set[str]:
    """The places of the chosen quad's vertices."""
    return {title.split(" at ")[1] for title in browser.texts(f"[data-side='{side}'] .vertex h3")}


def share_of(color: tuple[int, int, int], pixels: Pixels) -> float:
    return float((abs(pixels - np.asarray(color)).max(axis=2) < 40).mean())


def camera(browser: Browser) -> list[float]:
    """The target, then yaw, pitch and distance."""
    address = browser.wait(browser.address)
    return [float(number) for key in ("target", "view") for number in address[key].split(",")]
