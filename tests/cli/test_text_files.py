"""Text files in the encodings and spellings that people save them in."""

import json
from pathlib import Path

import numpy as np
import pytest
import zstandard

from input_files import baked_blocks, baked_cells, chunk_folder, fresh_bake
from program import contents, refusal, run


@pytest.fixture(autouse=True)
def world(in_scratch_folder: None) -> None:
    np.save("world.npy", np.ones((1, 1, 1), np.uint8))


def write_table(name: str, encoding: str, comment: str = "") -> None:
    Path("blocks.json").write_bytes(f'// {comment}\n[{{"id": 1, "name": "{name}"}}]'.encode(encoding))


@pytest.mark.bad_input
@pytest.mark.parametrize("name, encoding, called", [
    ("камень", "cp1251", "Windows-1251"), ("дуб oak", "cp1251", "Windows-1251"), ("草方块", "gbk", "GBK"),
    ("石头", "gbk", "GBK"), ("水", "gbk", "GBK"), ("잔디", "cp949", "cp949"), ("돌", "cp949", "cp949"),
    ("表", "cp932", "cp932"), ("ガラス", "cp932", "cp932"), ("玻璃", "cp950", "Big5")])
def test_a_name_in_another_code_page_is_refused_with_its_reading(name: str, encoding: str,
                                                                 called: str) -> None:
    write_table(name, encoding)
    message = refusal("bake", "world.npy", "--blocks", "blocks.json")
    assert "blocks.json: line 2" in message and "UTF-8" in message
    assert f'"{name.split()[0]}" in' in message and called in message


@pytest.mark.parametrize("name", ["камень", "石头", "ガラス", "돌", "γυαλί", "çimen", "şüşə", "äö", "µ°", "אבן"])
def test_any_name_in_utf_8_is_kept(name: str) -> None:
    write_table(name, "utf-8")
    assert fresh_bake("world.npy", "--blocks", "blocks.json") == ""
    assert baked_blocks("world.npy", "--blocks", "blocks.json")[1]["name"] == name


def test_a_byte_order_mark_settles_a_doubt() -> None:
    write_table("\u02af\u0377", "utf-8-sig")
    assert baked_blocks("world.npy", "--blocks", "blocks.json")[1]["name"] == "\u02af\u0377"


@pytest.mark.parametrize("name", ["Größe", "café crème", "mœllon", "pão"])
def test_a_western_name_is_read_as_windows_1252_with_a_warning(name: str) -> None:
    write_table(name, "cp1252")
    assert "Windows-1252" in fresh_bake("world.npy", "--blocks", "blocks.json")
    assert baked_blocks("world.npy", "--blocks", "blocks.json")[1]["name"] == name


@pytest.mark.parametrize("comment, encoding", [("камень", "cp1251"), ("ブロック表", "cp932"), ("方块", "gbk")])
def test_a_comment_may_be_in_any_code_page(comment: str, encoding: str) -> None:
    write_table("stone", encoding, comment)
    assert fresh_bake("world.npy", "--blocks", "blocks.json") == ""


def test_numbers_and_truths_may_be_written_as_text() -> None:
    folder = chunk_folder({"0_0_0.raw": bytes([3] + [0] * 7)}, {
        "chunk_size": "2", "files": "{x}_{y}_{z}.raw", "type": "u8", "order": "xzy",
        "blocks": [{"id": "3", "emission": " 7.0", "fluid": "True", "textures": {"all": "12"}}]})
    assert baked_blocks(folder)[3] == {"id": 3, "name": "3", "fluid": True, "emission": 7, "textures": 12}
    for wrong in ("1,5", "seven", "", "nan", "1.5"):
        Path("blocks.json").write_text(json.dumps([{"id": 3, "emission": wrong}]))
        assert "whole number" in refusal("bake", folder, "--blocks", "blocks.json")


def test_a_zstd_file_may_start_with_a_frame_to_skip() -> None:
    packed = b"\x50\x2a\x4d\x18\x04\0\0\0size" + zstandard.compress(bytes([5] + [0] * 7))
    folder = chunk_folder({"0_0_0.raw.zst": packed},
                          {"chunk_size": 2, "files": "{x}_{y}_{z}.raw.zst", "type": "u8", "order": "xzy"})
    assert baked_cells(folder) == {(0, 0, 0): 5}


def test_other_tools_may_add_keys_to_a_manifest() -> None:
    run("bake", "world.npy")
    manifest = json.loads(Path("world.baked/manifest.json").read_text())
    for part in (manifest, manifest["blocks"][0], manifest["chunks"][0], manifest["layout"]["fields"][0]):
        part["note"] = {"by": "a tool"}
    Path("world.baked/manifest.json").write_text(json.dumps(manifest, sort_keys=True))
    run("validate", "world.baked")
    run("diff", "world.npy", "world.baked")


@pytest.mark.parametrize("toml", [
    '[bake]\nbucket-size = 1_024\nchunk-size = 0x20\nlayout = "\\u0063ompact"',
    "bake = {'bucket-size' = +1024, \"chunk-size\" = [32, 0o40, 0b100000], layout = '''compact'''}",
    'bake.bucket-size = 1.024e3\n"bake" . chunk-size = 32\nbake.layout = """\ncom\\\n   pact"""'])
def test_a_config_file_may_use_all_of_toml(toml: str) -> None:
    Path("flags.toml").write_text(toml)
    run("bake", "world.npy", "-o", "typed", "--bucket-size", 1024, "--chunk-size", 32, "--draw", "buckets")
    run("bake", "world.npy", "-o", "read", "--config", "flags.toml", "--draw", "buckets")
    assert contents("read") == contents("typed")


@pytest.mark.parametrize("value, folder", [("1.10", "1.10"), ("2026-01-31 # today", "2026-01-31"),
                                           (r'"C:\temp\new"', r"C:\temp\new")])
def test_a_folder_is_named_as_the_config_file_spells_it(value: str, folder: str) -> None:
    Path("flags.toml").write_text(f"output = {value}")
    run("bake", "world.npy", "--config", "flags.toml")
    assert Path(folder, "manifest.json").exists()


@pytest.mark.parametrize("text", ["", "\n# nothing\n", "[bake]", "{}"])
def test_a_config_file_without_settings_gets_a_warning(text: str) -> None:
    Path("flags").write_text(text)
    assert "flags: is empty" in run("bake", "world.npy", "--config", "flags").err
