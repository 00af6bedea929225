"""Models of mods. Expected values follow the code of Forge's loaders."""

from typing import Any

import pytest

import anvil
from packs import (BLUE, GREEN, RED, Files, always, assets, bake_save, element, model, plain, shown,
                   write_files)
from program import refusal

AT = (4, 4, 4)
PARTICLE = {"textures": {"particle": "block/red"}}
OBJ = """mtllib a.mtl
v 0 0 0
v 1 0 0
v 1 0.5 0
v 0 0.5 0
v 0 0.25 1
vt 0 0
vt 1 0
vt 1 0.25
vt 0 0.25
f 2/1 3/2 5/3
o wall
usemtl painted wood
f 4/4 3/3 2/2 1/1
o fin
g tip
usemtl glow
f 1/1 5/2 4/3
"""
MTL = """newmtl painted wood
Kd 1 0.6 0.2
map_Kd #side
newmtl glow
Ka 1 1 1
map_Kd C:\\mod\\assets\\minecraft\\textures\\block\\blue.png
"""


def mod(shape: Files, more: Files = {}, **turn: Any) -> Files:
    textures = {"red": plain(RED), "green": plain(GREEN), "blue": plain(BLUE)}
    return (assets({"a": always("mod:block/a", **turn)}, {"a": shape}, space="mod")
            | assets({"stone": always("stone")}, {"stone": model("green")}, textures)
            | {"assets/mod/models/block/a.obj": OBJ, "assets/mod/models/block/a.mtl": MTL} | more)


def bake_mod(files: Files, stone_at: tuple[int, int, int] = (0, 0, 0)) -> str:
    return bake_save({AT: "mod:a", stone_at: "stone"}, files)


def by_texture() -> dict[str, Files]:
    return {face["texture_name"].rpartition("/")[2]: face for face in shown(AT)}


def obj(loader: str = "forge:obj", **more: Any) -> Files:
    return {"loader": loader, "model": "mod:models/block/a.obj", "textures": {"side": "block/red"}, **more}


def corners(face: Files) -> set[tuple[float, ...]]:
    return {tuple(corner) for corner in face["corners"]}


@pytest.mark.parametrize("loader, flips",
                         [("forge:obj", True), ("neoforge:obj", False), ("porting_lib:obj", True)])
def test_an_obj_file_has_the_models_textures_and_its_materials_colours(loader: str, flips: bool) -> None:
    assert "warning" not in bake_mod(mod(obj(loader, flip_v=flips)))
    faces = by_texture()
    assert len(shown(AT)) == 2 and sorted(faces) == ["blue", "red"]
    assert (faces["red"]["face"], faces["red"]["color"]) == ("-z", "#ff9933")
    v_by_height = {corner[1]: uv[1] for corner, uv in zip(faces["red"]["corners"], faces["red"]["uv"])}
    assert v_by_height == ({0: 0, 0.5: 0.25} if flips else {0: 1, 0.5: 0.75})
    assert (set(faces["blue"]["light"]), set(faces["red"]["light"])) == ({15}, {0})


def test_an_obj_file_turns_and_is_culled_at_the_wall() -> None:
    bake_mod(mod(obj(), y=90))
    assert by_texture()["red"]["face"] == "+x"
    bake_mod(mod(obj(), y=90), stone_at=(5, 4, 4))
    assert sorted(by_texture()) == ["blue"]
    bake_mod(mod(obj(automatic_culling=False), y=90), stone_at=(5, 4, 4))
    assert sorted(by_texture()) == ["blue", "red"]


def test_a_child_repaints_an_obj_file_and_hides_its_parts() -> None:
    child = {"parent": "mod:block/b", "textures": {"side": "block/green"}, "visibility": {"fin/tip": False}}
    bake_mod(mod(child, assets(models={"b": obj()}, space="mod")))
    assert sorted(by_texture()) == ["green"]


