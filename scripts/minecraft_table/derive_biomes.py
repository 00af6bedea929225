"""Writes src/world/minecraft/packs/biomes.json from the npm package minecraft-data.

    npm install --prefix build/npm minecraft-data@3.119.0
    python3 scripts/minecraft_table/derive_biomes.py build/npm/node_modules/minecraft-data
"""

import argparse
import json
from pathlib import Path
from typing import Any

from derive import GAME_VERSION, PACKAGE_VERSION

LAST_NUMBERED_VERSION = "1.17"
TABLE = Path(__file__).resolve().parents[2] / "src/world/minecraft/packs/biomes.json"
COLORS = ("grass_color", "foliage_color", "dry_foliage_color", "water_color")

HEADER = f"""\
// What tints each biome of Minecraft Java {GAME_VERSION}, and each numbered one of {LAST_NUMBERED_VERSION}.
// Derived by scripts/minecraft_table/derive_biomes.py from minecraft-data {PACKAGE_VERSION},
// by PrismarineJS and its contributors (MIT licence).
"""


def plain(tag: Any) -> Any:
    """The value of NBT that is written as JSON with its types."""
    if isinstance(tag, list):
        return [plain(item) for item in tag]
    if not isinstance(tag, dict):
        return tag
    if isinstance(tag.get("type"), str):
        return plain(tag["value"])
    return {key: plain(value) for key, value in tag.items()}


def registry(package: Path, version: str) -> Any:
    login = json.loads((package / "minecraft-data/data/pc" / version / "loginPacket.json").read_text())
    return plain(login["dimensionCodec"])["minecraft:worldgen/biome"]


def tints_of(biome: Any) -> dict[str, Any]:
    effects = {key: value if isinstance(value, str) else f"#{value:06x}"
               for key, value in biome["effects"].items() if key in (*COLORS, "grass_color_modifier")}
    return {"temperature": round(biome["temperature"], 3), "downfall": round(biome["downfall"], 3),
            "effects": dict(sorted(effects.items()))}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("package", type=Path)
    package = parser.parse_args().package
    biomes = {entry["key"]: entry["value"] for entry in registry(package, GAME_VERSION)["entries"]}
    numbered = registry(package, LAST_NUMBERED_VERSION)["value"]
    biomes |= {str(entry["id"]): entry["element"] for entry in numbered}
    lines = [f"  {json.dumps(name)}: {json.dumps(tints_of(biome))}" for name, biome in biomes.items()]
    TABLE.write_text(HEADER + "{\n" + ",\n".join(lines) + "\n}\n")


if __name__ == "__main__":
    main()
