"""JSON within the limits whose cost could grow far faster than its size, under a cap on memory and time."""

from pathlib import Path

from program import SAMPLE, run


def capped_refusal(flag: str, text: str) -> str:
    Path("a.json").write_text(text)
    return run("bake", SAMPLE, "-o", "out", "-j", 1, flag, "a.json", status=2, memory_mb=400, seconds=30).err


def test_a_long_array_inside_many_growing_objects_is_read_once() -> None:
    later_keys = "".join(f',"{i}":0' for i in range(1024))
    text = 60 * '{"a":' + "[" + 2_000_000 * "0," + "0]" + 60 * (later_keys + "}")
    assert 'a.json: ' in capped_refusal("--blocks", text)


def test_a_huge_key_is_not_copied_for_each_item_below_it() -> None:
    text = '{"' + 400_000 * "k" + '": [' + 200_000 * "0," + "0]}"
    assert "a.json: kkk" in capped_refusal("--config", text)