@pytest.mark.parametrize("text", ["usemtl glow\nf 1 2 3\n", None], ids=["broken", "missing"])
def test_an_obj_file_that_cannot_be_read_is_named(text: str | None) -> None:
    files = mod(obj(model="mod:models/b.obj"), {"assets/mod/models/b.obj": text} if text else {})
    assert "models/b.obj" in bake_mod(files)
    assert sorted(by_texture()) == ["missing"]


def test_a_composite_shows_its_children_each_with_its_transform() -> None:
    top = element((0, 0, 0), (8, 4, 8), ["up"], cullface="")
    moved = {"origin": "corner", "translation": [0, 0.5, 1], "rotation": {"y": 90}, "scale": [2, 1, 1]}
    children = {"plain": model("red", top), "moved": model("green", top, transform=moved),
                "hidden": model("blue", top)}
    shape = {"loader": "neoforge:composite", "children": children, "visibility": {"hidden": False}}
    assert "warning" not in bake_mod(mod(shape, y=180))
    assert {name: corners(face) for name, face in by_texture().items()} == {
        "red": {(x, 0.25, z) for x in (0.5, 1) for z in (0.5, 1)},
        "green": {(x, 0.75, z) for x in (0.5, 1) for z in (0, 1)},
    }


@pytest.mark.parametrize("shape", [{"parent": "block/air"} | PARTICLE, {"loader": "forge:empty"}])
def test_a_model_that_is_meant_to_be_blank_has_no_faces(shape: Files) -> None:
    assert "warning" not in bake_mod(mod(shape))
    assert shown(AT) == []


def test_an_empty_part_beside_others_is_no_cube() -> None:
    parts = {"multipart": [{"apply": {"model": f"mod:block/{name}"}} for name in "ab"]}
    more = assets({"a": parts}, {"b": model("green", element(sides=["up"]))}, space="mod")
    assert "warning" not in bake_mod(mod(PARTICLE, more))
    assert sorted(by_texture()) == ["green"]


@pytest.mark.parametrize("shape, names, textures", [
    (PARTICLE, ["mod:a"], ["red"]),
    ({}, ["mod:a"], []),
    ({"loader": "mod:pipe"}, ["mod:a", "mod:pipe"], ["missing"]),
    (model("blue", loader={"id": "mod:glow"}), ["mod:a", "mod:glow"], ["blue"]),
    ({"loader": "forge:composite", "children": {"b": {"loader": "mod:pipe"}}}, ["mod:a", "mod:pipe"], []),
])
def test_what_only_code_draws_is_named(shape: Files, names: list[str], textures: list[str]) -> None:
    warnings = bake_mod(mod(shape))
    assert warnings.count("warning") == 1 and all(name in warnings for name in names)
    assert sorted(by_texture()) == textures


def doubling(depth: int) -> Files:
    """Each model holds the next one twice."""
    def twice(level: int) -> Files:
        return {"loader": "forge:composite", "children": dict.fromkeys("ab", {"parent": f"block/{level}"})}

    return assets(models={"0": model("red")} | {str(level + 1): twice(level) for level in range(depth)})


@pytest.mark.bad_input
@pytest.mark.parametrize("files, words", [
    (mod({"loader": "forge:composite", "children": {"b": {"parent": "mod:block/a"}}}), "cycle"),
    (mod({"parent": "block/25"}, doubling(25)), "limit of 4,096 models"),
    (mod(obj(model="mod:../../a.obj")), "leaves the pack"),
    (mod(obj(mtl_override="../../../../a.mtl")), "leaves the pack"),
], ids=["cycle", "doubling", "obj", "mtl"])
def test_cycles_limits_and_paths_out_of_the_pack_are_refused(files: Files, words: str) -> None:
    save = anvil.write_blocks({AT: "mod:a"})
    message = refusal("bake", save, "--pack", write_files("bad.zip", files), "-o", "baked")
    assert words in message and "bad.zip" in message
