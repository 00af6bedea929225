"""The manual's commands work, and its links lead somewhere."""

import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest

from program import MESHER, ROOT, run

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def commands_of(page: Path) -> str:
    """Blocks marked `console` need files that only the reader has."""
    return "".join(re.findall(r"^```sh\n(.*?)^```", page.read_text(), re.MULTILINE | re.DOTALL))


@pytest.mark.parametrize("page", [page for page in PAGES if commands_of(page)], ids=os.path.basename)
def test_the_commands_of_a_page_run_in_order(page: Path) -> None:
    for folder in ("samples", "shaders", "layouts", "src/loader"):
        shutil.copytree(ROOT / folder, folder)
    done = subprocess.run(
        ["bash", "-exc", commands_of(page)],
        capture_output=True,
        text=True,
        errors="replace",
        env={**os.environ, "PATH": f"{MESHER.parent}:/usr/bin:{os.environ['PATH']}"},
    )
    assert done.returncode == 0, done.stderr[-2000:]


@pytest.mark.parametrize("page", PAGES, ids=os.path.basename)
def test_links_lead_to_files(page: Path) -> None:
    prose = re.sub(r"```.*?```", "", page.read_text(), flags=re.DOTALL)
    targets = re.findall(r"\]\((?!https?:|#)([^)#]+)", prose)
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_the_readme_shows_the_real_bit_diagram() -> None:
    diagram = PAGES[0].read_text().split("```text\n")[1].split("```")[0]
    assert "┌" in diagram and diagram in run("layout", "show", "compact").out
