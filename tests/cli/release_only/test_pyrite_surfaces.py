"""Real Pyrite saves against surfaces that were worked out independently."""

import hashlib
import json
import subprocess

import pytest

from program import MESHER, public_data, report

FORMS = ["--layout compact", "--layout pyrite", "--chunk-size 16", "--chunk-size 31", "--chunk-size 62"]


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("flags", ["default", "--corners open", "--light compute"])
@pytest.mark.parametrize("save", ["shore.db", "island.db"])
def test_the_surface_is_the_expected_one(save: str, flags: str, form: str) -> None:
    expected = json.loads(public_data("pyrite/expected.json").read_text())[save]
    result = report(
        "bake",
        public_data(f"pyrite/{save}"),
        "-o",
        "out",
        *form.split(),
        *flags.removeprefix("default").split(),
    )
    assert result["faces"] == expected["faces"]
    rows = subprocess.run(
        ["bash", "-c", '"$0" decode out --format faces | tail -n +2 | LC_ALL=C sort', MESHER],
        capture_output=True,
        check=True,
    ).stdout
    assert hashlib.sha256(rows).hexdigest() == expected["sha256_of_sorted_faces"][flags]


def test_quads_and_bytes_are_few() -> None:
    by_pyrite = json.loads(public_data("pyrite/expected.json").read_text())["island.db"]["quads_by_pyrite"]
    greedy = report("bake", public_data("pyrite/island.db"))
    assert greedy["quads"] <= 1.01 * by_pyrite
    assert greedy["bytes"]["stored"] <= 3.5 * greedy["quads"]
    assert report("bake", public_data("pyrite/island.db"), "--merge", "best")["quads"] <= 0.97 * by_pyrite
