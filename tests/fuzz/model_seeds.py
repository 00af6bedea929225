"""The seeds of the targets that read packs and models. make_seeds.py writes them."""

import json
from collections.abc import Iterator

from packs import RED, cubes, element, write_files

Seeds = Iterator[tuple[str, bytes]]


def zip_seeds() -> Seeds:
    yield "pack", write_files("pack.zip", cubes(stone=RED)).read_bytes()


def mod_seed() -> bytes:
    """A composite of an OBJ file and a box, in sprites that an atlas makes."""
    turned = {"origin": "center", "rotation": [45, 0, 10], "scale": 0.5, "translation": [0, 1, 0]}
    box = {"textures": {"all": "mod:cut"}, "elements": [element()], "transform": turned}
    whole = {"loader": "forge:composite", "children": {"a": {"parent": "mod:block/b"}, "b": box}}
    obj = {"loader": "forge:obj", "model": "mod:models/a.obj", "textures": {"a": "mod:block/a_b"},
           "visibility": {"top/lid": True}}
    about = {"filter": {"block": [{"namespace": "mod", "path": "a.*(b|c)+"}]}}
    picture = "mod:block/a"
    sources = [
        {"type": "directory", "source": "block", "prefix": "b/"},
        {"type": "filter", "pattern": {"path": "^b/"}},
        {"type": "unstitch", "resource": picture,
         "regions": [{"sprite": "mod:cut", "x": 0, "y": 0, "width": 1, "height": 0.5}]},
        {"type": "paletted_permutations", "textures": [picture], "palette_key": picture,
         "permutations": {"b": picture}},
    ]
    states = {"variants": {"": {"model": "mod:block/a", "y": 90}}}
    files = [states, whole, obj, {}, about, {"sources": sources}]
    faces = "mtllib a.mtl\no top\ng lid\nusemtl m\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 1\nf 1/1 2/1 3/1\n"
    materials = "newmtl m\nKa 1 1 1\nKd 1 0.5 1\nmap_Kd #a\nforge_TintIndex 0\n"
    return "\0".join([*map(json.dumps, files), faces, materials]).encode()


def pack_seeds() -> Seeds:
    uses = [
        {"model": "mod:block/a", "x": 90, "y": 180, "uvlock": True, "weight": 2},
        {"model": "mod:block/b"},
    ]
    turned = element((1, 2, 3), (9, 8, 20), ["up", "north"], uv=[0, 1, 8, 9], rotation=90, tintindex=0) | {
        "rotation": {"origin": [8, 8, 8], "axis": "y", "angle": 22.5, "rescale": True},
        "light_emission": 3,
    }
    child = {"parent": "mod:block/b", "textures": {"all": {"sprite": "mod:block/a"}}, "elements": [turned]}
    parent = {
        "ambientocclusion": False,
        "textures": {"all": "#a", "a": "mod:block/a"},
        "elements": [element()],
    }
    animation = {"animation": {"frametime": 2, "height": 1, "frames": [1, {"index": 0, "time": 3}]}}
    about = {"pack": {"pack_format": 9}, "overlays": {"entries": [{"directory": "o", "formats": [1, 9]}]}}
    when = {"OR": [{"up": "true|false"}, {"AND": [{"facing": "!south"}]}]}
    for name, states in [
        ("variants", {"variants": {"up=true": uses, "facing=north": uses[1]}}),
        ("multipart", {"multipart": [{"when": when, "apply": uses}, {"apply": uses}]}),
    ]:
        yield name, "\0".join(map(json.dumps, [states, child, parent, animation, about])).encode()
    yield "mod", mod_seed()


def obj_seeds() -> Seeds:
    yield "polygons", (
        b"mtllib a.mtl\nv 0 0 0\nv 2 0 0\nv 2 1 0\nv 1 1 0.5\nv 0 2 0\nvt 0 1\nvn 0 0 1\n"
        b"usemtl a\nf 1/1/1 2/1/1 3/1/1\ng b\nusemtl b\nf -1 1 2 3 4\nf 1//1 2//1 3//1 5//1\n\0"
        b"newmtl a\nmap_Kd -s 1 1 1 a.png\nnewmtl b\nKd 1 0.5 0\nd 0.5\n"
    )
