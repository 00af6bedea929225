"""Runs each test in a folder of its own, and lets tests in subfolders import the helpers here."""

import os
from collections import Counter
from pathlib import Path

import pytest

import program
from not_ported import reason_to_skip

ALL_SKIPPED = 77  # The status by which ctest shows a file as skipped.
outcomes: set[str] = set()


def is_thinned(item: pytest.Item) -> bool:
    return hasattr(item, "callspec") and item.get_closest_marker("bad_input") is None


def pytest_runtest_setup(item: pytest.Item) -> None:
    program.IS_THINNED = is_thinned(item)
    if program.PORT and (reason := reason_to_skip(item.nodeid, program.PORT)):
        pytest.skip(reason)


@pytest.fixture(autouse=True)
def in_scratch_folder(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.chdir(tmp_path)


def pytest_collection_modifyitems(items: list[pytest.Item]) -> None:
    """With MESHER_EVERY=N, a test runs only every Nth of its cases, unless it is marked `bad_input`.

    A sanitized program is six times as slow, and the cases of one test mostly take the same paths.
    """
    step = int(os.environ.get("MESHER_EVERY", 1))
    seen: Counter[str] = Counter()
    for item in list(items):
        test = item.nodeid.partition("[")[0]
        if seen[test] % step != 0 and is_thinned(item):
            items.remove(item)
        seen[test] += 1


def pytest_runtest_logreport(report: pytest.TestReport) -> None:
    """Adds the reason for a skip to the file MESHER_SKIPS, in which scripts/test counts them."""
    if report.when == "call" or not report.passed:
        outcomes.add(report.outcome)
    if report.skipped and isinstance(report.longrepr, tuple) and "MESHER_SKIPS" in os.environ:
        with open(os.environ["MESHER_SKIPS"], "a") as skips:
            skips.write(" ".join(report.longrepr[2].removeprefix("Skipped: ").split()) + "\n")


def pytest_sessionfinish(session: pytest.Session) -> None:
    if outcomes == {"skipped"} and session.exitstatus == 0 and "MESHER_SKIPS" in os.environ:
        session.exitstatus = ALL_SKIPPED
