"""A file that claims too much is refused before memory is spent on it."""

import struct
import zlib
from collections.abc import Callable
from pathlib import Path

import pytest

from anvil import Longs, Short
from format_writers import gox_chunk, luanti_map, nbt_file
from program import run

HUGE = {"Width": Short(1200), "Height": Short(1200), "Length": Short(1200)}
REGION = {"Position": dict.fromkeys("xyz", 0), "Size": dict.fromkeys("xyz", 1200), "BlockStates": Longs([0]),
          "BlockStatePalette": [{"Name": "minecraft:air"}]}


def gzip_bomb() -> bytes:
    packer = zlib.compressobj(wbits=31)
    pieces = [packer.compress(b"\x0a\0\0\x07\0\6Blocks\x7f\xff\xff\xff")]
    return b"".join(pieces + [packer.compress(bytes(1 << 20)) for _ in range(260)]) + packer.flush()


def luanti_bomb() -> bytes:
    return luanti_map({(0, 0, 0): b"\x1c\0\0\0\2\2" + zlib.compress(bytes(1 << 24))}, True)


@pytest.mark.bad_input
@pytest.mark.parametrize("content, cause", [
    (gzip_bomb, "limit"), (luanti_bomb, "limit"),
    (nbt_file(HUGE | {"Version": 2, "Palette": {"minecraft:air": 0}, "BlockData": b"\0"}),
     "1,728,000,000 cells"),
    (nbt_file(HUGE | {"Blocks": b"\0", "Data": b"\0"}), "1,728,000,000 cells"),
    (nbt_file({"Regions": {"a": REGION}}), "1,728,000,000 cells"),
    (nbt_file({"size": [2**30] * 3, "palette": [], "blocks": []}), "limits"),
    (b"MTSM" + struct.pack(">5H", 2, 30000, 2, 30000, 0) + zlib.compress(b""), "limit"),
    (b"#binvox 1\ndim 9999 9999 9999\ndata\n\1\1", "limits"),
    (b"#binvox 1\ndim 1200 1200 1200\ndata\n\1\1", "fewer cells"),
    (struct.pack("<6IB6I", 0x101, 0, 0, 0, 0, 1, 0, 1200, 1200, 1200, 0, 0, 0), "cut short"),
    (struct.pack("<6I", 0x101, 0, 0, 0, 0, 2**31), "limit"),
    (b"GOX \2\0\0\0" + gox_chunk(b"LAYR", struct.pack("<I", 2**31)), "limit")],
    ids=lambda value: value if isinstance(value, str) else "")
def test_a_file_that_claims_too_much_is_refused(content: bytes | Callable[[], bytes], cause: str) -> None:
    Path("input").write_bytes(content() if callable(content) else content)
    assert cause in run("bake", "input", "-j", 1, status=2, memory_mb=200, seconds=20).err
