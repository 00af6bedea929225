"""Expressions, rules, vertex order and the sources that need no built-in layout."""

import json
import random
from pathlib import Path
from typing import Any

import numpy as np
import pytest
from lamps import BLOCKS, POSITION, lamp_world, layout_file, only_blob
from meshes import bake, cells_of, write_world
from program import faces, refusal, report, run

FACE = {"source": "face", "offset": 24, "bits": 3}


def records(baked: Path, stride: int = 8) -> Any:
    data = run("decode", only_blob(baked), "--format", "raw").data
    return np.frombuffer(data, np.uint8).reshape(-1, stride).astype(int)


def byte_fields(*values: str) -> list[dict[str, Any]]:
    return [{"name": f"f{index}", "value": value, "offset": 32 + 8 * index, "bits": 8}
            for index, value in enumerate(values)]


def test_a_value_is_computed_from_the_sources() -> None:
    shade = [150, 150, 125, 250, 200, 200]
    fields = byte_fields("ao", "floor(shade[face] * (2 + ao) / 5)", "face > 2 ? 1 << ao : -ao % 5",
                         "property.wave")
    layout = layout_file(*POSITION, FACE, *fields, tables={"shade": shade})
    *_, face, ao, shaded, chosen, wave = records(bake(lamp_world(), "--layout", layout)).T
    assert (shaded == np.array(shade)[face] * (2 + ao) // 5).all()
    assert (chosen == np.where(face > 2, 1 << ao, -ao % 5)).all()
    assert set(wave[face == 3]) - {0} == {3, 6} and set(wave[face == 0]) - {0} == {1, 3}


def test_cell_chunk_and_world_place_a_vertex() -> None:
    fields = byte_fields("world.x", "-world.z", "cell.x", "chunk.z + 9")
    layout = layout_file(*POSITION, FACE, *fields, chunk_size=8)
    x, _, z, face, world_x, world_z, cell_x, chunk_z = records(bake(lamp_world(), "--layout", layout)).T
    assert (world_x == 8 + x).all() and (world_z == 8 - z).all() and (chunk_z == 8).all()
    assert (cell_x == x.reshape(-1, 4).min(axis=1).repeat(4) - (face == 1)).all()


@pytest.mark.parametrize("fields", [
    [("position.x + 17 * position.y + 289 * position.z + 4913 * face", 16), ("ao + 4 * block", 16)],
    [("position.x | position.y << 5 | position.z << 10 | face << 15", 18), ("block >> 1", 5),
     ("block & 1", 1),
     ("(3 - ao) * 5 + 1", 5)],
    [("cell.x", 4), ("cell.y", 4), ("cell.z", 4), ("face", 3), ("corner", 2), ("block", 4),
     ("pow(2, ao)", 4)],
], ids=["radix", "bits", "cell"])
def test_sources_are_read_back(fields: list[tuple[str, int]]) -> None:
    offsets = np.cumsum([0, *(bits for _, bits in fields)]).tolist()
    packed = layout_file(*({"name": f"f{at}", "value": value, "offset": at, "bits": bits}
                           for (value, bits), at in zip(fields, offsets)))
    plain = layout_file(*POSITION, FACE, *byte_fields("block", "ao"), name="plain")
    world = lamp_world()
    assert faces(bake(world, "--layout", packed)) == faces(bake(world, "--layout", plain, to="plain"))


@pytest.mark.parametrize("merge", ["none", "greedy", "best"])
def test_diff_computes_a_field_that_cannot_be_read_back(merge: str) -> None:
    layout = layout_file(*POSITION, FACE, *byte_fields("floor(property.wave * (2 + ao) * (1 + sky) / 5)"))
    world = lamp_world()
    baked = bake(world, "--layout", layout, "--merge", merge)
    run("diff", world, baked)
    other = lamp_world("other", [BLOCKS[0] | {"properties": {"wave": 4}}, *BLOCKS[1:]])
    assert "raw.f0" in run("diff", other, baked, status=1).out
    run("diff", other, baked, "--ignore", "raw.f0")


@pytest.mark.bad_input
@pytest.mark.parametrize("value, words", [
    ("ao + + ", "column"), ("flor(ao)", "floor"), ("shade[face", "]"), ("ao ^ 1", "^"), ("min(ao)", "min"),
    (40 * "(" + "ao" + 40 * ")", "32"), ("ao" + 300 * " + 1", "1,024"),
], ids=range(7))
def test_a_wrong_expression_is_refused(value: str, words: str) -> None:
    layout = layout_file(*POSITION, *byte_fields(value), tables={"shade": [1, 2, 3, 4, 5, 6]})
    assert words in refusal("layout", "show", layout)


def test_an_error_points_at_its_place() -> None:
    *_, text, caret = [line
                       for line in refusal("layout", "show", layout_file(*byte_fields("2 * (ao + skyy)")))
                       .splitlines() if "(ao + skyy)" in line or line.strip().startswith("^")]
    assert caret.index("^") == text.index("skyy")


@pytest.mark.bad_input
@pytest.mark.parametrize("value", ["100 * block * (1 + ao)", "ao * sky / 7", "sky / (ao - 2)", "two[block]"])
def test_a_result_that_does_not_fit_is_never_cut(value: str) -> None:
    layout = layout_file(*POSITION, *byte_fields(value), tables={"two": [1, 2]})
    assert "f0" in refusal("bake", lamp_world(), "--layout", layout, "-o", "baked")


def test_rules_are_defaults_that_flags_override() -> None:
    slab = write_world("slab", {(0, 0, 0): cells_of({(x, 0, z): 1 for x in range(8) for z in range(8)})})
    layout = layout_file(*POSITION, FACE, rules={"max_quad": 4, "corners": "open"})
    for flags, quads in [("", 16), ("--max-quad 8", 6), ("--merge none", 160)]:
        baked = bake(slab, "--layout", layout, *flags.split(), to=f"baked{quads}")
        assert len(records(baked)) == 4 * quads
        assert json.loads((baked / "manifest.json").read_text())["flags"]["corners"] == "open"
        run("diff", slab, baked)


def test_vertices_come_in_the_layouts_order_and_stride() -> None:
    cube = write_world("cube", {(0, 0, 0): cells_of({(0, 0, 0): 1})})
    order = {face: [2, 3, 1, 0] for face in ["-x", "+x", "-y", "+y", "-z", "+z"]}
    layout = layout_file(*POSITION, FACE, *byte_fields("corner"), stride=5, vertex_order=order,
                         indices=[0, 1, 2, 2, 1, 3])
    baked = bake(cube, "--layout", layout)
    assert records(baked, 5)[:, 4].tolist() == 6 * [2, 3, 1, 0]
    assert report("validate", baked)["valid"]


def test_a_winding_that_contradicts_the_order_is_refused() -> None:
    assert "winding" in refusal("layout", "show",
                                layout_file(*POSITION, winding="cw", vertex_order={"+x": [0, 1, 2, 3]}))


@pytest.mark.parametrize("smooth", ["on", "off"])
@pytest.mark.parametrize("channel", range(3))
def test_each_colour_spreads_as_plain_light_does(channel: int, smooth: str) -> None:
    def lit(source: str, blocks: list[dict[str, Any]], name: str) -> Any:
        layout = layout_file(*POSITION, FACE, *byte_fields(source), flip="never", chunk_size=8)
        return records(bake(lamp_world(name, blocks), "--layout", layout, "--merge", "none", "--smooth",
                            smooth,
                            to=f"{name}.baked"))

    white = [{"id": block["id"], "name": block["name"],
              "emission": block.get("light_color", [0, 0, 0])[channel]}
             for block in BLOCKS]
    coloured = lit(f"light.{'rgb'[channel]}", BLOCKS, "coloured")
    assert coloured[:, 4].any() and (coloured == lit("light", white, "white")).all()


@pytest.mark.parametrize("seed", range(6))
def test_the_filter_keeps_any_mix_of_sources(seed: int) -> None:
    sources = ["cell.x", "cell.y", "cell.z", "world.x", "world.y", "flip", "flip", "size.u", "light.r",
               "light",
               "ao", "ao.1", "position.x", "position.x + position.y", "flip + 2 * pass", "cell.x + 1"]
    layout = layout_file(*POSITION, FACE, *byte_fields(*random.Random(seed).sample(sources, 8)), stride=12)
    world = lamp_world()
    plain, filtered = (records(bake(world, "--layout", layout, "--filter", name, to=name), 12)
                       for name in ("none", "planes"))
    assert np.array_equal(plain, filtered)


def test_a_wide_raw_field_is_the_same_however_long_its_quad() -> None:
    bar = write_world("bar", {(0, 0, 0): cells_of({(x, 0, z): 1 for x in range(11) for z in range(13)}, 16)})
    layout = layout_file(*POSITION, FACE, {"value": "1000003 * max(ao, 1)", "offset": 32, "bits": 32})
    run("diff", bake(bar, "--layout", layout), bake(bar, "--layout", layout, "--merge", "none", to="apart"))


@pytest.mark.bad_input
@pytest.mark.parametrize("flags", ["--merge none", "--max-quad 3"])
def test_short_quads_let_narrow_uvs_fit(flags: str) -> None:
    uvs = [{"source": "uv.u", "offset": 32, "bits": 2}, {"source": "uv.v", "offset": 34, "bits": 2}]
    world = lamp_world()
    layout = layout_file(*POSITION, *uvs)
    assert "--merge none" in refusal("bake", world, "--layout", layout, "-o", "refused")
    run("diff", world, bake(world, "--layout", layout, *flags.split()))
    layout.write_text(json.dumps({"stride": 8, "fields": [*POSITION, *uvs]}))
    assert only_blob(bake(world, "--layout", layout, *flags.split(), to="any_size"))
