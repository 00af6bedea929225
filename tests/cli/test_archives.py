"""A zip of any input, as maps are downloaded."""

import zipfile
from pathlib import Path

import numpy as np
import pytest

import anvil
from format_writers import WRITERS, random_shape, zipped
from input_files import baked_cells, pyrite_plane, pyrite_save, png_file
from meshes import top, write_dump
from packs import RED, atlas_textures, cubes, plain, write_files
from program import SAMPLE, contents, refusal, report, run

LITTER = {"__MACOSX/My Map/._level.dat": b"\0\5\x16\7", "read me.txt": b"Enjoy", "My Map/.DS_Store": b"\0"}


def archive(files: dict[str, bytes], name: str = "map.zip") -> Path:
    Path(name).write_bytes(zipped(files))
    return Path(name)


@pytest.mark.parametrize("name", ["2.schem", "29.sqlite", "a.npz", "r.0.0.mcr"])
def test_a_file_in_a_folder_of_an_archive_is_read(name: str) -> None:
    shape = random_shape(1)
    screenshot = png_file((1, 1), 8, 2, bytes(4)).read_bytes()
    packed = archive({f"My Map/{name}": WRITERS[name][2](shape), "preview.png": screenshot} | LITTER)
    assert set(baked_cells(packed)) == set(shape)


