"""Saves of the Pyrite engine."""

import fcntl
import json
import os
import shutil
import sqlite3
import subprocess
import zlib
from collections.abc import Sequence
from pathlib import Path

import pytest

from input_files import baked_blocks, baked_cells, fresh_bake, pyrite_plane, pyrite_save
from program import MESHER, contents, faces, public_data, refusal, report

STONE = pyrite_plane({(1, 2, 3): 4})
DUSK = pyrite_plane({}, fill=0x73)


def test_cells_land_by_chunk_and_index() -> None:
    save = pyrite_save("save.db", [(-1, 2, 0, STONE, DUSK), (0, 2, 0, pyrite_plane({}), DUSK)])
    assert baked_cells(save) == {(-47, 98, 3): 4}


@pytest.mark.parametrize("lightmap, columns, levels", [
    ([DUSK], "x, y, z, data, lightmap", "7,7,7,7,3,3,3,3"),
    ([None], "x, y, z, data, lightmap", "15,15,15,15,0,0,0,0"),
    ([], "X, Y, Z, DATA", "15,15,15,15,0,0,0,0")], ids=["stored", "null", "no column"])
def test_light_is_computed_where_none_is_stored(lightmap: list[object], columns: str, levels: str) -> None:
    fresh_bake(pyrite_save("save.db", [(0, 0, 0, STONE, *lightmap)], columns))
    assert f"1,2,3,+y,4,3,3,3,3,{levels}" in faces("out")


def test_a_save_is_left_as_it_was() -> None:
    folder = Path("my saves #1?%20é")
    folder.mkdir()
    pyrite_save("save.db", [(0, 0, 0, STONE, DUSK)]).rename(folder / "A.DB")
    before = contents(folder)
    assert baked_cells(folder / "A.DB") == {(1, 2, 3): 4}
    assert contents(folder) == before


def test_the_newest_chunks_come_from_the_wal_file(monkeypatch: pytest.MonkeyPatch) -> None:
    for folder in ("live", "temporary"):
        Path(folder).mkdir()
    monkeypatch.setenv("TMPDIR", "temporary")
    game = sqlite3.connect(pyrite_save("live/save.db", [(0, 0, 0, STONE, DUSK)]))
    game.execute("UPDATE chunks SET data = ?", [pyrite_plane({(5, 5, 5): 1})])
    game.execute("INSERT INTO chunks VALUES (1, 0, 0, ?, NULL)", [STONE])
    game.commit()
    game.execute("DELETE FROM chunks")  # Never committed.
    shutil.copytree("live", "copied", ignore=shutil.ignore_patterns("*-shm"))
    for file in Path("copied").iterdir():
        file.chmod(0o444)
    Path("link.db").symlink_to("live/save.db")
    before = contents("live"), contents("copied")
    for save in ("live/save.db", "copied/save.db", "link.db"):
        assert baked_cells(save) == {(5, 5, 5): 1, (49, 2, 3): 4}
    assert (contents("live"), contents("copied")) == before and not contents("temporary")
    game.close()


def test_a_rebake_notices_changed_light() -> None:
    for light, baked in [(DUSK, 1), (DUSK, 0), (pyrite_plane({}, fill=1), 1)]:
        Path("save.db").unlink(missing_ok=True)
        assert report("bake", pyrite_save("save.db", [(0, 0, 0, STONE, light)]))["baked"] == baked


def test_blocks_are_overridden_by_name() -> None:
    save = pyrite_save("save.db", [(0, 0, 0, STONE, None)])
    Path("blocks.json").write_text('[{"name": "stone", "emission": 5}]')
    stone = baked_blocks(save, "--blocks", "blocks.json")[4]
    assert stone.items() >= {"name": "stone", "emission": 5}.items()


def test_a_save_without_chunks_bakes_to_nothing() -> None:
    assert "holds no chunks" in fresh_bake(pyrite_save("save.db", []))


