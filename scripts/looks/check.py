#!/usr/bin/python3
"""Opens exports in Blender's Cycles, and holds their pictures to those of mesher render.

Usage: scripts/looks/check.py PROGRAM FOLDER INPUT... [-- FLAG...]

Each input is exported as glb and as OBJ. The flags, such as --pack, go to both commands. FOLDER gets the
models, and sheet.png with a row for each input: render, glb, OBJ.

The two light a model differently, so only gross faults can show: black, grey or missing surfaces. Pictures
are compared in patches, within the tolerance that is stated below.
"""

import json
import math
import subprocess
import sys
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray
from PIL import Image

SIDE, PATCH = 160, 4  # In pixels.
VIEW = {"yaw": 35, "pitch": 40, "fov": 30}
FORMATS = "glb", "obj"
# A patch is wrong if it is this much darker than the reference, out of 1, or if red, green or blue is off by
# this much once both are equally bright. This share of the patches may be wrong.
MOST_DARKER, MOST_TINT, MOST_WRONG = 0.3, 0.12, 0.02


def patches(picture: Path) -> NDArray[Any]:
    return np.array(Image.open(picture).convert("RGBA").reduce(PATCH)).reshape(-1, 4) / 255


def wrong_share(picture: Path, reference: Path) -> float:
    """Of the patches that the model fills."""
    ours, theirs = patches(picture), patches(reference)
    filled = ours[:, 3] > 0.98
    if not filled.any():
        return 1
    ours, theirs = ours[filled, :3], theirs[filled, :3]
    light, wanted = ours.mean(1), theirs.mean(1)
    tint = np.abs(ours * (wanted / np.maximum(light, 0.01))[:, None] - theirs).max(1)
    return float(((wanted - light > MOST_DARKER) | (tint > MOST_TINT)).mean())


def prepare(program: str, source: str, flags: list[str], stem: Path) -> list[dict[str, Any]]:
    """Writes the models and the reference of an input, and returns the shots for Blender."""
    for extension in FORMATS:
        model = f"{stem}.{extension}"
        report = subprocess.check_output([program, "export", source, *flags, "-o", model, "--json"])
    low, high = (np.array(json.loads(report)["bounds"][end]) for end in ("min", "max"))
    block = np.floor((low + high) / 2).astype(int)
    distance = (math.dist(low, high) / 2 + 0.5) / math.sin(math.radians(VIEW["fov"] / 2))
    subprocess.check_output([program, "render", source, *flags, "-o", f"{stem}.png", f"--size={SIDE}x{SIDE}",
                             "--target=" + ",".join(map(str, block)), f"--distance={distance}",
                             *(f"--{name}={value}" for name, value in VIEW.items())])
    return [{"model": f"{stem}.{extension}", "picture": f"{stem}.{extension}.png", "reference": f"{stem}.png",
             "target": (block + 0.5).tolist(), "distance": distance, "side": SIDE, **VIEW}
            for extension in FORMATS]


def main(arguments: list[str]) -> int:
    end = arguments.index("--") if "--" in arguments else len(arguments)
    if end < 3:
        sys.exit(__doc__)
    program, name, *sources = arguments[:end]
    folder = Path(name).resolve()
    folder.mkdir(parents=True, exist_ok=True)
    rows = [prepare(program, source, arguments[end + 1:], folder / f"{i}-{Path(source).stem}")
            for i, source in enumerate(sources)]
    (folder / "shots.json").write_text(json.dumps([shot for row in rows for shot in row]))
    subprocess.check_output(["blender", "--background", "--python-exit-code", "1", "--python",
                             Path(__file__).with_name("cycles.py"), "--", folder / "shots.json"])

    sheet = Image.new("RGBA", (SIDE * (1 + len(FORMATS)), SIDE * len(rows)), "lightgrey")
    failures = 0
    for y, row in enumerate(rows):
        sheet.paste(Image.open(row[0]["reference"]), (0, SIDE * y))
        for x, shot in enumerate(row, 1):
            if not Path(shot["picture"]).exists():
                failures += 1
                print(f"FAIL Blender cannot import {Path(shot['model']).name}")
                continue
            sheet.alpha_composite(Image.open(shot["picture"]), (SIDE * x, SIDE * y))
            share = wrong_share(Path(shot["picture"]), Path(shot["reference"]))
            failures += share > MOST_WRONG
            verdict = "FAIL" if share > MOST_WRONG else "ok"
            print(f"{verdict:4} {share:6.1%} wrong  {Path(shot['model']).name}")
    sheet.save(folder / "sheet.png")
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