@pytest.mark.parametrize("top", ["", "./", "My Map/", "My Map\\deeper\\"])
def test_a_save_is_read_in_place_with_its_dimensions(top: str, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setenv("TMPDIR", "missing")
    regions = [anvil.write_blocks({(x, 1, 1): "stone"}).read_bytes() for x in (1, 2)]
    packed = archive({top + "level.dat": b"", top + "region/r.0.0.mca": regions[0],
                      top + "DIM-1/region/r.0.0.mca": regions[1]} | LITTER)
    assert list(baked_cells(packed)) == [(1, 1, 1)]
    assert list(baked_cells(packed, "--dimension", "nether")) == [(2, 1, 1)]


def test_a_folder_of_chunks_bakes_to_the_same_bytes() -> None:
    files = dict(sorted(contents(SAMPLE).items())[:3]) | {"world.json": (SAMPLE / "world.json").read_bytes()}
    Path("plain").mkdir()
    for name, content in files.items():
        Path("plain", name).write_bytes(content)
    run("bake", "plain")
    run("bake", archive({f"world/{name}": content for name, content in files.items()}))
    assert contents("map.baked") == contents("plain.baked")
    assert report("bake", "map.zip")["baked"] == 0


def test_one_of_several_worlds_is_named_through_the_archive() -> None:
    saves = {f"{x}.db": pyrite_save(f"{x}.db", [(x, 0, 0, pyrite_plane({(0, 0, 0): 1}), None)]).read_bytes()
             for x in (0, 1)}
    assert "map.zip/0.db, map.zip/1.db" in refusal("bake", archive(saves))
    assert list(baked_cells("map.zip/1.db")) == [(48, 0, 0)]
    assert "map.zip/2.db" in refusal("bake", "map.zip/2.db")


def test_a_large_array_goes_through_a_temporary_file() -> None:
    cells = np.zeros((130, 130, 130), np.uint64)
    cells[129, 128, 127] = 5
    np.savez_compressed("large.npz", cells)
    assert report("inspect", "large.npz")["bounds"]["min"] == [129, 128, 127]


def test_a_bad_archive_is_refused_with_its_cause() -> None:
    schematic = WRITERS["2.schem"][2](random_shape(1))
    assert "no world" in refusal("bake", archive(LITTER))
    assert "Bedrock" in refusal("bake", archive({"level.dat": b"", "db/CURRENT": b""}, "a.mcworld"))
    assert "SLAB6" in refusal("bake", archive({"a.kv6": b"Kvxl"}))
    whole = zipped({"../../a.schem": schematic})
    Path("map.zip").write_bytes(whole[:-30])
    assert "cut short" in refusal("inspect", "map.zip")
    Path("map.zip").write_bytes(whole[:80] + b"?" + whole[81:])
    assert "a.schem" in refusal("bake", "map.zip")
    for _ in range(6):
        whole = zipped({"inner.zip": whole})
    Path("map.zip").write_bytes(whole)
    assert "inner.zip" in refusal("bake", "map.zip")


def zip_of(folder: Path) -> Path:
    return archive({str(file.relative_to(folder.parent)): file.read_bytes()
                    for file in folder.rglob("*") if file.is_file()})


def test_a_path_in_an_archive_may_lead_up_but_not_out() -> None:
    glade = SAMPLE.parent / "glade"
    assert run("bake", zip_of(glade)).err == run("bake", glade).err
    assert contents("map.baked") == contents("glade.baked")
    run("inspect", "map.zip/glade/models/../world.json")
    Path("beside.npy").write_bytes(b"")
    assert "cannot open" in run("inspect", "map.zip/../beside.npy", status=None).err


def test_bakes_dumps_layouts_and_packs_are_read_through_an_archive() -> None:
    Path("all").mkdir()
    run("bake", SAMPLE.parent / "glade", "-o", "all/baked")
    write_dump(top(0, 0, 0) + top(2, 0, 0), "all/dumps/chunk_0_0_0.vbo")
    Path("all/mine.json").write_text(run("layout", "show", "pyrite", "--json").out)
    write_files("all/pack", cubes(stone=RED))
    zip_of(Path("all"))
    page = report("view", "map.zip/all/dumps", "--layout", "map.zip/all/mine.json", "-o", "a.html")
    assert page["quads"] == 2
    run("validate", "map.zip/all/baked")
    run("diff", "all/baked", "map.zip/all/baked")
    blob = "all/baked/chunk_0_0_0.bin"
    assert len({run("decode", path, "--format", "obj").out for path in (blob, f"map.zip/{blob}")}) == 1
    run("bake", anvil.write_blocks({(0, 0, 0): "stone"}), "--pack", "map.zip/all/pack", "-o", "stone")
    assert list(atlas_textures("stone")) == ["minecraft:block/stone"]


def test_sizes_and_offsets_in_zip64_fields_are_read(monkeypatch: pytest.MonkeyPatch) -> None:
    shape = random_shape(1)
    monkeypatch.setattr(zipfile, "ZIP64_LIMIT", 10)  # In place of 2 GiB.
    with zipfile.ZipFile("map.zip", "w", zipfile.ZIP_DEFLATED) as file:
        file.writestr("read me.txt", "Enjoy")
        file.writestr("map/a.schem", WRITERS["2.schem"][2](shape))
    assert b"\xff" * 8 in Path("map.zip").read_bytes()
    assert set(baked_cells("map.zip")) == set(shape)


@pytest.mark.parametrize("pack", ["Textures.zip", "Textures", "My Map/resources.zip"])
def test_a_map_beside_its_resource_pack_is_one_world(pack: str) -> None:
    files = cubes(stone=RED) | {"pack.png": plain(RED), "assets/minecraft/models/block/a.obj": "f 1 2 3"}
    anvil.write_blocks({(0, 0, 0): "stone"}, "download/My Map/region/r.0.0.mca")
    write_files(f"download/{pack}", files)
    write_files("download/screenshots.zip", {"a.png": plain(RED)})
    zip_of(Path("download"))
    assert f"--pack map.zip/download/{pack} " in run("bake", "map.zip").err
    assert "resource pack" not in run("bake", "map.zip", "--pack", f"map.zip/download/{pack}").err
    assert list(atlas_textures("map.baked")) == ["minecraft:block/stone"]


def test_a_zipped_bake_and_zipped_dumps_open_by_the_zips_name() -> None:
    run("bake", SAMPLE.parent / "glade", "-o", "baked")
    zip_of(Path("baked"))
    assert report("inspect", "map.zip")["quads"] == report("inspect", "baked")["quads"]
    assert report("validate", "map.zip")["files"] > 0
    run("diff", "baked", "map.zip")
    assert "no world" in refusal("bake", "map.zip")
    zip_of(write_dump(top(0, 0, 0), "dumps/chunk_0_0_0.vbo").parent)
    assert report("inspect", "map.zip", "--layout", "pyrite")["quads"] == 1


def test_archives_in_archives_open_up_to_the_limit() -> None:
    name, content = "a.binvox", WRITERS["a.binvox"][2]({(0, 0, 0): 1})
    for _ in range(4):
        name, content = "a.zip", archive({name: content}).read_bytes()
    assert list(baked_cells("map.zip")) == [(0, 0, 0)]
    assert "limit of 4 archives" in refusal("bake", archive({name: content}))