@pytest.mark.bad_input
@pytest.mark.parametrize("rows, cause", [
    ([(1, 2, 3, STONE[:-9], DUSK)], "chunk 1,2,3: data: its zlib data is damaged"),
    ([(1, 2, 3, None, DUSK)], "chunk 1,2,3: data"),
    ([(1, 2, 3, STONE, b"junk")], "chunk 1,2,3: lightmap"),
    ([(1, 2, 3, zlib.compress(bytes(32 ** 3)), DUSK)], "32,768 bytes, but 48x48x48 cells need 110,592"),
    ([(1, 2, 3, zlib.compress(bytes(10 ** 6)), DUSK)], "more than 110,592 bytes"),
    ([(1, 2, 3, bytes(2 ** 20 + 1), DUSK)], "limit of 1,048,576 bytes"),
    ([(1, 2, 3, STONE, DUSK)] * 2, "two rows"),
    ([(1, "up", 3, STONE, DUSK)], "not whole numbers"),
    ([(2 ** 62, 0, 0, STONE, DUSK)], "beyond the limit"),
], ids=range(9))
def test_a_damaged_row_is_refused(rows: Sequence[Sequence[object]], cause: str) -> None:
    assert cause in refusal("bake", pyrite_save("save.db", rows))


def test_a_changed_coordinate_is_noticed() -> None:
    save = pyrite_save("save.db", [(77, 78, 79, STONE, DUSK)],
                       "x INTEGER, y INTEGER, z INTEGER, data BLOB, lightmap BLOB, PRIMARY KEY (x, y, z)")
    save.write_bytes(save.read_bytes().replace(bytes([77, 78, 79]) + STONE, bytes([77, 78, 80]) + STONE))
    assert "disagrees with its index" in refusal("bake", save)


def test_a_cut_save_is_refused() -> None:
    save = pyrite_save("save.db", [(0, 0, 0, STONE, DUSK)])
    whole = save.read_bytes()
    for size in (20, 100, 4096, len(whole) - 100):
        save.write_bytes(whole[:size])
        assert "save.db" in refusal("bake", save)


@pytest.mark.bad_input
@pytest.mark.parametrize("statement", [
    "CREATE TABLE tiles (pos, data)",
    "CREATE TABLE chunks (x, z, data)",
    "CREATE VIEW chunks (x, y, z, data) AS "
    "WITH RECURSIVE n(i) AS (SELECT 0 UNION ALL SELECT i FROM n) SELECT i, i, i, i FROM n WHERE i"])
def test_another_database_is_refused(statement: str) -> None:
    sqlite3.connect("other.db").execute(statement).connection.close()
    assert "not a Pyrite save" in refusal("bake", "other.db")


def test_a_public_save_has_its_known_cells() -> None:
    expected = json.loads(public_data("pyrite/expected.json").read_text())["shore.db"]
    assert report("inspect", public_data("pyrite/shore.db"))["solid"] == expected["solid"]


def test_a_live_save_is_read_from_a_copy_even_with_an_empty_wal_file(monkeypatch: pytest.MonkeyPatch) -> None:
    game = sqlite3.connect(pyrite_save("save.db", [(0, 0, 0, STONE, DUSK)]))
    game.execute("PRAGMA wal_checkpoint(TRUNCATE)")
    assert Path("save.db-wal").stat().st_size == 0
    assert baked_cells("save.db") == {(1, 2, 3): 4}
    monkeypatch.setenv("TMPDIR", "missing")
    assert "TMPDIR" in refusal("bake", "save.db")
    game.close()


def test_a_save_that_changes_during_a_bake_is_refused() -> None:
    save = pyrite_save("save.db", [(0, 0, 0, STONE, DUSK)])
    Path("out").mkdir()
    other = os.open("out", os.O_RDONLY)
    fcntl.flock(other, fcntl.LOCK_EX)  # It holds the bake up between opening the save and reading it.
    with subprocess.Popen([MESHER, "bake", save, "-o", "out", "--skip-damaged"], stderr=subprocess.PIPE,
                          text=True) as bake:
        assert bake.stderr is not None and "wait" in bake.stderr.readline()
        game = sqlite3.connect(save)
        game.execute("UPDATE chunks SET data = ?", [pyrite_plane({(5, 5, 5): 1})])
        game.commit()
        game.close()
        os.close(other)
        assert "changed while it was read" in bake.stderr.read() and bake.wait() == 2
